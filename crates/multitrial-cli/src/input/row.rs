//! The cells of a word, a point or a matrix row, as they were written.

use super::brackets::Nesting;
use super::fault::{Fault, quote};

#[derive(Debug, Default)]
pub(super) struct Row {
    /// Where it starts.
    pub(super) line: u64,
    pub(super) nesting: Nesting,
    /// Whether it has cells on several lines.
    pub(super) wraps: bool,
    /// The separators before its first cell.
    pub(super) indent: usize,
    /// Whether two tabs meet between its cells.
    pub(super) has_gap: bool,
    /// Whether spaces alone part some of its cells, and marks others.
    pub(super) mixes_spaces: bool,
    /// How many cells a colon follows.
    pub(super) colons: usize,
    pub(super) fault: Option<Fault>,
    /// The cells, each followed by a line feed.
    text: String,
    len: usize,
}

impl Row {
    pub(super) fn of_cell(line: u64, cell: &str) -> Self {
        let mut row = Self { line, ..Self::default() };
        row.push(cell);
        row
    }

    pub(super) fn is_unused(&self) -> bool {
        self.len == 0 && self.fault.is_none()
    }

    /// The first fault is the one to report.
    pub(super) fn complain(&mut self, fault: impl FnOnce() -> Fault) {
        self.fault.get_or_insert_with(fault);
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        self.text.split_terminator('\n')
    }

    pub(super) fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.text.push('\n');
        self.len += 1;
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    pub(super) fn clear(&mut self) {
        self.text.clear();
        *self = Self { text: std::mem::take(&mut self.text), line: self.line, ..Self::default() };
    }

    /// Its start, for a message.
    pub(super) fn quoted(&self) -> String {
        quote(&self.cells().take(40).collect::<Vec<_>>().join(" "))
    }
}
