//! From base64 to the bytes that it stands for.

use anyhow::{Result, anyhow};
use base64::Engine as _;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::lines::Lines;
use crate::input::fault::quote;

const ENGINE: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

/// Either alphabet, padded or not, in lines of any length.
pub(crate) struct Base64 {
    lines: Lines,
    digits: Digits,
}

struct Digits {
    /// Whether a line may end within a group of four, and not as an unpadded whole.
    wraps: bool,
    /// Those of a group that is not complete, and their line.
    pending: String,
    line: u64,
    bytes: Vec<u8>,
    /// It ends the input, once the bytes before it have been handed over.
    error: Option<anyhow::Error>,
}

impl Base64 {
    pub(crate) fn new(max_line: usize, wraps: bool) -> Self {
        let (pending, line, bytes, error) = Default::default();
        Self { lines: Lines::new(max_line), digits: Digits { wraps, pending, line, bytes, error } }
    }

    /// The bytes that one more chunk of text completes. `None` is the end, in and out.
    pub(crate) fn decode(&mut self, chunk: Option<Vec<u8>>) -> Result<Option<Vec<u8>>> {
        let (Self { lines, digits }, last) = (self, chunk.is_none());
        digits.check()?;
        let read = lines.push(chunk.as_deref(), &mut |number, line| digits.read(number, line));
        digits.error = read.and_then(|()| if last { digits.flush(true) } else { Ok(()) }).err();
        if digits.bytes.is_empty() {
            digits.check()?;
        }
        Ok(Some(std::mem::take(&mut digits.bytes)).filter(|bytes| !last || !bytes.is_empty()))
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

    /// Decodes the whole groups, or all.
    fn flush(&mut self, all: bool) -> Result<()> {
        let len = self.pending.len() - if all { 0 } else { self.pending.len() % 4 };
        let before = self.bytes.len();
        let decoded = ENGINE.decode_vec(&self.pending.as_bytes()[..len], &mut self.bytes);
        decoded.map_err(|_| {
            self.bytes.truncate(before);
            anyhow!(
                "line {}: {} is not base64; check --from, or give --wrap if lines end within a group of four",
                self.line,
                quote(&self.pending)
            )
        })?;
        self.pending.drain(..len);
        Ok(())
    }
}
