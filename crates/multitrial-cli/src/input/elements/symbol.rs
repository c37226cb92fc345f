//! From a cell to an element of the field.

use multitrial_dyn::{Field, Notation, Number, Slice};

use super::digits::Digits;
use super::expression::unreadable;
use super::format::Spelling;
use super::letters::{Letters, doubt};
use super::number::{parse_number, parse_short, split_sign};
use crate::input::Place;
use crate::input::fault::{Fault, quote};
use crate::input::tokens::Row;

/// An element, or `None` for an erasure.
pub(crate) type Symbol = Option<Number>;

#[derive(Clone, Copy)]
pub(crate) struct SymbolReader<'a> {
    pub(crate) field: &'a Field,
    /// `None` for text.
    pub(crate) digits: Option<Digits<'a>>,
    signed: bool,
}

pub(crate) fn is_erasure(cell: &str) -> bool {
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

fn outside_field(what: &str, field: &Field) -> Fault {
    let order = field.order();
    format!("{what} is outside the field; use numbers below {order}, or change --field")
}

#[inline]
pub(crate) fn checked(field: &Field, number: Number, cell: &str) -> Result<Number, Fault> {
    if field.contains(&number) { Ok(number) } else { Err(outside_field(&quote(cell), field)) }
}

/// Checks that symbols which came as bytes are elements.
pub(crate) fn check_raw(field: &Field, symbols: Slice<'_>) -> Result<(), Fault> {
    let (noun, largest) = match (symbols.as_bytes(), symbols.as_pairs()) {
        (Some(bytes), _) => {
            ("byte", u64::from(bytes.iter().fold(0, |most, &b| b.max(most))).into())
        }
        (_, Some(pairs)) => {
            let largest = pairs.iter().fold(0, |most, &pair| u16::from_ne_bytes(pair).max(most));
            ("symbol", u64::from(largest).into())
        }
        _ => ("symbol", symbols.iter().max().unwrap_or_default()),
    };
    if field.contains(&largest) {
        Ok(())
    } else {
        Err(outside_field(&format!("the {noun} {largest}"), field))
    }
}

impl<'a> SymbolReader<'a> {
    pub(crate) fn new(field: &'a Field, spelling: Spelling) -> Self {
        Self { field, digits: Digits::new(field, spelling.format), signed: spelling.signed }
    }

    /// Whether the cell is meant as a symbol, right or wrong.
    pub(crate) fn is_data(self, cell: &str) -> bool {
        let cell = cell.split_once('|').map_or(cell, |(first, _)| first.trim());
        is_erasure(cell)
            || is_missing(cell)
            || self.digits.is_some_and(|digits| digits.fits(cell))
            || parse_number(split_sign(cell).1).is_some()
            || (!is_hex(cell) || cell == "a") && self.text(cell).is_ok()
    }

    /// Hands over the symbols of a row in order, or for each the fault that it has by itself.
    /// `carry` is as in [`Digits::row`].
    pub(crate) fn row(
        self,
        row: &Row,
        carry: Option<&mut String>,
        take: &mut dyn FnMut(Result<Symbol, Fault>),
    ) -> Result<(), Fault> {
        if let Some(fault) = &row.fault {
            return Err(fault.clone());
        }
        if let Some(digits) = self.digits {
            return digits.row(row, carry, take);
        }
        let mut has_letter = false;
        for cell in row.cells() {
            take(self.text(cell));
            has_letter |= doubt(cell).is_some();
        }
        if !has_letter {
            return Ok(());
        }
        let (mut letters, place) = (Letters::default(), Place::Line(row.line));
        row.cells().filter(|cell| !is_erasure(cell)).for_each(|cell| letters.add(place, cell));
        letters.check(self.field.spec().characteristic()).map_err(|(_, fault)| fault)
    }

    /// The distinct symbols of `3|7` or of a plain cell; none for an erasure.
    pub(crate) fn alternatives(self, cell: &str) -> Result<Vec<Number>, Fault> {
        if !cell.contains('|') {
            return Ok(Vec::from_iter(self.cell(cell)?));
        }
        let read = |own: &str| match own.trim() {
            "" => Err(format!("{} has no symbol beside a `|`; write 3|7", quote(cell))),
            own => self.cell(own)?.ok_or_else(|| {
                format!("{} has an erasure among symbols; write ? alone", quote(cell))
            }),
        };
        let mut symbols = cell.split('|').map(read).collect::<Result<Vec<_>, _>>()?;
        symbols.sort_unstable();
        symbols.dedup();
        Ok(symbols)
    }

    pub(crate) fn cell(self, cell: &str) -> Result<Symbol, Fault> {
        self.digits.map_or_else(|| self.text(cell), |digits| digits.symbol(cell))
    }

    fn text(self, cell: &str) -> Result<Symbol, Fault> {
        if let Some(number) = parse_short(cell, 10) {
            return checked(self.field, number, cell).map(Some);
        }
        let (negative, unsigned) = split_sign(cell);
        let number = match parse_number(unsigned) {
            Some(number) if negative && self.signed => return self.signed_byte(&number?, cell),
            Some(number) => checked(self.field, number?, cell)?,
            None if is_erasure(cell) => return Ok(None),
            None => return self.expression(cell).map(Some),
        };
        match (negative, self.field.spec().degree()) {
            (false, _) => Ok(Some(number)),
            (true, 1) => {
                self.field.sub(&Number::ZERO, &number).map(Some).map_err(|error| error.to_string())
            }
            (true, _) => Err(format!(
                "{} is negative, which only a prime field takes; give --signed for Java's bytes, or write ? for an erasure",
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
            _ if cell.contains('|') => Some(
                "has alternatives, which only `decode` of plain lines and `fit --alternatives` take",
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

    fn signed_byte(self, size: &Number, cell: &str) -> Result<Symbol, Fault> {
        let byte = size.to_u64().filter(|&size| size <= 128).map(|size| (256 - size) % 256);
        let byte =
            byte.ok_or_else(|| format!("{} is no signed byte; use -128 to 127", quote(cell)))?;
        checked(self.field, byte.into(), cell).map(Some)
    }
}
