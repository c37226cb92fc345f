//! The rows that take a reduced basis for (s, ℓ) to a basis of the next module.

use gf::Field;
use polymat::PolyMatrix;

use crate::generators::Generators;

/// Type I, to (s, ℓ + 1): the old rows stay, and the one row in `next` joins them.
/// The defect is s(deg R − k + 1).
pub(crate) fn raise_list_size<F: Field>(
    field: &F,
    generators: &mut Generators<F::Elem>,
    next: &mut PolyMatrix<F::Elem>,
    multiplicity: usize,
    list_size: usize,
) {
    next.reset(1, list_size + 2);
    generators.write_row(field, &mut next[0], multiplicity, list_size + 1);
}

/// Type II, to (s + 1, ℓ + 1): G^(s+1), and each old row times Y − R.
/// The defect is (ℓ + 1)(deg R − k + 1).
pub(crate) fn raise_multiplicity<F: Field>(
    field: &F,
    generators: &mut Generators<F::Elem>,
    next: &mut PolyMatrix<F::Elem>,
    multiplicity: usize,
    basis: &PolyMatrix<F::Elem>,
) {
    let size = basis.column_count() + 1;
    next.reset(size, size);
    generators.write_row(field, &mut next[0], multiplicity + 1, 0);
    // Columns up to s leave out one more L than before, which R̄ lacks; the others take R whole.
    let words = generators.negated_words(field);
    for (index, row) in basis.rows().enumerate() {
        let product = &mut next[index + 1];
        product[1..].clone_from_slice(row);
        for (column, entry) in row.iter().enumerate() {
            let word = words[usize::from(column > multiplicity)];
            product[column].add_product(field, word.coefficients(), entry.coefficients());
        }
    }
}
