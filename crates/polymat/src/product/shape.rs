//! The lengths in a matrix product, which are all that choosing and ordering its steps depends on.
//! Nothing here is generic.

use crate::Interrupt;

/// The lengths of the entries of the factors and the result, each stored by rows.
#[derive(Clone, Copy)]
pub(super) struct Shape<'a> {
    pub(super) left: &'a [usize],
    pub(super) right: &'a [usize],
    /// How many coefficients of each entry of the product are wanted.
    pub(super) wanted: &'a [usize],
    /// The power of X of the first wanted coefficient.
    pub(super) skip: usize,
    /// The number of columns on the left, which is the number of rows on the right.
    pub(super) inner: usize,
    /// The number of columns on the right.
    pub(super) columns: usize,
}

impl Shape<'_> {
    pub(super) fn rows(&self) -> usize {
        self.wanted.len() / self.columns
    }

    /// The lengths of the longest entries on the left and on the right.
    pub(super) fn longest(&self) -> [usize; 2] {
        [self.left, self.right].map(|side| side.iter().copied().fold(0, usize::max))
    }

    /// The indices of the non-zero entries whose products add up to entry `index`.
    pub(super) fn terms(&self, index: usize) -> impl Iterator<Item = (usize, usize)> {
        let row = index / self.columns;
        let column = index % self.columns;
        let pairs = (0..self.inner).map(move |i| (row * self.inner + i, i * self.columns + column));
        pairs.filter(|&(a, b)| self.left[a] > 0 && self.right[b] > 0)
    }

    /// How many points a transform needs for the wanted coefficients, if the entries of the whole
    /// product have the lengths `whole`. Modulo X^N − 1, high terms may wrap onto the skipped
    /// coefficients.
    pub(super) fn points_needed(&self, whole: &[usize], cyclic: bool) -> usize {
        let mut needed = 0;
        for (&wanted, &len) in self.wanted.iter().zip(whole).filter(|&(&wanted, _)| wanted > 0) {
            let wrapped = len.saturating_sub(self.skip).max(len.min(self.skip + wanted));
            needed = needed.max(if cyclic { wrapped } else { len });
        }
        needed
    }
}

/// For each entry of a product with this many `columns`, the length of its longest term. The
/// factors must have entries.
pub(super) fn product_lens(left: &[usize], right: &[usize], columns: usize) -> Vec<usize> {
    let inner = right.len() / columns;
    // Rows of the right factor whose entries are equally long take one step in place of a loop.
    let is_even = |row: &[usize]| row.iter().all(|&len| len == row[0]);
    let even = Vec::from_iter(right.chunks(columns).map(is_even));
    let mut lens = vec![0; left.len() / inner * columns];
    for (lens, row) in lens.chunks_mut(columns).zip(left.chunks(inner)) {
        Interrupt::checkpoint();
        let mut common = 0;
        for ((&a, others), &is_even) in row.iter().zip(right.chunks(columns)).zip(&even) {
            let term = |b: usize| if a == 0 || b == 0 { 0 } else { a + b - 1 };
            if is_even {
                common = common.max(term(others[0]));
            } else {
                lens.iter_mut().zip(others).for_each(|(len, &b)| *len = term(b).max(*len));
            }
        }
        lens.iter_mut().for_each(|len| *len = common.max(*len));
    }
    lens
}
