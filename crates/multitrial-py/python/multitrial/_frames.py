"""The result for a stream of frames."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True, repr=False)
class DecodedStream:
    """The result of `Code.decode_frames`. Trust `data` as a whole only if it is `recovered`.

    `data` has each word's message; or, for one without exactly one candidate, its data as received.
    `repaired` is the frames as they were sent. `skipped` counts the bytes in no frame, and `cut`
    the frames among them. For each word, `counts` has its candidates, and `distances` and
    `log10_chances` describe the closest, or are None.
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
