//! The public calls, and the choice of algorithm.

use gf::FiniteField;
use polymat::Poly;
use smallvec::smallvec;

use crate::fractions::Fractions;
use crate::search::{Branches, Search};
use crate::truncated::{constants, precision_for};
use crate::univariate::multiplicity;
use crate::{RootError, divide_and_conquer, roth_ruckenstein, simple_root};

const DEFAULT_MEMORY: u64 = 2 << 30;
/// No address space holds more bytes than this.
const MAX_MEMORY: u64 = 1 << 48;
/// A search holds about this many copies of Q, each at the greatest precision that a root may need.
const WORKING_COPIES: u64 = 4;

/// A way to find roots. All algorithms give the same result. The costs are for N terms and degree ℓ
/// in Y, and are paid for each simple root of Q(0, Y).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the size.
    #[default]
    Auto,
    /// One term at a time, in O(ℓ²N²).
    RothRuckenstein,
    /// Half the terms at a time, in O(ℓ M(N) + M(N) log N).
    DivideAndConquer,
}

/// Which series to find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Expansion {
    /// The roots that are power series.
    Roots,
    /// The reciprocals of the roots that have a pole at X = 0. This applies only if Q(0, Y) lacks
    /// the top power of Y.
    Poles,
}

/// Every f of degree at most `max_degree` with Q(X, f) = 0, sorted by the numbers of their
/// coefficients. A [`RootFinder`] does the same with options, and keeps its memory between calls.
///
/// # Errors
/// If Q is zero or has a coefficient outside the field, or the estimated memory is over 2 GiB.
pub fn roots<F: FiniteField>(
    field: &F,
    q: &[Poly<F::Elem>],
    max_degree: usize,
) -> Result<Vec<Poly<F::Elem>>, RootError> {
    RootFinder::new(field.clone()).polynomial_roots(q, max_degree)
}

/// Finds roots over one field, and keeps its memory from one call to the next.
#[derive(Debug)]
pub struct RootFinder<F: FiniteField> {
    pub(crate) search: Search<F>,
    pub(crate) fractions: Fractions<F::Elem>,
    pub(crate) found: Branches,
    algorithm: Algorithm,
    max_bytes: u64,
}

impl<F: FiniteField> RootFinder<F> {
    /// A finder that uses the fastest algorithm.
    pub fn new(field: F) -> Self {
        Self {
            search: Search::new(field),
            fractions: Fractions::default(),
            found: Branches::new(),
            algorithm: Algorithm::Auto,
            max_bytes: DEFAULT_MEMORY,
        }
    }

    /// Sets the algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets the limit on the estimated memory, in bytes. It starts as 2 GiB.
    #[must_use]
    pub fn max_bytes(self, max_bytes: u64) -> Self {
        // An estimate that has saturated, or that no address space holds, is past every limit.
        Self { max_bytes: max_bytes.min(MAX_MEMORY), ..self }
    }

