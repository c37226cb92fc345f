//! The public entry to approximant bases.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use super::{iterative, recursive};
use crate::algorithm::MAX_RECURSIVE_ENTRIES;
use crate::input::{
    DEFAULT_MEMORY, check_degree, check_entries, check_memory, check_shift, working_bytes,
};
use crate::{Algorithm, BasisRequest, MinimiseError, Reduction};

/// A basis, in ordered weak Popov form, of the rows p with p · `series` ≡ 0 mod X^`order`.
///
/// `shift` has an entry for each **row** of `series`. [`Algorithm::MuldersStorjohann`] raises the
/// order one step at a time, in O(m³ order²) for m rows. The other algorithms halve the order, in
/// O(m³ M(order) log order), and iterate once it is small.
///
/// # Errors
/// If the shift has the wrong length or is too large, a coefficient is outside the field, a degree
/// or the order is past 2^24, or the estimated memory is over 2 GiB.
pub fn approximant_basis<F: Field>(
    field: &F,
    series: &PolyMatrix<F::Elem>,
    order: usize,
    shift: &[i64],
    algorithm: Algorithm,
) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
    let rows = series.row_count();
    let columns = series.column_count();
    check_shift(shift, rows)?;
    check_degree(order)?;
    check_memory(working_bytes::<F::Elem>(rows, rows.max(columns), order), DEFAULT_MEMORY)?;
    check_entries(field, series.entries(), columns)?;

    Ok(weak_basis(field, series, order, shift, algorithm))
}

/// [`approximant_basis`] for an input that has been checked.
fn weak_basis<F: Field>(
    field: &F,
    series: &PolyMatrix<F::Elem>,
    order: usize,
    shift: &[i64],
    algorithm: Algorithm,
) -> PolyMatrix<F::Elem> {
    let degrees = &mut shift.to_vec();
    let entries = series.row_count() * series.row_count().max(series.column_count());
    let mut progress =
        if algorithm == Algorithm::MuldersStorjohann || entries > MAX_RECURSIVE_ENTRIES {
            iterative::advance(field, series, degrees, order, usize::MAX)
        } else {
            recursive::advance(field, series, degrees, order)
        };
    // A basis that settled early reaches the full order by a power of X.
    if progress.order < order {
        for entry in progress.basis.entries_mut() {
            *entry = raised(field, entry, order - progress.order, usize::MAX);
        }
    }
    progress.basis
}

/// X^`power` times the first `terms` terms of `poly`.
fn raised<F: Field>(field: &F, poly: &Poly<F::Elem>, power: usize, terms: usize) -> Poly<F::Elem> {
    let coefficients = poly.coefficients();
    let mut raised = Poly::zero();
    raised.add_multiple(field, field.one(), power, &coefficients[..terms.min(coefficients.len())]);
    raised
}

impl BasisRequest {
    /// A basis of the rows p for which column j of p · `series` is 0 modulo X^`orders[j]`. A single
    /// order stands for every column.
    ///
    /// # Errors
    /// If the orders or the shift have the wrong length, the shift is too large, a coefficient is
    /// outside the field, a degree or an order is past 2^24, or the estimated memory is past the
    /// limit.
    pub fn approximant_basis<F: Field>(
        &self,
        field: &F,
        series: &PolyMatrix<F::Elem>,
        orders: &[usize],
    ) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
        let rows = series.row_count();
        let columns = series.column_count();
        if orders.len() != 1 && orders.len() != columns {
            return Err(MinimiseError::OrderCount { len: orders.len(), columns });
        }
        let order = orders.iter().copied().max().unwrap_or(0);
        check_degree(order)?;
        check_memory(working_bytes::<F::Elem>(rows, rows.max(columns), order), self.max_bytes)?;
        check_entries(field, series.entries(), columns)?;
        let shift = self.effective_shift(rows)?;
        // A column of a lower order is multiplied by the power of X that it lacks.
        let levelled = PolyMatrix::from_fn(rows, columns, |i, j| {
            let own = orders[j % orders.len()];
            raised(field, &series[i][j], order - own, own)
        });
        let basis = weak_basis(field, &levelled, order, &shift, self.algorithm);
        if !self.form.is_canonical() {
            return Ok(basis);
        }
        // No entry of the Popov form has a degree above the order, so its memory has been checked.
        let reduction =
            Reduction::new(self.form).algorithm(self.algorithm).shift(&shift).max_bytes(u64::MAX);
        Ok(reduction.run(field, &basis)?.into_basis())
    }
}
