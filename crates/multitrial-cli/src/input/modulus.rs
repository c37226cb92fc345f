//! The modulus of an extension field, as a number or as a polynomial.

use anyhow::{Context, Result, anyhow};
use multitrial::gf::{FieldSpec, Integer};

use super::expression::Algebra;
use super::number::parse_number;
use crate::engine::{AnyField, Number, Operation};

/// The number whose base-p digits are the coefficients of a modulus for `spec`.
pub(crate) fn parse_modulus(text: &str, spec: &FieldSpec) -> Result<Integer> {
    if let Some(number) = parse_number(text.trim()) {
        return Ok(number.map_err(|fault| anyhow!(fault))?.integer());
    }
    let (prime, degree) = (spec.characteristic(), spec.degree());
    let field = AnyField::new(FieldSpec::new(prime)?)?;
    // The variable of a modulus is often named as the generator will be.
    let text = text.trim().replace(['a', 'α'], "x");
    let terms =
        Algebra::new(&field, Some(u32::MAX)).polynomial(&text).map_err(|fault| anyhow!(fault))?;
    let mut digits = vec![Number::Small(0); degree as usize + 1];
    for (power, coefficient) in &terms {
        let digit = digits.get_mut(*power as usize).with_context(|| {
            format!("the modulus has degree {power}, but the field needs {degree}")
        })?;
        *digit = field.compute(Operation::Add(digit, coefficient));
    }
    let places = digits
        .iter()
        .enumerate()
        .map(|(power, digit)| format!("{}*{prime}^{power}", digit.integer()));
    Ok(places.collect::<Vec<_>>().join("+").parse()?)
}
