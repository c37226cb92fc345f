//! From a cell to an element of the field.

use multitrial_dyn::{Field, Notation, Number};

use super::checks::{Symbol, checked, is_erasure, is_missing};
use super::digits::Digits;
use super::expression::unreadable;
use super::letters::{Letters, doubt};
use super::number::{parse_number, parse_short, split_sign};
use crate::fault::{Fault, quote};
use crate::format::Spelling;
use crate::place::Place;
use crate::tokens::Row;

#[derive(Clone, Copy)]
pub(crate) struct SymbolReader<'a> {
    pub(crate) field: &'a Field,
    /// How symbols are written, if it is in bare digits and not as text.
    pub(crate) digits: Option<Digits<'a>>,
    signed: bool,
}

fn is_hex(cell: &str) -> bool {
    cell.bytes().all(|byte| byte.is_ascii_hexdigit())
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

    /// Hands over the symbols of a row in order, or in a symbol's place the fault that it has by itself.
    /// `carry` is as in [`Digits::row`]. If `further` is given, a cell may be `3|7`: its least symbol is
    /// handed over, and the others go to `further` with the symbol's index in the row.
    pub(crate) fn row(
        self,
        row: &Row,
        carry: Option<&mut String>,
        further: Option<&mut Vec<(usize, Number)>>,
        take: &mut dyn FnMut(Result<Symbol, Fault>),
    ) -> Result<(), Fault> {
        if let Some(fault) = &row.fault {
            return Err(fault.clone());
        }
        if let Some(further) = further.filter(|_| row.has_alternatives()) {
            if let Some((digits, carry)) = self.digits.zip(carry.filter(|own| !own.is_empty())) {
                return Err(digits.not_whole(carry));
            }
            return self.row_with_alternatives(row, further, take);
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
        let mut letters = Letters::default();
        let place = Place::Line(row.line);
        row.cells().filter(|cell| !is_erasure(cell)).for_each(|cell| letters.add(place, cell));
        letters.check(self.field.spec().characteristic()).map_err(|(_, fault)| fault)
    }

    fn row_with_alternatives(
        self,
        row: &Row,
        further: &mut Vec<(usize, Number)>,
        take: &mut dyn FnMut(Result<Symbol, Fault>),
    ) -> Result<(), Fault> {
        let mut index = 0;
        for cell in row.cells() {
            if let Some(digits) = self.digits.filter(|_| !cell.contains('|')) {
                digits.run(cell, &mut |symbol| {
                    take(symbol);
                    index += 1;
                })?;
                continue;
            }
            let mut symbols = self.alternatives(cell)?.into_iter();
            take(Ok(symbols.next()));
            further.extend(symbols.map(|symbol| (index, symbol)));
            index += 1;
        }
        Ok(())
    }

    /// The distinct symbols of `3|7` or of a plain cell, in rising order. An erasure has none.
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

    /// Reads a cell that is no number. A cell that was hardly meant as an expression gets its own advice.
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