    /// The first `terms` terms of each root that is a power series. The lists are sorted by the
    /// numbers of their elements.
    ///
    /// The start of every root is listed, and there are at most as many lists as the degree in Y.
    /// Where roots repeat, a list may also be the start of a series that stops being a root later.
    /// If `terms` is zero, there are no lists. The cost is stated at [`Algorithm`].
    ///
    /// # Errors
    /// If Q is zero or has a coefficient outside the field, or the memory limit is passed.
    pub fn series_roots<'a>(
        &'a mut self,
        q: &[Poly<F::Elem>],
        terms: usize,
    ) -> Result<impl ExactSizeIterator<Item = &'a [F::Elem]> + use<'a, F>, RootError> {
        let valuation = self.check(q, terms)?;
        self.expand(q, valuation, Expansion::Roots, terms);
        let search = &self.search;
        let found = &mut self.found;
        sort(found, &|a, b| {
            let mut orders = search
                .series(a)
                .iter()
                .zip(search.series(b))
                .map(|(&x, &y)| search.field.compare(x, y));
            orders.find(|order| order.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
        });
        Ok(found.iter().map(|&branch| search.series(branch)))
    }

    /// Every f of degree at most `max_degree` with Q(X, f) = 0, sorted by the numbers of their
    /// coefficients. It costs one call of [`series_roots`](Self::series_roots), and one evaluation
    /// of Q for each series.
    ///
    /// # Errors
    /// The same as for [`series_roots`](Self::series_roots).
    pub fn polynomial_roots(
        &mut self,
        q: &[Poly<F::Elem>],
        max_degree: usize,
    ) -> Result<Vec<Poly<F::Elem>>, RootError> {
        // A non-zero root divides the lowest non-zero coefficient.
        let terms = q.iter().find_map(Poly::degree).unwrap_or(0).min(max_degree) + 1;
        let field = &self.search.field.clone();
        let value_at = |f: &Poly<F::Elem>| {
            q.iter().rfold(Poly::zero(), |high, low| high.mul(field, f).add(field, low))
        };
        let starts = self.series_roots(q, terms)?.map(|start| Poly::new(field, start.to_vec()));
        Ok(starts.filter(|f| value_at(f).is_zero()).collect())
    }

    /// Sets `found` to the branches of the series. X^`valuation` must be the highest power of X
    /// that divides Q.
    pub(crate) fn expand(
        &mut self,
        q: &[Poly<F::Elem>],
        valuation: usize,
        expansion: Expansion,
        terms: usize,
    ) {
        let Self { search, found, algorithm, .. } = self;
        search.restart(q.len(), terms);
        search.univariate.prepare(q.len());
        found.clear();

        let is_pole = expansion == Expansion::Poles;
        let row = |power| &q[if is_pole { q.len() - 1 - power } else { power }];
        let rows = (0..q.len())
            .map(|power| row(power).coefficients().get(valuation..).unwrap_or_default());
        let at_zero = constants(&search.field, rows.clone());
        let mut top = search.take();
        let starts = match expansion {
            Expansion::Roots => search.univariate.roots(&at_zero),
            Expansion::Poles => smallvec![search.field.zero()],
        };
        for constant in starts.into_iter().filter(|_| terms > 0) {
            let branch = search.new_branch(constant);
            let multiplicity = multiplicity(&search.field, &at_zero, constant);
            if *algorithm == Algorithm::Auto && multiplicity == 1 && terms <= simple_root::MAX_TERMS
            {
                search.solve_simple(rows.clone(), branch, 0..terms);
                found.push(branch);
                continue;
            }
            top.set(&search.field, rows.clone(), precision_for(terms, multiplicity));
            match algorithm {
                Algorithm::RothRuckenstein => {
                    roth_ruckenstein::extend(search, &top, branch, 0..terms, found)
                }
                _ => {
                    divide_and_conquer::extend(search, &top, multiplicity, branch, 0..terms, found)
                }
            }
        }
        search.give_back(top);
    }

    /// Checks Q and the memory that `terms` terms need, and returns the highest power of X that
    /// divides Q.
    pub(crate) fn check(&self, q: &[Poly<F::Elem>], terms: usize) -> Result<usize, RootError> {
        let field = &self.search.field;
        if let Some(power) = q.iter().position(|row| !field.contains_all(row.coefficients())) {
            return Err(RootError::NotAnElement { power });
        }
        let factors = [q.len(), q.len(), terms.max(1), size_of::<F::Elem>()];
        let bytes =
            factors.into_iter().fold(WORKING_COPIES, |bytes, n| bytes.saturating_mul(n as u64));
        if bytes > self.max_bytes {
            return Err(RootError::Memory { terms, bytes, limit: self.max_bytes });
        }
        if q.iter().any(|row| row.coefficients().first().is_some_and(|&c| !field.is_zero(c))) {
            return Ok(0);
        }
        let valuations =
            q.iter().filter_map(|row| row.coefficients().iter().position(|&c| !field.is_zero(c)));
        valuations.min().ok_or(RootError::Zero)
    }
}

/// Sorts the branches. A sort compiles to much code, so this function takes its order dynamically
/// and serves every field.
fn sort(branches: &mut [usize], order: &dyn Fn(usize, usize) -> std::cmp::Ordering) {
    branches.sort_unstable_by(|&a, &b| order(a, b));
}
