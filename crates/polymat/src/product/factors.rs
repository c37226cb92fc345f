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
}

impl<'a, E> Factors<'a, E> {
    /// The entries on the left and on the right, from that side's place in `starts` up to `end`.
    #[inline(never)]
    pub(crate) fn parts(&self, starts: [usize; 2], end: usize) -> [Vec<&'a [E]>; 2] {
        [(self.left, starts[0]), (self.right, starts[1])].map(|(side, start)| {
            let part = |entry: &&'a [E]| entry.get(start..entry.len().min(end)).unwrap_or_default();
            side.iter().map(part).collect()
        })
    }

    /// The lengths of the entries on the left, and on the right.
    #[inline(never)]
    pub(super) fn lens(&self) -> [Vec<usize>; 2] {
        [self.left, self.right].map(|side| side.iter().map(|entry| entry.len()).collect())
    }
}
