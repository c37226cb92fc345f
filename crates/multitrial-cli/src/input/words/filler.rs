//! From rows to words: one for each, or under `--wrap` one for every so many symbols.

use anyhow::{Result, anyhow, bail, ensure};
use multitrial_dyn::{Number, Symbols};

use super::batch::{Entry, Extra, Sink};
use super::polynomial::message;
use super::reader::{Lengths, WordReader};
use crate::input::Place;
use crate::input::elements::{InputFormat, Symbol, SymbolReader};
use crate::input::fault::{Fault, counted};
use crate::input::tokens::Row;

/// The digits on a full line of `xxd -p`.
const XXD_PLAIN_DIGITS: usize = 60;

pub(super) struct Filler<'a> {
    reader: &'a WordReader<'a>,
    symbols: SymbolReader<'a>,
    word: Word,
    /// If the word is short, the fault that it has should another follow.
    unless_last: Option<Fault>,
    /// The digits of a symbol that a line end has cut.
    carry: String,
}

/// The word being filled. It stays out of the batch, which a pause in the input may send off.
#[derive(Default)]
struct Word {
    line: u64,
    /// How many symbols it has been given, of which it keeps no more than fit.
    count: usize,
    symbols: Symbols,
    erased: Vec<usize>,
    alternatives: Vec<(usize, Number)>,
    fault: Option<Fault>,
}

impl Word {
    fn push(&mut self, symbol: Result<Symbol, Fault>, len: usize) {
        let symbol = symbol.unwrap_or_else(|fault| {
            self.fault.get_or_insert(fault);
            None
        });
        if self.count < len {
            self.erased.extend(symbol.is_none().then_some(self.count));
            self.symbols.push(&symbol.unwrap_or_default());
        }
        self.count += 1;
    }

    fn hand_over(&mut self, len: usize, sink: &mut dyn Sink) -> Result<()> {
        let (batch, erased) = (sink.batch(), std::mem::take(&mut self.erased));
        self.symbols.resize(len);
        batch.symbols.extend_from_slice(&self.symbols);
        let erased = self.fault.take().map_or(Ok(erased), Err);
        let extra = Extra::Alternatives(std::mem::take(&mut self.alternatives));
        batch.entries.push(Entry { place: Place::Line(self.line), erased, extra });
        self.symbols.resize(0);
        self.count = 0;
        sink.added()
    }
}

impl<'a> Filler<'a> {
    pub(super) fn new(reader: &'a WordReader<'a>, symbols: SymbolReader<'a>) -> Self {
        Self { reader, symbols, word: Word::default(), unless_last: None, carry: String::new() }
    }

    pub(super) fn add(&mut self, row: &Row, sink: &mut dyn Sink) -> Result<()> {
        if self.reader.spelling.wrap {
            return self.add_wrapped(row, sink);
        }
        self.release(sink)?;
        let any = self.reader.lengths == Lengths::Any;
        let len = if any { usize::MAX } else { self.reader.len };
        self.word.line = row.line;
        let read = match self.polynomial(row) {
            Some(read) => {
                read.map(|all| all.into_iter().for_each(|c| self.word.push(Ok(Some(c)), len)))
            }
            None if self.reader.alternatives && row.has_alternatives() => {
                row.cells().try_for_each(|cell| {
                    let mut symbols = self.symbols.alternatives(cell)?.into_iter();
                    let (position, first) = (self.word.count, symbols.next());
                    self.word.alternatives.extend(symbols.map(|symbol| (position, symbol)));
                    self.word.push(Ok(first), len);
                    Ok(())
                })
            }
            None => self.symbols.row(row, None, &mut |symbol| self.word.push(symbol, len)),
        };
        if let Err(fault) = read.and_then(|()| check_colons(row, self.reader)) {
            self.word.fault.get_or_insert(fault);
        }
        if any {
            return self.word.hand_over(self.word.count, sink);
        }
        self.unless_last = self.check_length(row).err();
        match self.word.count {
            count
                if count < len
                    && self.word.fault.is_none()
                    && self.reader.lengths.may_end(count) =>
            {
                Ok(())
            }
            _ => {
                self.word.fault = self.word.fault.take().or(self.unless_last.take());
                self.word.hand_over(len, sink)
            }
        }
    }

