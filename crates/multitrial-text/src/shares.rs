//! A file of shares.

use multitrial_dyn::{ShareFormat, Shares};

use crate::bytes::{Feed, Source, read_lines};
use crate::error::{ReadError, fail};

/// Reads a file of shares in any text encoding, as [`Shares::parse`] reads lines. Shares are secret,
/// so notes and errors name a line only by its number.
///
/// # Errors
/// If there are more than `max_lines` lines, or they are not the shares of one secret.
pub fn read_shares(
    source: Source,
    format: ShareFormat,
    max_lines: usize,
) -> Result<Shares, ReadError> {
    let notes = source.notes.clone();
    let mut lines = Vec::new();
    read_lines(source, |feed| {
        let Feed::Piece(_, line) = feed else { return Ok(()) };
        if lines.len() == max_lines {
            fail!("there are more than {max_lines} lines; use fewer, or raise --max-length");
        }
        lines.push(line.to_owned());
        Ok(())
    })
    .map_err(|error| *error)?;
    let shares = Shares::parse(format, &lines)?;
    for line in shares.ignored() {
        notes(&format!("line {line} is taken as text, and not as a share"));
    }
    Ok(shares)
}
