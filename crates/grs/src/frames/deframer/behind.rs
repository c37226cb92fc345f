//! What a gap hides: frames without a marker, and signs that the frame before it has slipped.

use std::ops::Range;

use super::ahead::CONVINCING;
use super::pattern::Pattern;
use super::piece::{Judge, PossibleFrame};

/// The logarithm of the chance below which a body is real, though only the marker after it vouches for
/// it. A gap gets one such try, so this allows one false frame in a million gaps.
const CONVINCING_UNMARKED: f64 = -6.0;

/// At most this many frames in a row are recovered from the end of a gap.
const UNMARKED_FRAMES: usize = 2;

/// A short last frame is sought up to this many symbols from where its ruined marker would put it.
const SHORT_FRAME_SLIP: usize = 8;

/// How many cells before the end of a gap this search may read.
pub(super) fn reach_behind(pattern: &Pattern) -> usize {
    (UNMARKED_FRAMES + 1) * pattern.frame_len()
}

/// A gap that ends at a frame, with the stream, or where the search has got to. All offsets are those of the stream.
pub(super) struct Behind<'a, 'j> {
    pub(super) pattern: &'a Pattern,
    /// The cells from [`reach_behind`] before the end of the gap, or from the start of the stream.
    pub(super) cells: &'a [u8],
    /// The offset of the cells.
    pub(super) base: u64,
    pub(super) gap: Range<u64>,
    /// Whether a whole frame ends where the gap starts.
    pub(super) follows_frame: bool,
    pub(super) judge: &'a mut Judge<'j>,
}

impl Behind<'_, '_> {
    /// Where the first of the bodies starts that fill the end of the gap, if there is such a body. The
    /// gap must end at a frame.
    pub(super) fn unmarked_body(&mut self) -> Option<u64> {
        let mut first = None;
        let mut end = self.gap.end;
        for _ in 0..UNMARKED_FRAMES {
            let start = end.checked_sub(self.pattern.body_len() as u64);
            let Some(start) = start.filter(|&start| start >= self.gap.start) else { break };
            if !self.is_real(start) {
                break;
            }
            first = Some(start);
            end = start.saturating_sub(self.pattern.marker().len() as u64);
        }
        first
    }

    /// Whether the body that ends with the gap decodes. If it mostly overlaps the frame before the
    /// gap, it must decode as well as that frame does.
    pub(super) fn is_doubtful(&mut self) -> bool {
        let body_len = self.pattern.body_len() as u64;
        let Some(start) = self.gap.end.checked_sub(body_len) else { return false };
        if 2 * (self.gap.end - self.gap.start) >= body_len {
            return self.chance(start, false) < CONVINCING_UNMARKED;
        }
        self.follows_frame && self.rivals_previous(start)
    }

    /// Whether a body that is shorter than a whole one decodes, and fills the gap but for a marker. The
    /// gap must end with the stream. Such a body is never taken, because a shortened cyclic code also
    /// decodes it with junk before it, to data that starts with extra zeros.
    pub(super) fn hides_short_frame(&mut self) -> bool {
        let step = self.pattern.symbol_len();
        let gap_len = (self.gap.end - self.gap.start).min(2 * self.pattern.frame_len() as u64);
        let symbols = (gap_len as usize).saturating_sub(self.pattern.marker().len()) / step;
        let near = symbols.saturating_sub(SHORT_FRAME_SLIP)..=symbols + SHORT_FRAME_SLIP;
        near.map(|symbols| symbols * step).any(|len| {
            len < self.pattern.body_len()
                && len as u64 <= self.gap.end
                && self.pattern.check_body(len).is_ok()
                && self.chance_of(self.gap.end - len as u64, len, false) < CONVINCING_UNMARKED
        })
    }

    /// Whether the frame before the gap shows signs of a slip, whatever the gap ends with. If it has
    /// lost cells, then the next marker stands inside it. If it has gained cells, then a cyclic code
    /// finds fewer errors in the body that starts a symbol later.
    pub(super) fn follows_slip(&mut self) -> bool {
        let body_len = self.pattern.body_len();
        let start = self.gap.start - body_len as u64;
        let body_and_more = &self.cells[(start - self.base) as usize..];
        let marker_end = body_and_more.len().min(body_len + self.pattern.marker().len() - 1);
        let second_half = &body_and_more[body_len / 2..marker_end];
        if self.pattern.is_telling() && self.pattern.find_exact(second_half).is_some() {
            return true;
        }
        // A damaged marker counts if it lies wholly inside, where the frame could decode to other data.
        let last_part = body_len - self.pattern.max_slip();
        let damaged = self.pattern.find_near(&body_and_more[last_part..body_len]);
        let is_whole_symbols =
            |found: usize| (body_len - last_part - found).is_multiple_of(self.pattern.symbol_len());
        if self.pattern.is_telling() && damaged.is_some_and(is_whole_symbols) {
            return true;
        }
        let later = self.chance(start + self.pattern.symbol_len() as u64, false);
        later < CONVINCING && later < self.chance(start, true)
    }

    /// Whether the body at `start` decodes, and has not slipped. A cyclic code decodes a body that has
    /// slipped too, but then a body one symbol away has no more errors.
    fn is_real(&mut self, start: u64) -> bool {
        let own = self.chance(start, false);
        if own >= CONVINCING_UNMARKED {
            return false;
        }
        let step = self.pattern.symbol_len() as u64;
        let mut neighbours = start.checked_sub(step).into_iter().chain([start + step]);
        if !self.has_marker_before(start)
            && neighbours.any(|neighbour| self.chance(neighbour, false) <= own)
        {
            return false;
        }
        // Where the marker has too little room, the frame before it may be the one that lost cells.
        let missing = (self.gap.start + self.pattern.marker().len() as u64).saturating_sub(start);
        let earlier = self.gap.start.checked_sub(self.pattern.body_len() as u64 + missing);
        let may_have_misled = missing > 0 && !self.pattern.is_bit_slip(missing as usize);
        !(may_have_misled
            && self.follows_frame
            && earlier.is_some_and(|at| self.rivals_previous(at)))
    }

    /// Whether a telling marker stands before the body at `start`. The frame before the gap may overlap it.
    fn has_marker_before(&self, start: u64) -> bool {
        let marker = start.checked_sub(self.base + self.pattern.marker().len() as u64);
        self.pattern.is_telling()
            && marker.is_some_and(|at| self.pattern.is_near(&self.cells[at as usize..]))
    }

    /// Whether the body at `start` decodes at least as well as the frame before the gap.
    fn rivals_previous(&mut self, start: u64) -> bool {
        let rival = self.chance(start, false);
        rival < CONVINCING
            && rival <= self.chance(self.gap.start - self.pattern.body_len() as u64, true)
    }

    /// The chance of the whole body at `offset`, or that of noise if its cells are not at hand.
    fn chance(&mut self, offset: u64, is_marked: bool) -> f64 {
        self.chance_of(offset, self.pattern.body_len(), is_marked)
    }

    fn chance_of(&mut self, offset: u64, len: usize, is_marked: bool) -> f64 {
        let rest = offset.checked_sub(self.base).and_then(|start| self.cells.get(start as usize..));
        match rest.and_then(|rest| rest.get(..len)) {
            Some(body) => (self.judge)(PossibleFrame { offset, body, is_marked }),
            None => 0.0,
        }
    }
}
