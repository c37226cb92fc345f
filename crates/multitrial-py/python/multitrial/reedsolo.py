"""A stand-in for the `RSCodec` of the `reedsolo` package: change the import, and nothing else.

>>> from multitrial.reedsolo import RSCodec
>>> codec = RSCodec(4)
>>> damaged = b"??" + codec.encode(b"hello")[2:]
>>> codec.decode(damaged)[0]
bytearray(b'hello')

Past half the distance the codec fails, as the original does, unless it is given `radius=`.
"""

from __future__ import annotations

import math
import warnings
from array import array
from collections.abc import Iterable, Iterator, MutableSequence, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from ._native import Code
from ._types import Radius

__all__ = ["RSCodec", "ReedSolomonError"]

_USUAL_MODULUS = 0x11D
_cached_code = lru_cache(maxsize=256)(Code)
_Data = TypeVar("_Data", bound=Sequence[Any])


class ReedSolomonError(Exception):
    """A block has too many errors or erasures to be repaired."""


class RSCodec:
    """Cuts data into blocks of `nsize` symbols, of which `nsym` are parity.

    The field has 2**`c_exp` elements under the modulus `prim`, and the code's roots are the powers
    of `generator` from `fcr` on. Results are bytearrays, or `array("i")` above 8 bits.
    `single_gen` makes no difference here.

    Up to 8 bits, `encode` and `decode` read an array as its raw bytes, as the original does. Only
    an array of int64, which NumPy makes by default, is read as one symbol for each item.

    With `radius`, a number of errors or "max", a block is repaired if exactly one codeword is
    closest to it within that radius.
    """

    def __init__(
        self,
        nsym: int = 10,
        nsize: int = 255,
        fcr: int = 0,
        prim: int = _USUAL_MODULUS,
        generator: int = 2,
        c_exp: int = 8,
        single_gen: bool = True,
        *,
        radius: Radius | None = None,
    ) -> None:
        if nsize > 255 and c_exp <= 8:
            c_exp = nsize.bit_length()
        if c_exp != 8 and prim == _USUAL_MODULUS:
            prim = _find_modulus(c_exp, generator)
            nsize = 2**c_exp - 1 if nsize == 255 else nsize
        _check_parity(nsym, nsize)
        self.nsym = nsym
        self.nsize = nsize
        self.fcr = fcr
        self.prim = prim
        self.generator = generator
        self.c_exp = c_exp
        self.radius = radius
        self.field_charac: int = 2**c_exp - 1

    def __repr__(self) -> str:
        radius = "" if self.radius is None else f", radius={self.radius!r}"
        return (
            f"RSCodec(nsym={self.nsym}, nsize={self.nsize}, fcr={self.fcr}, prim={self.prim:#x}, "
            f"generator={self.generator}, c_exp={self.c_exp}{radius})"
        )

    def chunk(self, data: _Data, chunksize: int) -> Iterator[Sequence[Any]]:
        """The consecutive pieces of `data`, of which the last may be shorter."""
        return (data[start : start + chunksize] for start in range(0, len(data), chunksize))

    def encode(self, data: Iterable[int] | str, nsym: int | None = None) -> MutableSequence[int]:
        """`data` in blocks of `nsize` symbols, each of which ends with `nsym` parity symbols."""
        parity = nsym or self.nsym
        # The original cuts by the codec's own `nsym`, and then cannot decode several blocks.
        _check_parity(parity, self.nsize)
        encoded = self._symbols(())
        for message in self.chunk(self._raw_symbols(data), self.nsize - parity):
            encoded.extend(self._code(len(message) + parity, parity).encode(message))
        return encoded

    def decode(
        self,
        data: Iterable[int] | str,
        nsym: int | None = None,
        erase_pos: Iterable[int] | None = None,
        only_erasures: bool = False,
        *,
        radius: Radius | None = None,
    ) -> tuple[MutableSequence[int], MutableSequence[int], MutableSequence[int]]:
        """The data, the same with its parity, and the positions that were repaired.

        `erase_pos` counts from the start of `data`, or has a bool for each symbol. The repaired
        positions count from the start of each block: first its erasures, then its errors from the
        last to the first.

        The call gives one `RuntimeWarning` if the repair of any block is doubtful or unchecked.
        """
        parity = nsym or self.nsym
        if only_erasures:
            radius = 0
        elif radius is None:
            radius = self.radius
        symbols = self._raw_symbols(data)
        erasures: dict[int, list[int]] = {}
        for offset in () if erase_pos is None else _erased_offsets(erase_pos, len(symbols)):
            erasures.setdefault(offset // self.nsize, []).append(offset % self.nsize)

        messages = self._symbols(())
        codewords = self._symbols(())
        errata = self._symbols(())
        doubtful = []
        for index, word in enumerate(self.chunk(symbols, self.nsize)):
            erased = erasures.get(index, [])
            codeword, errors, is_doubtful = self._repair(index, word, parity, erased, radius)
            messages.extend(codeword[: max(len(word) - parity, 0)])
            codewords.extend(codeword)
            errata.extend(erased + errors[::-1])
            if is_doubtful:
                doubtful.append(index)
        if doubtful:
            others = f" and {len(doubtful) - 1} more" if len(doubtful) > 1 else ""
            warnings.warn(
                f"block {doubtful[0]}{others} may be wrong: "
                "too little parity is left to check the result",
                RuntimeWarning,
                stacklevel=2,
            )
        return messages, codewords, errata

    def check(self, data: Iterable[int] | str, nsym: int | None = None) -> list[bool]:
        """Whether each block is a codeword."""
        parity = nsym or self.nsym
        return [
            bool(self._code(len(word), parity).decode(word, radius=0))
            if len(word) > parity
            else not any(word)
            for word in self.chunk(self._symbols(data), self.nsize)
        ]

    def maxerrata(
        self, errors: int | None = None, erasures: int | None = None, verbose: bool = False
    ) -> tuple[int, int]:
        """The most errors and erasures within half the distance: alone or together."""
        how = "together"
        if erasures is not None and erasures >= 0:
            errors = (self.nsym - erasures) // 2
        elif errors is not None and errors >= 0:
            erasures = self.nsym - 2 * errors
        else:
            errors = self.nsym // 2
            erasures = self.nsym
            how = "each alone"
        if min(errors, erasures) < 0:
            raise ReedSolomonError(f"{self.nsym} parity symbols cannot repair that many")
        if verbose:
            print(f"A block survives {errors} errors and {erasures} erasures, {how}")
        return errors, erasures

    def _repair(
        self, index: int, word: Sequence[int], parity: int, erased: list[int], radius: Radius | None
    ) -> tuple[Sequence[int], list[int], bool]:
        """The codeword of block `index`, its errors' positions, and whether it is doubtful."""
        lost = len(set(erased))
        if lost > parity:
            raise ReedSolomonError(f"block {index} has {lost} erasures, and only {parity} parity")
        half = (parity - lost) // 2
        if len(word) <= parity:
            # Such a block has no data, so its only codeword is zero.
            errors = [i for i, symbol in enumerate(word) if symbol and i not in erased]
            if len(errors) <= (0 if radius == 0 else half):
                return [0] * len(word), errors, False
        else:
            code = self._code(len(word), parity)
            found = code.decode(
                word, radius=half if radius is None else radius, erasures=erased or None
            )
            if found.unique is not None:
                return found.unique.codeword, found.unique.errors, found.is_doubtful
            if found:
                raise ReedSolomonError(f"block {index} is equally close to {len(found)} codewords")
        raise ReedSolomonError(f"block {index} has too many errors to correct")

    def _code(self, n: int, parity: int) -> Code:
        roots = {"generator": self.generator, "first_root": self.fcr % self.field_charac}
        return _cached_code(2**self.c_exp, modulus=self.prim, n=n, k=n - parity, **roots)

    def _symbols(self, data: Iterable[int] | str) -> MutableSequence[int]:
        """A symbol for each item of `data`, in the type that results have."""
        if isinstance(data, str):
            data = data.encode("latin-1")
        elif not isinstance(data, bytes | bytearray | list | tuple):
            # A `ctypes` string and an `mmap` iterate over characters, and not over numbers.
            view = _buffer_view(data)
            if view is not None and view.format.lstrip("@=<>!") in ("B", "c"):
                data = view.tobytes()
        # Given a buffer, both constructors would take its bytes in place of its items.
        items = data if isinstance(data, bytes | bytearray) and self.c_exp <= 8 else iter(data)
        return bytearray(items) if self.c_exp <= 8 else array("i", items)

    def _raw_symbols(self, data: Iterable[int] | str) -> MutableSequence[int]:
        """The symbols that `encode` and `decode` read: up to 8 bits, the raw bytes of an array."""
        # The original slices its data, and a slice of a `ctypes` array is a list of its items.
        is_array = isinstance(data, array | memoryview) or hasattr(data, "dtype")
        view = _buffer_view(data) if is_array and self.c_exp <= 8 else None
        if view is None or view.format == "O" or view.ndim == 0:
            return self._symbols(data)
        if getattr(data, "dtype", None) == "int64":
            warnings.warn(
                "each int64 is read as one symbol, where reedsolo reads its eight bytes; "
                "pass data.astype('uint8') or data.tobytes() to say which is meant",
                RuntimeWarning,
                stacklevel=3,
            )
            return self._symbols(data)
        return bytearray(view)


def _buffer_view(data: Any) -> memoryview | None:
    """A view of the buffer that `data` exports, or None if it exports none."""
    try:
        return memoryview(data)
    except TypeError:
        return None


def _check_parity(nsym: int, nsize: int) -> None:
    if not 0 <= nsym < nsize:
        raise ValueError(f"nsym = {nsym} must be from 0 to below nsize = {nsize}")


def _erased_offsets(erase_pos: Iterable[Any], length: int) -> list[int]:
    """The offsets that `erase_pos` lists, or that it marks with a bool for each of the symbols."""
    # `tolist` turns NumPy's integers and booleans into Python's.
    items = [item.tolist() if hasattr(item, "tolist") else item for item in erase_pos]
    if any(isinstance(item, bool) for item in items):
        if len(items) != length or not all(isinstance(item, bool) for item in items):
            raise ValueError(f"a mask of erasures needs a bool for each of the {length} symbols")
        return [offset for offset, is_erased in enumerate(items) if is_erased]
    if min(items, default=0) < 0:
        raise ValueError(f"the erasure at {min(items)} is before the data")
    return items


def _find_modulus(bits: int, generator: int) -> int:
    """The original's modulus: the least prime number that makes `generator` primitive."""
    if not 2 <= bits <= 20:
        raise ValueError(f"give prim for c_exp = {bits}")
    order = 2**bits
    for modulus in range(order + 1, 2 * order, 2):
        if all(modulus % divisor for divisor in range(3, math.isqrt(modulus) + 1, 2)):
            try:
                Code(order, modulus=modulus, generator=generator, first_root=0, n=order - 1, k=1)
            except ValueError:
                continue
            return modulus
    raise ValueError(f"{generator} is primitive under no modulus that was tried; give prim")
