//! Runs a reader to its end, and keeps all that it gave.

use multitrial_dyn::{Field, Number, Reliabilities, Symbols};
use multitrial_text::{
    Arrival, InputFormat, Place, ReadError, SoftReader, Source, WordReader, read_ratios,
};

pub(crate) fn field(order: &str) -> Field {
    order.parse().unwrap()
}

pub(crate) fn in_chunks(bytes: &[u8], size: usize) -> Source {
    Source::from_chunks(&Vec::from_iter(bytes.chunks(size)))
}

#[derive(Debug, PartialEq)]
pub(crate) struct Word {
    pub(crate) symbols: Symbols,
    pub(crate) erased: Vec<usize>,
    pub(crate) alternatives: Vec<(usize, Number)>,
}

/// What a reader gave, and the error that it ended with.
#[derive(Debug, PartialEq)]
pub(crate) struct Outcome<T> {
    pub(crate) items: Vec<(Place, Result<T, String>)>,
    pub(crate) error: Option<String>,
}

impl<T> Outcome<T> {
    /// Every item, or else the first fault.
    pub(crate) fn all(self) -> Result<Vec<T>, String> {
        let items = self.items.into_iter().map(|(_, item)| item).collect::<Result<_, _>>()?;
        self.error.map_or(Ok(items), Err)
    }
}

fn keep<A, T>(
    items: &mut Vec<(Place, Result<T, String>)>,
    arrival: Arrival<A>,
    own: impl FnOnce(A) -> T,
) -> Result<(), ReadError> {
    match arrival {
        Arrival::Read(place, item) => items.push((place, Ok(own(item)))),
        Arrival::Refused(place, reason) => items.push((place, Err(reason))),
        Arrival::Pause => {}
    }
    Ok(())
}

pub(crate) fn words(reader: WordReader<'_>, source: Source) -> Outcome<Word> {
    let mut items = Vec::new();
    let read = reader.read(source, |arrival| {
        keep(&mut items, arrival, |word| Word {
            symbols: word.symbols.into(),
            erased: word.erased,
            alternatives: word.alternatives,
        })
    });
    Outcome { items, error: read.err().map(|error| error.to_string()) }
}

/// The pieces of a stream joined into one word of bytes, or else the first fault.
pub(crate) fn joined_bytes(reader: WordReader<'_>, source: Source) -> Result<Word, String> {
    let mut all = Word { symbols: Symbols::new(), erased: Vec::new(), alternatives: Vec::new() };
    let mut items = Vec::new();
    let read = reader.read_bytes(source, |arrival| {
        keep(&mut items, arrival, |piece| {
            let start = all.symbols.len();
            all.symbols.extend_from_slice(piece.bytes);
            all.erased.extend(piece.erased.iter().map(|offset| start + offset));
            all.alternatives
                .extend(piece.alternatives.into_iter().map(|(at, own)| (start + at, own)));
        })
    });
    Outcome { items, error: read.err().map(|error| error.to_string()) }.all().map(|_| all)
}

pub(crate) fn soft_words(reader: SoftReader<'_>, source: Source) -> Outcome<Reliabilities> {
    let mut items = Vec::new();
    let read = reader.read(source, |arrival| keep(&mut items, arrival, |word| word));
    Outcome { items, error: read.err().map(|error| error.to_string()) }
}

/// The ratios of a stream, and whether they look unsigned or why they end early.
pub(crate) fn ratios(format: InputFormat, source: Source) -> (Vec<f32>, Result<bool, String>) {
    let mut all = Vec::new();
    let read = read_ratios(source, format, |arrival| {
        keep(&mut Vec::new(), arrival, |piece| all.extend_from_slice(piece))
    });
    (all, read.map(|summary| summary.looks_unsigned()).map_err(|error| error.to_string()))
}
