//! The lines of `xxd` and `hexdump -C`: an offset, sixteen bytes, and the same as text.

use super::row::Row;
use crate::error::{Result, fail};
use crate::place::Place;
use crate::tokens::lines::is_blank;

/// A dump is one stream of bytes, whose lines have nothing to do with its words.
pub(crate) struct Dump {
    /// The digits in a word.
    word_len: usize,
    /// How many bytes have been read, if the input is a dump.
    offset: Option<u64>,
    /// The digits that are in no word yet, and the line of the last digit.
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
        let place = Place::Line(number);
        match (parts, self.offset) {
            (Some((offset, bytes)), expected) => {
                // `xxd -b` and `xxd -e` write groups of eight digits, which are not bytes in order.
                if bytes.split(' ').any(|group| group.len() > 4) {
                    fail!(place => "the dump has other groups than plain `xxd` writes; make it without options");
                }
                let digits = bytes.replace(' ', "");
                if expected.is_some_and(|expected| offset != expected) {
                    fail!(place => "the dump's offset jumps to {offset:#x}; paste every line");
                }
                if !digits.is_ascii() {
                    fail!(place => "the dump has more than hexadecimal digits where its bytes belong");
                }
                self.offset = Some(offset + digits.len() as u64 / 2);
                self.digits += &digits;
                self.line = number;
                Ok(true)
            }
            (None, Some(_)) if !is_blank(line) => fail!(
                place => "the dump breaks off; make it with `hexdump -C -v` or `xxd`, which fold no lines"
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

    /// The digits of a last, incomplete word.
    pub(crate) fn rest(self) -> Option<Row> {
        (!self.digits.is_empty()).then(|| Row::of_cell(self.line, &self.digits))
    }
}
