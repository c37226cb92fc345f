//! The memory that the search for rational roots keeps from one call to the next.

use minimise::PadeFinder;
use polymat::Poly;

/// The scratch polynomials get room for at least this many terms.
const LEAST_SCRATCH_LEN: usize = 1024;

#[derive(Debug)]
pub(crate) struct Fractions<E> {
    pub(crate) pade: PadeFinder<E>,
    /// The roots as `[numerator, denominator]`, and spare memory after them.
    pub(crate) slots: Vec<[Poly<E>; 2]>,
    pub(crate) scratch: [Poly<E>; 3],
}

impl<E: Copy> Default for Fractions<E> {
    fn default() -> Self {
        Self { pade: PadeFinder::default(), slots: Vec::new(), scratch: Default::default() }
    }
}

impl<E: Copy> Fractions<E> {
    /// Makes room for this Q and some more, so that the next Q of its shape allocates nothing.
    pub(crate) fn reserve(&mut self, q: &[Poly<E>], terms: usize) {
        self.pade.reserve(terms);
        self.slots.resize_with(self.slots.len().max(q.len()), Default::default);
        self.slots.as_flattened_mut().iter_mut().for_each(|part| part.reserve(terms));
        let longest = q.iter().map(|row| row.coefficients().len()).fold(0, usize::max);
        let len = longest + q.len() * terms;
        self.scratch.iter_mut().for_each(|poly| poly.reserve(len.max(LEAST_SCRATCH_LEN)));
    }
}
