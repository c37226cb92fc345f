//! The rows that take a reduced basis for (s, ℓ) to a basis of the next module.

use gf::Field;
use polymat::Poly;

use crate::basis::Basis;
use crate::generators::Generators;

/// Type I, to (s, ℓ + 1): the old rows stay, and the last row of A joins them.
/// The defect is s(deg R − k + 1).
pub(crate) fn raise_list_size<F: Field>(
    field: &F,
    generators: &mut Generators<F::Elem>,
    next: &mut Basis<F::Elem>,
    basis: &Basis<F::Elem>,
) {
    let old = basis.layout;
    let new = old.with_shape(old.multiplicity, old.list_size + 1);
    next.restart(new);
    basis.rows().iter().for_each(|row| new.widen(field, next.push(), row, &old));
    generators.push_row(field, next, new.list_size);
}

/// Type II, to (s + 1, ℓ + 1): G^(s+1), and each old row times Y − R.
/// The defect is (ℓ + 1)(deg R − k + 1).
pub(crate) fn raise_multiplicity<F: Field>(
    field: &F,
    generators: &mut Generators<F::Elem>,
    next: &mut Basis<F::Elem>,
    basis: &Basis<F::Elem>,
    [sum, entry]: &mut [Poly<F::Elem>; 2],
) {
    let old = basis.layout;
    let new = old.with_shape(old.multiplicity + 1, old.list_size + 1);
    next.restart(new);
    generators.push_row(field, next, 0);
    let words = generators.negated_words(field);
    for row in basis.rows() {
        let product = next.push();
        // Each column is the one before it, which Y raises, plus its own times −R.
        sum.clear();
        for column in 0..=old.list_size {
            old.read(field, entry, row, column);
            // A column that now omits one L fewer takes R whole, and the others take R̄ = R/L.
            let word = words[old.omitted(column) - new.omitted(column)];
            sum.add_product(field, word.coefficients(), entry.coefficients());
            new.write(field, product, sum, column);
            std::mem::swap(sum, entry);
        }
        new.write(field, product, sum, new.list_size);
    }
}
