//! The shares of one secret.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt;

use crate::error::ShareError;
use crate::format::ShareFormat;
use crate::line::{content, is_prose};
use crate::share::{Reading, SHORT_TEXT, read, read_base64};
use crate::structured::listed_keys;
use crate::token::hashed_shares;

/// The widest field that shares of `ssss` can be fitted over.
const MAX_FIELD_BITS: usize = 512;

/// One or more shares of one length, with distinct x. `Debug` does not show them.
#[derive(Clone, PartialEq, Eq)]
pub struct ShareFile {
    format: ShareFormat,
    lines: Vec<usize>,
    points: Vec<(u64, Vec<u8>)>,
    ignored: Vec<usize>,
}

/// A line that may hold a share.
struct Entry<'a> {
    line: usize,
    reading: Reading,
    /// The text of the share. It is `None` if the share was not given as text.
    text: Option<&'a str>,
}

impl ShareFile {
    /// Takes shares as pairs of x and the bytes of y. They count as lines 1, 2 and so on.
    ///
    /// # Errors
    /// If a share has no bytes, the shares differ in length, an x repeats, or there are none.
    pub fn new(format: ShareFormat, points: Vec<(u64, Vec<u8>)>) -> Result<Self, ShareError> {
        let entries = (1..).zip(points).map(|(line, (x, y))| {
            let reading = if y.is_empty() { Err("it has no bytes") } else { Ok((x, y)) };
            Entry { line, reading, text: None }
        });
        Self::from_entries(format, entries.collect())
    }

    /// Reads a share from each line. Blank lines, `#` comments, quotes, bullets, and labels such as
    /// `Unseal Key 1:` are passed over. So are lines of prose, which [`ignored`](Self::ignored) lists.
    /// From the JSON or the YAML that Vault prints, this reads the first list that has keys.
    ///
    /// # Errors
    /// If another line is no share, the shares differ in length, an x repeats, or there are none.
    pub fn parse(format: ShareFormat, lines: &[&str]) -> Result<Self, ShareError> {
        let keys = if format == ShareFormat::Vault { listed_keys(lines) } else { Vec::new() };
        if !keys.is_empty() {
            let texts = keys.iter().map(|key| (key.line, content(&key.text, format)));
            return Self::from_entries(format, entries(format, texts));
        }
        let contents = lines.iter().map(|line| content(line, format));
        let mut found = entries(format, (1..).zip(contents.clone()));
        if format == ShareFormat::Ssss && found.iter().all(|entry| entry.reading.is_err()) {
            let shares = hashed_shares(lines).into_iter().zip(contents);
            found = entries(format, (1..).zip(shares.map(|(share, text)| share.unwrap_or(text))));
        }
        Self::from_entries(format, found)
    }

    fn from_entries(format: ShareFormat, entries: Vec<Entry>) -> Result<Self, ShareError> {
        let (expected, other) = commonest_length(format, &entries).unwrap_or((0, 0));
        let fits = |reading: &Reading| reading.as_ref().is_ok_and(|(_, y)| y.len() == expected);
        let mut file = Self { format, lines: Vec::new(), points: Vec::new(), ignored: Vec::new() };
        let mut line_of_x = HashMap::new();
        for Entry { line, mut reading, text } in entries {
            if format == ShareFormat::Vault
                && !fits(&reading)
                && let Some(text) = text.filter(|text| text.len() < SHORT_TEXT)
            {
                reading = Some(read_base64(text)).filter(fits).unwrap_or(reading);
            }
            match reading {
                Ok((x, y)) if y.len() == expected => {
                    if let Some(first) = line_of_x.insert(x, line) {
                        return Err(ShareError::RepeatedX { line, first });
                    }
                    file.lines.push(line);
                    file.points.push((x, y));
                }
                _ if text.is_some_and(is_prose) => file.ignored.push(line),
                Ok((_, y)) => {
                    return Err(ShareError::Length { line, len: y.len(), other, expected });
                }
                Err(reason) => return Err(ShareError::Malformed { line, format, reason }),
            }
        }
        file.require(1)?;
        Ok(file)
    }

    /// The format of the shares.
    pub fn format(&self) -> ShareFormat {
        self.format
    }

    /// Each share's x, and the bytes of its y.
    pub fn points(&self) -> &[(u64, Vec<u8>)] {
        &self.points
    }

    /// The line of each share, from 1.
    pub fn lines(&self) -> &[usize] {
        &self.lines
    }

    /// The lines that were taken for prose.
    pub fn ignored(&self) -> &[usize] {
        &self.ignored
    }

    /// The m of the format's own field GF(2^m): the bits of a share for `ssss`, and otherwise 8.
    ///
    /// # Errors
    /// If m would be over 512.
    pub fn field_bits(&self) -> Result<usize, ShareError> {
        let bits = if self.format == ShareFormat::Ssss { 8 * self.points[0].1.len() } else { 8 };
        if bits <= MAX_FIELD_BITS { Ok(bits) } else { Err(ShareError::TooWide { bits }) }
    }

    /// Checks that there are at least `needed` shares.
    ///
    /// # Errors
    /// If there are fewer.
    pub fn require(&self, needed: usize) -> Result<(), ShareError> {
        let count = self.points.len();
        if count >= needed { Ok(()) } else { Err(ShareError::TooFew { count, needed }) }
    }
}

/// Reads each text that is not empty, given with its line.
fn entries<'a>(
    format: ShareFormat,
    texts: impl Iterator<Item = (usize, &'a str)>,
) -> Vec<Entry<'a>> {
    let entry = |(line, text)| Entry { line, reading: read(text, format), text: Some(text) };
    texts.filter(|(_, text)| !text.is_empty()).map(entry).collect()
}

/// The length that most shares have, and the first line with that length. A line that could also be
/// prose counts only to break a tie.
fn commonest_length(format: ShareFormat, entries: &[Entry]) -> Option<(usize, usize)> {
    /// The fields are in the order in which they decide.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Votes {
        sure_shares: usize,
        all_shares: usize,
        first_entry: Reverse<usize>,
    }
    let mut votes_by_length = HashMap::new();
    for (index, entry) in entries.iter().enumerate() {
        let Ok((_, y)) = &entry.reading else { continue };
        let none = Votes { sure_shares: 0, all_shares: 0, first_entry: Reverse(index) };
        let votes = votes_by_length.entry(y.len()).or_insert(none);
        let is_sure = entry.text.is_none_or(|text| {
            (format != ShareFormat::Vault && !text.contains(' ')) || !is_prose(text)
        });
        votes.sure_shares += usize::from(is_sure);
        votes.all_shares += 1;
    }
    let (len, votes) = votes_by_length.into_iter().max_by_key(|&(_, votes)| votes)?;
    (votes.sure_shares > 0).then_some((len, entries[votes.first_entry.0].line))
}

impl fmt::Debug for ShareFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("ShareFile");
        shown.field("format", &self.format).field("lines", &self.lines).finish_non_exhaustive()
    }
}
