//! From a reduced basis to what root finding needs, and from a root back to the errors.

use gf::Field;
use polymat::Poly;

use super::state::Interpolator;
use crate::InterpolationError;
use crate::error::check_elements;

impl<F: Field> Interpolator<F> {
    /// For (s, ℓ) = (1, 1), the coefficients `[u, v]` of Y in the row that leads in Y and in the
    /// other row. Every error locator is a·u + b·v for some polynomials a and b. Within half the
    /// minimum distance, the locator is u.
    pub fn locators(&mut self) -> Option<&[Poly<F::Elem>; 2]> {
        let Self { field, basis, scratch, .. } = self;
        let [first, second] = basis.rows() else { return None };
        let leads_in_y = first.degree()? % 2 == 1;
        let rows = if leads_in_y { [first, second] } else { [second, first] };
        scratch
            .iter_mut()
            .zip(rows)
            .for_each(|(entry, row)| basis.layout.read(field, entry, row, 1));
        Some(scratch)
    }

    /// A Q of least weighted degree, by powers of Y. With re-encoding it is the transformed Q,
    /// whose roots are power series. In [`rational`](Self::rational) coordinates its roots are
    /// fractions. It costs O(ℓ M(sn)).
    ///
    /// # Errors
    /// If there is no basis yet.
    pub fn shortest(&mut self) -> Result<&[Poly<F::Elem>], InterpolationError> {
        let Self { field, generators, basis, q, scratch: [entry, _], .. } = self;
        let layout = basis.layout;
        let reencoding = &mut generators.reencoding;
        let row = basis.rows().iter().min_by_key(|row| row.degree());
        let row = row.ok_or(InterpolationError::NoBasis)?;
        q.resize_with(q.len().max(layout.stride), Poly::zero);
        for (column, term) in q[..layout.stride].iter_mut().enumerate() {
            reencoding.read_whole(field, term, entry, &layout, row, column);
        }
        Ok(&q[..layout.stride])
    }

    /// How many terms of a root of [`shortest`](Self::shortest) determine a codeword within
    /// `radius`: k + 1, or 2τ for Padé approximation if that is fewer.
    pub fn series_terms(&self, radius: usize) -> usize {
        self.generators.reencoding.series_terms(radius.min(self.dimensions().length()))
    }

    /// Given [`series_terms`](Self::series_terms) terms of a root, sets `errors` to the polynomial
    /// whose values at the points are the word minus the codeword. Returns `false` if the root
    /// belongs to no codeword. It costs O(M(n) log n).
    ///
    /// # Errors
    /// If a term is outside the field.
    pub fn error_polynomial(
        &mut self,
        errors: &mut Poly<F::Elem>,
        series: &[F::Elem],
    ) -> Result<bool, InterpolationError> {
        let field = &self.field;
        check_elements(field, "series", series)?;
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
