"""Normal forms of polynomial matrices."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, SupportsIndex

from ._native import reduce as native_reduce
from ._types import Field, Modulus, Symbols


@dataclass(frozen=True, kw_only=True)
class Reduced:
    """The result of `reduce`. An entry is its coefficients, constant first.

    `matrix` has the non-zero rows, by rising pivot column. `transform`, if it was asked for, is the
    unimodular matrix whose product with the input is those rows above zero rows.
    """

    rank: int
    matrix: list[list[list[int]]]
    transform: list[list[list[int]]] | None


def reduce(
    matrix: Iterable[Iterable[Symbols | SupportsIndex]],
    field: Field,
    *,
    modulus: Modulus | None = None,
    form: Literal["weak-popov", "popov", "hermite"] = "weak-popov",
    shift: Sequence[SupportsIndex] | None = None,
    transform: bool = False,
    algorithm: Literal["auto", "mulders-storjohann", "alekhnovich", "approximant"] = "auto",
    max_memory: float | None = None,
) -> Reduced:
    """Brings a polynomial matrix to a normal form, under a `shift` for each column.

    An entry is its coefficients with the constant first, a constant alone, or a `galois.Poly`.
    """
    fields = native_reduce(matrix, field, modulus, form, shift, transform, algorithm, max_memory)
    return Reduced(**fields)
