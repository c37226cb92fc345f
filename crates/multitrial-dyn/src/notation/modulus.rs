//! The modulus of an extension field, as a number or as a polynomial.

use multitrial::gf::{FieldSpec, Integer};

use super::{Notation, NotationError};
use crate::Field;

impl Notation<'_> {
    /// Reads a modulus for `spec`, and returns the number whose base-p digits are its coefficients.
    /// The text is either that number or the polynomial.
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
    /// If the text is neither a number nor a polynomial, or the polynomial's degree is above the
    /// field's.
    pub fn modulus(text: &str, spec: &FieldSpec) -> Result<Integer, NotationError> {
        if let Ok(number) = text.parse() {
            return Ok(number);
        }
        let prime = spec.characteristic();
        let degree = spec.degree();
        let field = FieldSpec::new(prime).ok().and_then(|prime| Field::new(prime).ok());
        let field = field.ok_or(NotationError::Malformed)?;
        // People often write a modulus in the name of the generator, which is its root.
        let text = text.replace(['a', 'α'], "x");
        let terms = Notation::new(&field).max_degree(u32::MAX).polynomial(&text)?;
        if let Some(&(found, _)) = terms.last().filter(|term| term.0 > degree) {
            return Err(NotationError::ModulusDegree { found, degree });
        }
        let places = terms.iter().map(|(power, digit)| format!("+{digit}*{prime}^{power}"));
        format!("0{}", String::from_iter(places)).parse().map_err(|_| NotationError::LongModulus)
    }
}
