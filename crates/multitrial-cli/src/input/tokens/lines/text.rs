//! The lines of a text, as every reader of cells takes them.

use anyhow::Result;

use super::matlab::Display;
use super::named_field::NamedField;
use crate::input::bytes::{Arrival, Source, read_lines};
use crate::input::fault::Fault;
use crate::input::tokens::grammar::Grammar;

/// A line names another field. That ends the reading, as it may hold for all that follows.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {fault}")]
pub(crate) struct OtherField {
    pub(crate) line: u64,
    pub(crate) fault: Fault,
}

/// A display's rows come joined.
pub(crate) fn read_text(
    source: Source,
    grammar: Grammar<'_>,
    mut take: impl FnMut(Arrival<'_, str>) -> Result<()>,
) -> Result<()> {
    let mut display = Display::new(grammar.row_len, grammar.max_bytes);
    let named = grammar.field.map(NamedField::new);
    read_lines(source, grammar.max_bytes, |arrival| {
        let Arrival::Piece(number, line) = arrival else { return take(Arrival::Pause) };
        let mut take = |number, line: &str| take(Arrival::Piece(number, line));
        if let Some(Err(fault)) = named.as_ref().map(|named| named.check(line)) {
            display.close(&mut take)?;
            return Err(OtherField { line: number, fault }.into());
        }
        display.read(number, line, &mut take)
    })?;
    display.close(&mut |number, line| take(Arrival::Piece(number, line)))
}
