//! The determinant by block triangularisation, after Labahn, Neiger and Zhou.
//!
//! Reducing the first half of the columns leaves half of the rows zero there. A reduction only adds
//! multiples of rows to other rows, so the determinant is that of two blocks on the diagonal.
//! Typically one block is constant, and the other has twice the degree.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use crate::Algorithm;
use crate::minimiser::Minimiser;
use crate::part::{Part, indices, pivot_columns, split_by_pivot};

/// The determinant of a square matrix of at least two rows, given a way to find the determinant of
/// a `smaller` matrix.
pub(super) fn determinant<F: Field>(
    field: &F,
    mut matrix: PolyMatrix<F::Elem>,
    smaller: impl Fn(PolyMatrix<F::Elem>) -> Poly<F::Elem>,
) -> Poly<F::Elem> {
    let shift = vec![0; matrix.column_count() / 2];
    // Mulders–Storjohann would leave the zero rows with degrees as high as those of minors.
    Minimiser::new(Algorithm::Approximant).reduce(field, &mut matrix, &shift);
    let (upper, lower) = split_by_pivot(&pivot_columns(&matrix, &shift));
    if upper.len() < shift.len() {
        return Poly::zero();
    }
    product_of_blocks(field, matrix, &upper, &lower, smaller)
}

/// If a square matrix is block triangular as it stands, the size of its first diagonal block. Of
/// several such sizes, this is the nearest to half.
pub(super) fn given_split(size: usize, is_zero: &dyn Fn(usize, usize) -> bool) -> Option<usize> {
    let mut splits = Vec::new();
    // These are the last row that the first columns reach, and the last column that the first rows
    // reach.
    let mut last_row = 0;
    let mut last_column = 0;
    for index in 0..size - 1 {
        last_row = last_row.max((0..size).rfind(|&row| !is_zero(row, index)).unwrap_or(0));
        last_column =
            last_column.max((0..size).rfind(|&column| !is_zero(index, column)).unwrap_or(0));
        if last_row.min(last_column) <= index {
            splits.push(index + 1);
        }
    }
    splits.into_iter().min_by_key(|split| split.abs_diff(size / 2))
}

/// The determinant of a matrix that is block triangular once its `upper` rows are put above its
/// `lower` rows. Both lists are rising.
pub(super) fn product_of_blocks<F: Field>(
    field: &F,
    mut matrix: PolyMatrix<F::Elem>,
    upper: &[usize],
    lower: &[usize],
    smaller: impl Fn(PolyMatrix<F::Elem>) -> Poly<F::Elem>,
) -> Poly<F::Elem> {
    let columns = indices(matrix.column_count());
    let (first, second) = columns.split_at(upper.len());
    let upper_block = Part { rows: upper, columns: first }.take(&mut matrix);
    let lower_block = Part { rows: lower, columns: second }.take(&mut matrix);
    drop(matrix);
    let mut product = smaller(upper_block).mul(field, &smaller(lower_block));
    // To reach its place, each upper row passes the lower rows that are above it.
    let swaps: usize = upper.iter().enumerate().map(|(place, row)| row - place).sum();
    if swaps % 2 == 1 {
        product.scale(field, field.neg(field.one()));
    }
    product
}
