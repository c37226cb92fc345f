//! From rows to words: a word for each row, or under `wrap` a word for every so many symbols.

use multitrial_dyn::{Number, Symbols};

use super::parsed::{ParsedWord, TakeWord};
use super::polynomial::message;
use super::settings::{Lengths, Settings};
use crate::arrival::Arrival;
use crate::elements::{Symbol, SymbolReader};
use crate::error::{ReadError, Result, fail};
use crate::fault::{Fault, counted};
use crate::format::InputFormat;
use crate::place::Place;
use crate::tokens::Row;

/// The digits on a full line of `xxd -p`.
const XXD_PLAIN_DIGITS: usize = 60;

pub(super) struct Filler<'a> {
    settings: Settings<'a>,
    symbols: SymbolReader<'a>,
    word: Word,
    /// If `word` is short, the fault that it has should another word follow.
    fault_unless_last: Option<Fault>,
    /// The digits of a symbol that a line end has cut.
    carry: String,
}

/// The word being filled.
#[derive(Default)]
struct Word {
    line: u64,
    /// How many symbols the word has been given. It keeps no more of them than fit.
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

    /// Hands the word over, and starts the next.
    fn hand_over(&mut self, take: &mut TakeWord<'_>) -> Result<()> {
        let place = Place::Line(self.line);
        let word = ParsedWord {
            symbols: self.symbols.as_slice(),
            erased: std::mem::take(&mut self.erased),
            alternatives: std::mem::take(&mut self.alternatives),
        };
        take(match self.fault.take() {
            Some(fault) => Arrival::Refused(place, fault),
            None => Arrival::Read(place, word),
        })?;
        self.symbols.resize(0);
        self.count = 0;
        Ok(())
    }
}

impl<'a> Filler<'a> {
    pub(super) fn new(settings: Settings<'a>, symbols: SymbolReader<'a>) -> Self {
        let word = Word::default();
        Self { settings, symbols, word, fault_unless_last: None, carry: String::new() }
    }

    pub(super) fn add(&mut self, row: &Row, take: &mut TakeWord<'_>) -> Result<()> {
        if self.settings.spelling.wrap {
            return self.add_wrapped(row, take);
        }
        self.refuse_short_word(take)?;
        let is_any_length = self.settings.lengths == Lengths::Any;
        let len = if is_any_length { usize::MAX } else { self.settings.len };
        self.word.line = row.line;
        let read = match self.polynomial(row) {
            Some(read) => {
                read.map(|all| all.into_iter().for_each(|c| self.word.push(Ok(Some(c)), len)))
            }
            None => {
                let Word { alternatives, .. } = &mut self.word;
                let mut further = std::mem::take(alternatives);
                let wanted = self.settings.alternatives.then_some(&mut further);
                let read =
                    self.symbols.row(row, None, wanted, &mut |symbol| self.word.push(symbol, len));
                self.word.alternatives = further;
                read
            }
        };
        if let Err(fault) = read.and_then(|()| self.check_colons(row)) {
            self.word.fault.get_or_insert(fault);
        }
        if !is_any_length && let Err(fault) = self.check_length(row) {
            let count = self.word.count;
            if count < len && self.word.fault.is_none() && self.settings.lengths.may_end(count) {
                self.fault_unless_last = Some(fault);
                return Ok(());
            }
            self.word.fault.get_or_insert(fault);
        }
        self.word.hand_over(take)
    }

    /// Refuses a short word that has turned out not to be the last.
    fn refuse_short_word(&mut self, take: &mut TakeWord<'_>) -> Result<()> {
        let Some(fault) = self.fault_unless_last.take() else { return Ok(()) };
        self.word.fault = Some(fault);
        self.word.hand_over(take)
    }

