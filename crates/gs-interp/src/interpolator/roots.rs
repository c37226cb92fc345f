//! From a reduced basis to what root finding needs, and from a root back to the errors.

use gf::Field;
use polymat::{Pivot, Poly};

use super::Interpolator;
use crate::InterpolationError;

impl<F: Field> Interpolator<F> {
    /// For (s, ℓ) = (1, 1), the coefficients `[u, v]` of Y in the row that leads in Y and in the
    /// other. Every error locator is a·u + b·v; within half the distance, it is u.
    pub fn locators(&self) -> Option<[&Poly<F::Elem>; 2]> {
        let matrix = Some(self.basis.matrix()).filter(|_| self.shape() == Ok((1, 1)))?;
        let first = usize::from(Pivot::of(&matrix[0], self.basis.shift())?.column() == 0);
        Some([&matrix[first][1], &matrix[1 - first][1]])
    }

    /// A Q of least weighted degree, by powers of Y. With re-encoding it is the transformed Q,
    /// whose roots are power series.
    ///
    /// # Errors
    /// If there is no basis yet.
    pub fn shortest(&mut self) -> Result<&[Poly<F::Elem>], InterpolationError> {
        let (multiplicity, list_size) = self.shape()?;
        let row = self.basis.shortest().ok_or(InterpolationError::NoBasis)?;
        self.q.reset(1, list_size + 1);
        self.generators.reencoding.expand(&self.field, &mut self.q[0], row, multiplicity);
        Ok(&self.q[0])
    }

    /// How many terms of a root of [`shortest`](Self::shortest) determine a codeword within
    /// `radius`: k + 1, or 2τ for Padé approximation if that is fewer.
    pub fn series_terms(&self, radius: usize) -> usize {
        self.generators.reencoding.series_terms(radius.min(self.dimensions().length()))
    }

    /// From that many terms of a root, sets `errors` to the polynomial whose values at the points
    /// are the word's less the codeword's. Returns `false` if the root belongs to no codeword.
    ///
    /// # Errors
    /// If a term is outside the field.
    pub fn error_polynomial(
        &mut self,
        errors: &mut Poly<F::Elem>,
        series: &[F::Elem],
    ) -> Result<bool, InterpolationError> {
        let field = &self.field;
        if !field.contains_all(series) {
            return Err(InterpolationError::NotAnElement);
        }
        let found = self.generators.reencoding.message(field, errors, series)?;
        if found {
            let [_, negated_word] = self.generators.negated_words(field);
            errors.edit(field, |message| {
                message.resize(message.len().max(negated_word.coefficients().len()), field.zero());
                field.add_slice(message, negated_word.coefficients());
                message.iter_mut().for_each(|c| *c = field.neg(*c));
            });
        }
        Ok(found)
    }
}
