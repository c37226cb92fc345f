//! Words that have been read, and where they go.

use anyhow::Result;
use multitrial_dyn::{Slice, Symbols};

use crate::input::Place;
use crate::input::fault::Fault;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) place: Place,
    /// The erased positions, or why the word cannot be read.
    pub(crate) erased: Result<Vec<usize>, Fault>,
}

/// Words that have been read. Each has its full length in `symbols`, even if it is faulty, but
/// for a short last one.
#[derive(Debug)]
pub(crate) struct Batch {
    pub(crate) symbols: Symbols,
    pub(crate) entries: Vec<Entry>,
}

impl Batch {
    /// The `index`th word, where each has `len` symbols.
    pub(crate) fn word(&self, index: usize, len: usize) -> Slice<'_> {
        self.symbols.as_slice().slice(index * len..(index + 1) * len)
    }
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
