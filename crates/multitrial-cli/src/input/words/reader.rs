//! Words, in any input format.

use anyhow::Result;
use multitrial_dyn::Field;

use super::batch::{Entry, Sink};
use super::filler::Filler;
use super::polynomial::Coefficients;
use crate::input::Place;
use crate::input::bytes::{Arrival, Source, read_blocks};
use crate::input::elements::{InputFormat, Spelling, SymbolReader, check_raw};
use crate::input::tokens::{Dump, Grammar, Headings, OtherField, Row, Rows, read_text};
use crate::packing::Packing;

/// Which lengths a word may have, besides the reader's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lengths {
    /// None. `may_shorten` says whether `--short-last` would be accepted.
    Exact { may_shorten: bool },
    /// The last word may have any multiple of `step` from `shortest`.
    ShortLast { shortest: usize, step: usize },
    /// Each row is a word, and the sink must take it out of the batch. Only input without rows is
    /// cut to the reader's length.
    Any,
}

impl Lengths {
    pub(super) fn may_end(self, len: usize) -> bool {
        match self {
            Self::Exact { .. } => false,
            Self::ShortLast { shortest, step } => len >= shortest && len.is_multiple_of(step),
            Self::Any => true,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct WordReader<'a> {
    pub(crate) field: &'a Field,
    pub(crate) spelling: Spelling,
    pub(crate) len: usize,
    pub(crate) lengths: Lengths,
    /// Such as "word" or "message".
    pub(crate) noun: &'static str,
    /// For a message, which may be written as a polynomial.
    pub(crate) coefficients: Option<Coefficients>,
    /// Whether a position may be `3|7`.
    pub(crate) alternatives: bool,
    pub(crate) max_line: usize,
}

impl WordReader<'_> {
    /// An error ends the input. The words before it have been added.
    pub(crate) fn read(&self, source: Source, sink: &mut dyn Sink) -> Result<()> {
        if self.spelling.format.is_binary() {
            self.read_raw(self.spelling.bytes(source, self.max_line), sink)
        } else {
            self.read_text(source, sink)
        }
    }

    fn read_raw(&self, source: Source, sink: &mut dyn Sink) -> Result<()> {
        let packing = Packing::new(self.field, self.spelling.little_endian);
        let may_end = |bytes: usize| {
            bytes.is_multiple_of(packing.width) && self.lengths.may_end(bytes / packing.width)
        };
        let cure = match self.lengths {
            Lengths::Exact { may_shorten: true } => {
                "complete it, or give --short-last if it was shortened"
            }
            _ => "complete it, or remove it",
        };
        read_blocks(source, self.len * packing.width, may_end, cure, |arrival| {
            let Arrival::Piece(offset, block) = arrival else { return sink.paused() };
            let batch = sink.batch();
            packing.read(&mut batch.symbols, block);
            let word = batch.word(batch.entries.len(), self.len);
            let erased = check_raw(self.field, word).map(|()| Vec::new());
            batch.entries.push(Entry::new(Place::Byte(offset), erased));
            sink.added()
        })
    }

    fn read_text(&self, source: Source, sink: &mut dyn Sink) -> Result<()> {
        let symbols = SymbolReader::new(self.field, self.spelling);
        let grammar = Grammar {
            row_len: (!self.spelling.wrap && self.lengths != Lengths::Any).then_some(self.len),
            bare_digits: symbols.digits.is_some(),
            ..Grammar::new(Some(self.field), self.max_line)
        };
        let (mut rows, mut headings) =
            (Rows::new(grammar), Headings::new(source.notes, grammar.row_len));
        let mut dump = Dump::new(2 * self.len * self.field.bits().div_ceil(8));
        let mut filler = Filler::new(self, symbols);
        let read = read_text(source, grammar, |arrival| {
            let Arrival::Piece(number, line) = arrival else { return sink.paused() };
            let mut add = |row: &Row| filler.add(row, sink);
            if self.spelling.format == InputFormat::Hex && dump.take(number, line)? {
                headings.end();
                dump.drain_words(add)
            } else if headings.take(number, line, &|cell| symbols.is_data(cell)) {
                Ok(())
            } else {
                rows.read(number, line, &mut add)
            }
        });
        if let Err(error) = read {
            let OtherField { line, fault } = error.downcast()?;
            return filler.refuse(line, format!("{fault} (nothing after it was read)"), sink);
        }
        let mut add = |row: &Row| filler.add(row, sink);
        dump.rest().iter().try_for_each(&mut add)?;
        headings.finish()?;
        rows.close_all(&mut add)?;
        filler.finish(sink)
    }
}
