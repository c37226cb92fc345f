//! Words of reliabilities, in any format that can hold them.

use multitrial_dyn::{Field, Reliabilities, SoftError};

use super::array::Array;
use super::form::{Outlet, RatioSummary, Settings, SoftForm};
use super::text;
use crate::arrival::{Arrival, CallerError};
use crate::bytes::{Feed, Source};
use crate::error::{ReadError, Result, fail};
use crate::format::Spelling;
use crate::place::Place;

/// Reads the reliabilities of a fixed number of symbols at a time: a word, or a frame.
///
/// In text, a row holds a whole word, one position or one number, unless line ends
/// [mean nothing](Spelling::wrap).
#[derive(Clone, Copy, Debug)]
pub struct SoftReader<'a>(Settings<'a>);

impl<'a> SoftReader<'a> {
    /// A reader of text in which every word has `len` positions. A length of zero counts as one.
    pub fn new(field: &'a Field, form: SoftForm, len: usize) -> Self {
        Self(Settings { field, spelling: Spelling::default(), form, len: len.max(1), noun: "word" })
    }

    /// Sets the input's format.
    #[must_use]
    pub fn spelling(self, spelling: impl Into<Spelling>) -> Self {
        Self(Settings { spelling: spelling.into(), ..self.0 })
    }

    /// Sets what messages call a word, such as "frame".
    #[must_use]
    pub fn noun(self, noun: &'static str) -> Self {
        Self(Settings { noun, ..self.0 })
    }

    /// The numbers that a position has. A listed position counts as one.
    ///
    /// # Errors
    /// If the field cannot have reliabilities of this form.
    pub fn width(&self) -> Result<usize, SoftError> {
        self.0.width()
    }

    /// Gives `take` each word in turn, or the reason why the word cannot be read.
    ///
    /// # Errors
    /// If the field or the format cannot have this form. Otherwise the first error of `take`, or a
    /// fault that leaves no next word to go on with. Every earlier word has then been handed over.
    pub fn read<E: From<ReadError>>(
        &self,
        source: Source,
        mut take: impl FnMut(Arrival<Reliabilities>) -> Result<(), E>,
    ) -> Result<RatioSummary, E> {
        let mut caller = CallerError::new();
        let read = self.read_words(source, &mut |arrival| caller.keep(take(arrival)));
        caller.restore(read)
    }

    fn read_words(
        &self,
        source: Source,
        take: &mut dyn FnMut(Arrival<Reliabilities>) -> Result<()>,
    ) -> Result<RatioSummary> {
        let settings = self.0;
        settings.form.check_format(settings.spelling.format)?;
        let width = settings.width().map_err(ReadError::from)?;
        let mut outlet = Outlet { settings, take, count: 0, summary: RatioSummary::default() };
        match settings.spelling.format.is_array() {
            true => read_array(source, width, &mut outlet)?,
            false => text::read(source, width, &mut outlet)?,
        }
        Ok(outlet.summary)
    }
}

fn read_array(source: Source, width: usize, outlet: &mut Outlet<'_, '_>) -> Result<()> {
    let Settings { spelling, form, len, .. } = outlet.settings;
    let array = Array::open(source, spelling.format, form, &mut || (outlet.take)(Arrival::Pause))?;
    if let Some(shape) = array.shape() {
        check_shape(shape, &outlet.settings, width as u64)?;
    }
    let number = array.number;
    let position_len = width * number.size;
    let word_len = len.saturating_mul(position_len);
    let mut narrow = Vec::new();
    let truncation = array.read(word_len, &mut |feed| {
        let Feed::Piece(offset, bytes) = feed else { return (outlet.take)(Arrival::Pause) };
        for (index, word) in bytes.chunks_exact(word_len).enumerate() {
            let place = Place::Byte(offset + (index * word_len) as u64);
            // A weight may be far below what `f32` holds.
            if number.is_narrow() || form == SoftForm::Bits {
                number.read_f32(word, &mut narrow);
                outlet.add_numbers(place, &narrow)?;
            } else {
                outlet.add_numbers(place, &Vec::from_iter(number.read(word)))?;
            }
        }
        Ok(())
    })?;
    truncation.map_or(Ok(()), |cut| Err(outlet.cut_off(cut.place, cut.len / position_len)))
}

/// An array is flat, or its last axis is a word, or its last two axes are a word's positions and numbers.
fn check_shape(shape: &[u64], settings: &Settings<'_>, width: u64) -> Result<()> {
    let Settings { noun, len, .. } = *settings;
    let numbers = width.saturating_mul(len as u64);
    if shape.len() != 1 && !shape.ends_with(&[len as u64, width]) && !shape.ends_with(&[numbers]) {
        fail!(
            "{noun} 1: the array has the shape {shape:?}, but a {noun} is {len} positions of {width} numbers, or {numbers} in a row"
        );
    }
    Ok(())
}
