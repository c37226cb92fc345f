//! The public calls, and the choice of algorithm.

use gf::FiniteField;
use polymat::Poly;

use crate::search::{Branches, Search};
use crate::truncated::precision_for;
use crate::univariate::multiplicity;
use crate::{RootError, divide_and_conquer, roth_ruckenstein};

/// A way to find roots. All give the same result. Costs are for N terms and degree ℓ in Y, and
/// for each simple root of Q(0, Y).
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

/// Finds roots over one field, and keeps its memory from one call to the next.
#[derive(Debug)]
pub struct RootFinder<F: FiniteField> {
    search: Search<F>,
    found: Branches,
    algorithm: Algorithm,
    memory_limit: u64,
}

impl<F: FiniteField> RootFinder<F> {
    /// A finder that uses the fastest algorithm.
    pub fn new(field: F) -> Self {
        Self {
            search: Search::new(field),
            found: Branches::new(),
            algorithm: Algorithm::Auto,
            memory_limit: 2 << 30,
        }
    }

    /// Sets the algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets the limit on the estimated memory, in bytes. It starts as 2 GiB.
    #[must_use]
    pub fn memory_limit(self, memory_limit: u64) -> Self {
        Self { memory_limit, ..self }
    }

    /// The first `terms` terms of the roots in power series, in order as lists of numbers.
    ///
    /// Every root's start is listed, and there are at most as many lists as the degree in Y. Where
    /// roots repeat, a list may also be the start of something that stops being a root later.
    /// Zero terms give no lists.
    ///
    /// # Errors
    /// If Q is zero or has a coefficient outside the field, or the memory limit is passed.
    pub fn series_roots<'a>(
        &'a mut self,
        q: &[Poly<F::Elem>],
        terms: usize,
    ) -> Result<impl ExactSizeIterator<Item = &'a [F::Elem]> + use<'a, F>, RootError> {
        let divided = self.check(q, terms)?;
        let Self { search, found, algorithm, .. } = self;
        search.restart(q.len(), terms);
        search.univariate.prepare(q.len());
        found.clear();

        let (rows, mut top) = (q.iter().map(Poly::coefficients), search.take());
        top.set(&search.field, rows.clone(), divided, 1);
        let at_zero = top.at_zero(&search.field);
        for constant in search.univariate.roots(&at_zero).into_iter().filter(|_| terms > 0) {
            let (branch, multiplicity) =
                (search.plant(constant), multiplicity(&search.field, &at_zero, constant));
            top.set(&search.field, rows.clone(), divided, precision_for(terms, multiplicity));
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

        let search = &*search;
        found.sort_unstable_by(|&a, &b| {
            let mut orders = search
                .series(a)
                .iter()
                .zip(search.series(b))
                .map(|(&x, &y)| search.field.compare(x, y));
            orders.find(|order| order.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
        });
        Ok(found.iter().map(|&branch| search.series(branch)))
    }

    /// Every f of at most `max_degree` with Q(X, f) = 0, in order as lists of numbers.
    ///
    /// # Errors
    /// As [`series_roots`](Self::series_roots).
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

    /// Returns the highest power of X that divides Q.
    fn check(&self, q: &[Poly<F::Elem>], terms: usize) -> Result<usize, RootError> {
        let field = &self.search.field;
        let is_foreign = |row: &Poly<F::Elem>| {
            row.coefficients().iter().fold(false, |any, &c| any | !field.contains(c))
        };
        if let Some(power) = q.iter().position(is_foreign) {
            return Err(RootError::NotAnElement { power });
        }
        let factors = [q.len(), q.len(), terms, size_of::<F::Elem>()];
        let bytes = factors.into_iter().fold(4u64, |bytes, n| bytes.saturating_mul(n as u64));
        if bytes > self.memory_limit {
            return Err(RootError::Memory { terms, bytes, limit: self.memory_limit });
        }
        let valuations =
            q.iter().filter_map(|row| row.coefficients().iter().position(|&c| !field.is_zero(c)));
        valuations.min().ok_or(RootError::Zero)
    }
}
