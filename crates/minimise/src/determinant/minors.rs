//! Laplace's expansion, with each minor computed once. It takes m · 2^(m − 1) products of
//! polynomials for m rows, and no division.

use gf::Field;
use polymat::{Poly, PolyMatrix};

/// The determinant of a square matrix with few rows.
pub(super) fn determinant<F: Field>(field: &F, matrix: &PolyMatrix<F::Elem>) -> Poly<F::Elem> {
    // The bits of an index are a minor's columns. Its rows are as many of the first rows.
    let mut minors = vec![Poly::one(field)];
    for columns in 1usize..1 << matrix.row_count() {
        let row = &matrix[columns.count_ones() as usize - 1];
        let mut sums = [Poly::zero(), Poly::zero()];
        let present = (0..row.len()).rev().filter(|column| columns >> column & 1 == 1);
        for (place, column) in present.enumerate() {
            let minor = &minors[columns ^ 1 << column];
            sums[place % 2].add_product(field, row[column].coefficients(), minor.coefficients());
        }
        minors.push(sums[0].sub(field, &sums[1]));
    }
    minors.pop().unwrap_or_default()
}
