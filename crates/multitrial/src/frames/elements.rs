//! From the bytes of a frame's word to elements of the field.

use gf::FiniteField;
use grs::{Code, FrameFormat};
use multitrial_word::Word;

use super::packed::BitPart;
use super::parts::Part;
use crate::error::Error;

/// A word's symbols and alternatives, as elements of the field.
#[derive(Debug)]
pub(super) struct Elements<E> {
    symbols: Vec<E>,
    alternatives: Vec<(usize, E)>,
    bits: BitPart,
}

impl<E: Copy> Elements<E> {
    pub(super) fn new() -> Self {
        Self { symbols: Vec::new(), alternatives: Vec::new(), bits: BitPart::default() }
    }

    /// The word with these `bytes`, and all that its `part` adds.
    pub(super) fn read<'a, F: FiniteField<Elem = E>>(
        &'a mut self,
        code: &Code<F>,
        format: &FrameFormat,
        bytes: &[u8],
        part: &'a Part,
    ) -> Result<Word<'a, E>, Error> {
        let field = code.field();
        if format.is_packed() {
            let length = word_length(code, format, bytes.len());
            self.bits.set(part, bytes, length)?;
            format.read_symbols(field, bytes, &[], &mut self.symbols)?;
            let word = self
                .bits
                .reliabilities
                .as_ref()
                .map_or(Word::new(&self.symbols[..length]), Word::soft);
            return Ok(word.with_erasures(&self.bits.erasures));
        }
        if let Some(reliabilities) = &part.reliabilities {
            let reliabilities = reliabilities.as_ref().map_err(Clone::clone)?;
            return Ok(Word::soft(reliabilities).with_erasures(&part.erasures));
        }
        self.alternatives.clear();
        for (position, bytes) in &part.alternatives {
            // A reading that is outside the field cannot be the right one.
            for reading in bytes.chunks_exact(format.symbol_len()) {
                if format.read_symbols(field, reading, &[], &mut self.symbols).is_ok()
                    && code.has_symbols(&self.symbols)
                {
                    self.alternatives.push((*position, self.symbols[0]));
                }
            }
        }
        format.read_symbols(field, bytes, &part.erasures, &mut self.symbols)?;
        let word = Word::new(&self.symbols).with_erasures(&part.erasures);
        Ok(word.with_alternatives(&self.alternatives))
    }
}

/// The number of the code's symbols in a word of `len` bytes.
#[inline]
pub(super) fn word_length<F: FiniteField>(
    code: &Code<F>,
    format: &FrameFormat,
    len: usize,
) -> usize {
    let padding = code.length().next_multiple_of(8) - code.length();
    if format.is_packed() { 8 * len - padding } else { len / format.symbol_len() }
}
