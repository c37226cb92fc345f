//! The cells of a word, a point or a matrix row, as they were written.

use super::brackets::Nesting;
use crate::fault::{Fault, quote};

#[derive(Debug, Default)]
pub(crate) struct Row {
    /// The line that the row starts on.
    pub(crate) line: u64,
    pub(crate) nesting: Nesting,
    /// Whether the row has cells on several lines.
    pub(crate) wraps: bool,
    /// The separators before its first cell.
    pub(crate) indent: usize,
    /// Whether two tabs meet between its cells.
    pub(crate) has_gap: bool,
    /// Whether spaces alone part some of its cells, and marks others.
    pub(crate) mixes_spaces: bool,
    /// Whether a comma parts some of its cells.
    pub(crate) has_commas: bool,
    /// How many cells a colon follows.
    pub(crate) colons: usize,
    pub(crate) fault: Option<Fault>,
    /// The cells, each followed by a line feed.
    text: String,
    len: usize,
}

impl Row {
    pub(crate) fn of_cell(line: u64, cell: &str) -> Self {
        let mut row = Self { line, ..Self::default() };
        row.push(cell);
        row
    }

    pub(crate) fn is_unused(&self) -> bool {
        self.len == 0 && self.fault.is_none()
    }

    /// The first fault is the one to report.
    pub(crate) fn complain(&mut self, fault: impl FnOnce() -> Fault) {
        self.fault.get_or_insert_with(fault);
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &str> {
        self.text.split_terminator('\n')
    }

    pub(crate) fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.text.push('\n');
        self.len += 1;
    }

    /// Whether the row is well formed, and some cell is like `3|7`.
    pub(crate) fn has_alternatives(&self) -> bool {
        self.fault.is_none() && self.text.as_bytes().contains(&b'|')
    }

    pub(crate) fn bytes(&self) -> usize {
        self.text.len()
    }

    pub(crate) fn clear(&mut self) {
        self.text.clear();
        *self = Self { text: std::mem::take(&mut self.text), line: self.line, ..Self::default() };
    }

    /// The row's start, for a message.
    pub(crate) fn quoted(&self) -> String {
        quote(&self.cells().take(40).collect::<Vec<_>>().join(" "))
    }
}
