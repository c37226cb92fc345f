//! The checks on what callers pass, and the limits.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use crate::MinimiseError;

const MAX_SHIFT: u64 = 1 << 60;
const MAX_DEGREE: usize = 1 << 24;
pub(crate) const DEFAULT_MEMORY: u64 = 2 << 30;
/// No address space holds more bytes than this.
const MAX_MEMORY: u64 = 1 << 48;
/// Working on a matrix takes about this many times its own size.
const WORKING_COPIES: u64 = 8;

#[inline]
pub(crate) fn check_shift(shift: &[i64], expected: usize) -> Result<(), MinimiseError> {
    if shift.len() != expected {
        return Err(MinimiseError::ShiftLength { len: shift.len(), expected });
    }
    match shift.iter().find(|shift| shift.unsigned_abs() > MAX_SHIFT) {
        Some(&shift) => Err(MinimiseError::ShiftTooLarge { shift }),
        None => Ok(()),
    }
}

#[inline]
pub(crate) fn check_degree(degree: usize) -> Result<(), MinimiseError> {
    if degree <= MAX_DEGREE {
        Ok(())
    } else {
        Err(MinimiseError::DegreeTooLarge { degree, limit: MAX_DEGREE })
    }
}

/// Checks the entries of a matrix with this many columns.
pub(crate) fn check_entries<F: Field>(
    field: &F,
    entries: &[Poly<F::Elem>],
    columns: usize,
) -> Result<(), MinimiseError> {
    for (index, entry) in entries.iter().enumerate() {
        check_degree(entry.degree().unwrap_or(0))?;
        check_elements(field, entry, |_| (index / columns, index % columns))?;
    }
    Ok(())
}

/// Checks that every coefficient is an element. For the error, `place` gives the row and the column
/// of a coefficient from its power.
#[inline]
pub(crate) fn check_elements<F: Field>(
    field: &F,
    poly: &Poly<F::Elem>,
    place: impl FnOnce(usize) -> (usize, usize),
) -> Result<(), MinimiseError> {
    // A zero on top comes from a polynomial that was made for another field.
    if field.contains_all(poly.coefficients()) && poly.leading() != Some(field.zero()) {
        return Ok(());
    }
    let outside = poly.coefficients().iter().position(|&c| !field.contains(c));
    let (row, column) = place(outside.or(poly.degree()).unwrap_or(0));
    Err(MinimiseError::NotAnElement { row, column })
}

/// The bytes that it takes to work on a dense matrix: its copies, layouts and transforms.
pub(crate) fn working_bytes<E>(rows: usize, columns: usize, degree: usize) -> u64 {
    let entry = degree
        .saturating_add(1)
        .saturating_mul(size_of::<E>())
        .saturating_add(size_of::<Poly<E>>());
    [rows.max(1), columns.max(1), entry]
        .into_iter()
        .fold(WORKING_COPIES, |bytes, n| bytes.saturating_mul(n as u64))
}

/// The bytes that a reduction of `matrix` takes. Under a shift, the columns without a pivot can
/// reach the degree of a minor, and so can a transformation. The rank is not known yet, so the
/// worst case is assumed.
pub(crate) fn reduction_bytes<E>(
    matrix: &PolyMatrix<E>,
    shifted: bool,
    transformation: bool,
) -> u64 {
    let rows = matrix.row_count();
    let columns = matrix.column_count();
    let degree = matrix.degree().unwrap_or(0);
    let of_minors = |rank: usize, rows, columns| {
        working_bytes::<E>(rows, columns, degree.saturating_mul(rank)) / 4
    };
    let rank = rows.min(columns - columns / 3);
    let shift_growth = if shifted { of_minors(rank, rank, columns - rank) } else { 0 };
    let transformation_growth =
        if transformation { of_minors(rows.min(columns), rows, rows) } else { 0 };
    working_bytes::<E>(rows, columns, degree)
        .saturating_add(shift_growth)
        .saturating_add(transformation_growth)
}

pub(crate) fn check_memory(bytes: u64, limit: u64) -> Result<(), MinimiseError> {
    // An estimate that has saturated, or that no address space holds, is past every limit.
    let limit = limit.min(MAX_MEMORY);
    if bytes <= limit { Ok(()) } else { Err(MinimiseError::Memory { bytes, limit }) }
}
