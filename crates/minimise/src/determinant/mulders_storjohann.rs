//! The determinant by Mulders and Storjohann's method, in O(m³n²) for m rows of degree n.

use gf::Field;
use polymat::{Pivot, Poly, PolyMatrix};

use crate::Algorithm;
use crate::minimiser::Minimiser;

/// The determinant of a square matrix.
pub(super) fn determinant<F: Field>(field: &F, mut work: PolyMatrix<F::Elem>) -> Poly<F::Elem> {
    let mut product = Poly::one(field);
    let mut minimiser = Minimiser::new(Algorithm::MuldersStorjohann);
    for last in (0..work.row_count()).rev() {
        // Reducing all columns but the last leaves a row that is zero in those columns. The
        // determinant is expanded along that row.
        let shift = vec![0; last];
        minimiser.reduce(field, &mut work, &shift);
        let lone = work.rows().position(|row| Pivot::of(row, &shift).is_none()).unwrap_or(last);
        product = product.mul(field, &work[lone][last]);
        if (lone + last) % 2 == 1 {
            product.scale(field, field.neg(field.one()));
        }
        work = PolyMatrix::from_fn(last, last, |i, j| {
            std::mem::take(&mut work[i + usize::from(i >= lone)][j])
        });
    }
    product
}
