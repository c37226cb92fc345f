//! How the rows of a matrix are set out. The matrix's size is not given, so no count would show a misreading.

use crate::fault::Fault;
use crate::tokens::{Nesting, Row};

/// The lists around a coefficient: the matrix, a row and an entry.
pub(super) const COEFFICIENT_DEPTH: usize = 3;

#[derive(Default)]
pub(super) struct Layout {
    /// Where the first row stands.
    first: Option<Nesting>,
    /// Whether some bracket holds a whole matrix, and not just a row.
    is_enclosed: bool,
    /// The line of the last row that has one bracket around it.
    bracket_line: Option<u64>,
    /// The empty cells before the first row without a bracket, which every such row must have.
    indent: Option<usize>,
}

impl Layout {
    pub(super) fn is_empty(&self) -> bool {
        self.first.is_none()
    }

    pub(super) fn check(&mut self, row: &Row) -> Result<(), Fault> {
        let Nesting { depth, outermost, continues, .. } = row.nesting;
        let is_apart = self.first.get_or_insert(row.nesting).outermost != outermost;
        self.is_enclosed |= depth > 1 || continues;
        let cure = match depth {
            _ if row.colons > 0 => "has a colon; separate entries by spaces or commas",
            _ if row.mixes_spaces => {
                "has both spaces and other separators between its cells; write 2*x for 2 x, and x - 1 for x -1"
            }
            _ if self.is_enclosed && is_apart => {
                "belongs to a second matrix; give one, with all its rows in one bracket"
            }
            0 if row.has_gap || *self.indent.get_or_insert(row.indent) != row.indent => {
                "has an empty cell; write 0 for a zero entry"
            }
            1 if row.wraps => "spans lines, so it may be one row or several; end each row with `;`",
            1 if self.bracket_line.replace(row.line) == Some(row.line) && !continues => {
                "shares its line with another bracket; put a row on each line, or the whole matrix in brackets"
            }
            0..=COEFFICIENT_DEPTH => return Ok(()),
            _ => "is in lists that nest too deep for one matrix; write [[[1],[0,1]],[[],[2]]]",
        };
        Err(format!("{} {cure}", row.quoted()))
    }
}