    /// A fault that may hide symbols ends the input, since no later word could be trusted to start
    /// where it should.
    fn add_wrapped(&mut self, row: &Row, take: &mut TakeWord<'_>) -> Result<()> {
        let mut read = Vec::new();
        let mut further = Vec::new();
        let wanted = self.settings.alternatives.then_some(&mut further);
        let whole =
            self.symbols.row(row, Some(&mut self.carry), wanted, &mut |symbol| read.push(symbol));
        let stray = row.cells().find(|cell| !self.symbols.is_data(cell));
        let lost = stray.and_then(|_| read.iter().find_map(|symbol| symbol.clone().err()));
        whole
            .and_then(|()| lost.map_or(Ok(()), Err))
            .and_then(|()| self.check_colons(row))
            .map_err(|fault| ReadError::at_line(row.line, fault))?;

        let Self { settings, word, .. } = self;
        let len = if settings.lengths == Lengths::Any { read.len() } else { settings.len };
        let mut further = further.into_iter().peekable();
        for (index, symbol) in read.into_iter().enumerate() {
            if word.count == 0 {
                word.line = row.line;
            }
            while let Some((_, other)) = further.next_if(|&(position, _)| position == index) {
                word.alternatives.push((word.count, other));
            }
            word.push(symbol, len);
            if word.count == len {
                word.hand_over(take)?;
            }
        }
        Ok(())
    }

    /// Gives a fault the place of a last word.
    pub(super) fn refuse(mut self, line: u64, fault: Fault, take: &mut TakeWord<'_>) -> Result<()> {
        self.refuse_short_word(take)?;
        take(Arrival::Refused(Place::Line(line), fault))
    }

    pub(super) fn finish(mut self, take: &mut TakeWord<'_>) -> Result<()> {
        let Settings { len, noun, lengths, .. } = self.settings;
        if let Some(digits) = self.symbols.digits.filter(|_| !self.carry.is_empty()) {
            fail!("at the end of the input, {}", digits.not_whole(&self.carry));
        }
        match self.word.count {
            0 => Ok(()),
            count if lengths.may_end(count) => self.word.hand_over(take),
            count => fail!(
                Place::Line(self.word.line) =>
                "the last {noun} is truncated, with {count} of {len} symbols; complete it, or change -n and -k"
            ),
        }
    }

    /// The row's coefficients, if it is a polynomial.
    fn polynomial(&self, row: &Row) -> Option<Result<Vec<Number>, Fault>> {
        let Settings { field, len, coefficients, .. } = self.settings;
        let is_one_cell = row.len() == 1 && row.fault.is_none() && self.symbols.digits.is_none();
        message(row.cells().next().filter(|_| is_one_cell && len > 1)?, field, len, coefficients?)
    }

    fn check_length(&self, row: &Row) -> Result<(), Fault> {
        let Settings { len, noun, field, spelling, lengths, .. } = self.settings;
        if self.word.count == len {
            return Ok(());
        }
        // Joining the lines of a plain dump would be a guess: they may as well be words for another -n.
        let is_plain_dump = row.cells().map(str::len).eq([XXD_PLAIN_DIGITS]);
        let cure = if spelling.format == InputFormat::Hex && is_plain_dump {
            let bytes = len * field.bits().div_ceil(8);
            format!("if `xxd -p` wrapped it, give --wrap, or use `xxd -p -c {bytes}`")
        } else if matches!(lengths, Lengths::ShortLast { .. }) {
            "only the last may be shorter, and a line of several needs --wrap".into()
        } else {
            format!("put each {noun} on one line or in one bracket, or change -n and -k")
        };
        let count = counted(self.word.count, "symbol");
        Err(format!("{} has {count}, but a {noun} has {len}; {cure}", row.quoted()))
    }

    /// Only hexadecimal bytes are parted by colons.
    fn check_colons(&self, row: &Row) -> Result<(), Fault> {
        if row.colons == 0 || self.settings.spelling.format == InputFormat::Hex {
            return Ok(());
        }
        Err(format!(
            "{} has a colon; separate symbols by spaces or commas, or use `fit` for points",
            row.quoted()
        ))
    }
}
