//! Words that have been read, and where they go.

use anyhow::Result;
use multitrial_dyn::{Number, Reliabilities, Slice, Symbols};

use crate::input::Place;
use crate::input::fault::Fault;

#[derive(Debug, PartialEq)]
pub(crate) struct Entry {
    pub(crate) place: Place,
    /// The erased positions, or why the word cannot be read.
    pub(crate) erased: Result<Vec<usize>, Fault>,
    pub(crate) extra: Extra,
}

/// What a word has besides a symbol for each position, or in their place.
#[derive(Debug, PartialEq)]
pub(crate) enum Extra {
    /// Further symbols, each with its position. Most words have none.
    Alternatives(Vec<(usize, Number)>),
    Soft(Box<Reliabilities>),
}

impl Entry {
    pub(crate) fn new(place: Place, erased: Result<Vec<usize>, Fault>) -> Self {
        Self { place, erased, extra: Extra::Alternatives(Vec::new()) }
    }

    pub(crate) fn alternatives(&self) -> &[(usize, Number)] {
        if let Extra::Alternatives(alternatives) = &self.extra { alternatives } else { &[] }
    }
}

/// Words that have been read. Each has its full length in `symbols`, even if it is faulty, but
/// for a short last one, and for reliabilities.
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
