//! Random matrices, and the determinant by its definition.

use gf::Prime16;
use polymat::{Poly, PolyMatrix};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

pub(crate) type Matrix = PolyMatrix<u16>;

/// A matrix whose entries have up to `len` coefficients. Some are shorter, or zero.
pub(crate) fn random_matrix(
    rng: &mut ChaCha8Rng,
    prime: u16,
    rows: usize,
    columns: usize,
    len: usize,
) -> Matrix {
    PolyMatrix::from_fn(rows, columns, |_, _| {
        let len = rng.random_range(0..=2 * len).saturating_sub(len / 2).min(len);
        Poly::from((0..len).map(|_| rng.random_range(0..prime)).collect::<Vec<_>>())
    })
}

/// A unimodular matrix: the product of the two triangles of `noise`, with ones on their diagonals.
pub(crate) fn unimodular(field: &Prime16, noise: &Matrix) -> Matrix {
    let size = noise.row_count();
    let triangle = |keep: fn(&usize, &usize) -> bool| {
        PolyMatrix::from_fn(size, size, |i, j| match i == j {
            true => Poly::one(field),
            false if keep(&i, &j) => noise[i][j].clone(),
            false => Poly::zero(),
        })
    };
    triangle(usize::lt).mul(field, &triangle(usize::gt)).unwrap()
}

/// The determinant, by Laplace's expansion.
pub(crate) fn laplace(field: &Prime16, matrix: &Matrix) -> Poly<u16> {
    let Some(last) = matrix.row_count().checked_sub(1) else { return Poly::one(field) };
    (0..=last).fold(Poly::zero(), |sum, column| {
        let minor = PolyMatrix::from_fn(last, last, |i, j| {
            matrix[i + 1][j + usize::from(j >= column)].clone()
        });
        let term = matrix[0][column].mul(field, &laplace(field, &minor));
        if column % 2 == 0 { sum.add(field, &term) } else { sum.sub(field, &term) }
    })
}
