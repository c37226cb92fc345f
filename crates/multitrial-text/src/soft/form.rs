//! The forms of reliabilities.

use multitrial_dyn::{Field, Reliabilities, SoftError};

use crate::arrival::Arrival;
use crate::error::{ReadError, Result};
use crate::fault::Fault;
use crate::format::{InputFormat, Spelling};
use crate::place::Place;

/// What a word of reliabilities says of each position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SoftForm {
    /// A log-likelihood ratio for each bit, high bit first. A positive ratio means 0.
    Bits,
    /// A weight for each symbol of the field.
    Symbols,
    /// Some symbols with their probabilities, such as `12:0.7|45:0.2`.
    Listed,
}

impl SoftForm {
    /// Every form.
    pub const ALL: &'static [Self] = &[Self::Bits, Self::Symbols, Self::Listed];

    /// The form's name after `--soft`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bits => "bits",
            Self::Symbols => "symbols",
            Self::Listed => "listed",
        }
    }

    /// A line of help on the form.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Bits => "A log-likelihood ratio for each bit, high bit first; positive means 0",
            Self::Symbols => "For each position, a weight for each symbol",
            Self::Listed => {
                "For each position, some symbols with their probabilities: 12:0.7|45:0.2"
            }
        }
    }

    /// Checks that a format can hold this form.
    ///
    /// # Errors
    /// If it cannot. The message names the formats that can.
    pub fn check_format(self, format: InputFormat) -> Result<(), ReadError> {
        use InputFormat::{Bits, F32, Hex, I8, Npy, Text, U8, Unpacked};
        let formats = match (self, format) {
            (Self::Bits, Text | F32 | Npy | I8 | U8 | Bits | Unpacked)
            | (Self::Symbols, Text | F32 | Npy)
            | (Self::Listed, Text | Hex) => return Ok(()),
            (Self::Bits, _) => "text, f32, npy, i8, u8, bits or unpacked",
            (Self::Symbols, _) => "text, f32 or npy",
            (Self::Listed, _) => "text or hex",
        };
        let name = self.name();
        Err(ReadError::input(format!("--soft {name} is read from {formats}; change --from")))
    }
}

/// What the bit ratios of a whole input were like.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RatioSummary {
    has_ratios: bool,
    has_negative: bool,
}

impl RatioSummary {
    /// Whether there were ratios and none was negative. Every bit then reads as 0, which most likely
    /// means that the values are unsigned. This is never so for hard bits, or for other
    /// reliabilities than ratios.
    pub fn looks_unsigned(self) -> bool {
        self.has_ratios && !self.has_negative
    }

    pub(super) fn add<T: Copy + Into<f64>>(&mut self, ratios: &[T]) {
        self.has_ratios |= !ratios.is_empty();
        self.has_negative = self.has_negative || ratios.iter().any(|&ratio| ratio.into() < 0.0);
    }
}

/// The settings of a [`SoftReader`](super::SoftReader), whose methods describe them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings<'a> {
    pub(super) field: &'a Field,
    pub(super) spelling: Spelling,
    pub(super) form: SoftForm,
    pub(super) len: usize,
    pub(super) noun: &'static str,
}

impl Settings<'_> {
    /// The numbers or cells that a position has.
    pub(super) fn width(&self) -> Result<usize, SoftError> {
        self.reliabilities::<f32>(&[])?;
        Ok(match self.form {
            SoftForm::Bits => self.field.bits(),
            SoftForm::Symbols => self.field.order().to_u64().unwrap_or(1) as usize,
            SoftForm::Listed => 1,
        })
    }

    /// Listed symbols are not made of numbers alone, so for them the result has no positions.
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

/// Makes words, counts them, and hands them over.
pub(super) struct Outlet<'a, 't> {
    pub(super) settings: Settings<'a>,
    pub(super) take: &'t mut dyn FnMut(Arrival<Reliabilities>) -> Result<()>,
    /// The words so far.
    pub(super) count: u64,
    pub(super) summary: RatioSummary,
}

impl Outlet<'_, '_> {
    pub(super) fn add_numbers<T: Copy + Into<f64>>(
        &mut self,
        place: Place,
        numbers: &[T],
    ) -> Result<()> {
        let Settings { form, spelling, .. } = self.settings;
        if form == SoftForm::Bits
            && !matches!(spelling.format, InputFormat::Bits | InputFormat::Unpacked)
        {
            self.summary.add(numbers);
        }
        self.add(place, self.settings.reliabilities(numbers).map_err(|error| error.to_string()))
    }

    pub(super) fn add(&mut self, place: Place, word: Result<Reliabilities, Fault>) -> Result<()> {
        self.count += 1;
        (self.take)(match word {
            Ok(word) => Arrival::Read(place, word),
            Err(fault) => {
                Arrival::Refused(place, format!("{} {}: {fault}", self.settings.noun, self.count))
            }
        })
    }

    /// The error for an input that ends at this position of the next word.
    pub(super) fn cut_off(&self, place: Place, position: usize) -> Box<ReadError> {
        let Settings { noun, len, .. } = self.settings;
        let reason = format!(
            "{noun} {} is cut off at position {position} of {len}; complete it, or check --soft and the code",
            self.count + 1
        );
        ReadError::at(place, reason).into()
    }
}
