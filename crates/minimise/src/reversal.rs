//! The frame of both divide-and-conquer reductions.
//!
//! Read from its leading term down, a row is a power series in Z = 1/X. Cancelling leading terms
//! is then cancelling constant terms, which is what an approximant basis does.

use gf::Field;
use polymat::{Pivot, Poly, PolyMatrix};

use crate::approximant::recursive;
use crate::form::pivots_differ;
use crate::{Algorithm, alekhnovich};

/// Brings the columns that `shift` covers to weak Popov form, with zero rows left in place, and
/// returns the number of row reductions. Unless `algorithm` is Alekhnovich's, it takes approximants.
pub(crate) fn reduce<F: Field>(
    field: &F,
    matrix: &mut PolyMatrix<F::Elem>,
    shift: &[i64],
    algorithm: Algorithm,
) -> u64 {
    let (columns, least_shift) = (matrix.column_count(), shift.iter().copied().min().unwrap_or(0));
    let mut reductions = 0;
    while !pivots_differ(matrix, shift) {
        let pivots = matrix
            .rows()
            .enumerate()
            .filter_map(|(i, row)| Some((i, Pivot::of(row, shift)?.degree())));
        let (live, before): (Vec<usize>, Vec<i64>) = pivots.unzip();
        let rows = PolyMatrix::from_fn(live.len(), columns, |i, j| {
            std::mem::take(&mut matrix[live[i]][j])
        });
        let height = |degrees: &[i64]| {
            degrees.iter().map(|d| (d - least_shift + 1).max(0) as usize).max().unwrap_or(0)
        };
        let terms = height(&before).min(2 * rows.degree().unwrap_or(0) + 2);

        let mut after = before.clone();
        let progress = if algorithm == Algorithm::Alekhnovich {
            let fall = terms * live.len();
            alekhnovich::lower(
                field,
                &top_terms(field, &rows, shift, &before, fall),
                &mut after,
                fall,
            )
        } else {
            recursive::advance(
                field,
                &top_terms(field, &rows, shift, &before, terms),
                &mut after,
                terms,
            )
        };
        reductions += progress.reductions;

        let transformation = PolyMatrix::from_fn(live.len(), live.len(), |i, j| {
            let degree = after[i] + progress.order as i64 - before[j];
            reversed(field, &progress.basis[i][j], degree, usize::MAX)
        });
        let len = if columns == shift.len() { height(&after) } else { usize::MAX };
        let mut product =
            transformation.mul_cancelling(field, &rows, len).expect("it has a column for each row");
        for (i, &row) in live.iter().enumerate() {
            matrix[row].swap_with_slice(&mut product[i]);
        }
    }
    reductions
}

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

/// X^`degree` · `poly`(1/X), to `terms` terms. `degree` is at least that of `poly`.
fn reversed<F: Field>(field: &F, poly: &Poly<F::Elem>, degree: i64, terms: usize) -> Poly<F::Elem> {
    let gap = poly.degree().and_then(|own| usize::try_from(degree - own as i64).ok());
    let Some(gap) = gap.filter(|&gap| gap < terms) else { return Poly::zero() };
    let mut coefficients = vec![field.zero(); gap];
    coefficients.extend(poly.coefficients().iter().rev().take(terms - gap));
    Poly::new(field, coefficients)
}
