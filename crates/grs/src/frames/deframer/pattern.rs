//! What a frame looks like among the cells of a stream: its marker and its lengths.

use std::f64::consts::LOG10_2;

use memchr::memmem::Finder;

use crate::error::CodeError;
use crate::frames::format::FrameFormat;

/// Noise imitates a marker of fewer bytes too often for the marker to be proof.
const TELLING_MARKER: usize = 3;

/// A marker of fewer bytes is sought only exactly, since one byte of noise in thirty is near it.
const FORGIVEN_MARKER: usize = 2;

/// The search for a damaged marker first compares at most this many of its bytes.
const HEAD_BYTES: usize = 8;

/// That search takes this many offsets at once, in a loop that is vectorised.
const BLOCK: usize = 128;

#[derive(Clone, Debug)]
pub(super) struct Pattern {
    format: FrameFormat,
    /// The cells in a byte, which are 1 or 8.
    per_byte: usize,
    /// It holds the marker's cells.
    finder: Finder<'static>,
    /// It holds their complement, if the marker counts in either polarity.
    inverse: Option<Finder<'static>>,
}

impl Pattern {
    pub(super) fn of_bytes(format: FrameFormat) -> Self {
        let finder = Finder::new(format.marker()).into_owned();
        Self { format, per_byte: 1, finder, inverse: None }
    }

    pub(super) fn of_bits(format: FrameFormat) -> Self {
        let bits = |&byte: &u8| (0..8).rev().map(move |bit| byte >> bit & 1);
        let marker = Vec::from_iter(format.marker().iter().flat_map(bits));
        let complement = Vec::from_iter(marker.iter().map(|bit| bit ^ 1));
        // NRZ-M has the same data in both polarities.
        let inverse = (!format.is_nrzm()).then(|| Finder::new(&complement).into_owned());
        Self { format, per_byte: 8, finder: Finder::new(&marker).into_owned(), inverse }
    }

    pub(super) fn marker(&self) -> &[u8] {
        self.finder.needle()
    }

    /// The marker in each polarity that counts.
    fn markers(&self) -> impl Iterator<Item = &[u8]> {
        [&self.finder].into_iter().chain(&self.inverse).map(Finder::needle)
    }

    /// Whether `cells` start with the exact marker.
    pub(super) fn is_exact(&self, cells: &[u8]) -> bool {
        self.markers().any(|marker| cells.starts_with(marker))
    }

    /// Whether `cells` are the start of the exact marker.
    pub(super) fn may_begin(&self, cells: &[u8]) -> bool {
        self.markers().any(|marker| marker.starts_with(cells))
    }

    pub(super) fn symbol_len(&self) -> usize {
        self.format.symbol_len() * self.per_byte
    }

    pub(super) fn body_len(&self) -> usize {
        self.format.body_len().saturating_mul(self.per_byte)
    }

    pub(super) fn frame_len(&self) -> usize {
        self.marker().len() + self.body_len()
    }

    /// Checks that a stream may end with a body of so many cells.
    pub(super) fn check_body(&self, len: usize) -> Result<(), CodeError> {
        // No body is empty, so a part of a byte is refused too.
        let is_whole = len.is_multiple_of(self.per_byte);
        self.format.check_body(len / self.per_byte)?;
        if is_whole { Ok(()) } else { self.format.check_body(0) }
    }

    /// No body decodes that has slipped by more than this.
    pub(super) fn max_slip(&self) -> usize {
        let parity_len = self.format.body_len() - self.format.data_len();
        parity_len.min(self.format.body_len() / 2) * self.per_byte
    }

    /// Whether a slip by so many cells splits bytes. No body decodes on both sides of such a slip.
    pub(super) fn is_bit_slip(&self, cells: usize) -> bool {
        !cells.is_multiple_of(self.per_byte)
    }

    /// Whether the last frame may be short.
    pub(super) fn allows_short_last(&self) -> bool {
        self.check_body(self.body_len() - self.symbol_len()).is_ok()
    }

    /// Whether the marker is long enough to be proof of a frame.
    pub(super) fn is_telling(&self) -> bool {
        self.format.marker().len() >= TELLING_MARKER
    }

    /// The marker in the polarity that is nearer to the start of `cells`, and the bits in which they differ.
    #[inline]
    fn nearer_marker(&self, cells: &[u8]) -> (&[u8], usize) {
        let wrong_bits =
            cells.iter().zip(self.marker()).map(|(a, b)| (a ^ b).count_ones() as usize).sum();
        match &self.inverse {
            Some(inverse) if 2 * wrong_bits > self.marker().len() => {
                (inverse.needle(), self.marker().len() - wrong_bits)
            }
            _ => (self.marker(), wrong_bits),
        }
    }

