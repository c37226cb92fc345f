//! Words of one length, in any input format.

use anyhow::Result;
use multitrial_dyn::{Field, Number};

use super::batch::{Entry, Sink};
use crate::input::Place;
use crate::input::bytes::{Arrival, Source, read_blocks, read_lines};
use crate::input::elements::{InputFormat, SymbolReader, outside_field};
use crate::input::fault::{Fault, counted};
use crate::input::tokens::{Dump, Grammar, Headings, Row, Rows};

/// The digits on a full line of `xxd -p`.
const XXD_PLAIN_DIGITS: usize = 60;

pub(crate) struct WordReader<'a> {
    pub(crate) field: &'a Field,
    pub(crate) format: InputFormat,
    pub(crate) len: usize,
    /// "word" or "message".
    pub(crate) noun: &'static str,
    pub(crate) max_line: usize,
}

impl WordReader<'_> {
    /// An error ends the input. The words before it have been added.
    pub(crate) fn read(&self, source: Source, sink: &mut dyn Sink) -> Result<()> {
        if self.format == InputFormat::Raw {
            self.read_raw(source, sink)
        } else {
            self.read_text(source, sink)
        }
    }

    fn read_raw(&self, source: Source, sink: &mut dyn Sink) -> Result<()> {
        read_blocks(source, self.len, "complete it, or decode it as a shortened code", |arrival| {
            let Arrival::Piece(offset, block) = arrival else { return sink.paused() };
            let largest = block.iter().fold(0, |most, &byte| byte.max(most));
            let erased = match self.field.contains(&u64::from(largest).into()) {
                true => Ok(Vec::new()),
                false => Err(outside_field(&format!("the byte {largest}"), self.field)),
            };
            let batch = sink.batch();
            batch.symbols.extend_from_slice(block);
            batch.entries.push(Entry { place: Place::Byte(offset), erased });
            sink.added()
        })
    }

    fn read_text(&self, source: Source, sink: &mut dyn Sink) -> Result<()> {
        let symbols = SymbolReader { field: self.field, hex: self.format == InputFormat::Hex };
        let (row_len, order) = (Some(self.len), Some(self.field.order()));
        let mut rows = Rows::new(Grammar { row_len, order, max_bytes: self.max_line });
        let mut headings = Headings::new(source.notes, row_len);
        let mut dump = Dump::new(self.len * 2 * self.field.bits().div_ceil(8));
        read_lines(source, self.max_line, |arrival| {
            let Arrival::Piece(number, line) = arrival else { return sink.paused() };
            let mut add = |row: &Row| self.add(symbols, row, sink);
            if symbols.hex && dump.take(number, line)? {
                headings.end();
                dump.drain_words(add)
            } else if headings.take(number, line, &|cell| symbols.is_data(cell)) {
                Ok(())
            } else {
                rows.read(number, line, &mut add)
            }
        })?;
        let mut add = |row: &Row| self.add(symbols, row, sink);
        dump.rest().iter().try_for_each(&mut add)?;
        headings.finish()?;
        rows.close_all(&mut add)
    }

    fn add(&self, symbols: SymbolReader<'_>, row: &Row, sink: &mut dyn Sink) -> Result<()> {
        let batch = sink.batch();
        let (mut count, mut erased) = (0, Vec::new());
        let read = symbols.row(row, |symbol| {
            if count < self.len {
                erased.extend(symbol.is_none().then_some(count));
                batch.symbols.push(&symbol.unwrap_or(Number::ZERO));
            }
            count += 1;
        });
        let erased = read.and_then(|()| self.check_shape(row, count)).map(|()| erased);
        batch.entries.push(Entry { place: Place::Line(row.line), erased });
        batch.symbols.resize(batch.entries.len() * self.len);
        sink.added()
    }

    fn check_shape(&self, row: &Row, count: usize) -> Result<(), Fault> {
        let (len, noun, hex) = (self.len, self.noun, self.format == InputFormat::Hex);
        if row.colons > 0 && !hex {
            return Err(format!(
                "{} has a colon; separate symbols by spaces or commas, or use `fit` for points",
                row.quoted()
            ));
        }
        if count == len {
            return Ok(());
        }
        // Joining such lines would be a guess: they may as well be words for another -n.
        let cure = if hex && row.cells().map(str::len).eq([XXD_PLAIN_DIGITS]) {
            format!(
                "if `xxd -p` wrapped it, use `xxd -p -c {}`",
                len * self.field.bits().div_ceil(8)
            )
        } else {
            format!("put each {noun} on one line or in one bracket, or change -n and -k")
        };
        Err(format!(
            "{} has {}, but a {noun} has {len}; {cure}",
            row.quoted(),
            counted(count, "symbol")
        ))
    }
}
