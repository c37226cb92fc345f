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

/// The determinant of a square matrix of at least two rows, given a way to find the determinant of a
/// `smaller` matrix.
pub(super) fn determinant<F: Field>(
    field: &F,
    mut matrix: PolyMatrix<F::Elem>,
    smaller: impl Fn(PolyMatrix<F::Elem>) -> Poly<F::Elem>,
) -> Poly<F::Elem> {
    let columns = indices(matrix.column_count());
    let (first, second) = columns.split_at(columns.len() / 2);
    let shift = vec![0; first.len()];
    // Mulders–Storjohann would leave the zero rows with degrees as high as those of minors.
    Minimiser::new(Algorithm::Approximant).reduce(field, &mut matrix, &shift);
    let (upper, lower) = split_by_pivot(&pivot_columns(&matrix, &shift));
    if upper.len() < first.len() {
        return Poly::zero();
    }
    let upper_block = Part { rows: &upper, columns: first }.take(&mut matrix);
    let lower_block = Part { rows: &lower, columns: second }.take(&mut matrix);
    drop(matrix);
    let mut product = smaller(upper_block).mul(field, &smaller(lower_block));
    // To reach its place, each upper row passes the lower rows that are above it.
    let swaps: usize = upper.iter().enumerate().map(|(place, row)| row - place).sum();
    if swaps % 2 == 1 {
        product.scale(field, field.neg(field.one()));
    }
    product
}
