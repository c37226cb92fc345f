//! The library's notation for elements and polynomials, with the command's cures.

use anyhow::{Result, anyhow};
use multitrial_dyn::gf::{FieldSpec, Integer};
use multitrial_dyn::{Notation, NotationError};

use super::number::parse_number;
use crate::input::fault::{Fault, quote};

pub(crate) fn unreadable(cell: &str, error: &NotationError) -> Fault {
    let cure = match error {
        NotationError::Degree { .. } => "; see --max-degree",
        NotationError::NoGenerator => "; check --field, or use --from hex",
        NotationError::OtherDegree { .. } => "; change --field",
        _ => "",
    };
    format!("{} {error}{cure}", quote(cell))
}

pub(crate) fn parse_modulus(text: &str, spec: &FieldSpec) -> Result<Integer> {
    let modulus = match parse_number(text.trim()) {
        Some(number) => number.map(|number| number.to_integer()),
        None => Notation::modulus(text, spec).map_err(|error| unreadable(text, &error)),
    };
    modulus.map_err(|fault| anyhow!(fault))
}
