//! Encoding many messages.

use std::fmt;

use crate::typed::AnyEncoder;
use crate::{Code, Error, Interrupt, Slice, Symbols};

/// Encodes one message after another, in buffers that it keeps.
///
/// ```
/// let code = multitrial_dyn::Code::new(&"7".parse()?, 4, 2)?;
/// assert_eq!(code.encoder().encode(&[1, 1])?, &[2, 3, 4, 5].into());
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
pub struct Encoder<'a> {
    code: &'a Code,
    typed: Box<dyn AnyEncoder + 'a>,
    codeword: Symbols,
}

impl Encoder<'_> {
    /// The codeword of `message`. The next call overwrites it.
    ///
    /// # Errors
    /// If `message` is not k elements.
    pub fn encode<'a>(&mut self, message: impl Into<Slice<'a>>) -> Result<&Symbols, Error> {
        let field = self.code.symbol_field();
        let message = message.into();
        field.check("message", message, &[])?;
        self.typed.encode(field.largest(), message, &mut self.codeword)?;
        Ok(&self.codeword)
    }
}

impl Code {
    /// An encoder for many messages.
    pub fn encoder(&self) -> Encoder<'_> {
        Encoder { code: self, typed: self.typed.encoder(), codeword: Symbols::new() }
    }

    /// The codeword of `message`, in O(M(n) log n).
    ///
    /// # Errors
    /// If `message` is not k elements.
    pub fn encode<'a>(&self, message: impl Into<Slice<'a>>) -> Result<Symbols, Error> {
        let mut encoder = self.encoder();
        encoder.encode(message)?;
        Ok(encoder.codeword)
    }

    /// Encodes messages that are concatenated, and returns their codewords concatenated likewise.
    ///
    /// # Errors
    /// If a message is not k elements.
    pub fn encode_batch<'a>(&self, messages: impl Into<Slice<'a>>) -> Result<Symbols, Error> {
        let messages = messages.into();
        let len = self.dimension();
        let mut encoder = self.encoder();
        let mut codewords = Symbols::new();
        for index in 0..messages.len().div_ceil(len) {
            Interrupt::checkpoint();
            let codeword = encoder.encode(messages.slice(index * len..(index + 1) * len));
            codewords.extend_from_slice(codeword.map_err(|error| error.in_row(index))?);
        }
        Ok(codewords)
    }
}

impl fmt::Debug for Encoder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Encoder").field("code", self.code).finish_non_exhaustive()
    }
}
