//! Where the next frame is, judged from the cells that have arrived.

use super::pattern::Pattern;
use super::piece::{Judge, PossibleFrame};

/// The logarithm of the chance below which a body that has a marker, or a place between two, is taken
/// for a real one.
pub(super) const CONVINCING: f64 = -2.0;

/// The logarithm of the greatest chance of a damaged marker and its body together, where no frame is
/// due. Every offset is tried, so this allows one false frame in ten terabytes of noise.
const CONVINCING_ANYWHERE: f64 = -13.0;

/// What the cells start with, and its length.
#[derive(Clone, Copy)]
pub(super) enum Verdict {
    Frame(usize),
    Cut(usize),
    Junk(usize),
    /// So many cells were inserted early in a frame. Without them, a whole frame follows.
    Slip(usize),
}

/// How much of the stream is still to come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flow {
    Running,
    /// More may come, but not soon.
    Paused,
    Ended,
}

/// The rest of a stream that has markers. Unless a method says otherwise, `None` means that its
/// answer depends on cells that are yet to come.
pub(super) struct Ahead<'a, 'j> {
    pub(super) pattern: &'a Pattern,
    pub(super) cells: &'a [u8],
    /// The offset of the cells in the stream.
    pub(super) offset: u64,
    /// Whether a frame is due at their start.
    pub(super) due: bool,
    pub(super) flow: Flow,
    pub(super) follows_slips: bool,
    pub(super) judge: &'a mut Judge<'j>,
    /// After a verdict of `None`, a running stream has no verdict until it has this many cells.
    pub(super) awaited: usize,
}

impl Ahead<'_, '_> {
    pub(super) fn verdict(&mut self) -> Option<Verdict> {
        if self.due && (self.has_marker(0)? || self.has_lost_marker()?) {
            return self.weigh_rivals();
        }
        let undecided = if self.flow == Flow::Ended { 0 } else { self.marker_len() - 1 };
        match self.pattern.find_near(self.cells) {
            Some(0) if self.has_exact_marker(0) || self.body_vouches(0)? => self.weigh_rivals(),
            Some(skipped) => Some(Verdict::Junk(skipped.max(1))),
            None if self.cells.len() > undecided => {
                Some(Verdict::Junk(self.cells.len() - undecided))
            }
            None => None,
        }
    }

    /// Whether the frame at the start has a marker that can be trusted without its body.
    pub(super) fn is_marked(&self) -> bool {
        self.has_exact_marker(0)
            || self.due && self.has_marker(0) == Some(true) && !self.pattern.is_overrun(self.cells)
    }

    /// Whether the body of the frame at `start` decodes well enough to make up for a damaged marker.
    fn body_vouches(&mut self, start: usize) -> Option<bool> {
        self.reach(start + self.pattern.frame_len())?;
        Some(
            self.pattern.log10_chance(&self.cells[start..]) + self.chance_at(start)
                < CONVINCING_ANYWHERE,
        )
    }

    /// Whether a body that decodes fills the gap up to the next marker, or from a frame to the end.
    fn has_lost_marker(&mut self) -> Option<bool> {
        let end = self.pattern.frame_len();
        let fills = self.has_marker(end)? || (self.cells.len() == end && self.offset > 0);
        Some(fills && self.chance_at(0) < CONVINCING)
    }

