//! The paper's two steps, from a reduced basis for (s, ℓ) to a basis of the next module. In
//! rational coordinates, product steps stand in for them.

use gf::Field;

use super::state::Interpolator;
use super::unreduced::{Origin, Unreduced};
use crate::InterpolationError;

impl<F: Field> Interpolator<F> {
    /// The micro-step of type I, from (s, ℓ) to (s, ℓ + 1). The old rows stay, and the last row of
    /// A joins them. The defect is s(deg R − k + 1).
    ///
    /// # Errors
    /// If there is no basis yet, or the next basis is past the memory limit.
    pub fn raise_list_size(&mut self) -> Result<Unreduced<'_, F>, InterpolationError> {
        if self.reduced()?.layout.rational.is_some() {
            return self.multiply(0, 1);
        }
        self.prepare_step(0, 1)?;
        let Self { field, generators, next, basis, .. } = self;
        let old = basis.layout;
        let new = old.with_shape(old.multiplicity, old.list_size + 1);
        next.restart(new);
        basis.rows().iter().for_each(|row| new.widen(field, next.push(), row, &old));
        generators.push_row(field, next, new.list_size);
        Ok(Unreduced::new(self, Origin::MicroStep))
    }

    /// The micro-step of type II, from (s, ℓ) to (s + 1, ℓ + 1). The rows are G^(s+1), and each old
    /// row times Y − R. The defect is (ℓ + 1)(deg R − k + 1).
    ///
    /// # Errors
    /// If there is no basis yet, or the next basis is past the memory limit.
    pub fn raise_multiplicity(&mut self) -> Result<Unreduced<'_, F>, InterpolationError> {
        if self.reduced()?.layout.rational.is_some() {
            return self.multiply(1, 1);
        }
        self.prepare_step(1, 1)?;
        let Self { field, generators, next, basis, scratch: [sum, entry], .. } = self;
        let old = basis.layout;
        let new = old.with_shape(old.multiplicity + 1, old.list_size + 1);
        next.restart(new);
        generators.push_row(field, next, 0);
        let words = generators.negated_words(field);
        for row in basis.rows() {
            let product = next.push();
            // Column j of the product is the row's column j − 1, which Y raises, plus its column j
            // times −R.
            sum.clear();
            for column in 0..=old.list_size {
                old.read(field, entry, row, column);
                // A column that now omits one factor L fewer is multiplied by R, and the other
                // columns by R̄ = R/L.
                let word = words[old.omitted(column) - new.omitted(column)];
                sum.add_product(field, word.coefficients(), entry.coefficients());
                new.write(field, product, sum, column);
                std::mem::swap(sum, entry);
            }
            new.write(field, product, sum, new.list_size);
        }
        Ok(Unreduced::new(self, Origin::MicroStep))
    }
}
