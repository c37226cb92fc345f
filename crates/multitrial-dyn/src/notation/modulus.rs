//! The modulus of an extension field, as a number or as a polynomial.

use multitrial::gf::{FieldSpec, Integer};

use super::{Notation, NotationError};
use crate::Field;

impl Notation<'_> {
    /// The number whose base-p digits are the coefficients of a modulus for `spec`. The text is
    /// that number, or the polynomial.
    ///
    /// ```
    /// use multitrial_dyn::{Notation, gf::FieldSpec};
    ///
    /// let modulus = Notation::modulus("x^8 + x^4 + x^3 + x + 1", &FieldSpec::new(256.into())?)?;
    /// assert_eq!(modulus, 0x11b.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the text is neither, or its degree is above the field's.
    pub fn modulus(text: &str, spec: &FieldSpec) -> Result<Integer, NotationError> {
        if let Ok(number) = text.parse() {
            return Ok(number);
        }
        let (prime, degree) = (spec.characteristic(), spec.degree());
        let field = FieldSpec::new(prime).ok().and_then(|prime| Field::new(prime).ok());
        let field = field.ok_or(NotationError::Malformed)?;
        // The variable of a modulus is often named as the generator will be.
        let text = text.replace(['a', 'α'], "x");
        let terms = Notation::new(&field).max_degree(u32::MAX).polynomial(&text)?;
        if let Some(&(found, _)) = terms.last().filter(|term| term.0 > degree) {
            return Err(NotationError::ModulusDegree { found, degree });
        }
        let places = terms.iter().map(|(power, digit)| format!("+{digit}*{prime}^{power}"));
        format!("0{}", String::from_iter(places)).parse().map_err(|_| NotationError::Malformed)
    }
}
