//! From bytes to numbered lines, in any of the encodings and line ends that editors save.

use anyhow::{Result, bail, ensure};
use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::source::{Arrival, Source};

/// Bytes that are no UTF-8 become U+FFFD. That is harmless in a title or a comment from a legacy
/// code page, and is refused in a symbol.
pub(crate) struct Lines {
    max_line: usize,
    /// Chosen by the first bytes, which wait in `bytes` until there are enough.
    decoder: Option<Decoder>,
    bytes: Vec<u8>,
    /// The start of the line with this number.
    text: String,
    number: u64,
    after_return: bool,
    ended: bool,
}

pub(crate) fn read_lines(
    mut source: Source,
    max_line: usize,
    mut take: impl FnMut(Arrival<'_, str>) -> Result<()>,
) -> Result<()> {
    let mut lines = Lines::new(max_line);
    while !lines.ended {
        let chunk = source.next(|| take(Arrival::Pause))?;
        lines.push(chunk.as_deref(), &mut |number, line| take(Arrival::Piece(number, line)))?;
    }
    Ok(())
}

impl Lines {
    pub(crate) fn new(max_line: usize) -> Self {
        let (decoder, bytes, text, after_return, ended) = Default::default();
        Self { max_line, decoder, bytes, text, number: 1, after_return, ended }
    }

    /// Hands over the lines that `chunk` completes. `None` is the end of the input.
    pub(crate) fn push(
        &mut self,
        chunk: Option<&[u8]>,
        take: &mut dyn FnMut(u64, &str) -> Result<()>,
    ) -> Result<()> {
        let Self { max_line, decoder, bytes, text, number, after_return, ended } = self;
        let last = chunk.is_none();
        if std::mem::replace(ended, last) {
            return Ok(());
        }
        bytes.extend(chunk.unwrap_or_default());
        let decoder = match decoder {
            Some(decoder) => decoder,
            None if bytes.len() < 4 && !last && bytes.last() != Some(&b'\n') => return Ok(()),
            None => decoder.insert(detect(bytes)?.new_decoder_with_bom_removal()),
        };
        let (mut start, searched) = (0, text.len());
        text.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
        _ = decoder.decode_to_string(bytes, text, last);
        bytes.clear();

        let too_long = |number| {
            format!(
                "line {number} is longer than {max_line} bytes; write a word a line, use --from raw for binary data, or raise --max-line"
            )
        };
        for (offset, end) in
            text[searched..].match_indices(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}'])
        {
            let line = &text[start..searched + offset];
            if !(*after_return && end == "\n" && line.is_empty()) {
                ensure!(line.len() <= *max_line, too_long(*number));
                take(*number, line)?;
                *number += 1;
            }
            (start, *after_return) = (searched + offset + end.len(), end == "\r");
        }
        text.drain(..start);
        ensure!(text.len() <= *max_line, too_long(*number));
        if last && !text.is_empty() { take(*number, text) } else { Ok(()) }
    }
}

/// By the byte-order mark, or by the zero bytes that ASCII has in UTF-16.
fn detect(start: &[u8]) -> Result<&'static Encoding> {
    Ok(match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            bail!("the input is UTF-32; save it as UTF-8 or UTF-16")
        }
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            bail!("the input is a workbook or an archive; save the sheet as CSV")
        }
        [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => UTF_16BE,
        _ => UTF_8,
    })
}
