//! Batches of words that have been read, and the sinks that take them.

use anyhow::Result;
use multitrial_dyn::{Number, Reliabilities, Slice, Symbols, Word};
use multitrial_text::{Arrival, Place, RatioSummary, SoftReader, Source, WordReader};

/// One word of a batch, apart from its symbols.
#[derive(Debug, PartialEq)]
pub(crate) struct Entry {
    pub(crate) place: Place,
    /// The erased positions, or why the word cannot be read.
    pub(crate) erased: Result<Vec<usize>, String>,
    pub(crate) extra: Extra,
}

/// What a word has in addition to its symbols, or instead of them.
#[derive(Debug, PartialEq)]
pub(crate) enum Extra {
    /// Further symbols, each with its position. Most words have none.
    Alternatives(Vec<(usize, Number)>),
    /// Reliabilities, which take the place of the symbols.
    Soft(Box<Reliabilities>),
}

impl Entry {
    pub(crate) fn new(place: Place, erased: Result<Vec<usize>, String>) -> Self {
        Self { place, erased, extra: Extra::Alternatives(Vec::new()) }
    }

    /// The word with these `symbols`, or why it cannot be read.
    pub(crate) fn word<'a>(&'a self, symbols: Slice<'a>) -> Result<Word<'a>, String> {
        let word = match &self.extra {
            Extra::Alternatives(alternatives) => Word::new(symbols).with_alternatives(alternatives),
            Extra::Soft(reliabilities) => Word::soft(reliabilities),
        };
        Ok(word.with_erasures(self.erased.as_ref().map_err(String::clone)?))
    }
}

/// Words that have been read. Each word takes its full length in `symbols`, even if it was refused.
/// There are two exceptions: a short last word takes less, and a word of reliabilities takes
/// nothing.
#[derive(Debug)]
pub(crate) struct Batch {
    pub(crate) symbols: Symbols,
    pub(crate) entries: Vec<Entry>,
}

impl Batch {
    /// The symbols of the word at `index`, in a batch whose words have `len` symbols each.
    pub(crate) fn word(&self, index: usize, len: usize) -> Slice<'_> {
        self.symbols.as_slice().slice(index * len..(index + 1) * len)
    }
}

/// The receiver of the words that a reader finds.
pub(crate) trait Sink {
    /// The batch to add a word to.
    fn batch(&mut self) -> &mut Batch;
    /// The reader calls this after it has added a word to the batch.
    fn added(&mut self) -> Result<()>;
    /// The reader calls this before it waits for more input.
    fn paused(&mut self) -> Result<()>;
}

/// Adds each word to the sink. A word that is refused is added as `refused_len` zeros.
pub(crate) fn read_words(
    reader: WordReader<'_>,
    source: Source,
    refused_len: usize,
    sink: &mut dyn Sink,
) -> Result<()> {
    reader.read(source, |arrival| {
        let batch = sink.batch();
        match arrival {
            Arrival::Read(place, word) => {
                batch.symbols.extend_from_slice(word.symbols);
                let extra = Extra::Alternatives(word.alternatives);
                batch.entries.push(Entry { place, erased: Ok(word.erased), extra });
            }
            Arrival::Refused(place, fault) => {
                batch.symbols.resize(batch.symbols.len() + refused_len);
                batch.entries.push(Entry::new(place, Err(fault)));
            }
            Arrival::Pause => return sink.paused(),
        }
        sink.added()
    })
}

/// Adds each word of reliabilities to the sink.
pub(crate) fn read_soft_words(
    reader: SoftReader<'_>,
    source: Source,
    sink: &mut dyn Sink,
) -> Result<RatioSummary> {
    reader.read(source, |arrival| {
        let entry = match arrival {
            Arrival::Read(place, word) => {
                Entry { place, erased: Ok(Vec::new()), extra: Extra::Soft(Box::new(word)) }
            }
            Arrival::Refused(place, fault) => Entry::new(place, Err(fault)),
            Arrival::Pause => return sink.paused(),
        };
        sink.batch().entries.push(entry);
        sink.added()
    })
}
