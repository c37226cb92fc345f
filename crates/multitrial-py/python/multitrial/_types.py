"""The types of arguments, for annotations."""

from collections.abc import Iterable
from typing import Literal, SupportsIndex, TypeAlias, TypedDict

# A field is named by its order, or by a galois field class.
Field: TypeAlias = SupportsIndex | str | type
Modulus: TypeAlias = SupportsIndex | str
Radius: TypeAlias = SupportsIndex | Literal["max"]
# mypy's stubtest takes one `Literal` of several values for a union, which at run time it is not.
Evidence: TypeAlias = Literal["complete", "likely", "unchecked"] | Literal["none"]  # noqa: PYI030
Symbols: TypeAlias = Iterable[SupportsIndex]
# None in a word is an erasure.
Word: TypeAlias = Iterable[SupportsIndex | None]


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
