//! What both divide-and-conquer reductions share: reversing the rows, and applying the result.
//!
//! Read from its leading term down, a row is a power series in Z = 1/X. Cancelling leading terms
//! is then cancelling constant terms, which is what an approximant basis does.

use gf::Field;
use polymat::{Pivot, Poly, PolyMatrix};

use crate::approximant::recursive;
use crate::form::pivots_differ;
use crate::part::{Part, beside_identity, indices, longest, split_off_transformation};
use crate::{Algorithm, alekhnovich};

/// Brings the columns that `shift` covers to weak Popov form, with zero rows left in place, and
/// returns the number of row reductions. Unless `algorithm` is Alekhnovich's, it takes
/// approximants.
///
/// A transformation is square in the number of rows. So the rows of a tall matrix are not taken all
/// at once, but join as other rows become zero.
pub(crate) fn reduce<F: Field>(
    field: &F,
    matrix: &mut PolyMatrix<F::Elem>,
    shift: &[i64],
    algorithm: Algorithm,
) -> u64 {
    reduce_deferring(field, matrix, shift, algorithm, usize::MAX)
}

/// The loop of [`reduce`]. The passes of [`lower`] get ever shorter, while the carried columns past
/// the shift's end get ever longer. So once the rows' height is at most `deferring_height`, and the
/// carried columns are larger than a transformation, the remaining passes carry an identity matrix
/// in their place. The carried columns are then multiplied only once.
fn reduce_deferring<F: Field>(
    field: &F,
    matrix: &mut PolyMatrix<F::Elem>,
    shift: &[i64],
    algorithm: Algorithm,
    deferring_height: usize,
) -> u64 {
    let columns = indices(matrix.column_count());
    let (leading_columns, carried_columns) = columns.split_at(shift.len());
    let mut waiting = 0..matrix.row_count();
    let mut live = Vec::new();
    let mut reductions = 0;
    loop {
        let is_live = |row: &usize| Pivot::of(&matrix[*row], shift).is_some();
        live.retain(is_live);
        live.extend(waiting.by_ref().filter(is_live).take(2 * shift.len() - live.len()));
        if pivots_differ(live.iter().map(|&row| &matrix[row]), shift) {
            return reductions;
        }
        let count = live.len();
        let mut height = 0;
        let mut carried_len = 0;
        for &row in &live {
            let (leading, carried) = matrix[row].split_at(shift.len());
            height = height.max(longest(leading));
            carried_len += longest(carried) * carried.len();
        }
        if height > deferring_height || carried_len < count * count * height {
            let part = Part { rows: &live, columns: &columns };
            let mut rows = part.take(matrix);
            reductions += lower(field, &mut rows, shift, algorithm);
            part.restore(matrix, rows);
            continue;
        }

        let leading = Part { rows: &live, columns: leading_columns };
        let mut rows = beside_identity(field, leading.take(matrix));
        reductions += reduce_deferring(field, &mut rows, shift, algorithm, height / 2);
        let transformation = split_off_transformation(&mut rows);
        leading.restore(matrix, rows);
        let carried = Part { rows: &live, columns: carried_columns };
        let product = transformation.mul(field, &carried.take(matrix));
        carried.restore(matrix, product.expect("it has a column for each row"));
    }
}

/// Lowers the degrees of non-zero rows, as far as their top terms decide. Returns the number of row
/// reductions.
pub(crate) fn lower<F: Field>(
    field: &F,
    rows: &mut PolyMatrix<F::Elem>,
    shift: &[i64],
    algorithm: Algorithm,
) -> u64 {
    let count = rows.row_count();
    let least_shift = shift.iter().copied().min().unwrap_or(0);
    let before: Vec<i64> =
        rows.rows().filter_map(|row| Pivot::of(row, shift)).map(Pivot::degree).collect();
    let height = |degrees: &[i64]| {
        degrees.iter().map(|d| (d - least_shift + 1).max(0) as usize).max().unwrap_or(0)
    };
    let terms = height(&before).min(2 * rows.degree().unwrap_or(0) + 2);

    let mut after = before.clone();
    let top = |terms| top_terms(field, rows, shift, &before, terms);
    let progress = if algorithm == Algorithm::Alekhnovich {
        alekhnovich::lower(field, &top(terms * count), &mut after, terms * count)
    } else {
        recursive::advance(field, &top(terms), &mut after, terms)
    };

    let transformation = PolyMatrix::from_fn(count, count, |i, j| {
        let degree = after[i] + progress.order as i64 - before[j];
        reversed(field, &progress.basis[i][j], degree, usize::MAX)
    });
    let len = if rows.column_count() == shift.len() { height(&after) } else { usize::MAX };
    *rows = transformation.mul_cancelling(field, rows, len).expect("it has a column for each row");
    progress.reductions
}

/// The first `terms` terms of each row, read from its shifted degree down.
fn top_terms<F: Field>(
    field: &F,
    rows: &PolyMatrix<F::Elem>,
    shift: &[i64],
    degrees: &[i64],
    terms: usize,
) -> PolyMatrix<F::Elem> {
    PolyMatrix::from_fn(degrees.len(), shift.len(), |i, j| {
        reversed(field, &rows[i][j], degrees[i] - shift[j], terms)
    })
}

/// X^`degree` · `poly`(1/X), to `terms` terms. `degree` is at least the degree of `poly`.
pub(crate) fn reversed<F: Field>(
    field: &F,
    poly: &Poly<F::Elem>,
    degree: i64,
    terms: usize,
) -> Poly<F::Elem> {
    let gap = poly.degree().and_then(|top| usize::try_from(degree - top as i64).ok());
    let Some(gap) = gap.filter(|&gap| gap < terms) else { return Poly::zero() };
    let mut coefficients = vec![field.zero(); gap];
    coefficients.extend(poly.coefficients().iter().rev().take(terms - gap));
    Poly::new(field, coefficients)
}
