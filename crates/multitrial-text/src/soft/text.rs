//! Words of reliabilities as text. A row is a whole word, one position, or one number.

use multitrial_dyn::Reliabilities;
use multitrial_dyn::gf::Integer;

use super::cells::{check_decimal_commas, check_row, float, hard_bits, is_bits, is_number};
use super::form::{Outlet, Settings, SoftForm};
use super::machine::narrowed;
use crate::arrival::Arrival;
use crate::bytes::{Feed, Source};
use crate::elements::SymbolReader;
use crate::error::{ReadError, Result};
use crate::fault::{Fault, counted, quote};
use crate::format::InputFormat;
use crate::place::Place;
use crate::tokens::{Grammar, Headings, Row, Rows, read_text};

/// A colon parts cells, so within a listed position this look-alike stands for it.
const COLON: &str = "∶";

/// Gathers the cells of rows into words.
struct Gatherer<'a, 'o, 't> {
    outlet: &'o mut Outlet<'a, 't>,
    symbols: SymbolReader<'a>,
    /// The values of a position, and of a word.
    width: usize,
    word_len: usize,
    word: Word,
}

/// The word being filled.
#[derive(Default)]
struct Word {
    /// The line that the word starts on.
    line: u64,
    /// The values that the word has been given, whether or not they could be read.
    count: usize,
    numbers: Vec<f64>,
    lists: Vec<Vec<(Integer, f64)>>,
    fault: Option<Fault>,
}

