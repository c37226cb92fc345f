//! Finding the frames in a stream that may have junk, cuts and damaged markers.

use memchr::memmem::Finder;

use super::FrameFormat;
use crate::CodeError;

/// Noise imitates a shorter marker too often for the marker to be proof.
const TELLING_MARKER: usize = 3;
/// The logarithm of the chance below which a body is taken for a real one.
const CONVINCING: f64 = -2.0;

/// Cuts a stream into frames as its bytes arrive, in linear time. It holds the last bytes pushed,
/// and up to three frames. The pieces do not depend on how the stream is split into pushes.
///
/// A frame is *due* at the start of the stream and right after a frame. There, one bit in eight of
/// the marker may be wrong; elsewhere none. Where the markers leave a doubt, the code decides.
#[derive(Clone, Debug)]
pub struct Deframer {
    format: FrameFormat,
    finder: Finder<'static>,
    buffer: Vec<u8>,
    /// The offset of the buffer in the stream.
    base: u64,
    /// The bytes of the buffer that are dealt with.
    start: usize,
    /// The offset that the last piece ended at.
    reported: u64,
    due: bool,
    ended: bool,
}

/// A part of a stream. Together the pieces cover it, in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// A frame.
    #[non_exhaustive]
    Frame {
        /// Where its body starts.
        offset: u64,
        /// What follows its marker.
        body: &'a [u8],
    },
    /// Bytes that give no frame.
    #[non_exhaustive]
    Skipped {
        /// Where they start.
        offset: u64,
        /// How many.
        len: u64,
        /// Whether they are the start of a frame, which another frame or the end interrupts.
        cut: bool,
    },
}

/// What the buffer has at `start`, with the index that it ends at.
enum Verdict {
    Frame(usize),
    Cut(usize),
    Junk(usize),
}

type Chance<'a> = dyn FnMut(u64, &[u8]) -> f64 + 'a;

impl Deframer {
    /// At the start of a stream.
    pub fn new(format: FrameFormat) -> Self {
        let (finder, buffer) = (Finder::new(format.marker()).into_owned(), Vec::new());
        Self { format, finder, buffer, base: 0, start: 0, reported: 0, due: true, ended: false }
    }

    /// Adds the next bytes.
    pub fn push(&mut self, bytes: &[u8]) {
        self.buffer.drain(..self.start);
        self.base += std::mem::take(&mut self.start) as u64;
        self.buffer.extend_from_slice(bytes);
    }

    /// Says that no more bytes will come.
    pub fn end(&mut self) {
        self.ended = true;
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
        loop {
            let (start, offset) = (self.start, self.base + self.start as u64);
            let verdict = match self.format.marker() {
                _ if start == self.buffer.len() => None,
                [] => self.next_block()?,
                _ => self.next_marked(log10_chance),
            };
            match verdict {
                Some(Verdict::Junk(end)) => (self.start, self.due) = (end, false),
                None if !self.ended => return Ok(None),
                _ if self.reported < offset => {
                    let skipped = std::mem::replace(&mut self.reported, offset);
                    return Ok(Some(Piece::Skipped {
                        offset: skipped,
                        len: offset - skipped,
                        cut: false,
                    }));
                }
                None => return Ok(None),
                Some(Verdict::Cut(end)) => {
                    (self.start, self.reported, self.due) = (end, self.base + end as u64, false);
                    return Ok(Some(Piece::Skipped {
                        offset,
                        len: (end - start) as u64,
                        cut: true,
                    }));
                }
                Some(Verdict::Frame(end)) => {
                    (self.start, self.reported, self.due) = (end, self.base + end as u64, true);
                    let (offset, body) = self.body(start, end);
                    return Ok(Some(Piece::Frame { offset, body }));
                }
            }
        }
    }

    fn next_block(&self) -> Result<Option<Verdict>, CodeError> {
        let end = self.end_of(self.start);
        if let Some(end) = end {
            self.format.check_body(end - self.start)?;
        }
        Ok(end.map(Verdict::Frame))
    }

    /// `None`, here and below, if the answer depends on bytes that have not arrived.
    fn next_marked(&self, chance: &mut Chance<'_>) -> Option<Verdict> {
        let (start, marker_len) = (self.start, self.format.marker().len());
        if self.due && (self.has_marker(start)? || self.has_lost_marker(chance)?) {
            return self.judge(chance);
        }
        let undecided = if self.ended { 0 } else { marker_len - 1 };
        match self.finder.find(&self.buffer[start..]) {
            Some(0) => self.judge(chance),
            Some(skipped) => Some(Verdict::Junk(start + skipped)),
            None => Some(self.buffer.len().saturating_sub(undecided))
                .filter(|&end| end > start)
                .map(Verdict::Junk),
        }
    }

