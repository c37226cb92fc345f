//! Lists of elements and of integers, which may hold ranges.

use multitrial_dyn::{Field, Number, Symbols};

use crate::bytes::Source;
use crate::elements::{SymbolReader, parse_number, split_sign};
use crate::error::ReadError;
use crate::fault::{Fault, quote};
use crate::format::Spelling;
use crate::tokens::{Grammar, Row, Table, read_table};

const MAX_SHIFT_LEN: usize = 1 << 20;
/// Offsets stay far enough below 2^64 to be multiplied by the bytes of a symbol.
const OFFSET_BOUND: u64 = 1 << 56;

struct ListTable<'a> {
    is_data: &'a dyn Fn(&str) -> bool,
    push: &'a mut dyn FnMut(&str) -> Result<(), Fault>,
    /// How to read the base in a range of powers such as `8^0..8^15`. A list of integers has no field
    /// to take them in.
    reader: Option<SymbolReader<'a>>,
    /// How many more members the list may have.
    room: usize,
}

/// Reads elements, and ranges of them such as `1..16`, `a^0..a^14` and `8^0..8^15`, which include
/// both ends. The powers are taken in the field.
///
/// # Errors
/// If a cell is no element, or there are more than `max_len`.
pub fn read_symbol_list(
    source: Source,
    field: &Field,
    max_len: usize,
) -> Result<Symbols, ReadError> {
    let reader = SymbolReader::new(field, Spelling::default());
    let mut list = Symbols::new();
    let push = &mut |cell: &str| {
        list.push(
            &reader.cell(cell)?.ok_or("this list cannot have an erasure; give every element")?,
        );
        Ok(())
    };
    let is_data = &|cell: &str| reader.is_data(cell);
    read_list(source, ListTable { is_data, push, reader: Some(reader), room: max_len })?;
    Ok(list)
}

/// Reads one element, as a number or as an expression.
///
/// # Errors
/// If the text is no element of the field.
pub fn read_symbol(text: &str, field: &Field) -> Result<Number, ReadError> {
    let symbol = SymbolReader::new(field, Spelling::default()).cell(text.trim());
    symbol
        .map_err(ReadError::input)?
        .ok_or_else(|| ReadError::input("this cannot be an erasure; give an element"))
}

/// Reads offsets and ranges of them, and returns the offsets in rising order.
///
/// # Errors
/// If a cell is not an integer from 0 to 2^56, or there are more than `max_len`.
pub fn read_offsets(source: Source, max_len: usize) -> Result<Vec<u64>, ReadError> {
    let mut offsets = Vec::new();
    let push = &mut |cell: &str| {
        let offset =
            u64::try_from(parse_signed(cell)?).ok().filter(|&offset| offset < OFFSET_BOUND);
        offsets.push(offset.ok_or_else(|| format!("{} is no offset; count from 0", quote(cell)))?);
        Ok(())
    };
    read_list(source, ListTable { is_data: &is_integer, push, reader: None, room: max_len })?;
    offsets.sort_unstable();
    Ok(offsets)
}

/// Reads the shift of a matrix's columns: signed integers, and ranges of them.
///
/// # Errors
/// If a cell is not an integer of 64 bits, or there are more than 2^20.
pub fn read_shift(source: Source) -> Result<Vec<i64>, ReadError> {
    let mut shift = Vec::new();
    let push = &mut |cell: &str| {
        shift.push(parse_signed(cell)?.try_into().map_err(|_| {
            format!("{} would overflow; keep shifts between -2^60 and 2^60", quote(cell))
        })?);
        Ok(())
    };
    read_list(source, ListTable { is_data: &is_integer, push, reader: None, room: MAX_SHIFT_LEN })?;
    Ok(shift)
}

fn read_list(source: Source, mut table: ListTable<'_>) -> Result<(), ReadError> {
    let grammar = Grammar::new(table.reader.map(|reader| reader.field), source.max_line);
    read_table(source, grammar, &mut table)
}

