//! What a stream had besides its frames.

use gf::Integer;
use grs::{FrameFormat, Framing, MaskCheck};

use super::misreading::{Misreading, Samples};
use crate::frames::DecodedFrame;

/// A gap whose length is within this many bytes of some whole frames may have been those frames.
const NEAR_BYTES: u64 = 8;

/// A stream may have been misread if a frame's length was skipped for every so many frames.
const FRAMES_PER_SKIPPED: u64 = 8;

/// How often something has happened in a stream, and where it first did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Incidents {
    count: u64,
    first: Option<u64>,
}

impl Incidents {
    /// How many there were.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The offset of the first, if there was one.
    pub fn first(&self) -> Option<u64> {
        self.first
    }

    fn add(&mut self, offset: u64, count: u64) {
        self.count += count;
        // Frames are counted a batch later than the gaps between them.
        self.first = Some(self.first.map_or(offset, |first| first.min(offset)));
    }
}

/// What a stream has had so far, apart from the results of its words.
///
/// Offsets and lengths count what the stream is made of: bytes, bits, ratios, or symbols with reliabilities.
/// Among [unaligned](FrameFormat::is_unaligned) bytes they count bits, but for [`input_len`](Self::input_len).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StreamSummary {
    input_len: u64,
    frames: u64,
    recovered: u64,
    /// The recovered frames whose words all lie within half their distance.
    within_unique_radius: u64,
    misreading: Option<Misreading>,
    skipped: Incidents,
    cut: Incidents,
    lost: Incidents,
    doubtful_gaps: Incidents,
    dropouts: Incidents,
    inverted: Incidents,
    /// The bytes of a frame with its marker, and how many units of the stream make a byte.
    frame_bytes: u64,
    per_byte: u64,
    /// A gap that cannot be judged until it is known whether a frame follows it.
    last_gap: Option<Gap>,
    /// It is there only for codes of which the CCSDS randomiser may be a codeword.
    mask_check: Option<Box<MaskCheck>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Gap {
    offset: u64,
    len: u64,
    is_doubtful: bool,
}

impl StreamSummary {
    /// How much has been pushed.
    pub fn input_len(&self) -> u64 {
        self.input_len
    }

    /// How many frames have been given out.
    pub fn frames(&self) -> u64 {
        self.frames
    }

    /// How many of those frames are [recovered](DecodedFrame::is_recovered).
    pub fn recovered(&self) -> u64 {
        self.recovered
    }

    /// How many of the recovered frames unique decoding alone would have lost. Under an inner code, that is
    /// Viterbi's algorithm and then unique decoding.
    pub fn gained(&self) -> u64 {
        self.recovered - self.within_unique_radius
    }

    /// How the stream has its marker, if it has ended with much skipped and the framing does not seek the
    /// marker so. Only a few stretches of the stream are examined.
    pub fn misreading(&self) -> Option<Misreading> {
        self.misreading
    }

    /// The parts of the input that belong to no frame, or to one that was cut. Its count is their
    /// total length.
    pub fn skipped(&self) -> Incidents {
        self.skipped
    }

    /// The frames that the next marker or the end interrupted. They are lost.
    pub fn cut(&self) -> Incidents {
        self.cut
    }

    /// The frames that are missing where a gap between two frames is exactly as long as they would be.
    pub fn lost(&self) -> Incidents {
        self.lost
    }

    /// The other gaps that may hide a frame, or that follow a frame which may have slipped. Such a gap
    /// is within eight bytes of the length of some frames, ends a body that decodes too, or follows a
    /// frame that holds a marker or has fewer errors a symbol later. Under an inner code, it also counts if a
    /// frame has only one marker, and the bytes next to that marker were wrong.
    pub fn doubtful_gaps(&self) -> Incidents {
        self.doubtful_gaps
    }

    /// The frames that were given out as [dropouts](DecodedFrame::is_dropout).
    pub fn dropouts(&self) -> Incidents {
        self.dropouts
    }

    /// The frames whose data may be inverted, as after a receiver's slip of phase. The body of such a frame
    /// decodes in both polarities. Among aligned bytes its marker is inverted, and it is given out as it was
    /// received. Elsewhere the markers around it do not tell the polarity.
    pub fn inverted(&self) -> Incidents {
        self.inverted
    }

