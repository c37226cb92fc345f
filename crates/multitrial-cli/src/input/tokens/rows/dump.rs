//! The lines of `xxd` and `hexdump -C`: an offset, sixteen bytes, and the same as text.

use anyhow::{Result, bail, ensure};

use super::row::Row;
use crate::input::tokens::lines::is_blank;

/// A dump is one stream of bytes, whose lines have nothing to do with its words.
pub(crate) struct Dump {
    /// The digits in a word.
    word_len: usize,
    /// How many bytes have been read; `None` unless the input is a dump.
    offset: Option<u64>,
    /// The digits that are in no word yet, and the line of the last.
    digits: String,
    line: u64,
}

impl Dump {
    pub(crate) fn new(word_len: usize) -> Self {
        Self { word_len, offset: None, digits: String::new(), line: 0 }
    }

    /// Takes the line if it belongs to a dump.
    pub(crate) fn take(&mut self, number: u64, line: &str) -> Result<bool> {
        let parts = line.split_at_checked(8).and_then(|(offset, rest)| {
            let bytes = match rest.strip_prefix(": ") {
                Some(rest) => rest.split("  ").next(),
                None if rest.trim().is_empty() && self.offset.is_some() => Some(""),
                None => Some(rest.strip_prefix("  ")?.split_once('|')?.0),
            };
            Some((u64::from_str_radix(offset, 16).ok()?, bytes?))
        });
        match (parts, self.offset) {
            (Some((offset, bytes)), expected) => {
                // `xxd -b` and `xxd -e` write groups of eight digits, which are not bytes in order.
                ensure!(
                    bytes.split(' ').all(|group| group.len() <= 4),
                    "line {number}: the dump has other groups than plain `xxd` writes; make it without options"
                );
                let digits = bytes.replace(' ', "");
                ensure!(
                    expected.is_none_or(|expected| offset == expected),
                    "line {number}: the dump's offset jumps to {offset:#x}; paste every line"
                );
                ensure!(
                    digits.is_ascii(),
                    "line {number}: the dump has more than hexadecimal digits where its bytes belong"
                );
                self.offset = Some(offset + digits.len() as u64 / 2);
                self.digits += &digits;
                self.line = number;
                Ok(true)
            }
            (None, Some(_)) if !is_blank(line) => bail!(
                "line {number}: the dump breaks off; make it with `hexdump -C -v` or `xxd`, which fold no lines"
            ),
            (None, _) => Ok(false),
        }
    }

    /// Hands over the words that are complete.
    pub(crate) fn drain_words(&mut self, mut take: impl FnMut(&Row) -> Result<()>) -> Result<()> {
        let whole = self.digits.len() - self.digits.len() % self.word_len;
        for start in (0..whole).step_by(self.word_len) {
            take(&Row::of_cell(self.line, &self.digits[start..][..self.word_len]))?;
        }
        self.digits.drain(..whole);
        Ok(())
    }

    /// What the dump has of one more word.
    pub(crate) fn rest(self) -> Option<Row> {
        (!self.digits.is_empty()).then(|| Row::of_cell(self.line, &self.digits))
    }
}
