//! Words of one length, in any input format.

use std::fmt;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use super::Source;
use super::dump::Dump;
use super::fault::Fault;
use super::heading::Headings;
use super::lines::{Input, read_lines};
use super::row::Row;
use super::rows::{Grammar, Rows};
use super::symbol::SymbolReader;
use crate::engine::{AnyField, Number, Symbols};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum InputFormat {
    /// Numbers, a word a line or a bracket; ? is an erasure
    #[default]
    Text,
    /// Bare hexadecimal, a word a line; or a dump by xxd or hexdump -C
    Hex,
    /// A byte a symbol
    Raw,
}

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

pub(crate) struct WordReader<'a> {
    pub(crate) field: &'a AnyField,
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

    fn read_raw(&self, mut source: Source, sink: &mut dyn Sink) -> Result<()> {
        let (mut bytes, mut offset) = (Vec::new(), 0);
        while let Some(chunk) = source.next(|| sink.paused())? {
            bytes.extend(chunk);
            for block in bytes.chunks_exact(self.len) {
                let largest = block.iter().fold(0, |most, &byte| byte.max(most));
                let erased = match self.field.contains(&Number::Small(largest.into())) {
                    true => Ok(Vec::new()),
                    false => Err(format!(
                        "the byte {largest} is outside the field; use numbers below {}, or change --field",
                        self.field.spec().order()
                    )),
                };
                let batch = sink.batch();
                batch.symbols.push_bytes(block);
                batch.entries.push(Entry { place: Place::Byte(offset), erased });
                sink.added()?;
                offset += self.len as u64;
            }
            bytes.drain(..bytes.len() - bytes.len() % self.len);
        }
        ensure!(
            bytes.is_empty(),
            "byte {offset}: the last block is truncated, with {} of {} bytes; complete it, or decode it as a shortened code",
            bytes.len(),
            self.len
        );
        Ok(())
    }

    fn read_text(&self, source: Source, sink: &mut dyn Sink) -> Result<()> {
        let symbols = SymbolReader { field: self.field, hex: self.format == InputFormat::Hex };
        let order = Some(self.field.spec().order());
        let mut rows =
            Rows::new(Grammar { row_len: Some(self.len), order, max_bytes: self.max_line });
        let (mut headings, mut dump, mut dumped, mut row) = (
            Headings::new(source.notes, Some(self.len)),
            Dump::default(),
            String::new(),
            Row::default(),
        );
        let digits = self.len * self.field.hex_width();
        let mut add_dumped = |line: u64, digits: &str, sink: &mut dyn Sink| {
            row.clear();
            row.line = line;
            row.push(digits);
            self.add(symbols, &row, sink)
        };
        let mut last_line = 0;
        read_lines(source, self.max_line, |input| {
            let Input::Line(number, line) = input else { return sink.paused() };
            if let Some(more) = if symbols.hex { dump.digits(number, line)? } else { None } {
                headings.end();
                (dumped, last_line) = (std::mem::take(&mut dumped) + &more, number);
                ensure!(
                    more.is_ascii(),
                    "line {number}: the dump has more than hexadecimal digits where its bytes belong"
                );
                let whole = dumped.len() - dumped.len() % digits;
                (0..whole).step_by(digits).try_for_each(|start| {
                    add_dumped(number, &dumped[start..start + digits], sink)
                })?;
                dumped.drain(..whole);
            } else if !headings.take(number, line, &|cell| symbols.is_data(cell)) {
                rows.read(number, line, &mut |row| self.add(symbols, row, sink))?;
            }
            Ok(())
        })?;
        if !dumped.is_empty() {
            add_dumped(last_line, &dumped, sink)?;
        }
        headings.finish()?;
        rows.close_all(&mut |row| self.add(symbols, row, sink))
    }

    fn add(&self, symbols: SymbolReader<'_>, row: &Row, sink: &mut dyn Sink) -> Result<()> {
        let (batch, noun) = (sink.batch(), self.noun);
        let (mut count, mut erased) = (0, Vec::new());
        let read = symbols.row(row, |symbol| {
            if count < self.len {
                erased.extend(symbol.is_none().then_some(count));
                batch.symbols.push(&symbol.unwrap_or(Number::Small(0)));
            }
            count += 1;
        });
        let erased = read.and_then(|()| match count {
            _ if row.colons > 0 && !symbols.hex => Err(format!("{} has a colon; separate symbols by spaces or commas, or use `fit` for points", row.quoted())),
            _ if count != self.len => Err(format!(
                "{} has {count} symbols, but a {noun} has {}; put each {noun} on one line or in one bracket, or change -n and -k",
                row.quoted(),
                self.len
            )),
            _ => Ok(erased),
        });
        batch.entries.push(Entry { place: Place::Line(row.line), erased });
        batch.symbols.resize(batch.entries.len() * self.len);
        sink.added()
    }
}
