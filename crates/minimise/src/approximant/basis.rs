//! The public entry to approximant bases.

use gf::Field;
use polymat::PolyMatrix;

use super::{iterative, recursive};
use crate::input::{
    DEFAULT_MEMORY, check_degree, check_entries, check_memory, check_shift, working_bytes,
};
use crate::{Algorithm, MinimiseError};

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
