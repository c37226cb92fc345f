"""The types of arguments, for annotations."""

from collections.abc import Iterable
from typing import Any, Literal, Protocol, SupportsIndex, TypeAlias, TypedDict


class _Ring(Protocol):
    """A field or a ring of polynomials of SageMath or python-flint."""

    def zero(self) -> Any: ...


class _HasCoeffs(Protocol):
    """A polynomial of `galois` or python-flint."""

    @property
    def coeffs(self) -> Any: ...


class _HasParent(Protocol):
    """A polynomial or a field element of SageMath."""

    def parent(self) -> Any: ...


class _HasColumns(Protocol):
    """A matrix of SageMath or python-flint."""

    def ncols(self) -> int: ...


# A field is named by its order, by a galois field class, or by another library's field.
Field: TypeAlias = SupportsIndex | str | type | _Ring
Modulus: TypeAlias = SupportsIndex | str
Radius: TypeAlias = SupportsIndex | Literal["max"]
# mypy's stubtest takes one `Literal` of several values for a union, which at run time it is not.
Evidence: TypeAlias = Literal["complete", "likely", "unchecked"] | Literal["none"]  # noqa: PYI030
Symbols: TypeAlias = Iterable[SupportsIndex]
# None in a word is an erasure.
Word: TypeAlias = Iterable[SupportsIndex | None]
# A polynomial, as its coefficients, a constant, text, or another library's object.
Entry: TypeAlias = Symbols | SupportsIndex | str | _HasCoeffs | _HasParent
Rows: TypeAlias = Iterable[Iterable[Entry]] | _HasColumns
Form: TypeAlias = Literal["weak-popov", "popov"] | Literal["hermite"]  # noqa: PYI030
Algorithm: TypeAlias = (
    Literal["auto", "mulders-storjohann", "alekhnovich"] | Literal["approximant"]  # noqa: PYI030
)


class Limits(TypedDict, total=False):
    """What a decoder may spend on one word."""

    max_length: int
    max_memory: float
    max_multiplications: float


class Options(Limits, total=False):
    """The keywords that shape a decoder's work, and limit it."""

    search: bool
    method: str
    reencode: bool
    shortcuts: bool


class MatrixOptions(TypedDict, total=False):
    """The keywords that shape the work on a polynomial matrix, and limit it."""

    algorithm: Algorithm
    max_memory: float | None
