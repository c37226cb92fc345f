//! Input that is one whole, where any fault ends the reading.

use anyhow::{Result, anyhow};

use super::grammar::Grammar;
use super::lines::Headings;
use super::lines::read_text;
use super::rows::Row;
use super::rows::Rows;
use crate::input::bytes::{Arrival, Source};
use crate::input::fault::Fault;

/// What makes points, a list or a matrix of the rows.
pub(crate) trait Table {
    /// Whether a cell is data, and not part of a title.
    fn is_data(&self, cell: &str) -> bool;

    fn row(&mut self, row: &Row) -> Result<(), Fault>;

    /// Sees each heading, and says whether it is the header, below which all is data.
    fn heading(&mut self, _line: &str) -> Result<bool, Fault> {
        Ok(false)
    }

    /// May read a line in its own way, and says whether it did.
    fn own_line(&mut self, _number: u64, _line: &str) -> Result<bool, Fault> {
        Ok(false)
    }
}

pub(crate) fn read_table(
    source: Source,
    grammar: Grammar<'_>,
    table: &mut dyn Table,
) -> Result<()> {
    let (mut headings, mut rows) =
        (Headings::new(source.notes, grammar.row_len), Rows::new(grammar));
    let add = |table: &mut dyn Table, row: &Row| {
        row.fault
            .clone()
            .map_or_else(|| table.row(row), Err)
            .map_err(|fault| anyhow!("line {}: {fault}", row.line))
    };
    read_text(source, grammar, |input| {
        let Arrival::Piece(number, line) = input else { return Ok(()) };
        let here = |fault| anyhow!("line {number}: {fault}");
        if headings.take(number, line, &|cell| table.is_data(cell)) {
            if table.heading(line).map_err(here)? {
                headings.end();
            }
        } else if !table.own_line(number, line).map_err(here)? {
            rows.read(number, line, &mut |row| add(table, row))?;
        }
        Ok(())
    })?;
    headings.finish()?;
    rows.close_all(&mut |row| add(table, row))
}
