//! Where the next frame is, judged from the bytes that have arrived.

use memchr::memmem::Finder;

use super::FrameFormat;

/// Noise imitates a shorter marker too often for the marker to be proof.
const TELLING_MARKER: usize = 3;
/// The logarithm of the chance below which a body is taken for a real one.
const CONVINCING: f64 = -2.0;

/// What the bytes start with, and its length.
pub(super) enum Verdict {
    Frame(usize),
    Cut(usize),
    Junk(usize),
}

/// The rest of a stream that has markers. Unless a method says otherwise, `None` means that its
/// answer depends on bytes that are yet to come.
pub(super) struct View<'a> {
    pub(super) format: &'a FrameFormat,
    pub(super) finder: &'a Finder<'static>,
    pub(super) bytes: &'a [u8],
    /// Theirs, in the stream.
    pub(super) offset: u64,
    pub(super) due: bool,
    pub(super) ended: bool,
    pub(super) log10_chance: &'a mut dyn FnMut(u64, &[u8]) -> f64,
}

impl View<'_> {
    pub(super) fn verdict(&mut self) -> Option<Verdict> {
        if self.due && (self.has_marker(0)? || self.has_lost_marker()?) {
            return self.judge();
        }
        let undecided = if self.ended { 0 } else { self.format.marker().len() - 1 };
        match self.finder.find(self.bytes) {
            Some(0) => self.judge(),
            Some(skipped) => Some(Verdict::Junk(skipped)),
            None if self.bytes.len() > undecided => {
                Some(Verdict::Junk(self.bytes.len() - undecided))
            }
            None => None,
        }
    }

    /// Whether a body that decodes fills the gap up to the next marker, or from a frame to the end.
    fn has_lost_marker(&mut self) -> Option<bool> {
        let end = self.frame_len();
        let fills = self.has_marker(end)? || (self.bytes.len() == end && self.offset > 0);
        Some(fills && self.chance_at(0) < CONVINCING)
    }

    /// Judges the marker at the start, against the *rivals* that begin inside its frame.
    fn judge(&mut self) -> Option<Verdict> {
        let (marker, end) = (self.format.marker(), self.reach(self.frame_len())?);
        let (whole, telling) = (end == self.frame_len(), marker.len() >= TELLING_MARKER);
        let (expected, first_rival) = (self.due || telling, self.next_marker(0, end));
        // A marker that has begun to arrive may yet be a rival.
        let tails = (self.bytes.len() + 1).saturating_sub(marker.len()).max(1)..end;
        if !self.ended && tails.into_iter().any(|tail| marker.starts_with(&self.bytes[tail..])) {
            return None;
        }
        let lost_to = |next| Some(if expected { Verdict::Cut(next) } else { Verdict::Junk(next) });
        if self.format.check_body(end.saturating_sub(marker.len())).is_err() {
            return lost_to(first_rival.unwrap_or(end));
        }
        if expected && first_rival.is_none() {
            return Some(Verdict::Frame(end));
        }

        self.reach(end + self.frame_len() * 3 / 2 + marker.len())?;
        let (followed, own) = (self.has_marker(end)? || end == self.bytes.len(), self.chance_at(0));
        if own >= CONVINCING && !(followed && (whole || expected)) {
            return lost_to(first_rival.unwrap_or(1));
        }
        // A cyclic code also decodes a body that has slipped by a few symbols, to wrong data and with
        // more errors. So a rival must beat the frame that it mostly overlaps: this one, or the next.
        // With a marker that tells little, it must beat both.
        let (mut rival, mut bar, mut late) = (first_rival, own, false);
        while let Some(next) = rival {
            let other = self.chance_at(next);
            if other < CONVINCING && whole && next > end - next && !late {
                let following = self.next_chance(end).unwrap_or(own);
                (bar, late) = (if telling { following } else { following.min(own) }, true);
            }
            if other < bar.min(CONVINCING) {
                return lost_to(next);
            }
            rival = self.next_marker(next, end);
        }
        Some(Verdict::Frame(end))
    }

    /// The chance of the frame that begins at `end` or soon after. It is `None` where the stream
    /// ends there, or in a frame that is short.
    fn next_chance(&mut self, end: usize) -> Option<f64> {
        let (due, room) = (self.has_marker(end)?, self.frame_len().min(self.bytes.len() - end));
        if room == 0 || (due && room < self.frame_len()) {
            return None;
        }
        let (mut best, mut marker) = (if due { self.chance_at(end) } else { 0.0 }, end);
        while let Some(next) = self.next_marker(marker, end + room / 2) {
            (best, marker) = (best.min(self.chance_at(next)), next);
        }
        Some(best)
    }

    /// Where the first marker begins that does so after `after` and before `end`, if one does.
    fn next_marker(&self, after: usize, end: usize) -> Option<usize> {
        let reach = self.bytes.len().min(end + self.format.marker().len() - 1);
        Some(after + 1 + self.finder.find(self.bytes.get(after + 1..reach)?)?)
    }

    /// Whether the marker is at `index`, but for the bits that are forgiven.
    fn has_marker(&self, index: usize) -> Option<bool> {
        let marker = self.format.marker();
        let Some(bytes) = self.bytes.get(index..index + marker.len()) else {
            return self.ended.then_some(false);
        };
        let wrong: u32 = bytes.iter().zip(marker).map(|(a, b)| (a ^ b).count_ones()).sum();
        Some(wrong as usize <= marker.len())
    }

    /// That of the frame at `start`, all of which has arrived.
    fn chance_at(&mut self, start: usize) -> f64 {
        let end = self.bytes.len().min(start + self.frame_len());
        let start = start + self.format.marker().len();
        let body = &self.bytes[start..end];
        let fits = self.format.check_body(body.len()).is_ok();
        if fits { (self.log10_chance)(self.offset + start as u64, body) } else { 0.0 }
    }

    /// `end`, or the end of the stream if that comes first.
    fn reach(&self, end: usize) -> Option<usize> {
        (end <= self.bytes.len() || self.ended).then_some(end.min(self.bytes.len()))
    }

    fn frame_len(&self) -> usize {
        self.format.marker().len() + self.format.body_len()
    }
}
