"""Finding the cyclic code that some words belong to."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _native

if TYPE_CHECKING:
    from collections.abc import Iterable

    from ._types import Field, Modulus, Word


@dataclass(frozen=True, kw_only=True)
class Identified:
    """A code that the words belong to, with the `flags` that name it to the command.

    `log10_chance` bounds the chance that random words would fit any code as well.
    """

    code: _native.Code
    flags: str
    log10_chance: float


def identify(
    words: Iterable[Word] | Word, field: Field | None = None, *, modulus: Modulus | None = None
) -> list[Identified]:
    """The cyclic codes of one word or several, which may have errors; best first, or none.

    Each comes in both symbol orders, which have the same words and differ in where the message is.
    Without `field`, that is the least binary one that holds the words. Without `modulus`, or a
    galois field, all are tried.
    """
    return [
        Identified(code=_native.Code(**keywords), flags=flags, log10_chance=chance)
        for keywords, flags, chance in _native.identify(words, field, modulus)
    ]
