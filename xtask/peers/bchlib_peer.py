"""Prints the seconds that `bchlib` takes to repair 512 bytes, with t = 8 and the given errors."""

import random
import sys
import time

import bchlib

TURN_SECONDS = 0.04
DATA_BYTES = 512
SECTORS = 256

errors = int(sys.argv[1])
code = bchlib.BCH(8, m=13)
source = random.Random(1)
sent = [source.randbytes(DATA_BYTES) for _ in range(SECTORS)]
received = []
for data in sent:
    sector = bytearray(data + code.encode(data))
    for bit in source.sample(range(8 * len(sector)), errors):
        sector[bit // 8] ^= 0x80 >> bit % 8
    received.append(sector)

elapsed = 0.0
count = 0
while elapsed < TURN_SECONDS:
    parts = [(sector[:DATA_BYTES], sector[DATA_BYTES:]) for sector in received]
    start = time.perf_counter()
    for block, parity in parts:
        if code.decode(block, parity):
            code.correct(block, parity)
    elapsed += time.perf_counter() - start
    count += SECTORS
    assert [bytes(block) for block, _ in parts] == sent
print(elapsed / count)
