//! The library's notation for elements and polynomials, with a cure added to each complaint.

use multitrial_dyn::gf::{FieldSpec, Integer};
use multitrial_dyn::{Notation, NotationError};

use super::number::parse_number;
use crate::error::ReadError;
use crate::fault::{Fault, quote};

pub(crate) fn unreadable(cell: &str, error: &NotationError) -> Fault {
    let cure = match error {
        NotationError::Degree { .. } => "; see --max-degree",
        NotationError::NoGenerator => "; check --field, or use --from hex",
        NotationError::OtherDegree { .. } => "; change --field",
        _ => "",
    };
    format!("{} {error}{cure}", quote(cell))
}

/// Reads the modulus of an extension field, as a number such as `0x11d` or as a polynomial.
///
/// # Errors
/// If the text is neither, or the polynomial's degree is too high for the field.
pub fn parse_modulus(text: &str, spec: &FieldSpec) -> Result<Integer, ReadError> {
    let modulus = match parse_number(text.trim()) {
        Some(number) => number.map(|number| number.to_integer()),
        None => Notation::modulus(text, spec).map_err(|error| unreadable(text, &error)),
    };
    modulus.map_err(ReadError::input)
}
