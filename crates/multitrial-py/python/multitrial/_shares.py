"""Secrets from shares, of which some may be wrong."""

from __future__ import annotations

import dataclasses
from typing import TYPE_CHECKING, Literal, SupportsIndex

from . import _native

if TYPE_CHECKING:
    from collections.abc import Iterable

    from typing_extensions import Unpack

    from ._types import Field, Modulus, Options, Radius


@dataclasses.dataclass(frozen=True, kw_only=True)
class Secret:
    """A `value` that most of the shares agree on. The repr does not show it.

    `errors` has the wrong shares by their order from 0, and `lines` by their lines from 1.
    """

    value: bytes = dataclasses.field(repr=False)
    errors: tuple[int, ...]
    lines: tuple[int, ...]
    log10_chance: float


@dataclasses.dataclass(frozen=True, kw_only=True)
class Secrets:
    """The result of `fit_shares`, which is false without candidates.

    The list is complete for `radius` wrong shares. With `by_symbol`, more are wrong, and the one
    candidate is what each symbol gave alone. With `joint` it is what they gave together: a likely
    answer, if the errors are independent. `k` and `radius` are None if k was sought in vain.
    `ignored` has the lines that were taken for prose.
    """

    k: int | None
    radius: int | None
    by_symbol: bool
    joint: bool = False
    ignored: tuple[int, ...]
    candidates: tuple[Secret, ...]

    @property
    def unique(self) -> Secret | None:
        """The candidate, if there is exactly one; else None."""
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
    """The secret of a share file's text, or of its lines; or the value `at` another point than 0.

    Without the threshold `k`, it is the least that fits far better than chance. Only "bytes" takes
    a `field` or a `modulus`. For "ssss" the value is the secret only if `ssss-split` had `-D`;
    otherwise give the good shares to `ssss-combine`.
    """
    lines = shares.splitlines() if isinstance(shares, str) else list(shares)
    fields = _native.fit_shares(lines, format, k, at, field, modulus, radius, all, options)
    candidates = tuple(Secret(**secret) for secret in fields.pop("candidates"))
    return Secrets(**fields, candidates=candidates)
