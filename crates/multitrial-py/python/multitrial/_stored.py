"""Opening pickles that were written without the evidence of their results.

`Decoding` works out what its candidates' figures imply, so this module has no rule for that.
"""

from collections.abc import Iterable
from typing import Any

from ._native import Candidate, Decoding


def restore_stream(stream: Any, state: dict[str, Any]) -> None:
    """The `__setstate__` of `DecodedStream`."""
    if "evidence" not in state:
        figures = zip(state["counts"], state["distances"], state["log10_chances"], strict=True)
        # No radius was stored, so nothing shows that a word's list was complete.
        words = [
            _implied(None, [(distance, chance)] * count) for count, distance, chance in figures
        ]
        state = {
            **state,
            "probabilities": (None,) * len(words),
            "evidence": tuple(word.evidence for word in words),
            # Nothing judged the gaps either, so any of them may hide a frame.
            "is_doubtful": state["skipped"] > 0 or any(word.is_doubtful for word in words),
        }
    vars(stream).update({"misreading": None, **state})


def restore_secrets(secrets: Any, state: dict[str, Any]) -> None:
    """The `__setstate__` of `Secrets`."""
    if "evidence" not in state:
        is_list = not (state["by_symbol"] or state.get("joint"))
        figures = [(len(secret.errors), secret.log10_chance) for secret in state["candidates"]]
        found = _implied(state["radius"] if is_list else None, figures)
        state = {**state, "evidence": found.evidence, "is_doubtful": found.is_doubtful}
    vars(secrets).update(state)


def _implied(radius: int | None, figures: Iterable[tuple[int, float]]) -> Decoding[bytes]:
    """The result whose candidates have these distances and logarithms of their chances."""
    candidates = [
        Candidate(message=b"", codeword=b"", errors=range(distance), log10_chance=chance)
        for distance, chance in figures
    ]
    return Decoding(radius=radius, candidates=candidates, complete=radius is not None)
