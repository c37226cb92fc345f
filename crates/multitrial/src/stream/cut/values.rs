//! The recent values of a stream of bits or of ratios.

use super::marks::Marks;

/// How the values were pushed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// Eight bits to a byte. Erasures and alternatives then count bytes.
    Bytes,
    Bits,
    Ratios,
}

/// A value is positive for a 0 and negative for a 1. A hard bit has the size 1.
#[derive(Debug)]
pub(super) struct Values {
    pub(super) origin: Origin,
    kept: Vec<f32>,
    /// The offset of the first value that is kept.
    base: u64,
}

impl Values {
    pub(super) fn new(origin: Origin) -> Self {
        Self { origin, kept: Vec::new(), base: 0 }
    }

    /// The offset after the last value.
    pub(super) fn end(&self) -> u64 {
        self.base + self.kept.len() as u64
    }

    /// How many values an offset of an erasure stands for.
    fn per_mark(&self) -> u64 {
        if self.origin == Origin::Bytes { 8 } else { 1 }
    }

    pub(super) fn push(&mut self, values: &[f32]) {
        self.kept.extend_from_slice(values);
    }

    /// Says that no value before this offset will be read again, and drops its marks too.
    pub(super) fn forget_before(&mut self, offset: u64, marks: &mut Marks) {
        let offset = offset.clamp(self.base, self.end());
        marks.forget_before(offset / self.per_mark());
        // To drop values moves the others, so that waits until they are the smaller part.
        let spent = (offset - self.base) as usize;
        if 2 * spent >= self.kept.len() {
            self.kept.drain(..spent);
            self.base = offset;
        }
    }

    /// Sets `window` to the `lead` values before `offset`, and the `len` values from there on. A value is
    /// zero if it is erased, if its byte has alternatives, or if it lies outside the stream.
    pub(super) fn read(
        &self,
        lead: usize,
        offset: u64,
        len: usize,
        marks: &Marks,
        window: &mut Vec<f32>,
    ) {
        let start = offset.saturating_sub(lead as u64).clamp(self.base, self.end());
        let end = (offset + len as u64).clamp(start, self.end());
        let padding = ((start + lead as u64).saturating_sub(offset) as usize).min(lead + len);
        window.clear();
        window.resize(padding, 0.0);
        window.extend_from_slice(
            &self.kept[(start - self.base) as usize..(end - self.base) as usize],
        );
        window.resize(lead + len, 0.0);

        let unit = self.per_mark();
        let first_mark = start / unit;
        let count = (end.div_ceil(unit) - first_mark) as usize;
        let alternatives =
            marks.alternatives(first_mark, count).map(|(at, bytes)| at..at + bytes.len());
        for marked in marks.erased(first_mark, count).chain(alternatives) {
            let index = |mark: usize| {
                padding + (((first_mark + mark as u64) * unit).clamp(start, end) - start) as usize
            };
            window[index(marked.start)..index(marked.end)].fill(0.0);
        }
    }
}
