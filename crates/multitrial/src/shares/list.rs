//! The shares of one secret.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt;

use gf::FieldSpec;

use super::line::{Reading, content, is_prose, read, read_base64};
use super::{ShareError, ShareFormat};
use crate::Error;

/// Shares of one length, with distinct x. `Debug` does not show them.
#[derive(Clone, PartialEq, Eq)]
pub struct Shares {
    pub(super) format: ShareFormat,
    pub(super) lines: Vec<usize>,
    pub(super) points: Vec<(u64, Vec<u8>)>,
    ignored: Vec<usize>,
}

impl Shares {
    /// Reads a share from each line. Blank lines, `#` comments, quotes, bullets, and labels such as
    /// `Unseal Key 1:` are passed over. So are lines of prose, which [`ignored`](Self::ignored) lists.
    ///
    /// # Errors
    /// If another line is no share, the shares differ in length, an x repeats, or there are none.
    pub fn parse<S: AsRef<str>>(format: ShareFormat, lines: &[S]) -> Result<Self, ShareError> {
        Self::parse_lines(format, &lines.iter().map(S::as_ref).collect::<Vec<_>>())
    }

    fn parse_lines(format: ShareFormat, lines: &[&str]) -> Result<Self, ShareError> {
        let texts = (1..).zip(lines).map(|(line, text)| (line, content(text, format)));
        let readings: Vec<(usize, &str, Reading)> = texts
            .filter(|(_, text)| !text.is_empty())
            .map(|(line, text)| (line, text, read(text, format)))
            .collect();
        // For each length: the shares that are not also prose, all shares, and the first line.
        let mut votes = HashMap::new();
        for (line, text, reading) in &readings {
            if let Ok((_, y)) = reading {
                let vote = votes.entry(y.len()).or_insert((0, 0, Reverse(*line)));
                let dashed = format != ShareFormat::Vault && !text.contains(' ');
                *vote = (vote.0 + usize::from(dashed || !is_prose(text)), vote.1 + 1, vote.2);
            }
        }
        let commonest =
            votes.into_iter().filter(|(_, vote)| vote.0 > 0).max_by_key(|&(_, vote)| vote);
        let (expected, other) = commonest.map_or((0, 0), |(len, (.., Reverse(line)))| (len, line));

        let mut shares =
            Self { format, lines: Vec::new(), points: Vec::new(), ignored: Vec::new() };
        let mut places = HashMap::new();
        for (line, text, mut reading) in readings {
            let fits = |reading: &Reading| reading.as_ref().is_ok_and(|(_, y)| y.len() == expected);
            if format == ShareFormat::Vault && !fits(&reading) && text.len() < 20 {
                // Short base64 can look like hexadecimal.
                reading = Some(read_base64(text)).filter(fits).unwrap_or(reading);
            }
            match reading {
                Ok((x, y)) if y.len() == expected => {
                    if let Some(first) = places.insert(x, line) {
                        return Err(ShareError::RepeatedX { line, first });
                    }
                    shares.lines.push(line);
                    shares.points.push((x, y));
                }
                _ if is_prose(text) => shares.ignored.push(line),
                Ok((_, y)) => {
                    return Err(ShareError::Length { line, len: y.len(), other, expected });
                }
                Err(reason) => return Err(ShareError::Malformed { line, format, reason }),
            }
        }
        if shares.lines.is_empty() {
            Err(ShareError::TooFew { count: 0, needed: 1 })
        } else {
            Ok(shares)
        }
    }

    /// The line of each share, from 1.
    pub fn lines(&self) -> &[usize] {
        &self.lines
    }

    /// The lines that were taken for prose.
    pub fn ignored(&self) -> &[usize] {
        &self.ignored
    }

    /// The format's own field: GF(2^8) under 0x11b, or for `ssss` that of a share's bits under the least
    /// irreducible pentanomial.
    ///
    /// # Errors
    /// If that would have over 512 bits.
    pub fn field(&self) -> Result<FieldSpec, Error> {
        let bits = if self.format == ShareFormat::Ssss { 8 * self.points[0].1.len() } else { 8 };
        let order = format!("2^{bits}").parse().ok().filter(|_| bits <= 512);
        Ok(FieldSpec::new(order.ok_or(ShareError::TooWide { bits })?)?.with_least_pentanomial()?)
    }
}

impl fmt::Debug for Shares {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("Shares");
        shown.field("format", &self.format).field("lines", &self.lines).finish_non_exhaustive()
    }
}
