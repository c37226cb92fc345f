//! The library's driver of streams, and how pieces are handed to it.

use std::sync::Arc;

use multitrial_dyn::{DecodedStream, Decoder, Error, Framing, StreamDecoder, Threads};
use pyo3::prelude::*;

use super::piece::{Given, Piece, Values};
use super::result::stream_object;
use crate::code::prepared::Prepared;
use crate::code::reliabilities::{Form, warn_of_no_negative_ratio};
use crate::errors::{exception, value_error};
use crate::running::{run_long, with_stack};

/// The driver copies what it is given, so it gets only enough for one of its batches at a time.
const BYTES_AT_ONCE: usize = 1 << 18;
const RATIOS_AT_ONCE: usize = 8 * BYTES_AT_ONCE;

/// A stream that is being decoded.
pub(in crate::code) struct Feed {
    driver: StreamDecoder<'static>,
    /// The driver uses one of this code's decoders, so the code counts as in use.
    prepared: Arc<Prepared>,
    /// The form of the reliabilities, or `None` for a stream of bytes.
    form: Option<Form>,
    drops_failed: bool,
    /// Whether the stream has ratios, of which none so far has been negative.
    is_unsigned: bool,
}

/// What follows the values that a call gives.
#[derive(Clone, Copy)]
pub(super) enum Then {
    More,
    Pause,
    End,
}

impl Feed {
    /// The start of a stream. `decoder` must be one of those of `prepared`.
    pub(in crate::code) fn new(
        prepared: Arc<Prepared>,
        decoder: &Decoder,
        framing: &Framing,
        form: Option<Form>,
        drops_failed: bool,
        threads: Threads,
    ) -> PyResult<Self> {
        let mut driver = with_stack(|| decoder.stream(framing, threads)).map_err(exception)?;
        driver.drop_failed(drops_failed);
        if form == Some(Form::Bits) {
            // A field whose symbols are not made of bits is refused here, and not at the first piece.
            driver.push_ratios(&[]).map_err(|error| exception(error.into()))?;
        }
        Ok(Self { driver, prepared, form, drops_failed, is_unsigned: form == Some(Form::Bits) })
    }

    /// Decodes a stream from its start to its end, and returns Python's `DecodedStream`.
    pub(in crate::code) fn decode_whole<'py>(
        mut self,
        given: &Given<'_, 'py>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = given.values.py();
        let found = if self.form.is_some() {
            let piece = self.read(given)?;
            let found = self.decode(py, Some(piece), Then::End)?;
            self.check_signs(py, &found)?;
            found
        } else {
            // The erasures of a whole stream of bytes count symbols.
            let width = self.driver.format().symbol_len();
            let piece = Piece::read(given, &self.prepared.code, None, width)?;
            self.add_alternatives(&piece);
            let Values::Bytes(bytes) = &piece.values else { unreachable!("no form was named") };
            run_long(py, || Ok(self.driver.decode_all(bytes, &piece.erased)?))?
        };
        let mut words = found.outcomes().iter().enumerate();
        match words.find_map(|(index, word)| Some((index, word.fault()?))) {
            Some((index, fault)) if !self.drops_failed => {
                Err(value_error(format!("word {index}: {fault}")))
            }
            _ => stream_object(py, &found),
        }
    }

    /// Reads the next piece. A refusal leaves the stream as it was.
    pub(super) fn read(&self, given: &Given<'_, '_>) -> PyResult<Piece> {
        let piece = Piece::read(given, &self.prepared.code, self.form, 1)?;
        piece.check_erasures()?;
        Ok(piece)
    }

    /// Adds the piece if there is one, and decodes the frames that are then ready. After an error,
    /// the stream may have lost frames, and must not be used again.
    pub(super) fn decode(
        &mut self,
        py: Python<'_>,
        piece: Option<Piece>,
        then: Then,
    ) -> PyResult<DecodedStream> {
        run_long(py, || {
            let mut found = DecodedStream::default();
            if let Some(piece) = piece {
                self.push(piece, &mut found)?;
            }
            match then {
                Then::More => {}
                Then::Pause => self.driver.pause(),
                Then::End => self.driver.end(),
            }
            self.driver.decode_ready(&mut found)?;
            Ok(found)
        })
    }

    /// Warns if the words of `found` come from ratios, of which none so far has been negative.
    pub(super) fn check_signs(&self, py: Python<'_>, found: &DecodedStream) -> PyResult<()> {
        if self.is_unsigned && !found.outcomes().is_empty() {
            warn_of_no_negative_ratio(py)?;
        }
        Ok(())
    }

    /// Gives the driver all of a piece. The frames that a long piece fills on the way go to `found`.
    fn push(&mut self, piece: Piece, found: &mut DecodedStream) -> Result<(), Error> {
        let start = self.driver.summary().input_len();
        for offset in piece.erased.iter().map(|&offset| start + offset as u64) {
            self.driver.erase(offset..offset + 1);
        }
        self.add_alternatives(&piece);
        match piece.values {
            Values::Bytes(bytes) => {
                for part in bytes.chunks(BYTES_AT_ONCE) {
                    self.driver.decode_ready(found)?;
                    self.driver.push_bytes(part)?;
                }
            }
            Values::Ratios(ratios) => {
                self.is_unsigned = self.is_unsigned && ratios.iter().all(|&ratio| ratio >= 0.0);
                for part in ratios.chunks(RATIOS_AT_ONCE) {
                    self.driver.decode_ready(found)?;
                    self.driver.push_ratios(part)?;
                }
            }
            Values::Frames(frames) => {
                for frame in frames {
                    self.driver.push_reliabilities(frame)?;
                }
            }
        }
        Ok(())
    }

    /// Gives the driver the alternatives of the piece that it is about to get.
    fn add_alternatives(&mut self, piece: &Piece) {
        let start = self.driver.summary().input_len();
        for &(offset, byte) in &piece.alternatives {
            self.driver.add_alternative(start + offset as u64, &[byte]);
        }
    }
}