    /// Judges the marker at the start against its *rivals*, the markers that begin inside its frame.
    fn weigh_rivals(&mut self) -> Option<Verdict> {
        let marker = self.pattern.marker();
        let frame_len = self.pattern.frame_len();
        let end = self.reach(frame_len)?;
        let is_whole = end == frame_len;
        let is_exact = self.has_exact_marker(0);
        let is_expected = self.due || self.pattern.is_telling() && is_exact;
        let first_rival = self.next_marker(0, end);

        // A marker that has begun to arrive may yet be a rival.
        let mut tails = (self.cells.len() + 1).saturating_sub(marker.len()).max(1)..end;
        let waits = self.flow == Flow::Running || self.flow == Flow::Paused && !self.follows_slips;
        if waits && tails.any(|tail| self.pattern.may_begin(&self.cells[tail..])) {
            return None;
        }
        let lost_to =
            |next| Some(if is_expected { Verdict::Cut(next) } else { Verdict::Junk(next) });
        if self.pattern.check_body(end.saturating_sub(marker.len())).is_err() {
            return lost_to(first_rival.unwrap_or(end));
        }
        let first_rival = match first_rival {
            None if is_whole => self.damaged_rival()?,
            exact => exact,
        };
        // A damaged marker has come this far only if it was due, or if its body has vouched for it.
        if (is_expected || !is_exact) && first_rival.is_none() {
            return self.weigh_slips(end);
        }

        self.reach(end + frame_len * 3 / 2 + marker.len())?;
        let is_followed = self.has_marker(end)? || end == self.cells.len();
        let own = self.chance_at(0);
        if own >= CONVINCING && !(is_followed && (is_whole || is_expected)) {
            return lost_to(first_rival.unwrap_or(1));
        }
        // A cyclic code also decodes a body that has slipped by a few symbols, to wrong data and with
        // more errors. So a rival must beat the frame that it mostly overlaps: this one, or the next.
        // With a marker that tells little, it must beat both.
        let mut rival = first_rival;
        let mut chance_to_beat = own;
        let mut overlaps_next = false;
        while let Some(start) = rival {
            // Bits that are dropped from the next marker can move that marker into this frame's end.
            if own < CONVINCING
                && end - start <= marker.len()
                && self.pattern.is_bit_slip(end - start)
            {
                break;
            }
            let other = self.chance_at(start);
            if other < CONVINCING && is_whole && start > end - start && !overlaps_next {
                let next = self.next_chance(end).unwrap_or(own);
                chance_to_beat = if self.pattern.is_telling() { next } else { next.min(own) };
                overlaps_next = true;
            }
            if other < chance_to_beat.min(CONVINCING) {
                // If it is the marker that has lost cells, the search of the gap finds the body.
                return if !is_exact && self.ends_better_at(start, own) {
                    Some(Verdict::Junk(start))
                } else {
                    lost_to(start)
                };
            }
            rival = self.next_marker(start, end);
        }
        self.weigh_slips(end)
    }

    /// Where a damaged marker stands near the end of the frame at the start, if no marker follows that frame and
    /// the damaged marker's own body vouches for it.
    fn damaged_rival(&mut self) -> Option<Option<usize>> {
        let end = self.pattern.frame_len();
        if !self.follows_slips || !self.pattern.is_telling() {
            return Some(None);
        }
        match self.has_marker(end) {
            None if self.flow == Flow::Running => return None,
            None | Some(true) => return Some(None),
            Some(false) => {}
        }
        let window_end = self.cells.len().min(end + self.marker_len() - 1);
        let mut from = end - self.pattern.max_slip();
        while let Some(found) = self.pattern.find_near(&self.cells[from..window_end]) {
            if self.body_vouches(from + found)? && !self.is_spared_by(from + found) {
                return Some(Some(from + found));
            }
            from += found + 1;
        }
        Some(None)
    }

    /// Whether it is the marker at `rival` that has lost cells, and not the frame at the start. That frame then has
    /// fewer errors than the body that ends at the marker. Otherwise both have as many.
    fn is_spared_by(&mut self, rival: usize) -> bool {
        self.chance_before(rival).is_some_and(|other| self.chance_at(0) < other.min(CONVINCING))
    }