    /// Whether a frame was cut or lost, or all of the input was skipped.
    pub fn has_loss(&self) -> bool {
        self.cut.count + self.lost.count > 0 || self.frames == 0 && self.skipped.count > 0
    }

    /// Whether the frames decode, but their data suggests that the CCSDS randomiser should be toggled:
    /// added to the framing, or left out of it. See [`MaskCheck`].
    pub fn suspects_mask(&self) -> bool {
        self.mask_check.as_ref().is_some_and(|check| check.is_suspect())
    }

    pub(super) fn new(format: &FrameFormat, order: &Integer) -> Self {
        let mask = format.mask();
        let is_ccsds_or_none = mask.chunks(255).all(|period| period == Framing::CCSDS_MASK);
        let length = format.body_len() / format.symbol_len() / format.interleave();
        Self {
            frame_bytes: (format.marker().len() + format.body_len()) as u64,
            per_byte: 1,
            mask_check: MaskCheck::for_code(length, order)
                .filter(|_| !format.is_packed())
                .filter(|_| is_ccsds_or_none)
                .map(Box::new),
            ..Self::default()
        }
    }

    /// Sets how many units of the stream make a byte of a frame.
    pub(super) fn count_per_byte(&mut self, units: u64) {
        self.per_byte = units;
    }

    pub(super) fn per_byte(&self) -> u64 {
        self.per_byte
    }

    pub(super) fn add_input(&mut self, len: usize) {
        self.input_len += len as u64;
    }

    pub(super) fn add_gap(&mut self, offset: u64, len: u64, is_doubtful: bool) {
        self.skipped.add(offset, len);
        self.last_gap = Some(Gap { offset, len, is_doubtful });
    }

    pub(super) fn add_cut(&mut self, offset: u64, len: u64) {
        self.judge_gap(false);
        self.skipped.add(offset, len);
        self.cut.add(offset, 1);
    }

    /// Counts a frame that may have slipped.
    pub(super) fn add_doubt(&mut self, offset: u64) {
        self.doubtful_gaps.add(offset, 1);
    }

    pub(super) fn add_inverted(&mut self, offset: u64) {
        self.inverted.add(offset, 1);
    }

    #[inline]
    pub(super) fn add_frame(&mut self) {
        if self.last_gap.is_some() {
            self.judge_gap(self.frames > 0);
        }
        self.frames += 1;
    }

    pub(super) fn end(&mut self, format: &FrameFormat, samples: Option<Samples>) {
        self.judge_gap(false);
        let frame_len = self.frame_bytes * self.per_byte;
        let is_much_skipped =
            self.skipped.count >= frame_len.max(self.frames * frame_len / FRAMES_PER_SKIPPED);
        if let Some(samples) = samples.filter(|_| self.frames == 0 || is_much_skipped) {
            self.misreading = samples.misreading(format, self.frames > 0);
        }
    }

    pub(super) fn add_decoded(&mut self, format: &FrameFormat, frame: &DecodedFrame) {
        let is_within_unique_radius = frame.is_within_unique_radius();
        let is_recovered = is_within_unique_radius || frame.is_recovered();
        self.within_unique_radius += u64::from(is_within_unique_radius);
        self.recovered += u64::from(is_recovered);
        if frame.may_be_inverted {
            self.inverted.add(frame.offset(), 1);
        }
        if frame.may_have_slipped {
            self.add_doubt(frame.offset());
        }
        if frame.is_dropout() {
            self.dropouts.add(frame.offset(), 1);
        } else if let Some(check) =
            self.mask_check.as_mut().filter(|check| is_recovered && !check.is_full())
        {
            // The received body would not do, since a burst of one byte looks like data under the mask.
            check.add(&frame.repaired_body(format));
        }
    }

    fn judge_gap(&mut self, is_between_frames: bool) {
        let Some(Gap { offset, len, is_doubtful }) = self.last_gap.take() else { return };
        let frame_len = self.frame_bytes * self.per_byte;
        let frames = ((len + frame_len / 2) / frame_len).max(1);
        let excess = len.abs_diff(frames * frame_len);
        if is_between_frames && excess == 0 {
            self.lost.add(offset, frames);
        } else if is_doubtful
            || excess == 0
            || is_between_frames && excess <= NEAR_BYTES * self.per_byte
        {
            self.doubtful_gaps.add(offset, 1);
        }
    }
}
