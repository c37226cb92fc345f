//! The way in for coefficients from outside.

use gf::Field;

use crate::{CoefficientError, Poly, PolyMatrix};

impl<E: Copy> Poly<E> {
    /// Itself, if every coefficient is an element. Arithmetic does not look, and on other data its
    /// results mean nothing.
    ///
    /// ```
    /// use polymat::Poly;
    ///
    /// let field = gf::Prime16::new(17)?;
    /// assert_eq!(Poly::from(vec![9, 16]).checked(&field)?.evaluate(&field, 1), 8);
    /// assert_eq!(Poly::from(vec![9, 17]).checked(&field).unwrap_err().power, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If one is not.
    pub fn checked<F: Field<Elem = E>>(self, field: &F) -> Result<Self, CoefficientError> {
        stray(field, &self).map_or(Ok(self), |power| Err(CoefficientError { power, entry: None }))
    }
}

impl<E: Copy> PolyMatrix<E> {
    /// Itself, if every coefficient is an element, as [`Poly::checked`] is.
    ///
    /// # Errors
    /// If one is not.
    pub fn checked<F: Field<Elem = E>>(self, field: &F) -> Result<Self, CoefficientError> {
        let (mut entries, columns) = (self.entries().iter().enumerate(), self.column_count());
        match entries.find_map(|(index, entry)| Some((index, stray(field, entry)?))) {
            Some((index, power)) => {
                Err(CoefficientError { power, entry: Some((index / columns, index % columns)) })
            }
            None => Ok(self),
        }
    }
}

fn stray<F: Field>(field: &F, poly: &Poly<F::Elem>) -> Option<usize> {
    poly.coefficients().iter().position(|&c| !field.contains(c))
}