    /// Refuses a short word that has turned out not to be the last.
    fn release(&mut self, sink: &mut dyn Sink) -> Result<()> {
        let Some(fault) = self.unless_last.take() else { return Ok(()) };
        self.word.fault = Some(fault);
        self.word.hand_over(self.reader.len, sink)
    }

    /// After a fault that may hide symbols, no later word could be trusted to start where it should.
    fn add_wrapped(&mut self, row: &Row, sink: &mut dyn Sink) -> Result<()> {
        let Self { reader, symbols, word, carry, .. } = self;
        let mut read = Vec::new();
        let whole = symbols.row(row, Some(carry), &mut |symbol| read.push(symbol));
        let stray = row.cells().position(|cell| !symbols.is_data(cell));
        let lost = stray.and_then(|_| read.iter().find_map(|symbol| symbol.clone().err()));
        let whole =
            whole.and_then(|()| lost.map_or(Ok(()), Err)).and_then(|()| check_colons(row, reader));
        whole.map_err(|fault| anyhow!("line {}: {fault}", row.line))?;
        let len = if reader.lengths == Lengths::Any { read.len() } else { reader.len };
        for symbol in read {
            if word.count == 0 {
                word.line = row.line;
            }
            word.push(symbol, len);
            if word.count == len {
                word.hand_over(len, sink)?;
            }
        }
        Ok(())
    }

    /// Gives the fault the place of a word.
    pub(super) fn refuse(mut self, line: u64, fault: Fault, sink: &mut dyn Sink) -> Result<()> {
        self.release(sink)?;
        Word { line, fault: Some(fault), ..Word::default() }.hand_over(self.reader.len, sink)
    }

    pub(super) fn finish(mut self, sink: &mut dyn Sink) -> Result<()> {
        let (&Word { line, count, .. }, WordReader { len, noun, lengths, .. }) =
            (&self.word, self.reader);
        if let Some(digits) = self.symbols.digits.filter(|_| !self.carry.is_empty()) {
            bail!("at the end of the input, {}", digits.not_whole(&self.carry));
        }
        if count > 0 && lengths.may_end(count) {
            return self.word.hand_over(count, sink);
        }
        ensure!(
            count == 0,
            "line {line}: the last {noun} is truncated, with {count} of {len} symbols; complete it, or change -n and -k"
        );
        Ok(())
    }

    fn polynomial(&self, row: &Row) -> Option<Result<Vec<Number>, Fault>> {
        let &WordReader { field, len, coefficients, .. } = self.reader;
        let is_one_cell = row.len() == 1 && row.fault.is_none() && self.symbols.digits.is_none();
        message(row.cells().next().filter(|_| is_one_cell && len > 1)?, field, len, coefficients?)
    }

    fn check_length(&self, row: &Row) -> Result<(), Fault> {
        let &WordReader { len, noun, field, spelling, .. } = self.reader;
        if self.word.count == len {
            return Ok(());
        }
        // Joining such lines would be a guess: they may as well be words for another -n.
        let is_plain_dump = row.cells().map(str::len).eq([XXD_PLAIN_DIGITS]);
        let cure = if spelling.format == InputFormat::Hex && is_plain_dump {
            let bytes = len * field.bits().div_ceil(8);
            format!("if `xxd -p` wrapped it, give --wrap, or use `xxd -p -c {bytes}`")
        } else if matches!(self.reader.lengths, Lengths::ShortLast { .. }) {
            "only the last may be shorter, and a line of several needs --wrap".into()
        } else {
            format!("put each {noun} on one line or in one bracket, or change -n and -k")
        };
        let count = counted(self.word.count, "symbol");
        Err(format!("{} has {count}, but a {noun} has {len}; {cure}", row.quoted()))
    }
}

/// Only hexadecimal bytes are parted by colons.
fn check_colons(row: &Row, reader: &WordReader<'_>) -> Result<(), Fault> {
    if row.colons == 0 || reader.spelling.format == InputFormat::Hex {
        return Ok(());
    }
    let row = row.quoted();
    Err(format!("{row} has a colon; separate symbols by spaces or commas, or use `fit` for points"))
}
