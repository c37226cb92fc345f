//! Input that is one whole, where any fault ends the reading.

use super::grammar::Grammar;
use super::lines::{Headings, read_text};
use super::rows::{Row, Rows};
use crate::bytes::{Feed, Source};
use crate::error::{ReadError, Result};
use crate::fault::Fault;

/// What makes points, a list or a matrix of the rows.
pub(crate) trait Table {
    /// Whether a cell is data, and not part of a title.
    fn is_data(&self, cell: &str) -> bool;

    fn row(&mut self, row: &Row) -> Result<(), Fault>;

    /// Sees each heading, and says whether it is the header, below which every line is data.
    fn heading(&mut self, _line: &str) -> Result<bool, Fault> {
        Ok(false)
    }

    /// May read a line in the table's own way, and says whether it did.
    fn own_line(&mut self, _number: u64, _line: &str) -> Result<bool, Fault> {
        Ok(false)
    }
}

pub(crate) fn read_table(
    source: Source,
    grammar: Grammar<'_>,
    table: &mut dyn Table,
) -> Result<(), ReadError> {
    let mut headings = Headings::new(source.notes.clone(), grammar.row_len);
    let mut rows = Rows::new(grammar);
    let add = |table: &mut dyn Table, row: &Row| {
        let added = row.fault.clone().map_or_else(|| table.row(row), Err);
        added.map_err(|fault| Box::new(ReadError::at_line(row.line, fault)))
    };
    let read = read_text(source, grammar, |feed| {
        let Feed::Piece(number, line) = feed else { return Ok(()) };
        let here = |fault| ReadError::at_line(number, fault);
        if headings.take(number, line, &|cell| table.is_data(cell)) {
            if table.heading(line).map_err(here)? {
                headings.end();
            }
        } else if !table.own_line(number, line).map_err(here)? {
            rows.read(number, line, &mut |row| add(table, row))?;
        }
        Ok(())
    });
    read.and_then(|()| headings.finish())
        .and_then(|()| rows.close_all(&mut |row| add(table, row)))
        .map_err(|error| *error)
}
