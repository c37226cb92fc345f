"""Secrets from shares, of which some may be wrong."""

from __future__ import annotations

import dataclasses
from typing import TYPE_CHECKING, Literal, SupportsIndex

from ._native import fit_shares as native_fit_shares

if TYPE_CHECKING:
    from collections.abc import Iterable

    from typing_extensions import Unpack

    from ._types import Evidence, Field, Modulus, Options, Radius


@dataclasses.dataclass(frozen=True, kw_only=True)
class Secret:
    """A `value` that most of the shares agree on. The repr does not show it.

    `errors` has the indices of the wrong shares, counted from 0. `lines` has their line numbers,
    counted from 1.
    """

    value: bytes = dataclasses.field(repr=False)
    errors: tuple[int, ...]
    lines: tuple[int, ...]
    log10_chance: float


@dataclasses.dataclass(frozen=True, kw_only=True)
class Secrets:
    """The result of `fit_shares`, which is false without candidates.

    The list is complete for `radius` wrong shares. With `by_symbol`, more shares than that are
    wrong, and the one candidate comes from decoding each symbol alone. With `joint`, it comes from
    decoding the symbols together, and is a likely answer if the errors are independent.

    `k` and `radius` are None if k was sought and not found. `ignored` has the numbers of the lines
    that were taken for prose. `evidence` and `is_doubtful` are as in a `Decoding`.
    """

    k: int | None
    radius: int | None
    by_symbol: bool
    joint: bool = False
    ignored: tuple[int, ...]
    candidates: tuple[Secret, ...]
    evidence: Evidence = "none"
    is_doubtful: bool = True

    @property
    def unique(self) -> Secret | None:
        """The candidate if there is exactly one, and otherwise None."""
        return self.candidates[0] if len(self.candidates) == 1 else None

    def __bool__(self) -> bool:
        return bool(self.candidates)


def fit_shares(
    shares: str | Iterable[str],
    format: Literal["vault", "bytes", "ssss"],
    *,
    k: SupportsIndex | None = None,
    at: SupportsIndex | None = None,
    field: Field | None = None,
    modulus: Modulus | None = None,
    radius: Radius | None = None,
    all: bool = False,
    **options: Unpack[Options],
) -> Secrets:
    """The secret of a share file, which is given as its text or as its lines.

    With `at`, the value is taken at that point in place of 0. Without the threshold `k`, the least
    k is taken that fits far better than chance. Only the format "bytes" takes a `field` or a
    `modulus`. For "ssss", the value is the secret only if `ssss-split` had `-D`; otherwise give the
    good shares to `ssss-combine`.
    """
    lines = shares.splitlines() if isinstance(shares, str) else list(shares)
    fields = native_fit_shares(lines, format, k, at, field, modulus, radius, all, options)
    candidates = tuple(Secret(**secret) for secret in fields.pop("candidates"))
    return Secrets(**fields, candidates=candidates)
