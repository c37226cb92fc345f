"""The result for words that are decoded together.

The native module imports this one and exports its class, and `_native.pyi` has the full types.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ._types import Evidence


@dataclass(frozen=True, kw_only=True, repr=False)
class JointDecoding:
    """The result of `Code.decode_joint`: a sequence with a `Decoding` for each of the `words`.

    It is true if each word has an answer. `messages` then has a row for each word, in the kind of
    container that the words came in, and is otherwise None. `together` says which words needed the
    others. Such a word has a likely answer within `radius` columns, and no complete list.
    """

    words: tuple[Any, ...]
    together: tuple[bool, ...]
    radius: int
    messages: Any = field(compare=False)

    @property
    def errors(self) -> list[int]:
        """The columns in which any decoded word is wrong."""
        return sorted({at for word in self.words if word.unique for at in word[0].errors})

    @property
    def evidence(self) -> tuple[Evidence, ...]:
        """How far each word can be trusted."""
        return tuple(word.evidence for word in self.words)

    @property
    def is_doubtful(self) -> bool:
        """Whether any word's first candidate may well be wrong."""
        return any(word.is_doubtful for word in self.words)

    def __bool__(self) -> bool:
        return self.messages is not None

    def __len__(self) -> int:
        return len(self.words)

    def __getitem__(self, index: int) -> Any:
        return self.words[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.words)

    def __repr__(self) -> str:
        decoded = sum(len(word) == 1 for word in self.words)
        return (
            f"<JointDecoding: {decoded} of {len(self)} words decoded, "
            f"{sum(self.together)} together, {len(self.errors)} wrong columns"
            f"{', doubtful' if self.is_doubtful else ''}>"
        )
