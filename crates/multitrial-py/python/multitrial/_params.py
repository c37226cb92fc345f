"""The radii that a code can reach, and what each costs."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from typing import TYPE_CHECKING, SupportsIndex

from ._native import params as native_params

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._native import Code
    from ._types import Field, Options, Radius


@dataclass(frozen=True, kw_only=True)
class Reach:
    """The radii from `least_radius` to `radius`, whose plans all end at the same step.

    `multiplications` and `bytes` are estimates for a word that takes every step.
    `log10_chance_codewords` is the logarithm of the mean number of codewords within `radius` of a
    random word. `guesses` is the number of guesses that the last step makes.
    """

    least_radius: int
    radius: int
    multiplicity: int
    list_size: int
    steps: tuple[str, ...]
    multiplications: int
    bytes: int
    log10_chance_codewords: float
    guesses: int = 0


@dataclass(frozen=True, kw_only=True)
class JointPlan:
    """The number of wrong columns that `Code.decode_joint` reaches with one pair (s, ℓ).

    The estimates are for each word if `list_size` is 1, and otherwise for all words together.
    """

    radius: int
    multiplicity: int
    list_size: int
    multiplications: int
    bytes: int


@dataclass(frozen=True, kw_only=True)
class Params:
    """The result of `params`. Its names are those of the command's JSON.

    Only a subfield subcode has `subfield`, `parent_k` and `message_positions`.
    """

    n: int
    k: int
    field: int
    minimum_distance: int
    unique_radius: int
    johnson_radius: int
    default_radius: int
    max_radius: int
    radii: tuple[Reach, ...]
    interleave: int | None
    joint: tuple[JointPlan, ...]
    subfield: int | None = dataclasses.field(default_factory=lambda: None)
    parent_k: int | None = dataclasses.field(default_factory=lambda: None)
    message_positions: tuple[int, ...] | None = dataclasses.field(default_factory=lambda: None)

    def __setstate__(self, state: dict[str, object]) -> None:
        # A pickle may lack the fields of a subcode.
        vars(self).update(dict.fromkeys(("subfield", "parent_k", "message_positions")), **state)


def params(
    n: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    field: Field | None = None,
    code: str | Code | None = None,
    radius: Radius | None = None,
    interleave: SupportsIndex | None = None,
    **options: Unpack[Options],
) -> Params:
    """Plans each radius of an (n, k) code, or of a standard `code`, or only the given `radius`.

    Without a `field`, chances are those of the least binary field with n points. With
    `search=True`, the radii go on past the Johnson bound. With `interleave`, `joint` has the
    radii that so many words reach together, and `radius` counts their columns. `code` may also
    be a `Code`, which is the way to plan a BCH code, a Goppa code or another subfield subcode.
    """
    fields = native_params(n, k, field, code, radius, interleave, options)
    radii = tuple(Reach(**reach) for reach in fields.pop("radii"))
    joint = tuple(JointPlan(**plan) for plan in fields.pop("joint"))
    return Params(**fields, radii=radii, joint=joint)
