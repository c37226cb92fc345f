//! A basis of the module for long codes: the matrix of its key equations.
//!
//! In the paper's bases nearly every column leads some row, so each order of an approximant basis
//! lowers one row and lengthens all the others. Here row t ≥ s is Y^t less its remainder modulo
//! the first s rows. Only s columns lead, the other rows all fall together, and the transformation
//! stays as short as the result.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use crate::generators::Generators;
use crate::powers::set_product;

pub(crate) fn construct<F: Field>(
    field: &F,
    generators: &mut Generators<F::Elem>,
    basis: &mut PolyMatrix<F::Elem>,
    s: usize,
    list_size: usize,
) {
    basis.reset(list_size + 1, list_size + 1);
    (0..=s).for_each(|t| generators.write_row(field, &mut basis[t], s, t));
    generators.reencoding.prepare_divisor(field, usize::from(list_size > s));
    for t in s + 1..=list_size {
        // LY times the row above, with its term in Y^s taken out by row s.
        let (above, mut row) = (&basis[t - 1], vec![Poly::zero(); s]);
        for (j, entry) in row.iter_mut().enumerate() {
            let shifted = j.checked_sub(1).map_or_else(Poly::zero, |left| above[left].clone());
            let lowered = shifted.sub(field, &above[s - 1].mul(field, &basis[s][j]));
            set_product(
                field,
                entry,
                Some(lowered.coefficients()),
                generators.reencoding.divisor(1),
            );
        }
        let mut quotient = Poly::zero();
        for j in (0..s).rev() {
            let divided = row[j].divide(field, &basis[j][j], &mut quotient);
            debug_assert!(divided, "the diagonal holds powers of a monic polynomial");
            for (entry, other) in row[..j].iter_mut().zip(&basis[j]) {
                *entry = entry.sub(field, &quotient.mul(field, other));
            }
        }
        basis[t][..s].swap_with_slice(&mut row);
        basis[t][t] = Poly::one(field);
    }
}
