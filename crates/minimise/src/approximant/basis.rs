//! The public entry to approximant bases.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use super::{iterative, recursive};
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

    let degrees = &mut shift.to_vec();
    let mut progress = match algorithm {
        Algorithm::MuldersStorjohann => {
            iterative::advance(field, series, degrees, order, usize::MAX)
        }
        _ => recursive::advance(field, series, degrees, order),
    };
    // A basis that settled early reaches the full order by a power of X.
    for entry in progress.basis.entries_mut() {
        let lower = std::mem::take(entry);
        entry.add_multiple(field, field.one(), order - progress.order, lower.coefficients());
    }
    Ok(progress.basis)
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
        let raised = PolyMatrix::from_fn(rows, columns, |i, j| {
            let mut entry = Poly::zero();
            let power = order - orders[j % orders.len()];
            entry.add_multiple(field, field.one(), power, series[i][j].coefficients());
            entry
        });
        let basis = approximant_basis(field, &raised, order, &shift, self.algorithm)?;
        let reduction = Reduction::new(self.form).shift(&shift).max_bytes(u64::MAX);
        Ok(reduction.run(field, &basis)?.into_basis())
    }
}
