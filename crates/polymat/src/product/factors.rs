//! The operands of a matrix product, of which a product of polynomials is the 1 × 1 case.

/// Two matrices of coefficient slices, stored by rows.
#[derive(Clone, Copy)]
pub(crate) struct Factors<'a, E> {
    pub(crate) left: &'a [&'a [E]],
    pub(crate) right: &'a [&'a [E]],
    /// The number of columns on the left, which is the number of rows on the right.
    pub(crate) inner: usize,
    /// The number of columns on the right.
    pub(crate) columns: usize,
    /// No entry of the product is longer than this, though its terms may be.
    pub(crate) known_len: usize,
}

impl<'a, E> Factors<'a, E> {
    pub(super) fn single(left: &'a [&'a [E]; 1], right: &'a [&'a [E]; 1]) -> Self {
        Self { left, right, inner: 1, columns: 1, known_len: usize::MAX }
    }

    /// The indices of the non-zero entries whose products add up to entry `index`.
    pub(super) fn terms(&self, index: usize) -> impl Iterator<Item = (usize, usize)> {
        let row = index / self.columns;
        let column = index % self.columns;
        let pairs = (0..self.inner).map(move |i| (row * self.inner + i, i * self.columns + column));
        pairs.filter(|&(a, b)| !self.left[a].is_empty() && !self.right[b].is_empty())
    }

    /// The length of the longest term of entry `index`.
    #[inline(never)]
    pub(crate) fn sum_len(&self, index: usize) -> usize {
        let len = |(a, b): (usize, usize)| self.left[a].len() + self.right[b].len() - 1;
        self.terms(index).map(len).fold(0, usize::max)
    }

    /// How many points a transform needs for the coefficients in `sums`, which start at `skip`.
    /// Modulo X^N − 1, high terms may wrap onto the skipped coefficients.
    #[inline(never)]
    pub(super) fn points_needed(&self, sums: &[&mut [E]], skip: usize, cyclic: bool) -> usize {
        let mut needed = 0;
        for (index, sum) in sums.iter().enumerate() {
            let len = if sum.is_empty() { 0 } else { self.sum_len(index).min(self.known_len) };
            let wrapped = len.saturating_sub(skip).max(len.min(skip + sum.len()));
            needed = needed.max(if cyclic { wrapped } else { len });
        }
        needed
    }
}
