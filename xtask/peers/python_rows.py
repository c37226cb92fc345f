"""For each name on standard input, prints the seconds that this takes for a word with 16 errors."""

import sys
import time
from collections.abc import Callable
from functools import cache

import galois
import numpy as np
import reedsolo

import multitrial as mt

TURN_SECONDS = 0.04
CODE = mt.Code.standard("ccsds")

random = np.random.default_rng(1)
messages = random.integers(0, 256, (4096, 223), dtype=np.uint8)
words = CODE.encode(messages)
for word in words:
    word[random.choice(255, 16, replace=False)] ^= random.integers(1, 256, 16, dtype=np.uint8)
byte_words = [bytes(word) for word in words[:256]]


@cache
def contender(name: str) -> Callable[[], object]:
    """A call that returns the messages of the first words."""
    if name == "batch":
        return lambda: CODE.decode_batch(words, threads=1).messages
    if name == "call":
        return lambda: [CODE.decode(word)[0].message for word in byte_words]
    field = galois.GF(2**8, irreducible_poly=0x187)
    root = field(2) ** 11
    if name == "reedsolo":
        codec = reedsolo.RSCodec(32, fcr=112, prim=0x187, generator=int(root))
        return lambda: [codec.decode(word)[0] for word in byte_words[:8]]
    code, received = galois.ReedSolomon(255, 223, field=field, alpha=root, c=112), field(words[:32])
    return lambda: code.decode(received)


for line in sys.stdin:
    decode = contender(line.strip())
    found = np.array([list(row) for row in decode()])
    assert np.array_equal(found, messages[: len(found)])
    start, count = time.perf_counter(), 0
    while (elapsed := time.perf_counter() - start) < TURN_SECONDS:
        decode()
        count += len(found)
    print(elapsed / count, flush=True)
