//! The erasures and alternatives of a stream, by their offsets.

use std::collections::BTreeMap;
use std::ops::Range;

/// What has been said of offsets that no frame has passed yet.
#[derive(Debug, Default)]
pub(in crate::stream) struct Marks {
    /// The end of each erased range, by its start. No two ranges touch.
    erased: BTreeMap<u64, u64>,
    alternatives: BTreeMap<u64, Vec<Vec<u8>>>,
}

impl Marks {
    pub(in crate::stream) fn erase(&mut self, mut range: Range<u64>) {
        if range.is_empty() {
            return;
        }
        while let Some((&start, &end)) = self.erased.range(..=range.end).next_back()
            && end >= range.start
        {
            self.erased.remove(&start);
            range = start.min(range.start)..end.max(range.end);
        }
        self.erased.insert(range.start, range.end);
    }

    pub(in crate::stream) fn add_alternative(&mut self, offset: u64, bytes: &[u8]) {
        self.alternatives.entry(offset).or_default().push(bytes.to_vec());
    }

    pub(in crate::stream) fn has_alternatives(&self) -> bool {
        !self.alternatives.is_empty()
    }

    /// The erased parts of the `len` offsets from `start`, counted from there.
    pub(in crate::stream) fn erased(
        &self,
        start: u64,
        len: usize,
    ) -> impl Iterator<Item = Range<usize>> {
        let end = start + len as u64;
        let overlapping = self.erased.range(..end).rev().take_while(move |(_, to)| **to > start);
        let inside = move |offset: u64| (offset.clamp(start, end) - start) as usize;
        overlapping.map(move |(&from, &to)| inside(from)..inside(to))
    }

    /// The alternatives among the `len` offsets from `start`, counted from there and rising.
    pub(in crate::stream) fn alternatives(
        &self,
        start: u64,
        len: usize,
    ) -> impl Iterator<Item = (usize, Vec<u8>)> {
        self.alternatives.range(start..start + len as u64).flat_map(move |(offset, all)| {
            all.iter().map(move |bytes| ((offset - start) as usize, bytes.clone()))
        })
    }

    /// Drops what lies wholly before this offset.
    pub(in crate::stream) fn forget_before(&mut self, offset: u64) {
        while let Some(first) = self.erased.first_entry().filter(|first| *first.get() <= offset) {
            first.remove();
        }
        while let Some(first) =
            self.alternatives.first_entry().filter(|first| *first.key() < offset)
        {
            first.remove();
        }
    }
}
