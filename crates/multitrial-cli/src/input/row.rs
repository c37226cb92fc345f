//! The cells of a word, a point or a matrix row, as they were written.

use super::fault::{Fault, quote};

#[derive(Debug, Default)]
pub(super) struct Row {
    /// Where it starts.
    pub(super) line: u64,
    /// The lists around its cells.
    pub(super) depth: usize,
    /// Rows that share the list around them have the same number here.
    pub(super) group: u64,
    /// Whether an earlier row shares its bracket, as in `[1 2; 3 4]`.
    pub(super) continues: bool,
    /// Whether it has cells on several lines.
    pub(super) wraps: bool,
    /// The separators before its first cell.
    pub(super) indent: usize,
    /// Whether two tabs meet between its cells.
    pub(super) has_gap: bool,
    /// How many cells a colon follows.
    pub(super) colons: usize,
    pub(super) fault: Option<Fault>,
    /// The cells, each followed by a line feed.
    text: String,
    len: usize,
}

impl Row {
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> + Clone {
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
