//! Words that have been read, and where they go.

use std::fmt;

use anyhow::Result;

use super::fault::Fault;
use crate::engine::Symbols;

/// Where a word starts in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Line(u64),
    Byte(u64),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Byte(offset) => write!(f, "byte {offset}"),
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) place: Place,
    /// The erased positions, or why the word cannot be read.
    pub(crate) erased: Result<Vec<usize>, Fault>,
}

/// Words that have been read. Each has its full length in `symbols`, even if it is faulty.
#[derive(Debug)]
pub(crate) struct Batch {
    pub(crate) symbols: Symbols,
    pub(crate) entries: Vec<Entry>,
}

/// Where the words go.
pub(crate) trait Sink {
    /// The batch to add a word to.
    fn batch(&mut self) -> &mut Batch;
    /// A word has been added.
    fn added(&mut self) -> Result<()>;
    /// No more input has arrived yet.
    fn paused(&mut self) -> Result<()>;
}
