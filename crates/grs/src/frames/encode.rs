//! From data to a stream of frames.

use gf::FiniteField;
use polymat::Interrupt;

use super::{FrameFormat, Framing};
use crate::{Code, CodeError};

impl<F: FiniteField> Code<F> {
    /// The stream of frames that carries `data`, under the framing's NRZ-M and inner code.
    ///
    /// # Errors
    /// As [`FrameFormat::new`], if a symbol is outside the field, or if the data does not end where
    /// a frame may.
    pub fn encode_frames(&self, framing: &Framing, data: &[u8]) -> Result<Vec<u8>, CodeError> {
        let format = FrameFormat::new(self, framing)?;
        let field = self.field();
        let [mut stream, mut messages, mut words] = [const { Vec::new() }; 3];
        let mut message = Vec::new();
        let mut codeword = Vec::new();
        let mut shortened = self.clone();
        for block in data.chunks(format.data_len()) {
            Interrupt::checkpoint();
            format.check_block(block.len(), format.data_len())?;
            format.read_data(block, &mut messages);
            words.clear();
            for range in format.word_ranges(block.len()) {
                format.read_symbols(field, &messages[range], &[], &mut message)?;
                if format.is_packed() {
                    message.truncate(
                        message.len().saturating_sub(
                            self.dimension().next_multiple_of(8) - self.dimension(),
                        ),
                    );
                }
                codeword.clear();
                codeword.resize(message.len() + self.length() - self.dimension(), field.zero());
                if !message.is_empty() {
                    // Messages only get shorter as the stream goes on.
                    if message.len() != shortened.dimension() {
                        shortened = self.shorten(self.dimension() - message.len())?;
                    }
                    shortened.encode_into(&message, &mut codeword)?;
                }
                format.write_symbols(field, &codeword, &mut words);
            }
            format.write_frame(&words, &mut stream);
        }
        if !format.has_line_code() {
            return Ok(stream);
        }
        let mut sent = Vec::new();
        format.line_encoder().encode(&stream, &mut sent);
        Ok(sent)
    }
}
