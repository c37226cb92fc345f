//! Reliabilities as text. A row is a whole word, one position, or one number.

use anyhow::{Result, ensure};
use multitrial_dyn::Reliabilities;
use multitrial_dyn::gf::Integer;

use super::{SoftForm, SoftReader, add};
use crate::input::Place;
use crate::input::bytes::{Arrival, Source};
use crate::input::elements::SymbolReader;
use crate::input::fault::{Fault, counted, quote};
use crate::input::tokens::{Grammar, Headings, Row, Rows, read_text};
use crate::input::words::Sink;

/// A colon parts cells, so within a listed position this look-alike stands for it.
const COLON: &str = "∶";

struct Gatherer<'a> {
    reader: &'a SoftReader<'a>,
    symbols: SymbolReader<'a>,
    /// The cells of a position.
    width: usize,
    /// The word so far: the line that it starts on, its cells, and what they say.
    line: u64,
    count: usize,
    numbers: Vec<f64>,
    lists: Vec<Vec<(Integer, f64)>>,
    fault: Option<Fault>,
    words: u64,
}

pub(super) fn read(reader: &SoftReader<'_>, source: Source, sink: &mut dyn Sink) -> Result<()> {
    let (is_listed, symbols) =
        (reader.form == SoftForm::Listed, SymbolReader::new(reader.field, reader.spelling));
    let (line, count, numbers, lists, fault, words) = Default::default();
    let mut word = Gatherer {
        reader,
        symbols,
        width: reader.width()?,
        line,
        count,
        numbers,
        lists,
        fault,
        words,
    };
    let grammar = Grammar::new(None, reader.max_line);
    let (mut rows, mut headings) = (Rows::new(grammar), Headings::new(source.notes, None));
    let is_data = |cell: &str| {
        float(cell).is_ok()
            || is_listed && symbols.is_data(cell.split(COLON).next().unwrap_or(cell))
    };
    read_text(source, grammar, |arrival| {
        let Arrival::Piece(number, line) = arrival else { return sink.paused() };
        let joined = is_listed.then(|| line.replace(": ", ":").replace(':', COLON));
        let line = joined.as_deref().unwrap_or(line);
        match headings.take(number, line, &is_data) {
            true => Ok(()),
            false => rows.read(number, line, &mut |row| word.add(row, sink)),
        }
    })?;
    headings.finish()?;
    rows.close_all(&mut |row| word.add(row, sink))?;
    let (line, number, position) = (word.line, word.words + 1, word.count / word.width);
    ensure!(
        word.count == 0,
        "line {line}: word {number} is cut off at position {position} of {}; complete it, or check --soft and the code",
        reader.len
    );
    Ok(())
}

impl Gatherer<'_> {
    fn add(&mut self, row: &Row, sink: &mut dyn Sink) -> Result<()> {
        let (width, whole, found) = (self.width, self.width * self.reader.len, row.len());
        let fits = self.reader.spelling.wrap
            || [1, width].contains(&found)
            || (found, self.count) == (whole, 0);
        let fault = row.fault.clone().or_else(|| {
            (row.colons > 0).then(|| format!("{} has a colon; use --soft listed", row.quoted()))
        });
        if fits && fault.is_none() {
            return row.cells().try_for_each(|cell| self.push(row.line, Ok(cell), sink));
        }
        // A bad row takes the place of what it was most likely meant as.
        let (cells, is_word) =
            (counted(found, "value"), self.count == 0 && 2 * found > width + whole.min(3 * width));
        let fault = fault.unwrap_or_else(|| match is_word {
            true => format!(
                "the row has {cells}, which end at position {}, but a word has {whole}; see --wrap",
                found / width
            ),
            false => format!(
                "the row has {cells}, but a position has {width} and a word {whole}; see --wrap"
            ),
        });
        let places = if self.reader.spelling.wrap {
            found
        } else if is_word {
            whole
        } else {
            width
        };
        let place =
            if is_word { String::new() } else { format!("position {}: ", self.count / width) };
        (0..places.max(1)).try_for_each(|_| self.push(row.line, Err(&[&*place, &fault]), sink))
    }

    fn push(&mut self, line: u64, cell: Result<&str, &[&str]>, sink: &mut dyn Sink) -> Result<()> {
        if self.count == 0 {
            self.line = line;
        }
        if self.fault.is_none() {
            let position = self.count / self.width;
            let read =
                |cell| self.read(cell).map_err(|fault| format!("position {position}: {fault}"));
            self.fault = cell.map_err(<[&str]>::concat).and_then(read).err();
        }
        self.count += 1;
        if self.count < self.width * self.reader.len {
            return Ok(());
        }
        let made = match self.reader.form {
            SoftForm::Listed => {
                Reliabilities::listed(&self.reader.field.order(), self.lists.drain(..))
            }
            _ => self.reader.reliabilities(&self.numbers),
        };
        let word = self.fault.take().map_or(made.map_err(|error| error.to_string()), Err);
        self.numbers.clear();
        (self.count, self.words) = (0, self.words + 1);
        add(
            sink,
            Place::Line(self.line),
            self.words,
            word.map_err(|fault| fault.replace(COLON, ":")),
        )
    }

    fn read(&mut self, cell: &str) -> Result<(), Fault> {
        if self.reader.form != SoftForm::Listed {
            return float(cell).map(|number| self.numbers.push(number));
        }
        // Symbols without a probability share all of it.
        let (count, mut list) = (cell.split('|').count(), Vec::new());
        for choice in cell.split('|').map(str::trim) {
            let (symbol, probability) = match choice.split_once(COLON) {
                Some((symbol, probability)) => (symbol, float(probability)?),
                None if !cell.contains(COLON) => (choice, 1.0 / count as f64),
                None => {
                    return Err(format!(
                        "{} gives only some probabilities; give each, or none",
                        quote(cell)
                    ));
                }
            };
            match self.symbols.cell(symbol)? {
                Some(symbol) => list.push((symbol.to_integer(), probability)),
                None if cell == symbol => {}
                None => {
                    return Err(format!(
                        "{} has an erasure among symbols; write ? alone",
                        quote(cell)
                    ));
                }
            }
        }
        self.lists.push(list);
        Ok(())
    }
}

fn float(cell: &str) -> Result<f64, Fault> {
    let number = cell.parse().or_else(|_| cell.replace('−', "-").replace('∞', "inf").parse());
    number.map_err(|_| format!("{} is not a number", quote(cell)))
}
