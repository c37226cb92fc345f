"""The result for a stream of frames."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True, repr=False)
class DecodedStream:
    """The result of `Code.decode_frames`. Trust `data` as a whole only if it is `recovered`.

    `data` has the message of each word. A word without exactly one candidate gives its data as it
    was received. `repaired` is the frames as they were sent. `skipped` counts the bytes that are in
    no frame, and `cut` counts the incomplete frames among those bytes.

    `counts` has the number of candidates of each word. `distances` and `log10_chances` describe
    each word's closest candidate, and have None for a word without one.
    """

    data: bytes
    repaired: bytes
    recovered: bool
    skipped: int
    cut: int
    counts: tuple[int, ...]
    distances: tuple[int | None, ...]
    log10_chances: tuple[float | None, ...]

    def __repr__(self) -> str:
        return (
            f"<DecodedStream of {len(self.data)} bytes: "
            f"{self.counts.count(1)} of {len(self.counts)} words decoded, "
            f"{self.skipped} bytes skipped, {self.cut} frames cut>"
        )