fn is_integer(cell: &str) -> bool {
    parse_number(split_sign(cell).1).is_some()
}

/// A size past 64 bits counts as 2^64.
fn parse_signed(cell: &str) -> Result<i128, Fault> {
    let (negative, unsigned) = split_sign(cell);
    let number = parse_number(unsigned)
        .ok_or_else(|| format!("{} is not an integer; write its digits", quote(cell)))??;
    let size = number.to_integer().to_u64().map_or(1 << 64, i128::from);
    Ok(if negative { -size } else { size })
}

/// Splits `1..16`, `1-16` or `a^0..a^14` into the text that each member starts with, and the numbers
/// at the two ends. Among powers, `1` and `a` stand for `a^0` and `a^1`.
fn range(cell: &str) -> Option<(&str, i128, i128)> {
    let (first, last) = ["..", "-"].iter().find_map(|mark| cell.split_once(mark))?;
    let is_powers = last.starts_with(char::is_alphabetic) && cell.contains("..");
    let base = &last[..last.find('^').filter(|_| is_powers).map_or(0, |caret| caret + 1)];
    let end = |text: &str| match text.strip_prefix(base) {
        Some(number) => parse_signed(number).ok().filter(|end| end.abs() < 1 << 64),
        None if text == "1" => Some(0),
        None => (base.strip_suffix('^') == Some(text)).then_some(1),
    };
    Some((base, end(first)?, end(last)?))
}

/// Splits `8^0..8^15` into its base and the exponents at the two ends. Both ends must be written as
/// powers of one number, since `1..2^4` could mean the numbers up to 16.
fn power_range(cell: &str) -> Option<(&str, i128, i128)> {
    let (first, last) = cell.split_once("..")?;
    let (base, first) = first.split_once('^')?;
    let last = last.strip_prefix(base)?.strip_prefix('^')?;
    let exponent = |text: &str| text.parse::<u64>().ok().map(i128::from);
    parse_number(base).and(Some((base, exponent(first)?, exponent(last)?)))
}

impl ListTable<'_> {
    /// Appends the powers of the element `base`, from the exponent `first` to `last`.
    fn push_powers(
        &mut self,
        reader: SymbolReader<'_>,
        base: &str,
        first: i128,
        last: i128,
    ) -> Result<(), Fault> {
        let base = reader.cell(base)?.unwrap_or_default();
        let describe = |error: multitrial_dyn::Error| error.to_string();
        let mut power = reader.field.pow(&base, first as u64).map_err(describe)?;
        for _ in first..=last {
            (self.push)(&power.to_string())?;
            power = reader.field.mul(&power, &base).map_err(describe)?;
        }
        Ok(())
    }
}

impl Table for ListTable<'_> {
    fn is_data(&self, cell: &str) -> bool {
        range(cell).or_else(|| power_range(cell)).is_some() || (self.is_data)(cell)
    }

    fn row(&mut self, row: &Row) -> Result<(), Fault> {
        if row.colons > 0 {
            return Err(format!("{} has a colon; write a range as 1..16", row.quoted()));
        }
        for cell in row.cells() {
            let powers = self.reader.zip(power_range(cell));
            let range = powers.map(|(_, range)| range).or_else(|| range(cell));
            let count = range.map_or(1, |(_, first, last)| last - first + 1);
            if count < 1 {
                return Err(format!(
                    "the range {} runs backwards; put its lower end first",
                    quote(cell)
                ));
            }
            let room = usize::try_from(count).ok().and_then(|count| self.room.checked_sub(count));
            self.room = room.ok_or_else(|| {
                format!(
                    "{} takes the list past the limit on its length; see --max-length",
                    quote(cell)
                )
            })?;
            match (powers, range) {
                (Some((reader, (base, first, last))), _) => {
                    self.push_powers(reader, base, first, last)?
                }
                (None, Some((base, first, last))) => {
                    (first..=last).try_for_each(|number| (self.push)(&format!("{base}{number}")))?
                }
                (None, None) => (self.push)(cell)?,
            }
        }
        Ok(())
    }
}
