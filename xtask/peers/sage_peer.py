"""Prints the median seconds that SageMath takes for the work that the arguments name."""

import argparse
import random
import statistics
import time
from collections.abc import Callable

import sage.all__sagemath_modules  # noqa: F401  (sets the library up)
import sage.all__sagemath_symbolics  # noqa: F401  (its decoder computes with square roots)
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.guruswami_sudan.gs_decoder import GRSGuruswamiSudanDecoder
from sage.matrix.special import identity_matrix
from sage.rings.finite_rings.finite_field_constructor import GF

ORDERS = {"256": 256, "257": 257, "2013265921": 2013265921, "2^256-189": 2**256 - 189}
BUDGET_SECONDS = 3.0


def decoding(order: int, length: int, dimension: int, radius: int) -> Callable[[], float]:
    field = GF(order)
    element = field.from_integer if order == 256 else field
    code = GeneralizedReedSolomonCode([element(i + 1) for i in range(length)], dimension)
    decoder = GRSGuruswamiSudanDecoder(code, tau=radius)

    def once() -> float:
        sent = code.random_element()
        word = sent.parent()(list(sent))
        for position in random.sample(range(length), radius):
            word[position] += element(random.randrange(1, order))
        start = time.perf_counter()
        found = decoder.decode_to_code(word)
        elapsed = time.perf_counter() - start
        assert sent in found
        return elapsed

    return once


def reduction(order: int) -> Callable[[], float]:
    ring = GF(order)["x"]

    def once() -> float:
        matrix = identity_matrix(ring, 8)
        for row in range(8):
            matrix[row, 0] = ring.random_element(degree=4096 if row == 0 else 4095)
        start = time.perf_counter()
        reduced = matrix.weak_popov_form()
        elapsed = time.perf_counter() - start
        assert reduced.is_weak_popov() and sum(reduced.row_degrees()) == 4096
        return elapsed

    return once


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("task", choices=["decode", "reduce"])
    parser.add_argument("--field", choices=ORDERS, required=True)
    for flag in ("-n", "-k", "--radius", "--threads"):
        parser.add_argument(flag, type=int)
    given = parser.parse_args()
    random.seed(1)
    order = ORDERS[given.field]
    once = (
        decoding(order, given.n, given.k, given.radius)
        if given.task == "decode"
        else reduction(order)
    )
    times = [once()]
    while sum(times) < BUDGET_SECONDS:
        times.append(once())
    print(statistics.median(times))


if __name__ == "__main__":
    main()
