//! From weak Popov form to Popov form, after Sarkar and Storjohann.
//!
//! A weak Popov form already shows the degrees δ of the Popov form's pivots. Under the shift −δ on
//! the pivots' columns, every row of the Popov form has degree 0. So any basis that is reduced
//! under that shift is the Popov form times a constant matrix. One more reduction thus replaces the
//! divisions of the rows by each other, whose cost is quadratic in how far the rows' degrees
//! differ.

use gf::Field;
use polymat::PolyMatrix;

use crate::algorithm::MAX_RECURSIVE_ENTRIES;
use crate::part::{Part, pivot_columns, split_by_pivot};
use crate::remainder::divide_rows_by_each_other;
use crate::{Algorithm, reversal};

/// Divisions are faster while the mean number of terms to cancel in an entry is at most the field's
/// crossover divided by this.
const CROSSOVER_DIVISOR: usize = 32;

/// Turns weak Popov form into Popov form, apart from the rows' order and scale. The rows may trade
/// their pivots.
pub(crate) fn normalise<F: Field>(
    field: &F,
    matrix: &mut PolyMatrix<F::Elem>,
    shift: &[i64],
    algorithm: Algorithm,
) {
    let pivots = pivot_columns(matrix, shift);
    let (rows, _) = split_by_pivot(&pivots);
    let len = |row: usize, column: usize| matrix[row][column].coefficients().len();
    let (columns, lowering, excess) = survey(&pivots, matrix.column_count(), &len);
    let harmless_excess = match algorithm {
        Algorithm::MuldersStorjohann => usize::MAX,
        Algorithm::Auto => {
            rows.len().pow(2).saturating_mul(Algorithm::crossover(field) / CROSSOVER_DIVISOR)
        }
        _ => 0,
    };
    if excess <= harmless_excess || matrix.entries().len() > MAX_RECURSIVE_ENTRIES {
        divide_rows_by_each_other(field, matrix, shift);
        return;
    }
    let part = Part { rows: &rows, columns: &columns };
    let mut basis = part.take(matrix);
    reversal::reduce(field, &mut basis, &lowering, algorithm);
    divide_rows_by_each_other(field, &mut basis, &lowering);
    part.restore(matrix, basis);
}

/// From the `len` of each entry: all columns with those of the pivots first, the shift −δ, and the
/// number of terms that the pivots of other rows divide.
fn survey(
    pivots: &[Option<usize>],
    column_count: usize,
    len: &dyn Fn(usize, usize) -> usize,
) -> (Vec<usize>, Vec<i64>, usize) {
    let mut columns = Vec::new();
    let mut lowering = Vec::new();
    let mut excess = 0;
    let mut has_pivot = vec![false; column_count];
    for (row, &pivot) in pivots.iter().enumerate() {
        let Some(column) = pivot else { continue };
        let degree = len(row, column) - 1;
        has_pivot[column] = true;
        columns.push(column);
        lowering.push(-(degree as i64));
        let others = (0..pivots.len()).filter(|&other| other != row);
        excess += others.map(|other| len(other, column).saturating_sub(degree)).sum::<usize>();
    }
    columns.extend((0..column_count).filter(|&column| !has_pivot[column]));
    (columns, lowering, excess)
}
