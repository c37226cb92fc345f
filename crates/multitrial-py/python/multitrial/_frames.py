"""The result for a stream of frames."""

from dataclasses import dataclass, field
from typing import Literal

from ._types import Evidence


@dataclass(frozen=True, kw_only=True, repr=False)
class DecodedStream:
    """The frames of a stream. Trust `data` only if it is `recovered`, and `is_doubtful` is false.

    `data` has the message of each word. A word without an answer gives its data as it was received,
    unless its frame is left out under `drop_failed`. `repaired` is the frames as they were sent.

    `counts` has the number of candidates of each word, and `evidence` says how far each word can be
    trusted. `distances`, `log10_chances` and `probabilities` describe each word's first candidate,
    and have None where there is no such figure. `faults` has the index of each word that could not
    be decoded at all, with the reason.

    The other fields describe the stream from its start:

    - `frames` counts the frames that were found, and `recovered_frames` those in which every word
      has an answer. `gained` counts the recovered frames that unique decoding alone would lose.
    - `skipped` counts the bytes or ratios that are in no frame. It counts bits where bytes are read
      under `unaligned`, `nrzm` or `inner`.
    - `cut` counts the frames that the next marker or the end interrupted.
    - `lost` counts the frames that are missing where a gap is exactly as long as they would be.
    - `doubtful_gaps` counts the other gaps that may hide a frame, or follow one that slipped.
    - `dropouts` counts the frames of one repeated byte, which hold no data.
    - `inverted` counts the frames whose data may be inverted.
    - `suspects_mask` says that the mask "ccsds" should probably be added, or left out.
    - `misreading` says how the stream has its marker, if much was skipped. "shifted" and "inverted"
      ask for `unaligned=True`. The other values name the line code under which the marker lies.

    `recovered` says that every word has an answer, and that no frame was cut or lost. `is_doubtful`
    says that an answer is doubtful or unchecked, a gap is doubtful, a frame may be inverted, or the
    mask is suspect.
    """

    data: bytes
    repaired: bytes
    recovered: bool
    skipped: int
    cut: int
    counts: tuple[int, ...]
    distances: tuple[int | None, ...]
    log10_chances: tuple[float | None, ...]
    probabilities: tuple[float | None, ...] = ()
    evidence: tuple[Evidence, ...] = ()
    is_doubtful: bool = True
    lost: int = 0
    doubtful_gaps: int = 0
    dropouts: int = 0
    inverted: int = 0
    suspects_mask: bool = False
    faults: tuple[tuple[int, str], ...] = ()
    frames: int = 0
    recovered_frames: int = 0
    gained: int = 0
    misreading: Literal["shifted", "inverted", "plain", "nrzm", "inner", "inner-nrzm"] | None = (
        field(default_factory=lambda: None)
    )

    def __repr__(self) -> str:
        is_soft = any(probability is not None for probability in self.probabilities)
        lost = f", {self.lost} lost" if self.lost else ""
        doubt = ", doubtful" if self.is_doubtful else ""
        return (
            f"<DecodedStream of {len(self.data)} bytes: "
            f"{self.counts.count(1)} of {len(self.counts)} words decoded, "
            f"{self.skipped} {'ratios' if is_soft else 'bytes'} skipped, "
            f"{self.cut} frames cut{lost}{doubt}>"
        )
