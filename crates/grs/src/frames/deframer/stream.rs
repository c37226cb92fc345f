//! The deframer's buffer, and the pieces that it gives out.

use super::ahead::{Ahead, Flow, Verdict};
use super::behind::{Behind, reach_behind};
use super::pattern::Pattern;
use super::piece::{Judge, Piece, PossibleFrame};
use crate::error::CodeError;
use crate::frames::format::FrameFormat;

/// Cuts a stream into frames as its bytes arrive, in linear time. It holds the last bytes pushed and
/// a few frames. The pieces do not depend on how the stream is split into pushes.
///
/// A frame is *due* at the start of the stream and right after a frame. There, one bit in eight of
/// the marker may be wrong. Elsewhere such a marker counts only if its frame decodes convincingly.
/// Where the markers leave a doubt, the code decides, once another frame and a half have arrived.
#[derive(Clone, Debug)]
pub struct Deframer {
    pattern: Pattern,
    follows_slips: bool,
    buffer: Vec<u8>,
    /// The offset of the buffer in the stream.
    base: u64,
    /// The offset of the first cell that has not been judged.
    next: u64,
    /// The offset at which the last piece ended. The cells from there to `next` are a gap.
    reported: u64,
    /// Whether the last piece was a whole frame.
    follows_frame: bool,
    /// Whether that frame shows signs of a slip. They are sought when a gap opens after it.
    follows_slip: bool,
    due: bool,
    /// While the stream runs, nothing is judged until it reaches this offset. Otherwise each small push
    /// would have the same bodies decoded again.
    awaited: u64,
    /// The verdict on the cells at `next`, while the gap before them is being reported.
    decided: Option<Decided>,
    flow: Flow,
}

/// A frame, or the start of one that was cut.
#[derive(Clone, Copy, Debug)]
struct Decided {
    len: usize,
    is_cut: bool,
    is_marked: bool,
}

impl Deframer {
    /// The deframer at the start of a stream of bytes.
    pub fn new(format: FrameFormat) -> Self {
        Self::with_pattern(Pattern::of_bytes(format))
    }

    /// The deframer at the start of a stream of bits, in which a frame may start at any bit. Each bit
    /// is pushed as a byte that is 0 or 1, with the high bit of a frame's byte first.
    ///
    /// The caller undoes NRZ-M. Without NRZ-M the marker counts in either polarity, and a body is given out
    /// as it was pushed.
    pub fn for_bits(format: FrameFormat) -> Self {
        Self::with_pattern(Pattern::of_bits(format))
    }

    fn with_pattern(pattern: Pattern) -> Self {
        Self {
            pattern,
            follows_slips: false,
            buffer: Vec::new(),
            base: 0,
            next: 0,
            reported: 0,
            follows_frame: false,
            follows_slip: false,
            due: true,
            awaited: 0,
            decided: None,
            flow: Flow::Running,
        }
    }

    /// Whether to try also the frame that ends at the next marker, wherever there is a gap. That
    /// recovers a frame with a broken marker, and one with bytes inserted near its start, which a
    /// cyclic code would otherwise decode to wrong data.
    ///
    /// It starts as `false`, because it changes what a caller must do. A frame then waits for the next
    /// marker, a [`pause`](Self::pause) or the end, and it may have less than a whole marker before it.
    #[must_use]
    pub fn follow_slips(self, follows_slips: bool) -> Self {
        Self { follows_slips, ..self }
    }

    /// Adds the next bytes.
    pub fn push(&mut self, bytes: &[u8]) {
        // To drop cells moves the others, so that waits until they are the smaller part.
        let spent = (self.earliest() - self.base) as usize;
        if 2 * spent >= self.buffer.len() {
            self.buffer.drain(..spent);
            self.base += spent as u64;
        }
        self.buffer.extend_from_slice(bytes);
        if self.flow == Flow::Paused {
            self.flow = Flow::Running;
        }
    }

    /// Says that no more bytes will come for a while, so that a whole frame need not wait for the next
    /// marker. If the frame then turns out to have slipped, the gap after it is doubtful.
    pub fn pause(&mut self) {
        if self.flow == Flow::Running {
            self.flow = Flow::Paused;
        }
    }

    /// Says that no more bytes will come.
    pub fn end(&mut self) {
        self.flow = Flow::Ended;
    }

    /// No frame that is yet to be given out or asked about starts before this offset.
    pub fn earliest(&self) -> u64 {
        let behind = if self.follows_slips { reach_behind(&self.pattern) } else { 0 };
        let behind = if self.pattern.marker().is_empty() { 0 } else { behind as u64 };
        self.next.saturating_sub(behind).max(self.base)
    }