    /// Judges the frame up to `end`, if a gap follows it, against the frames that end at the next
    /// markers or with the stream. The one with the fewest errors wins.
    fn weigh_slips(&mut self, end: usize) -> Option<Verdict> {
        let frame = Some(Verdict::Frame(end));
        let is_followed = self.has_marker(end) == Some(true);
        let is_last = end == self.cells.len() && self.flow != Flow::Running;
        if !self.follows_slips || is_followed || is_last || end < self.pattern.frame_len() {
            return frame;
        }
        // No code decodes a body that has slipped by half its length.
        let furthest = end + self.pattern.body_len() / 2;
        let has_arrived = self.reach(furthest + self.marker_len()).is_some();
        if !has_arrived && self.flow == Flow::Running {
            return None;
        }
        let window = &self.cells[..self.cells.len().min(furthest + self.marker_len())];
        let mut ends = Vec::new();
        let mut from = end + 1;
        while let Some(found) = window.get(from..).and_then(|rest| self.pattern.find_near(rest)) {
            ends.push(from + found);
            from += found + 1;
        }
        // A short frame with junk before it decodes as a whole one, whose data starts with zeros.
        let may_be_short = self.flow == Flow::Ended && self.pattern.allows_short_last();
        ends.extend(Some(self.cells.len()).filter(|&last| last <= furthest && !may_be_short));

        let mut best = None;
        for other_end in ends {
            let (_, least) = *best.get_or_insert_with(|| (end, self.chance_at(0).min(CONVINCING)));
            let chance = self.chance_at(other_end - end);
            if chance < least {
                best = Some((other_end, chance));
            }
        }
        match best.filter(|&(best_end, _)| best_end != end) {
            None => frame,
            // A pause is no end, but it shows that the frame is worth waiting for.
            Some((best_end, _)) if best_end == self.cells.len() && !has_arrived => None,
            Some((best_end, _)) => Some(Verdict::Slip(best_end - end)),
        }
    }

    /// Whether the body that ends at `end` has a lower chance than `own`.
    fn ends_better_at(&mut self, end: usize, own: f64) -> bool {
        self.follows_slips
            && self.chance_before(end).is_some_and(|other| other < own.min(CONVINCING))
    }

    /// The chance of the body that ends at `end`. Here `None` means that it would start before the cells.
    fn chance_before(&mut self, end: usize) -> Option<f64> {
        let start = end.checked_sub(self.pattern.body_len())?;
        let offset = self.offset + start as u64;
        Some((self.judge)(PossibleFrame {
            offset,
            body: &self.cells[start..end],
            is_marked: false,
        }))
    }

    /// The chance of the frame that begins at `end` or soon after. It is `None` where the stream
    /// ends there, or ends in a frame that is short.
    fn next_chance(&mut self, end: usize) -> Option<f64> {
        let is_marked = self.has_marker(end)?;
        let room = self.pattern.frame_len().min(self.cells.len() - end);
        if room == 0 || (is_marked && room < self.pattern.frame_len()) {
            return None;
        }
        let mut best = if is_marked { self.chance_at(end) } else { 0.0 };
        let mut marker = end;
        while let Some(next) = self.next_marker(marker, end + room / 2) {
            best = best.min(self.chance_at(next));
            marker = next;
        }
        Some(best)
    }

    /// The first exact marker that begins after `after` and before `end`. Here `None` means that
    /// there is none.
    fn next_marker(&self, after: usize, end: usize) -> Option<usize> {
        let reach = self.cells.len().min(end + self.marker_len() - 1);
        Some(after + 1 + self.pattern.find_exact(self.cells.get(after + 1..reach)?)?)
    }

    /// Whether the marker is at `index`, but for the bits that are forgiven.
    fn has_marker(&self, index: usize) -> Option<bool> {
        match self.cells.get(index..index + self.marker_len()) {
            Some(cells) => Some(self.pattern.is_near(cells)),
            None => (self.flow == Flow::Ended).then_some(false),
        }
    }

    fn has_exact_marker(&self, index: usize) -> bool {
        self.pattern.is_exact(&self.cells[index..])
    }

    /// The chance of the frame at `start`, all of which has arrived.
    fn chance_at(&mut self, start: usize) -> f64 {
        let end = self.cells.len().min(start + self.pattern.frame_len());
        let body_start = start + self.marker_len();
        let body = &self.cells[body_start..end];
        if self.pattern.check_body(body.len()).is_err() {
            return 0.0;
        }
        let is_marked = if start == 0 { self.is_marked() } else { self.has_exact_marker(start) };
        (self.judge)(PossibleFrame { offset: self.offset + body_start as u64, body, is_marked })
    }

    /// `end`, or the end of the stream if that comes first.
    fn reach(&mut self, end: usize) -> Option<usize> {
        self.awaited = self.awaited.max(end);
        (end <= self.cells.len() || self.flow == Flow::Ended).then_some(end.min(self.cells.len()))
    }

    fn marker_len(&self) -> usize {
        self.pattern.marker().len()
    }
}
