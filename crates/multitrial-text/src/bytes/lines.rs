//! From bytes to numbered lines, in any of the encodings and line ends that editors save.

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::{Result, fail};

const LINE_ENDS: [char; 5] = ['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'];
/// The bytes that tell the encoding.
const SIGNATURE_LEN: usize = 4;

/// Bytes that are no UTF-8 become U+FFFD. That is harmless in a title or a comment from a legacy
/// code page, and is refused in a symbol.
#[derive(Default)]
pub(super) struct Lines {
    max_line: usize,
    /// The first bytes choose the decoder, and wait in `bytes` until there are enough of them.
    decoder: Option<Decoder>,
    bytes: Vec<u8>,
    /// The line that has not ended yet, and its number.
    text: String,
    number: u64,
    /// Whether the last line ended with a carriage return, to which a line feed may belong.
    after_return: bool,
    ended: bool,
}

impl Lines {
    pub(super) fn new(max_line: usize) -> Self {
        Self { max_line, number: 1, ..Self::default() }
    }

    pub(super) fn has_ended(&self) -> bool {
        self.ended
    }

    /// Hands over the lines that `chunk` completes. `None` is the end of the input.
    pub(super) fn push(
        &mut self,
        chunk: Option<&[u8]>,
        take: &mut dyn FnMut(u64, &str) -> Result<()>,
    ) -> Result<()> {
        let Self { max_line, decoder, bytes, text, number, after_return, ended } = self;
        let is_last = chunk.is_none();
        if std::mem::replace(ended, is_last) {
            return Ok(());
        }
        bytes.extend(chunk.unwrap_or_default());
        let decoder = match decoder {
            Some(decoder) => decoder,
            None if !is_last && !shows_encoding(bytes) => return Ok(()),
            None => decoder.insert(detect(bytes)?.new_decoder_with_bom_removal()),
        };
        let searched = text.len();
        text.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
        _ = decoder.decode_to_string(bytes, text, is_last);
        bytes.clear();

        let mut start = 0;
        for (offset, end) in text[searched..].match_indices(LINE_ENDS) {
            let line = &text[start..searched + offset];
            if !(*after_return && end == "\n" && line.is_empty()) {
                check_length(*number, line, *max_line)?;
                take(*number, line)?;
                *number += 1;
            }
            start = searched + offset + end.len();
            *after_return = end == "\r";
        }
        text.drain(..start);
        check_length(*number, text, *max_line)?;
        if is_last && !text.is_empty() { take(*number, text) } else { Ok(()) }
    }
}

fn check_length(number: u64, line: &str, max_line: usize) -> Result<()> {
    if line.len() > max_line {
        fail!(
            "line {number} is longer than {max_line} bytes; write a word a line, use --from raw for binary data, or raise --max-line"
        );
    }
    Ok(())
}

/// Whether no further byte could change the encoding that is detected. A short first line must not wait
/// for the next line.
fn shows_encoding(start: &[u8]) -> bool {
    start.len() >= SIGNATURE_LEN
        || (start.len() > 1 && start.ends_with(b"\n") && !start.contains(&0))
}

/// Tells the encoding by the byte-order mark, or by the zero bytes that ASCII has in UTF-16.
fn detect(start: &[u8]) -> Result<&'static Encoding> {
    Ok(match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            fail!("the input is UTF-32; save it as UTF-8 or UTF-16")
        }
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            fail!("the input is a workbook or an archive; save the sheet as CSV")
        }
        [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => UTF_16BE,
        _ => UTF_8,
    })
}
