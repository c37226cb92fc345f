//! Symbols in bare digits: hexadecimal, octal or binary.

use multitrial_dyn::{Field, Number};

use super::checks::{Symbol, checked, is_erasure};
use super::number::{parse_radix, parse_short};
use crate::fault::{Fault, quote};
use crate::format::InputFormat;
use crate::tokens::Row;

#[derive(Clone, Copy)]
pub(crate) struct Digits<'a> {
    field: &'a Field,
    radix: u32,
    /// The digits that a symbol has in a run of several symbols.
    width: usize,
}

/// What messages call the digits of a radix.
struct Names {
    name: &'static str,
    highest: char,
    format: &'static str,
}

/// The cell without the `0x`, `0o` or `0b` of its radix.
pub(crate) fn without_prefix(cell: &str, radix: u32) -> &str {
    let prefixes = match radix {
        16 => ["0x", "0X"],
        8 => ["0o", "0O"],
        _ => ["0b", "0B"],
    };
    prefixes.iter().find_map(|prefix| cell.strip_prefix(prefix)).unwrap_or(cell)
}

/// The length of the first group in a row of bits. If rows wrap, every group but the last must have that
/// length, because nothing else would show that symbols had lost their leading zeros.
pub(crate) fn check_groups(row: &Row, is_wrapped: bool) -> Result<Option<usize>, Fault> {
    let groups = row.cells().filter(|cell| !is_erasure(cell));
    let lengths = Vec::from_iter(groups.map(|cell| without_prefix(cell, 2).len()));
    if is_wrapped && !lengths.windows(2).rev().skip(1).all(|pair| pair[0] == pair[1]) {
        return Err(format!("{} has groups of unequal length; write every bit", row.quoted()));
    }
    Ok(lengths.first().copied())
}

impl<'a> Digits<'a> {
    /// Returns `None` if the format is not bare digits.
    pub(crate) fn new(field: &'a Field, format: InputFormat) -> Option<Self> {
        let (radix, width) = match format {
            InputFormat::Hex => (16, 2 * field.bits().div_ceil(8)),
            InputFormat::Octal => (8, field.bits().div_ceil(3)),
            InputFormat::Bits => (2, field.bits()),
            _ => return None,
        };
        Some(Self { field, radix, width })
    }

    fn names(self) -> Names {
        match self.radix {
            16 => Names { name: "hexadecimal", highest: 'f', format: "hex" },
            8 => Names { name: "octal", highest: '7', format: "octal" },
            _ => Names { name: "binary", highest: '1', format: "bits" },
        }
    }

    fn bare(self, cell: &str) -> &str {
        without_prefix(cell, self.radix)
    }

    pub(crate) fn fits(self, cell: &str) -> bool {
        cell.chars().all(|c| c == '?' || c.is_digit(self.radix))
    }

    /// Hands over the symbols of a row. With `carry`, a run may end within a symbol, and the next
    /// row goes on with it.
    pub(crate) fn row(
        self,
        row: &Row,
        carry: Option<&mut String>,
        take: &mut dyn FnMut(Result<Symbol, Fault>),
    ) -> Result<(), Fault> {
        // A lone symbol has at most a prefix of two characters and its line feed besides its digits.
        let is_run = |carry: &String| !carry.is_empty() || row.bytes() > self.width + 3;
        match carry {
            carry if self.radix == 2 => self.bits(row, carry, take),
            Some(carry) if row.len() == 1 && is_run(carry) => {
                carry.extend(row.cells().map(|cell| self.bare(cell)));
                self.drain(carry, take)
            }
            Some(carry) if !carry.is_empty() => Err(self.not_whole(carry)),
            _ => row.cells().try_for_each(|cell| self.run(cell, take)),
        }
    }

    /// Spaces between bits mean nothing, since bits are grouped by symbols, by bytes, or not at all.
    fn bits(
        self,
        row: &Row,
        carry: Option<&mut String>,
        take: &mut dyn FnMut(Result<Symbol, Fault>),
    ) -> Result<(), Fault> {
        let is_by_symbol = check_groups(row, carry.is_some())?.is_none_or(|len| len == self.width);
        let must_be_whole = carry.is_none();
        let mut of_row = String::new();
        let digits = carry.unwrap_or(&mut of_row);
        for cell in row.cells() {
            match is_erasure(cell) && is_by_symbol {
                true => digits.extend((0..self.width).map(|_| '?')),
                false => digits.push_str(self.bare(cell)),
            }
        }
        if must_be_whole && digits.is_ascii() && !digits.len().is_multiple_of(self.width) {
            return Err(self.not_whole(digits));
        }
        self.drain(digits, take)
    }

    /// A cell longer than a symbol holds several, each of the full width.
    pub(super) fn run(
        self,
        cell: &str,
        take: &mut dyn FnMut(Result<Symbol, Fault>),
    ) -> Result<(), Fault> {
        let digits = self.bare(cell);
        // `od` pads every byte to three digits, whatever the field.
        let is_one = digits.len() <= self.width
            || self.radix == 8 && digits.len() <= 3 && !digits.len().is_multiple_of(self.width);
        if is_one || is_erasure(cell) || !digits.is_ascii() {
            take(self.symbol(cell));
            return Ok(());
        }
        if !digits.len().is_multiple_of(self.width) {
            return Err(self.not_whole(cell));
        }
        self.cut(digits, take);
        Ok(())
    }

    /// Takes the whole symbols out of `digits`.
    fn drain(
        self,
        digits: &mut String,
        take: &mut dyn FnMut(Result<Symbol, Fault>),
    ) -> Result<(), Fault> {
        if !digits.is_ascii() {
            return Err(self.not_digits(digits));
        }
        self.cut(digits, take);
        digits.drain(..digits.len() - digits.len() % self.width);
        Ok(())
    }

    fn cut(self, digits: &str, take: &mut dyn FnMut(Result<Symbol, Fault>)) {
        for index in 0..digits.len() / self.width {
            let digits = &digits[index * self.width..][..self.width];
            take(self.number(digits, digits));
        }
    }

    pub(crate) fn symbol(self, cell: &str) -> Result<Symbol, Fault> {
        if is_erasure(cell) { Ok(None) } else { self.number(self.bare(cell), cell) }
    }

    fn number(self, digits: &str, cell: &str) -> Result<Symbol, Fault> {
        if let Some(number) = parse_short(digits, self.radix) {
            return checked(self.field, number, cell).map(Some);
        }
        if digits.is_empty() || !self.fits(digits) {
            return Err(self.not_digits(cell));
        }
        // One unknown digit is enough to erase a symbol.
        let number: Option<Number> = parse_radix(digits, self.radix, cell).transpose()?;
        number.map(|number| checked(self.field, number, cell)).transpose()
    }

    fn not_digits(self, cell: &str) -> Fault {
        let Names { name, highest, format } = self.names();
        format!(
            "{} is not {name}; use the digits 0 to {highest}, or drop --from {format}",
            quote(cell)
        )
    }

    pub(crate) fn not_whole(self, digits: &str) -> Fault {
        let width = self.width;
        let name = self.names().name;
        format!(
            "{} is not whole symbols of {width} {name} digits; add the missing digit",
            quote(digits)
        )
    }
}
