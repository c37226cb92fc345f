//! The state of a search through the tree of roots, and the memory that it reuses.

use std::ops::Range;

use gf::FiniteField;
use polymat::{Interrupt, Poly};
use smallvec::SmallVec;

use crate::simple_root;
use crate::truncated::Truncated;
use crate::univariate::{INLINE_ROWS, Univariate};

/// Indices of branches.
pub(crate) type Branches = SmallVec<[usize; INLINE_ROWS]>;

/// Spare polynomials are allocated in advance only up to this size, in elements.
const MAX_SPARE_CAPACITY: usize = 1 << 16;

#[derive(Debug)]
pub(crate) struct Search<F: FiniteField> {
    pub(crate) field: F,
    pub(crate) univariate: Univariate<F>,
    quotient: Poly<F::Elem>,
    /// The terms of the series, with `terms` elements for each branch. There are no more branches
    /// than the degree in Y.
    series: Vec<F::Elem>,
    terms: usize,
    /// Polynomials that are not in use, kept for their memory.
    spare: Vec<Truncated<F::Elem>>,
    spare_capacity: usize,
}

impl<F: FiniteField> Search<F> {
    pub(crate) fn new(field: F) -> Self {
        let univariate = Univariate::new(field.clone());
        let quotient = Poly::zero();
        Self {
            field,
            univariate,
            quotient,
            series: Vec::new(),
            terms: 0,
            spare: Vec::new(),
            spare_capacity: 0,
        }
    }

    /// Starts a new search, with room for any polynomial of `rows` rows. The memory then does not
    /// depend on which roots happen to repeat.
    pub(crate) fn restart(&mut self, rows: usize, terms: usize) {
        self.series.clear();
        self.series.reserve(rows * terms);
        self.quotient.reserve(rows * terms);
        self.terms = terms;
        let capacity = rows * rows * terms;
        if self.spare_capacity < capacity && capacity <= MAX_SPARE_CAPACITY {
            let count = rows + 2 * (terms + 1).ilog2() as usize + 6;
            self.spare = (0..count).map(|_| Truncated::with_capacity(capacity)).collect();
            self.spare_capacity = capacity;
        }
    }

    /// A spare polynomial, with unspecified contents.
    pub(crate) fn take(&mut self) -> Truncated<F::Elem> {
        self.spare.pop().unwrap_or_else(|| Truncated::with_capacity(0))
    }

    pub(crate) fn give_back(&mut self, q: Truncated<F::Elem>) {
        self.spare.push(q);
    }

    /// A new branch that starts with `constant`.
    pub(crate) fn new_branch(&mut self, constant: F::Elem) -> usize {
        self.series.resize(self.series.len() + self.terms, constant);
        self.series.len() / self.terms - 1
    }

    /// Continues `branch` at `index` with each root of Q(0, Y), and returns the branches.
    pub(crate) fn fork(&mut self, q: &Truncated<F::Elem>, branch: usize, index: usize) -> Branches {
        let roots = self.univariate.roots(&q.at_zero(&self.field));
        let each = roots.into_iter().enumerate().map(|(count, root)| {
            let mut child = branch;
            if count > 0 {
                child = self.series.len() / self.terms;
                self.series.extend_from_within(self.place(branch, 0..self.terms));
            }
            self.series[child * self.terms + index] = root;
            child
        });
        each.collect()
    }

    /// `q` with the branch's terms in `known` substituted, at the precision that `terms` more terms
    /// need.
    pub(crate) fn substituted(
        &mut self,
        q: &Truncated<F::Elem>,
        branch: usize,
        known: Range<usize>,
        terms: usize,
    ) -> Truncated<F::Elem> {
        Interrupt::checkpoint();
        let mut copy = self.take();
        let mut next = self.take();
        copy.copy_from(q);
        next.substitute(&self.field, &mut copy, &self.series[self.place(branch, known)], terms);
        self.give_back(copy);
        next
    }

    /// If `q` is linear in Y, fills the branch's terms in `wanted` by one division and returns
    /// true.
    pub(crate) fn solve_linear(
        &mut self,
        q: &Truncated<F::Elem>,
        branch: usize,
        wanted: Range<usize>,
    ) -> bool {
        let place = self.place(branch, wanted);
        q.solve_linear(&self.field, &mut self.series[place], &mut self.quotient)
    }

    /// Fills the branch's few terms in `wanted`. The first of them is known, and is a simple root
    /// of Q(0, Y).
    pub(crate) fn solve_simple<'a>(
        &mut self,
        rows: impl DoubleEndedIterator<Item = &'a [F::Elem]>,
        branch: usize,
        wanted: Range<usize>,
    ) {
        let place = self.place(branch, wanted);
        simple_root::extend(&self.field, rows.rev(), &mut self.series[place]);
    }

    pub(crate) fn series(&self, branch: usize) -> &[F::Elem] {
        &self.series[self.place(branch, 0..self.terms)]
    }

    fn place(&self, branch: usize, terms: Range<usize>) -> Range<usize> {
        branch * self.terms + terms.start..branch * self.terms + terms.end
    }
}
