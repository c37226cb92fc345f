//! The lines of `xxd` and `hexdump -C`: an offset, sixteen bytes, and the same as text.

use anyhow::{Result, bail, ensure};

use super::heading::is_blank;

/// A dump is one stream of bytes, whose lines have nothing to do with its words.
#[derive(Default)]
pub(super) struct Dump {
    /// How many bytes have been read; `None` unless the input is a dump.
    offset: Option<u64>,
}

impl Dump {
    /// The line's hexadecimal digits, if it belongs to a dump.
    pub(super) fn digits(&mut self, number: u64, line: &str) -> Result<Option<String>> {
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
                self.offset = Some(offset + digits.len() as u64 / 2);
                Ok(Some(digits))
            }
            (None, Some(_)) if !is_blank(line) => bail!(
                "line {number}: the dump breaks off; make it with `hexdump -C -v` or `xxd`, which fold no lines"
            ),
            (None, _) => Ok(None),
        }
    }
}
