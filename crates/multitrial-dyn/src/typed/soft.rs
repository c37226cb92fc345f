//! A soft decoder over any field.

use multitrial::gf::FiniteField;
use multitrial::{Error, Reliabilities, SoftDecoder};

use super::decoder::erase_candidates;
use crate::{Decoding, Number, SoftDecoding, Symbols};

pub(crate) trait AnySoftDecoder: Send + Sync {
    /// `largest` is that of the field's numbers.
    fn decode(&self, largest: &Number, word: &Reliabilities) -> Result<SoftDecoding, Error>;
}

impl<F: FiniteField> AnySoftDecoder for SoftDecoder<F> {
    fn decode(&self, largest: &Number, word: &Reliabilities) -> Result<SoftDecoding, Error> {
        let (field, typed) = (self.code().field(), SoftDecoder::decode(self, word)?);
        let (mut found, mut hard_decision) = (Decoding::default(), Symbols::new());
        erase_candidates(field, largest, typed.candidates(), &mut found);
        hard_decision.write(field, largest, typed.hard_decision());
        let (probabilities, is_likely) =
            (typed.probabilities().to_vec(), typed.likeliest().is_some());
        Ok(SoftDecoding { found, probabilities, is_likely, hard_decision })
    }
}
