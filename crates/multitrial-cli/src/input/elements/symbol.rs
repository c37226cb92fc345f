//! From a cell to an element of the field.

use multitrial_dyn::{Field, Notation, Number};

use super::expression::unreadable;
use super::letters::{Letters, doubt};
use super::number::{parse_digits, parse_number, split_sign};
use crate::input::Place;
use crate::input::fault::{Fault, quote};
use crate::input::tokens::Row;

/// An element, or `None` for an erasure.
pub(crate) type Symbol = Option<Number>;

#[derive(Clone, Copy)]
pub(crate) struct SymbolReader<'a> {
    pub(crate) field: &'a Field,
    pub(crate) hex: bool,
}

fn is_erasure(cell: &str) -> bool {
    matches!(cell, "?" | "None" | "null")
}

/// What other programs write where a value is missing. It may also stand for a mistake.
fn is_missing(cell: &str) -> bool {
    cell.starts_with('#')
        || ["nan", "na", "n/a", "_", "-"].iter().any(|mark| cell.eq_ignore_ascii_case(mark))
}

fn is_hex(cell: &str) -> bool {
    cell.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn bare_hex(cell: &str) -> &str {
    cell.strip_prefix("0x").or_else(|| cell.strip_prefix("0X")).unwrap_or(cell)
}

pub(crate) fn outside_field(what: &str, field: &Field) -> Fault {
    let order = field.order();
    format!("{what} is outside the field; use numbers below {order}, or change --field")
}

impl SymbolReader<'_> {
    /// Whether the cell is meant as a symbol, right or wrong.
    pub(crate) fn is_data(self, cell: &str) -> bool {
        is_erasure(cell)
            || is_missing(cell)
            || (self.hex && cell.split('?').all(is_hex))
            || parse_number(split_sign(cell).1).is_some()
            || (!is_hex(cell) || cell == "a") && self.text(cell).is_ok()
    }

    /// Hands over the symbols of a row, in order.
    pub(crate) fn row(self, row: &Row, mut take: impl FnMut(Symbol)) -> Result<(), Fault> {
        if let Some(fault) = &row.fault {
            return Err(fault.clone());
        }
        if self.hex {
            return row.cells().try_for_each(|cell| self.hex_run(cell, &mut take));
        }
        let mut has_letter = false;
        for cell in row.cells() {
            take(self.text(cell)?);
            has_letter |= doubt(cell).is_some();
        }
        if !has_letter {
            return Ok(());
        }
        let (mut letters, place) = (Letters::default(), Place::Line(row.line));
        row.cells().filter(|cell| !is_erasure(cell)).for_each(|cell| letters.add(place, cell));
        letters.check(self.field.spec().characteristic()).map_err(|(_, fault)| fault)
    }

    pub(crate) fn cell(self, cell: &str) -> Result<Symbol, Fault> {
        if self.hex { self.hex_symbol(cell) } else { self.text(cell) }
    }

    fn text(self, cell: &str) -> Result<Symbol, Fault> {
        let (negative, unsigned) = split_sign(cell);
        let number = match parse_number(unsigned) {
            Some(number) => self.checked(number?, cell)?,
            None if is_erasure(cell) => return Ok(None),
            None => return self.expression(cell).map(Some),
        };
        match (negative, self.field.spec().degree()) {
            (false, _) => Ok(Some(number)),
            (true, 1) => {
                self.field.sub(&Number::ZERO, &number).map(Some).map_err(|error| error.to_string())
            }
            (true, _) => Err(format!(
                "{} is negative, which only a prime field takes; write ? for an erasure",
                quote(cell)
            )),
        }
    }

    fn expression(self, cell: &str) -> Result<Number, Fault> {
        let spec = self.field.spec();
        let cure = match cell {
            "a" if spec.degree() > 1 => None,
            _ if is_hex(cell) => Some(
                "looks like bare hexadecimal; write 0x before it, or read words and points --from hex",
            ),
            _ if is_missing(cell) => Some("is no symbol; write its value, or ? for an erasure"),
            "..." | "…" => {
                Some("leaves symbols out, or continues a line; give the whole list without it")
            }
            _ if cell.contains(['\u{fffd}', '\0']) => {
                Some("is not UTF-8 text; save the file as UTF-8, or use --from raw for binary data")
            }
            _ if !cell.contains(char::is_alphabetic) => {
                Some("is not a plain integer; write its digits alone, and ? for an erasure")
            }
            _ => None,
        };
        match cure {
            Some(cure) => Err(format!("{} {cure}", quote(cell))),
            None => {
                Notation::new(self.field).element(cell).map_err(|error| unreadable(cell, &error))
            }
        }
    }

    fn checked(self, number: Number, cell: &str) -> Result<Number, Fault> {
        if self.field.contains(&number) {
            return Ok(number);
        }
        Err(outside_field(&quote(cell), self.field))
    }

    /// A cell longer than a symbol holds several, each of the full width.
    fn hex_run(self, cell: &str, take: &mut impl FnMut(Symbol)) -> Result<(), Fault> {
        let (digits, width) = (bare_hex(cell), 2 * self.field.bits().div_ceil(8));
        if digits.len() <= width || is_erasure(cell) || !digits.is_ascii() {
            return self.hex_symbol(cell).map(take);
        }
        if !digits.len().is_multiple_of(width) {
            return Err(format!(
                "{} is not whole symbols of {width} hexadecimal digits; add the missing digit",
                quote(cell)
            ));
        }
        (0..digits.len())
            .step_by(width)
            .try_for_each(|start| self.hex_symbol(&digits[start..start + width]).map(&mut *take))
    }

    fn hex_symbol(self, cell: &str) -> Result<Symbol, Fault> {
        let digits = bare_hex(cell);
        if is_erasure(cell) || cell.bytes().all(|byte| byte == b'?') {
            return Ok(None);
        }
        if digits.is_empty() || !is_hex(digits) {
            return Err(format!(
                "{} is not hexadecimal; use the digits 0 to f, or drop --from hex",
                quote(cell)
            ));
        }
        let number = u64::from_str_radix(digits, 16)
            .map(Number::from)
            .or_else(|_| parse_digits(&format!("0x{digits}")));
        self.checked(number?, cell).map(Some)
    }
}
