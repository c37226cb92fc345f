"""Finding the cyclic code that some words belong to."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._native import Code
from ._native import identify as native_identify

if TYPE_CHECKING:
    from collections.abc import Iterable

    from ._types import Field, Modulus, Word


@dataclass(frozen=True, kw_only=True)
class Identified:
    """A code that the words belong to, with the `flags` that name it to the command.

    `log10_chance` bounds the chance that random words would fit any code as well.
    """

    code: Code
    flags: str
    log10_chance: float


def identify(
    words: Iterable[Word] | Word, field: Field | None = None, *, modulus: Modulus | None = None
) -> list[Identified]:
    """The cyclic codes that fit one word or several, with the best first. Words may have errors.

    Each code is listed in both symbol orders, which have the same words and differ in where the
    message is. Without `field`, the least binary field that holds the words is taken. Every modulus
    is tried, unless `modulus` or a galois field fixes it.

    Words of bits, or of packed bytes such as the sectors of a flash chip, may instead give one
    binary BCH code. `field` then holds that code's roots.
    """
    return [
        Identified(code=Code(**keywords), flags=flags, log10_chance=chance)
        for keywords, flags, chance in native_identify(words, field, modulus)
    ]
