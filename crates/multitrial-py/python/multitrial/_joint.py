"""The result for words that are decoded together."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from collections.abc import Iterator

    from ._native import Decoding


@dataclass(frozen=True, kw_only=True, repr=False)
class JointDecoding:
    """The result of `Code.decode_joint`: a sequence with a `Decoding` for each of the `words`.

    It is true if each has exactly one candidate. `messages` then has a row for each, in the kind of
    container that the words came in, and is otherwise None. `together` says which words needed the
    others. Theirs is a likely answer within `radius` columns, and no complete list.
    """

    words: tuple[Decoding[Any], ...]
    together: tuple[bool, ...]
    radius: int
    messages: Any = field(compare=False)

    @property
    def errors(self) -> list[int]:
        """The columns in which any decoded word is wrong."""
        return sorted({at for word in self.words if word.unique for at in word[0].errors})

    def __bool__(self) -> bool:
        return self.messages is not None

    def __len__(self) -> int:
        return len(self.words)

    def __getitem__(self, index: int) -> Decoding[Any]:
        return self.words[index]

    def __iter__(self) -> Iterator[Decoding[Any]]:
        return iter(self.words)

    def __repr__(self) -> str:
        decoded = sum(len(word) == 1 for word in self.words)
        return (
            f"<JointDecoding: {decoded} of {len(self)} words decoded, "
            f"{sum(self.together)} together, {len(self.errors)} wrong columns>"
        )
