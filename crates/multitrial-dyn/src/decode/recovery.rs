//! Words with several symbols at some positions.

use crate::{Decoder, Decoding, Error, Number, Slice};

impl Decoder {
    /// The codewords near a word that has further symbols at some positions, as
    /// [`multitrial::Decoder::decode_with_alternatives`] finds them.
    ///
    /// # Errors
    /// As that.
    pub fn decode_with_alternatives<'a>(
        &self,
        word: impl Into<Slice<'a>>,
        erased: &[usize],
        alternatives: &[(usize, Number)],
    ) -> Result<Decoding, Error> {
        let (field, word) = (self.code().field(), word.into());
        if alternatives.is_empty() {
            return self.decode_with_erasures(word, erased);
        }
        field.check("word", word, erased)?;
        if let Some((position, symbol)) =
            alternatives.iter().find(|own| !field.contains(&own.1)).cloned()
        {
            return Err(Error::NotAnElement {
                list: "word",
                position,
                symbol,
                order: Box::new(field.order()),
            });
        }
        Ok(self.typed.recover(field.largest(), word, erased, alternatives)?)
    }
}
