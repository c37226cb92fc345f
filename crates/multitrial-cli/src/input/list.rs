//! The lists that flags take: with ranges, and given in place or as `@FILE`.

use std::path::Path;

use anyhow::{Context, Result};
use multitrial_dyn::{Field, Number, Symbols};

use super::bytes::Source;
use super::elements::{Spelling, SymbolReader, parse_number, split_sign};
use super::fault::{Fault, quote};
use super::tokens::{Grammar, Row, Table, read_table};

const MAX_SHIFT_LEN: usize = 1 << 20;

struct ListTable<'a> {
    is_data: &'a dyn Fn(&str) -> bool,
    push: &'a mut dyn FnMut(&str) -> Result<(), Fault>,
    room: usize,
}

pub(crate) fn read_symbol_list(
    argument: &str,
    field: &Field,
    max_len: usize,
    max_line: usize,
) -> Result<Symbols> {
    let (reader, mut list) = (SymbolReader::new(field, Spelling::default()), Symbols::new());
    let push = &mut |cell: &str| {
        list.push(
            &reader.cell(cell)?.ok_or("this list cannot have an erasure; give every element")?,
        );
        Ok(())
    };
    read_list(
        argument,
        Some(field),
        max_line,
        ListTable { is_data: &|cell| reader.is_data(cell), push, room: max_len },
    )?;
    Ok(list)
}

pub(crate) fn read_symbol(argument: &str, field: &Field) -> Result<Number> {
    let symbol = SymbolReader::new(field, Spelling::default()).cell(argument.trim());
    symbol.map_err(anyhow::Error::msg)?.context("this cannot be an erasure; give an element")
}

/// In rising order.
pub(crate) fn read_offsets(argument: &str, max_len: usize, max_line: usize) -> Result<Vec<u64>> {
    let mut offsets = Vec::new();
    let push = &mut |cell: &str| {
        let offset = u64::try_from(parse_signed(cell)?).ok().filter(|&offset| offset < 1 << 56);
        offsets.push(offset.ok_or_else(|| format!("{} is no offset; count from 0", quote(cell)))?);
        Ok(())
    };
    read_list(argument, None, max_line, ListTable { is_data: &is_integer, push, room: max_len })?;
    offsets.sort_unstable();
    Ok(offsets)
}

fn is_integer(cell: &str) -> bool {
    parse_number(split_sign(cell).1).is_some()
}

pub(crate) fn read_shift(argument: &str, max_line: usize) -> Result<Vec<i64>> {
    let mut shift = Vec::new();
    let push = &mut |cell: &str| {
        shift.push(parse_signed(cell)?.try_into().map_err(|_| {
            format!("{} would overflow; keep shifts between -2^60 and 2^60", quote(cell))
        })?);
        Ok(())
    };
    read_list(
        argument,
        None,
        max_line,
        ListTable { is_data: &is_integer, push, room: MAX_SHIFT_LEN },
    )?;
    Ok(shift)
}

fn read_list(
    argument: &str,
    field: Option<&Field>,
    max_bytes: usize,
    mut table: ListTable<'_>,
) -> Result<()> {
    let grammar = Grammar::new(field, max_bytes);
    match argument.strip_prefix('@') {
        Some(path) => read_table(Source::open(Some(Path::new(path)))?, grammar, &mut table)
            .with_context(|| path.to_owned()),
        None => read_table(
            Source::from_chunks(&[argument.replace("..=", "..").as_bytes()]),
            grammar,
            &mut table,
        ),
    }
}

/// Anything past 64 bits counts as 2^64.
fn parse_signed(cell: &str) -> Result<i128, Fault> {
    let (negative, unsigned) = split_sign(cell);
    let number = parse_number(unsigned)
        .ok_or_else(|| format!("{} is not an integer; write its digits", quote(cell)))??;
    let size = number.to_integer().to_u64().map_or(1 << 64, i128::from);
    Ok(if negative { -size } else { size })
}

/// What each member of `1..16`, `1-16` or `a^0..a^14` starts with, and the numbers at the ends.
/// Both belong to the range.
fn range(cell: &str) -> Option<(&str, i128, i128)> {
    let (first, last) = ["..", "-"].iter().find_map(|mark| cell.split_once(mark))?;
    let is_powers = last.starts_with(char::is_alphabetic) && cell.contains("..");
    let base = &last[..last.find('^').filter(|_| is_powers).map_or(0, |caret| caret + 1)];
    let end = |text: &str| match text.strip_prefix(base) {
        Some(number) => parse_signed(number).ok().filter(|end| end.abs() < 1 << 64),
        None => ["1", &base[..base.len() - 1]]
            .iter()
            .zip(0..)
            .find(|short| *short.0 == text)
            .map(|short| short.1),
    };
    Some((base, end(first)?, end(last)?))
}

impl Table for ListTable<'_> {
    fn is_data(&self, cell: &str) -> bool {
        range(cell).is_some() || (self.is_data)(cell)
    }

    fn row(&mut self, row: &Row) -> Result<(), Fault> {
        if row.colons > 0 {
            return Err(format!("{} has a colon; write a range as 1..16", row.quoted()));
        }
        for cell in row.cells() {
            let range = range(cell);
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
            match range {
                Some((base, first, last)) => {
                    (first..=last).try_for_each(|number| (self.push)(&format!("{base}{number}")))?
                }
                None => (self.push)(cell)?,
            }
        }
        Ok(())
    }
}