    /// Whether a body that decodes fills the gap up to the next marker, or the end of the stream.
    fn has_lost_marker(&self, chance: &mut Chance<'_>) -> Option<bool> {
        let end = self.start + self.frame_len();
        let fills = self.has_marker(end)? || (self.buffer.len() == end && self.reported > 0);
        Some(fills && self.chance_at(self.start, chance)? < CONVINCING)
    }

    /// Judges the marker at `start`, against the *rivals* that begin inside its frame.
    fn judge(&self, chance: &mut Chance<'_>) -> Option<Verdict> {
        let (start, end) = (self.start, self.end_of(self.start)?);
        let (marker_len, whole) = (self.format.marker().len(), end - start == self.frame_len());
        let telling = marker_len >= TELLING_MARKER;
        let expected = self.due || telling;
        let fits = self.format.check_body((end - start).saturating_sub(marker_len)).is_ok();
        let first_rival = self.rival(start, end)?;
        let lost_to = |next| if expected { Verdict::Cut(next) } else { Verdict::Junk(next) };
        if !fits {
            return Some(lost_to(first_rival.unwrap_or(end)));
        }
        if expected && first_rival.is_none() {
            return Some(Verdict::Frame(end));
        }

        let followed = self.has_marker(end)? || end == self.buffer.len();
        let own = self.chance_at(start, chance)?;
        if own >= CONVINCING && !(followed && (whole || expected)) {
            return Some(lost_to(first_rival.unwrap_or(start + 1)));
        }
        // A cyclic code also decodes a body that has slipped by a few symbols, to wrong data and with
        // more errors. So a rival must beat the frame that it mostly overlaps: this one, or the next.
        // With a marker that tells little, it must beat both.
        let (mut rival, mut bar, mut late) = (first_rival, own, false);
        while let Some(next) = rival {
            let other = self.chance_at(next, chance)?;
            if other < CONVINCING {
                if whole && next - start > end - next && !late {
                    let following = self.next_chance(end, own, chance)?;
                    (bar, late) = (if telling { following } else { following.min(own) }, true);
                }
                if other < bar {
                    return Some(lost_to(next));
                }
            }
            rival = self.rival(next, end)?;
        }
        Some(Verdict::Frame(end))
    }

    /// The chance of the frame that begins at `end` or soon after. Where the stream leaves no room
    /// for a whole one, `own` stands in.
    fn next_chance(&self, end: usize, own: f64, chance: &mut Chance<'_>) -> Option<f64> {
        let (due, whole_end) = (self.has_marker(end)?, self.end_of(end)?);
        if whole_end - end < self.frame_len() && (due || end == whole_end) {
            return Some(own);
        }
        let mut best = if due { self.chance_at(end, chance)? } else { 0.0 };
        let mut marker = end;
        while let Some(next) = self.rival(marker, end + (whole_end - end) / 2)? {
            (best, marker) = (best.min(self.chance_at(next, chance)?), next);
        }
        Some(best)
    }

    /// The first marker that begins after `after` and before `end`.
    fn rival(&self, after: usize, end: usize) -> Option<Option<usize>> {
        let marker = self.format.marker();
        if after + 1 >= end {
            return Some(None);
        }
        let reach = self.buffer.len().min(end + marker.len() - 1);
        if let Some(found) = self.finder.find(&self.buffer[after + 1..reach]) {
            return Some(Some(after + 1 + found));
        }
        let mut tails = (reach + 1).saturating_sub(marker.len()).max(after + 1)..end;
        let begun = tails.any(|tail| marker.starts_with(&self.buffer[tail..]));
        (self.ended || !begun).then_some(None)
    }

    /// Whether the marker is at `index`, but for the bits that are forgiven.
    fn has_marker(&self, index: usize) -> Option<bool> {
        let marker = self.format.marker();
        let Some(bytes) = self.buffer.get(index..index + marker.len()) else {
            return self.ended.then_some(false);
        };
        let wrong: u32 = bytes.iter().zip(marker).map(|(a, b)| (a ^ b).count_ones()).sum();
        Some(wrong as usize <= marker.len())
    }

    fn chance_at(&self, start: usize, chance: &mut Chance<'_>) -> Option<f64> {
        let (offset, body) = self.body(start, self.end_of(start)?);
        Some(if self.format.check_body(body.len()).is_ok() { chance(offset, body) } else { 0.0 })
    }

    /// The end of the frame at `start`, or of the stream if that comes first.
    fn end_of(&self, start: usize) -> Option<usize> {
        let (end, len) = (start + self.frame_len(), self.buffer.len());
        (end <= len || self.ended).then_some(end.min(len))
    }

    fn body(&self, start: usize, end: usize) -> (u64, &[u8]) {
        let start = start + self.format.marker().len();
        (self.base + start as u64, &self.buffer[start..end])
    }

    fn frame_len(&self) -> usize {
        self.format.marker().len() + self.format.body_len()
    }
}
