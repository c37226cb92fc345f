//! From base64 to the bytes that it stands for.

use base64::Engine as _;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::lines::Lines;
use crate::error::{ReadError, Result, fail};
use crate::fault::quote;
use crate::place::Place;

const ENGINE: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

/// Decodes either alphabet, padded or not, in lines of any length.
pub(super) struct Base64 {
    lines: Lines,
    digits: Digits,
}

#[derive(Default)]
struct Digits {
    /// Whether a group of four digits may go on past a line end. Otherwise a short group there is unpadded.
    wraps: bool,
    /// The digits of an incomplete group, and the line of the last digit.
    pending: String,
    line: u64,
    bytes: Vec<u8>,
    /// The error that ends the input, once the bytes before it have been handed over.
    error: Option<Box<ReadError>>,
}

impl Base64 {
    pub(super) fn new(max_line: usize, wraps: bool) -> Self {
        Self { lines: Lines::new(max_line), digits: Digits { wraps, ..Digits::default() } }
    }

    /// The bytes that one more chunk of text completes. `None` is the end, of the text and of the bytes.
    pub(super) fn decode(&mut self, chunk: Option<Vec<u8>>) -> Result<Option<Vec<u8>>> {
        let Self { lines, digits } = self;
        let is_last = chunk.is_none();
        digits.check()?;
        let read = lines.push(chunk.as_deref(), &mut |number, line| digits.read(number, line));
        digits.error = read.and_then(|()| if is_last { digits.flush(true) } else { Ok(()) }).err();
        if digits.bytes.is_empty() {
            digits.check()?;
        }
        Ok(Some(std::mem::take(&mut digits.bytes)).filter(|bytes| !is_last || !bytes.is_empty()))
    }
}

impl Digits {
    fn check(&mut self) -> Result<()> {
        self.error.take().map_or(Ok(()), Err)
    }

    fn read(&mut self, number: u64, line: &str) -> Result<()> {
        let text = line.split('#').next().unwrap_or_default().trim();
        let is_armour = text.starts_with("-----BEGIN ") || text.starts_with("-----END ");
        if is_armour || text.starts_with("```") {
            return Ok(());
        }
        let text = text.trim_end_matches([',', ';']);
        let text =
            text.strip_prefix('b').filter(|rest| rest.starts_with(['\'', '"'])).unwrap_or(text);
        self.line = number;
        self.pending.extend(text.trim_matches(['\'', '"']).chars().filter_map(|c| match c {
            '-' => Some('+'),
            '_' => Some('/'),
            _ => (!c.is_whitespace()).then_some(c),
        }));
        self.flush(!self.wraps)
    }

    /// Decodes the whole groups, and with `all` a short last group too.
    fn flush(&mut self, all: bool) -> Result<()> {
        let len = self.pending.len() - if all { 0 } else { self.pending.len() % 4 };
        let before = self.bytes.len();
        if ENGINE.decode_vec(&self.pending.as_bytes()[..len], &mut self.bytes).is_err() {
            self.bytes.truncate(before);
            fail!(
                Place::Line(self.line) =>
                "{} is not base64; check --from, or give --wrap if lines end within a group of four",
                quote(&self.pending)
            );
        }
        self.pending.drain(..len);
        Ok(())
    }
}
