//! Checks that coefficients from outside the program are elements of the field.

use gf::Field;

use crate::{CoefficientError, Poly, PolyMatrix};

impl<E: Copy> Poly<E> {
    /// Returns the polynomial if every coefficient is an element of `field`. Arithmetic does not
    /// check this, and on other data its results mean nothing.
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
    /// If a coefficient is outside the field.
    pub fn checked<F: Field<Elem = E>>(self, field: &F) -> Result<Self, CoefficientError> {
        first_outside(field, &self)
            .map_or(Ok(self), |power| Err(CoefficientError { power, entry: None }))
    }
}

impl<E: Copy> PolyMatrix<E> {
    /// Returns the matrix if every coefficient is an element of `field`, like [`Poly::checked`].
    ///
    /// # Errors
    /// If a coefficient is outside the field.
    pub fn checked<F: Field<Elem = E>>(self, field: &F) -> Result<Self, CoefficientError> {
        let mut entries = self.entries().iter().enumerate();
        let columns = self.column_count();
        match entries.find_map(|(index, entry)| Some((index, first_outside(field, entry)?))) {
            Some((index, power)) => {
                Err(CoefficientError { power, entry: Some((index / columns, index % columns)) })
            }
            None => Ok(self),
        }
    }
}

/// The lowest power of X whose coefficient is not an element.
fn first_outside<F: Field>(field: &F, poly: &Poly<F::Elem>) -> Option<usize> {
    poly.coefficients().iter().position(|&c| !field.contains(c))
}