    /// The next piece, or `None` until there are more bytes. In a doubt it calls `log10_chance` with
    /// the offset and the bytes of a possible body, for the chance that noise would decode as well.
    ///
    /// # Errors
    /// If there is no marker, and the stream ends where no frame may.
    pub fn next_piece(
        &mut self,
        log10_chance: &mut dyn FnMut(u64, &[u8]) -> f64,
    ) -> Result<Option<Piece<'_>>, CodeError> {
        self.next_piece_with(&mut |frame| log10_chance(frame.offset, frame.body))
    }

    /// [`next_piece`](Self::next_piece), for a `log10_chance` that also wants to know whether a
    /// possible frame has a sound marker.
    ///
    /// # Errors
    /// If there is no marker, and the stream ends where no frame may.
    pub fn next_piece_with(
        &mut self,
        log10_chance: &mut dyn FnMut(PossibleFrame<'_>) -> f64,
    ) -> Result<Option<Piece<'_>>, CodeError> {
        if self.decided.is_none() {
            self.decided = match self.pattern.marker() {
                [] => self.decide_by_length()?,
                _ => self.decide_by_markers(log10_chance),
            };
        }
        if self.reported < self.next && (self.decided.is_some() || self.flow == Flow::Ended) {
            return Ok(Some(self.report_gap(log10_chance)));
        }
        let Some(Decided { len, is_cut, is_marked }) = self.decided.take() else { return Ok(None) };
        let start = self.next;
        self.next += len as u64;
        self.due = !is_cut;
        if is_cut {
            return Ok(Some(self.skip_to(self.next, true, false)));
        }
        let marker_len = self.pattern.marker().len();
        Ok(Some(self.take_frame(start + marker_len as u64, len - marker_len, is_marked)))
    }

    fn decide_by_length(&self) -> Result<Option<Decided>, CodeError> {
        let len = self.cells_from(self.next).len().min(self.pattern.body_len());
        if len < self.pattern.body_len() {
            if len == 0 || self.flow != Flow::Ended {
                return Ok(None);
            }
            self.pattern.check_body(len)?;
        }
        Ok(Some(Decided { len, is_cut: false, is_marked: true }))
    }

    /// Passes over junk, up to the next frame or as far as the cells allow.
    fn decide_by_markers(&mut self, judge: &mut Judge<'_>) -> Option<Decided> {
        if self.flow == Flow::Running && self.base + (self.buffer.len() as u64) < self.awaited {
            return None;
        }
        self.awaited = 0;
        loop {
            let mut ahead = Ahead {
                pattern: &self.pattern,
                cells: Some(self.cells_from(self.next)).filter(|cells| !cells.is_empty())?,
                offset: self.next,
                due: self.due,
                flow: self.flow,
                follows_slips: self.follows_slips,
                judge,
                awaited: 0,
            };
            let Some(verdict) = ahead.verdict() else {
                self.awaited = self.next + ahead.awaited as u64;
                return None;
            };
            let is_marked = ahead.is_marked();
            match verdict {
                Verdict::Frame(len) => return Some(Decided { len, is_cut: false, is_marked }),
                Verdict::Cut(len) => return Some(Decided { len, is_cut: true, is_marked }),
                Verdict::Slip(inserted) => {
                    self.next += inserted as u64;
                    let len = self.pattern.frame_len();
                    return Some(Decided { len, is_cut: false, is_marked: false });
                }
                Verdict::Junk(len) => {
                    // The frame's cells may be gone by the time that the gap is reported.
                    if self.follows_slips && self.follows_frame && self.due {
                        self.follows_slip = self.behind(judge).follows_slip();
                    }
                    self.next += len as u64;
                    self.due = false;
                }
            }
        }
    }

    /// The next piece of the gap before `next`: its junk, or a frame that has lost its marker.
    fn report_gap(&mut self, judge: &mut Judge<'_>) -> Piece<'_> {
        if !self.follows_slips {
            return self.skip_to(self.next, false, false);
        }
        let mut behind = self.behind(judge);
        let body = if self.decided.is_some() { behind.unmarked_body() } else { None };
        let marker_len = self.pattern.marker().len() as u64;
        match body {
            Some(body) if body <= self.reported + marker_len => {
                self.take_frame(body, self.pattern.body_len(), false)
            }
            _ => {
                behind.gap.end = body.map_or(self.next, |body| body - marker_len);
                let is_doubtful = self.follows_slip
                    || behind.is_doubtful()
                    || self.decided.is_none() && behind.hides_short_frame();
                self.skip_to(behind.gap.end, false, is_doubtful)
            }
        }
    }

    /// The search of the gap before `next`.
    fn behind<'a, 'j>(&'a self, judge: &'a mut Judge<'j>) -> Behind<'a, 'j> {
        let base = self.earliest();
        Behind {
            pattern: &self.pattern,
            cells: self.cells_from(base),
            base,
            gap: self.reported..self.next,
            follows_frame: self.follows_frame,
            judge,
        }
    }

    fn take_frame(&mut self, offset: u64, len: usize, is_marked: bool) -> Piece<'_> {
        self.reported = offset + len as u64;
        self.follows_frame = len == self.pattern.body_len();
        self.follows_slip = false;
        let (before, rest) = self.buffer.split_at((offset - self.base) as usize);
        let is_inverted = !is_marked && self.pattern.ends_inverted(before);
        Piece::Frame { offset, body: &rest[..len], is_marked, is_inverted }
    }

    fn skip_to(&mut self, end: u64, cut: bool, is_doubtful: bool) -> Piece<'static> {
        let offset = std::mem::replace(&mut self.reported, end);
        self.follows_frame = false;
        self.follows_slip = false;
        Piece::Skipped { offset, len: end - offset, cut, is_doubtful }
    }

    fn cells_from(&self, offset: u64) -> &[u8] {
        &self.buffer[(offset - self.base) as usize..]
    }
}
