//! What stands between the cells of a row.

use super::row::Row;
use crate::fault::quote;

#[derive(Default)]
pub(crate) struct Separators {
    /// The kinds of separator between the row's cells so far.
    used: Vec<u8>,
    /// The separators since the row's last cell.
    pending: Vec<u8>,
    /// Whether a line has ended since the row's last cell.
    wrapped: bool,
    /// Whether two of the row's cells have only spaces between them.
    spaced: bool,
    /// Whether the cells are real numbers, which changes the advice on commas.
    has_floats: bool,
}

impl Separators {
    pub(crate) fn new(has_floats: bool) -> Self {
        Self { has_floats, ..Self::default() }
    }

    pub(crate) fn push(&mut self, mark: u8) {
        self.pending.push(mark);
    }

    pub(crate) fn are_semicolons(&self) -> bool {
        self.used == [b';']
    }

    /// Tabs around a line end are layout. Two other marks are enough to show an empty cell.
    pub(crate) fn end_line(&mut self) {
        self.pending.retain(|&mark| mark != b'\t');
        self.pending.truncate(2);
        self.wrapped = true;
    }

    pub(crate) fn end_row(&mut self) {
        self.pending.clear();
        self.used.clear();
        self.spaced = false;
    }

    /// Records in `row` what stands before `cell`, which is to be the row's next cell.
    pub(crate) fn before(&mut self, cell: &str, row: &mut Row) {
        if row.len() == 0 {
            row.indent = self.pending.len();
        } else if self.pending.is_empty() {
            self.spaced |= !self.wrapped;
        } else {
            row.has_gap |= self.pending.starts_with(b"\t\t");
            self.check(cell, row);
        }
        row.mixes_spaces = self.spaced && !self.used.is_empty();
        self.wrapped = false;
        self.pending.clear();
    }

    fn check(&mut self, cell: &str, row: &mut Row) {
        let mut marks = self.pending.iter().copied().filter(|&mark| mark != b'\t');
        let mark = match (marks.next(), marks.next()) {
            (Some(_), Some(_)) => {
                row.complain(|| {
                    format!("a cell is empty before {}; write ? for an erasure", quote(cell))
                });
                return;
            }
            (Some(b'='), _) => {
                row.complain(|| format!("`=` stands before {}; remove it", quote(cell)));
                return;
            }
            (Some(b':'), _) => {
                row.colons += 1;
                return;
            }
            (mark, _) => mark.unwrap_or(b'\t'),
        };
        row.has_commas |= mark == b',';
        if !self.used.contains(&mark) {
            self.used.push(mark);
        }
        if self.used.len() > 1 && self.used.contains(&b',') {
            let near = quote(cell);
            let cure = match self.has_floats {
                true => "write numbers with a decimal point, and without a thousands comma",
                false => "write whole numbers without a decimal or thousands comma",
            };
            row.complain(|| format!("commas are mixed with other separators near {near}; {cure}"));
        }
    }
}