    fn wrong_bits(&self, cells: &[u8]) -> usize {
        self.nearer_marker(cells).1
    }

    /// Whether `cells` start with the marker, but for one wrong bit in eight.
    pub(super) fn is_near(&self, cells: &[u8]) -> bool {
        self.wrong_bits(cells) <= self.format.marker().len()
    }

    /// Whether the body of this `frame` has run over the end of its marker, as a dropout does.
    pub(super) fn is_overrun(&self, frame: &[u8]) -> bool {
        let end = self.marker().len();
        let last_byte = end - self.per_byte..end;
        frame[last_byte.clone()] != self.nearer_marker(frame).0[last_byte.clone()]
            && frame.get(end..end + self.per_byte) == Some(&frame[last_byte])
    }

    /// Whether the bytes `before` a body end with the complement of the marker. Either its last byte is
    /// inverted exactly, or all of it is but for one bit in eight.
    pub(super) fn ends_inverted(&self, before: &[u8]) -> bool {
        let right_bits = |len: usize| {
            let bytes = before.get(before.len().checked_sub(len)?..)?;
            let pairs = bytes.iter().zip(&self.marker()[self.marker().len() - len..]);
            Some(pairs.map(|(a, b)| (a ^ b).count_zeros() as usize).sum::<usize>())
        };
        let len = self.marker().len();
        self.per_byte == 1
            && (right_bits(1) == Some(0) || right_bits(len).is_some_and(|bits| bits <= len))
    }

    /// The base-10 logarithm of the chance that noise is as near the marker as the start of `cells`.
    pub(super) fn log10_chance(&self, cells: &[u8]) -> f64 {
        let bits = 8 * self.format.marker().len();
        // The sum of binomial coefficients is within a sixth of its last term.
        let factor = |wrong: usize| ((bits - wrong) as f64 / (wrong + 1) as f64).log10();
        let telling_bits = bits - usize::from(self.inverse.is_some());
        (0..self.wrong_bits(cells)).map(factor).sum::<f64>() - telling_bits as f64 * LOG10_2
    }

    /// Where the exact marker first stands.
    pub(super) fn find_exact(&self, cells: &[u8]) -> Option<usize> {
        let Some(inverse) = &self.inverse else { return self.finder.find(cells) };
        // A polarity that never occurs must not be sought through all cells at each call.
        (0..cells.len()).step_by(BLOCK).find_map(|first| {
            let block = &cells[first..cells.len().min(first + BLOCK + self.marker().len() - 1)];
            let found = self.finder.find(block).into_iter().chain(inverse.find(block)).min()?;
            Some(first + found)
        })
    }

    /// Where the marker first stands, exactly or with a few wrong bits.
    pub(super) fn find_near(&self, cells: &[u8]) -> Option<usize> {
        if self.format.marker().len() < FORGIVEN_MARKER {
            return self.find_exact(cells);
        }
        let head_bytes = self.format.marker().len().min(HEAD_BYTES);
        let head = &self.marker()[..head_bytes * self.per_byte];
        let offsets = (cells.len() + 1).saturating_sub(self.marker().len());
        (0..offsets).step_by(BLOCK).find_map(|first| {
            let wrong = &mut [0u8; BLOCK][..BLOCK.min(offsets - first)];
            for (index, &expected) in head.iter().enumerate() {
                let pairs = wrong.iter_mut().zip(&cells[first + index..]);
                match self.per_byte {
                    1 => pairs.for_each(|(sum, cell)| *sum += (cell ^ expected).count_ones() as u8),
                    _ => pairs.for_each(|(sum, cell)| *sum += (cell ^ expected) & 1),
                }
            }
            if self.inverse.is_some() {
                wrong.iter_mut().for_each(|sum| *sum = (*sum).min(head.len() as u8 - *sum));
            }
            let least = wrong.iter().fold(u8::MAX, |least, &sum| least.min(sum));
            if usize::from(least) > head_bytes {
                return None;
            }
            let heads = (first..).zip(&*wrong).filter(|(_, sum)| usize::from(**sum) <= head_bytes);
            heads.map(|(offset, _)| offset).find(|&offset| self.is_near(&cells[offset..]))
        })
    }
}
