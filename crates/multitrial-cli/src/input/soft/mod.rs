//! Words of reliabilities, for `--soft`.

mod binary;
mod npy;
mod text;

use anyhow::Result;
use clap::ValueEnum;
use multitrial_dyn::{Field, Reliabilities, SoftError};

use super::Place;
use super::bytes::Source;
use super::elements::{InputFormat, Spelling};
use super::fault::Fault;
use super::words::{Entry, Extra, Sink};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum SoftForm {
    /// A log-likelihood ratio for each bit, high bit first; positive means 0
    Bits,
    /// For each position, a weight for each symbol
    Symbols,
    /// For each position, some symbols with their probabilities: 12:0.7|45:0.2
    Listed,
}

pub(crate) struct SoftReader<'a> {
    pub(crate) field: &'a Field,
    pub(crate) spelling: Spelling,
    pub(crate) form: SoftForm,
    /// n.
    pub(crate) len: usize,
    pub(crate) max_line: usize,
}

impl SoftReader<'_> {
    /// The numbers that a position has.
    ///
    /// # Errors
    /// If the field has no such form.
    pub(crate) fn width(&self) -> Result<usize, SoftError> {
        self.reliabilities::<f32>(&[])?;
        Ok(match self.form {
            SoftForm::Bits => self.field.bits(),
            SoftForm::Symbols => self.field.order().to_u64().unwrap_or(1) as usize,
            SoftForm::Listed => 1,
        })
    }

    /// An error ends the input. The words before it have been added.
    pub(crate) fn read(&self, source: Source, sink: &mut dyn Sink) -> Result<()> {
        match self.spelling.format {
            InputFormat::F32 | InputFormat::Npy => binary::read(self, source, sink),
            _ => text::read(self, source, sink),
        }
    }

    fn reliabilities<T: Copy + Into<f64>>(
        &self,
        numbers: &[T],
    ) -> Result<Reliabilities, SoftError> {
        match self.form {
            SoftForm::Bits => Reliabilities::bits(&self.field.order(), numbers),
            SoftForm::Symbols => Reliabilities::symbols(&self.field.order(), numbers),
            SoftForm::Listed => Reliabilities::listed(&self.field.order(), [[(0, 0.0); 0]; 0]),
        }
    }
}

/// Adds the word with this number, from 1.
fn add(
    sink: &mut dyn Sink,
    place: Place,
    number: u64,
    word: Result<Reliabilities, Fault>,
) -> Result<()> {
    let entry = match word {
        Ok(word) => {
            Entry { extra: Extra::Soft(Box::new(word)), ..Entry::new(place, Ok(Vec::new())) }
        }
        Err(fault) => Entry::new(place, Err(format!("word {number}: {fault}"))),
    };
    sink.batch().entries.push(entry);
    sink.added()
}
