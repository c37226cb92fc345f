"""For each name on standard input, prints the seconds for one item of that work.

The item is a word with 16 errors, or one call on polynomial matrices.
"""

import sys
import time
from collections.abc import Callable
from functools import cache

import galois
import numpy as np
import reedsolo

import multitrial as mt
from multitrial.polymat import Matrix

TURN_SECONDS = 0.04
CODE = mt.Code.standard("ccsds")
PRIME = 2013265921

random = np.random.default_rng(1)
messages = random.integers(0, 256, (4096, 223), dtype=np.uint8)
words = CODE.encode(messages)
for word in words:
    word[random.choice(255, 16, replace=False)] ^= random.integers(1, 256, 16, dtype=np.uint8)
byte_words = [bytes(word) for word in words[:256]]


@cache
def decoder(name: str) -> Callable[[], object]:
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


def random_matrix(rows: int, columns: int, degree: int) -> Matrix:
    return Matrix(random.integers(0, PRIME, (rows, columns, degree + 1)), PRIME)


@cache
def matrix_call(name: str) -> Callable[[], object]:
    """The call for a name such as "left_kernel 64 32 128", which ends with a degree or an order."""
    operation, *numbers = name.split()
    rows, columns, degree = map(int, numbers)
    if operation == "approximant_basis":
        series = random_matrix(rows, columns, degree - 1)
        assert sum(series.approximant_basis(degree).degrees()) == columns * degree
        return lambda: series.approximant_basis(degree)
    matrix = random_matrix(rows, columns, degree)
    if operation == "product":
        other = random_matrix(columns, columns, degree)
        assert matrix[:1, :] @ other == (matrix @ other)[:1, :]
        return lambda: matrix @ other
    if operation == "determinant":
        assert len(matrix.determinant()) == rows * degree + 1
        return matrix.determinant
    assert (matrix.left_kernel() @ matrix).degrees() == [None] * (rows - columns)
    return matrix.left_kernel


for line in sys.stdin:
    if " " in line:
        work, items = matrix_call(line.strip()), 1
    else:
        work = decoder(line.strip())
        found = np.array([list(row) for row in work()])
        assert np.array_equal(found, messages[: len(found)])
        items = len(found)
    start, count = time.perf_counter(), 0
    while (elapsed := time.perf_counter() - start) < TURN_SECONDS:
        work()
        count += items
    print(elapsed / count, flush=True)
