"""Normal forms of polynomial matrices."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import SupportsIndex

from ._native import Matrix
from ._native import reduce as native_reduce
from ._types import Algorithm, Field, Form, MatrixOptions, Modulus, Rows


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
    matrix: Rows | Matrix,
    field: Field,
    *,
    modulus: Modulus | None = None,
    form: Form = "weak-popov",
    shift: Sequence[SupportsIndex] | None = None,
    transform: bool = False,
    algorithm: Algorithm = "auto",
    max_memory: float | None = None,
) -> Reduced:
    """Brings a polynomial matrix to a normal form, under a `shift` for each column.

    An entry is its coefficients, constant first, or anything else that `polymat.Matrix` takes.
    """
    options: MatrixOptions = {"algorithm": algorithm, "max_memory": max_memory}
    return Reduced(**native_reduce(matrix, field, modulus, form, shift, transform, options))
