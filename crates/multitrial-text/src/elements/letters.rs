//! A lone `a` or `x` is the generator among polynomials in it, but not among plain integers.

use multitrial_dyn::gf::Integer;

use super::number::parse_number;
use crate::fault::Fault;
use crate::place::Place;

/// How the symbols of one word, or of one column, are written.
#[derive(Default)]
pub(crate) struct Letters {
    /// Where the first lone letter is, and the complaint about it.
    doubt: Option<(Place, &'static str)>,
    has_expression: bool,
    /// The largest plain integer.
    largest: Integer,
}

/// The complaint about a cell that is a lone `a` or `x`.
pub(crate) fn doubt(cell: &str) -> Option<&'static str> {
    match cell.as_bytes() {
        b"a" => Some(
            "`a` among integers could be hexadecimal or the generator; use --from hex, or write a^1",
        ),
        b"x" => Some("`x` among integers could be an erasure or the generator; write ? or x^1"),
        _ => None,
    }
}

impl Letters {
    /// Takes a cell that has been read as an element.
    pub(crate) fn add(&mut self, place: Place, cell: &str) {
        match (doubt(cell), parse_number(cell)) {
            (Some(doubt), _) => self.doubt = self.doubt.or(Some((place, doubt))),
            (None, Some(Ok(number))) => self.largest = self.largest.max(number.to_integer()),
            (None, _) => self.has_expression |= cell.contains(char::is_alphabetic),
        }
    }

    /// Refuses a lone letter among plain integers. Integers below the characteristic do not count, since
    /// they are also constant polynomials.
    pub(crate) fn check(&self, characteristic: Integer) -> Result<(), (Place, Fault)> {
        match self.doubt {
            Some((place, doubt)) if !self.has_expression && self.largest >= characteristic => {
                Err((place, doubt.into()))
            }
            _ => Ok(()),
        }
    }
}
