//! A code that has been built.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use multitrial::grs::{FrameFormat, Subfield};
use multitrial::{Chances, Dimensions, Framing};

use crate::typed::AnyCode;
use crate::{Error, Field, Slice, Symbols};

/// A Generalised Reed–Solomon code, or the subcode of its words that lie in the prime field. Clones
/// share its tables.
#[derive(Clone)]
pub struct Code {
    pub(crate) field: Field,
    pub(crate) symbol_field: Field,
    pub(crate) dimensions: Dimensions,
    pub(crate) dimension: usize,
    pub(crate) typed: Arc<dyn AnyCode>,
}

impl Code {
    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The field that the symbols lie in. For a subfield subcode it is the prime field.
    pub fn symbol_field(&self) -> &Field {
        &self.symbol_field
    }

    /// What a subfield subcode adds to its larger code, or `None` for a GRS code.
    pub fn subfield(&self) -> Option<&Subfield> {
        self.typed.subfield()
    }

    /// Whether this is a subfield subcode over GF(2), whose frames hold packed bits.
    pub fn is_binary(&self) -> bool {
        self.symbol_field.is_subfield() && self.symbol_field.bits() == 1
    }

    /// n and k, and the distances that follow from them. A subfield subcode gives those of its larger
    /// code, which are its designed distances.
    pub fn dimensions(&self) -> Dimensions {
        self.dimensions
    }

    /// The number of symbols in a word, n.
    pub fn length(&self) -> usize {
        self.dimensions.length()
    }

    /// The number of symbols in a message, k.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Whether a message is part of its codeword. Otherwise it is the coefficients of the
    /// polynomial that the codeword evaluates.
    pub fn is_systematic(&self) -> bool {
        self.typed.is_systematic()
    }

    /// Where a codeword of a systematic code holds its message. The message of a subfield subcode may
    /// skip positions of this range, and [`Subfield::message_positions`] lists it exactly.
    pub fn message_positions(&self) -> Range<usize> {
        self.typed.message_positions()
    }

    /// How often a random word has a codeword at some distance.
    pub(crate) fn chances(&self) -> Chances {
        let size = Dimensions::new(self.length(), self.dimension).unwrap_or(self.dimensions);
        Chances::new(size, &self.symbol_field.order())
    }

    /// The points αᵢ.
    pub fn points(&self) -> Symbols {
        let [points, _] = self.typed.points_and_multipliers(self.field.largest());
        points
    }

    /// The multipliers wᵢ.
    pub fn multipliers(&self) -> Symbols {
        let [_, multipliers] = self.typed.points_and_multipliers(self.field.largest());
        multipliers
    }

    /// The format of this code's frames: their lengths, and where each word's symbols lie in them.
    ///
    /// # Errors
    /// If [`FrameFormat::new`] refuses the framing for this code.
    pub fn frame_format(&self, framing: &Framing) -> Result<FrameFormat, Error> {
        Ok(self.typed.frame_format(framing)?)
    }

    /// The stream of frames that carries `data`.
    ///
    /// # Errors
    /// If [`multitrial::Code::encode_frames`] refuses the framing or the data.
    pub fn encode_frames(&self, framing: &Framing, data: &[u8]) -> Result<Vec<u8>, Error> {
        Ok(self.typed.encode_frames(framing, data)?)
    }

    /// The message to pass on for a word that could not be decoded. For a systematic code, it is
    /// the word's message symbols as they were received. For any other code, it is k zeros.
    pub fn received_message<'a>(&self, word: impl Into<Slice<'a>>) -> Symbols {
        let word = word.into();
        if let Some(subfield) = self.subfield() {
            let symbol = |&position: &usize| word.get(position).unwrap_or_default();
            return subfield.message_positions().iter().map(symbol).collect();
        }
        let data = if self.is_systematic() { self.message_positions() } else { 0..0 };
        let mut message = Symbols::from(word.slice(data));
        message.resize(self.dimension());
        message
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Code")
            .field("field", &self.field)
            .field("dimensions", &self.dimensions)
            .finish_non_exhaustive()
    }
}
