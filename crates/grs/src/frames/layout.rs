//! Where each symbol of each word lies in a frame.

use std::ops::Range;

/// Where each symbol of each word lies in a frame. A layout moves bytes, erasures and ratios alike,
/// and knows neither the code nor a decoder.
///
/// A symbol is `width` items in a row, such as its bytes or the ratios of its bits.
///
/// ```
/// let layout = grs::Layout::interleaved(2);
/// let mut words = [0.0; 5];
/// layout.split(&[0.1, -0.2, 0.3, -0.4, 0.5], 1, &mut words);
/// assert_eq!(words, [0.1, 0.3, 0.5, -0.2, -0.4]);
/// assert!(layout.word_ranges(5, 1).eq([0..3, 3..5]));
/// assert_eq!(layout.locate(3, 5), (1, 1));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    depth: usize,
    /// How many symbols at the start of each word stand together, before all interleaved symbols.
    grouped_first: usize,
    /// How many symbols at the end of each word stand together, after all interleaved symbols.
    grouped_last: usize,
}

impl Layout {
    /// The layout in which symbol j of a frame belongs to word j mod `depth`. A depth of 0 counts
    /// as 1.
    pub fn interleaved(depth: usize) -> Self {
        Self { depth: depth.max(1), grouped_first: 0, grouped_last: 0 }
    }

    /// The frame starts with the first `symbols` of each word in turn, and interleaves only the rest.
    pub(super) fn group_first(self, symbols: usize) -> Self {
        Self { grouped_first: symbols, ..self }
    }

    /// The frame ends with the last `symbols` of each word in turn, and interleaves only the rest.
    pub(super) fn group_last(self, symbols: usize) -> Self {
        Self { grouped_last: symbols, ..self }
    }

    /// The number of words in a frame.
    pub fn words(&self) -> usize {
        self.depth
    }

    /// The word that holds the symbol at `position` in a frame of so many `symbols`, and the symbol's
    /// position in that word.
    #[inline]
    pub fn locate(&self, position: usize, symbols: usize) -> (usize, usize) {
        debug_assert!(position < symbols);
        let Self { depth, grouped_first, grouped_last } = self.fitted(symbols);
        let interleaved_end = symbols - depth * grouped_last;
        if position < depth * grouped_first {
            (position / grouped_first, position % grouped_first)
        } else if position < interleaved_end {
            (position % depth, position / depth)
        } else {
            let word = (position - interleaved_end) / grouped_last;
            let earlier = (interleaved_end + depth - 1 - word) / depth;
            (word, earlier + (position - interleaved_end) % grouped_last)
        }
    }

    /// The layout with groups that are no longer than the words of a frame of so many `symbols`.
    #[inline]
    fn fitted(&self, symbols: usize) -> Self {
        let grouped_first = self.grouped_first.min(symbols / self.depth);
        let grouped_last = self.grouped_last.min(symbols / self.depth - grouped_first);
        Self { depth: self.depth, grouped_first, grouped_last }
    }

    /// Where each word lies when the words of a frame of `len` items stand back to back. In a short
    /// frame, the first words may be a symbol longer than the others.
    pub fn word_ranges(
        &self,
        len: usize,
        width: usize,
    ) -> impl Iterator<Item = Range<usize>> + use<> {
        let symbols = len / width.max(1);
        let each = symbols / self.depth;
        let longer = symbols % self.depth;
        let start = move |word: usize| (word * each + word.min(longer)) * width;
        (0..self.depth).map(move |word| start(word)..start(word + 1))
    }

    /// Copies the items of `frame` into `words`, where the words then stand back to back.
    ///
    /// # Panics
    /// If `words` is shorter than `frame`.
    pub fn split<T: Copy>(&self, frame: &[T], width: usize, words: &mut [T]) {
        self.for_each_item(frame.len(), width, |in_frame, in_words| {
            words[in_words] = frame[in_frame];
        });
    }

    /// The inverse of [`split`](Self::split).
    ///
    /// # Panics
    /// If `frame` is shorter than `words`.
    pub fn join<T: Copy>(&self, words: &[T], width: usize, frame: &mut [T]) {
        self.for_each_item(words.len(), width, |in_frame, in_words| {
            frame[in_frame] = words[in_words];
        });
    }

    /// [`split`](Self::split) for two slices of one length, with fast paths for the usual depths.
    pub(super) fn split_bytes(&self, frame: &[u8], width: usize, words: &mut [u8]) {
        match (width, self.depth, frame.len() % self.depth) {
            (_, 1, _) => words.copy_from_slice(frame),
            _ if self.has_groups() => self.split(frame, width, words),
            (1, 2, 0) => split_columns::<2>(frame, words),
            (1, 4, 0) => split_columns::<4>(frame, words),
            (1, 5, 0) => split_columns::<5>(frame, words),
            _ => self.split(frame, width, words),
        }
    }

    /// The inverse of [`split_bytes`](Self::split_bytes).
    pub(super) fn join_bytes(&self, words: &[u8], width: usize, frame: &mut [u8]) {
        match (width, self.depth, words.len() % self.depth) {
            (_, 1, _) => frame.copy_from_slice(words),
            _ if self.has_groups() => self.join(words, width, frame),
            (1, 2, 0) => join_columns::<2>(words, frame),
            (1, 4, 0) => join_columns::<4>(words, frame),
            (1, 5, 0) => join_columns::<5>(words, frame),
            _ => self.join(words, width, frame),
        }
    }

    fn has_groups(&self) -> bool {
        self.grouped_first + self.grouped_last > 0
    }

    /// Calls `copy` with each item's index in the frame, and its index among the words.
    fn for_each_item(&self, len: usize, width: usize, mut copy: impl FnMut(usize, usize)) {
        let symbols = len / width.max(1);
        let Self { depth, grouped_first, grouped_last } = self.fitted(symbols);
        for (word, range) in self.word_ranges(symbols, 1).enumerate() {
            let interleaved = grouped_first..range.len() - grouped_last;
            let last_group = symbols - (depth - word) * grouped_last;
            for item in 0..width {
                let mut copy_item = |in_frame: usize, in_word: usize| {
                    copy(in_frame * width + item, (range.start + in_word) * width + item);
                };
                (0..grouped_first)
                    .for_each(|symbol| copy_item(word * grouped_first + symbol, symbol));
                interleaved.clone().for_each(|symbol| copy_item(symbol * depth + word, symbol));
                (0..grouped_last)
                    .for_each(|symbol| copy_item(last_group + symbol, interleaved.end + symbol));
            }
        }
    }
}

/// Because the depth is a constant, this loop compiles to vector shuffles.
fn split_columns<const DEPTH: usize>(frame: &[u8], words: &mut [u8]) {
    let columns = frame.as_chunks::<DEPTH>().0;
    for (index, word) in words.chunks_exact_mut(columns.len().max(1)).enumerate() {
        for (byte, column) in word.iter_mut().zip(columns) {
            *byte = match *column.as_slice() {
                [a, b] => (u16::from_le_bytes([a, b]) >> (8 * index)) as u8,
                [a, b, c, d] => (u32::from_le_bytes([a, b, c, d]) >> (8 * index)) as u8,
                _ => column[index],
            };
        }
    }
}

fn join_columns<const DEPTH: usize>(words: &[u8], frame: &mut [u8]) {
    let columns = frame.as_chunks_mut::<DEPTH>().0;
    let len = columns.len();
    let words: [&[u8]; DEPTH] = std::array::from_fn(|index| &words[index * len..][..len]);
    for position in 0..len {
        columns[position] = std::array::from_fn(|index| words[index][position]);
    }
}
