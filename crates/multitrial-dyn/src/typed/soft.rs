//! A soft decoder over any field.

use multitrial::gf::FiniteField;
use multitrial::{Error, Reliabilities, SoftDecoder};

use super::elements::write_decoding;
use crate::{Decoding, Number, Symbols};

/// A [`SoftDecoder`] whose field type is hidden.
pub(crate) trait AnySoftDecoder: Send + Sync {
    /// Returns the result and the word's hard decision.
    fn decode(&self, largest: &Number, word: &Reliabilities) -> Result<(Decoding, Symbols), Error>;
}

impl<F: FiniteField> AnySoftDecoder for SoftDecoder<F> {
    fn decode(&self, largest: &Number, word: &Reliabilities) -> Result<(Decoding, Symbols), Error> {
        let field = self.code().field();
        let typed = SoftDecoder::decode(self, word)?;
        let mut found = Decoding::default();
        write_decoding(field, largest, typed.decoding(), &mut found);
        let mut hard_decision = Symbols::new();
        hard_decision.write(field, largest, typed.hard_decision());
        Ok((found, hard_decision))
    }
}