/// What takes up one value's place in a word.
#[derive(Clone, Copy)]
enum Value<'a> {
    Cell(&'a str),
    Number(f64),
    /// The value is part of a row that has this fault.
    Faulty(&'a str),
}

pub(super) fn read(source: Source, width: usize, outlet: &mut Outlet<'_, '_>) -> Result<()> {
    let Settings { field, spelling, form, len, .. } = outlet.settings;
    let is_listed = form == SoftForm::Listed;
    let is_hard = spelling.format == InputFormat::Bits;
    let symbols = SymbolReader::new(field, spelling);
    let word_len = width.saturating_mul(len);
    let mut gatherer = Gatherer { outlet, symbols, width, word_len, word: Word::default() };
    let grammar = Grammar {
        has_floats: !is_listed && !is_hard,
        bare_digits: is_hard,
        ..Grammar::new(None, source.max_line)
    };
    let mut rows = Rows::new(grammar);
    let mut headings = Headings::new(source.notes.clone(), None);
    let is_data = |cell: &str| {
        is_number(cell)
            || is_hard && is_bits(cell)
            || is_listed && symbols.is_data(cell.split(COLON).next().unwrap_or(cell))
    };
    read_text(source, grammar, |feed| {
        let Feed::Piece(number, line) = feed else { return (gatherer.outlet.take)(Arrival::Pause) };
        let joined = is_listed.then(|| line.replace(": ", ":").replace(':', COLON));
        let line = joined.as_deref().unwrap_or(line);
        match headings.take(number, line, &is_data) {
            true => Ok(()),
            false => rows.read(number, line, &mut |row| gatherer.add(row)),
        }
    })?;
    headings.finish()?;
    rows.close_all(&mut |row| gatherer.add(row))?;
    match gatherer.word {
        Word { count: 0, .. } => Ok(()),
        Word { line, count, .. } => Err(gatherer.outlet.cut_off(Place::Line(line), count / width)),
    }
}

impl Gatherer<'_, '_, '_> {
    fn add(&mut self, row: &Row) -> Result<()> {
        let spelling = self.outlet.settings.spelling;
        if spelling.format == InputFormat::Bits {
            return self.add_bits(row);
        }
        if spelling.wrap {
            check_decimal_commas(row).map_err(|fault| ReadError::at_line(row.line, fault))?;
        }
        match check_row(row) {
            Ok(()) if self.fits(row.len()) => {
                row.cells().try_for_each(|cell| self.push(row.line, Value::Cell(cell)))
            }
            checked => self.refuse(row.line, row.len(), checked.err()),
        }
    }

    fn add_bits(&mut self, row: &Row) -> Result<()> {
        let wrap = self.outlet.settings.spelling.wrap;
        let mut ratios = Vec::new();
        match check_row(row).and_then(|()| hard_bits(row, self.width, wrap, &mut ratios)) {
            Ok(()) if self.fits(ratios.len()) => {
                ratios.into_iter().try_for_each(|ratio| self.push(row.line, Value::Number(ratio)))
            }
            Ok(()) => self.refuse(row.line, ratios.len(), None),
            // The row's bits cannot be counted, so no later word would be known to start in its place.
            Err(fault) if wrap => Err(ReadError::at_line(row.line, fault).into()),
            Err(fault) => self.refuse(row.line, row.cells().map(str::len).sum(), Some(fault)),
        }
    }

    /// Whether a row may have so many values.
    fn fits(&self, found: usize) -> bool {
        self.outlet.settings.spelling.wrap
            || found == 1
            || found == self.width
            || (found == self.word_len && self.word.count == 0)
    }

    /// A bad row of `found` values takes the place of what it was most likely meant as: a word or a
    /// position. Without a `fault`, its length is what is wrong.
    fn refuse(&mut self, line: u64, found: usize, fault: Option<Fault>) -> Result<()> {
        let Self { width, word_len, .. } = *self;
        let Settings { spelling, noun, .. } = self.outlet.settings;
        let is_word = self.word.count == 0 && 2 * found > width + word_len.min(3 * width);
        let values = counted(found, "value");
        let fault = fault.unwrap_or_else(|| match is_word {
            true => format!(
                "the row has {values}, which end at position {}, but a {noun} has {word_len}; see --wrap",
                found / width
            ),
            false => format!(
                "the row has {values}, but a position has {width} and a {noun} {word_len}; see --wrap"
            ),
        });
        let (fault, meant_len) = match is_word {
            true => (fault, word_len),
            false => (format!("position {}: {fault}", self.word.count / width), width),
        };
        let places = if spelling.wrap { found.max(1) } else { meant_len };
        (0..places).try_for_each(|_| self.push(line, Value::Faulty(&fault)))
    }

    fn push(&mut self, line: u64, value: Value<'_>) -> Result<()> {
        if self.word.count == 0 {
            self.word.line = line;
        }
        match value {
            _ if self.word.fault.is_some() => {}
            Value::Number(number) => self.word.numbers.push(number),
            Value::Faulty(fault) => self.word.fault = Some(fault.to_owned()),
            Value::Cell(cell) => {
                if let Err(fault) = self.read_cell(cell) {
                    let position = self.word.count / self.width;
                    self.word.fault = Some(format!("position {position}: {fault}"));
                }
            }
        }
        self.word.count += 1;
        if self.word.count == self.word_len { self.hand_over() } else { Ok(()) }
    }

    fn hand_over(&mut self) -> Result<()> {
        let Self { outlet, word, .. } = self;
        let Settings { field, form, .. } = outlet.settings;
        let place = Place::Line(word.line);
        match word.fault.take() {
            Some(fault) => outlet.add(place, Err(fault.replace(COLON, ":")))?,
            None if form == SoftForm::Listed => {
                let made = Reliabilities::listed(&field.order(), word.lists.drain(..));
                outlet.add(place, made.map_err(|error| error.to_string()))?;
            }
            None => outlet.add_numbers(place, &word.numbers)?,
        }
        word.numbers.clear();
        word.lists.clear();
        word.count = 0;
        Ok(())
    }

    fn read_cell(&mut self, cell: &str) -> Result<(), Fault> {
        match self.outlet.settings.form {
            SoftForm::Bits => self.word.numbers.push(narrowed(float(cell)?).into()),
            SoftForm::Symbols => self.word.numbers.push(float(cell)?),
            SoftForm::Listed => self.word.lists.push(listed_position(self.symbols, cell)?),
        }
        Ok(())
    }
}

/// The symbols and probabilities of `12:0.7|45:0.2`. Symbols without probabilities are equally likely,
/// and one of them is right.
fn listed_position(symbols: SymbolReader<'_>, cell: &str) -> Result<Vec<(Integer, f64)>, Fault> {
    let refuse = |cure: &str| Err(format!("{} {cure}", quote(cell)));
    let equal_share = (!cell.contains(COLON)).then(|| 1.0 / cell.split('|').count() as f64);
    let mut list = Vec::new();
    for choice in cell.split('|').map(str::trim) {
        let (symbol, probability) = match (choice.split_once(COLON), equal_share) {
            (Some((symbol, probability)), _) => (symbol, float(probability)?),
            (None, Some(share)) => (choice, share),
            (None, None) => return refuse("gives only some probabilities; give each, or none"),
        };
        match symbols.cell(symbol)? {
            Some(symbol) => list.push((symbol.to_integer(), probability)),
            None if cell == symbol => {}
            None => return refuse("has an erasure among symbols; write ? alone"),
        }
    }
    Ok(list)
}
