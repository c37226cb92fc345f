//! A file of shares.

use anyhow::{Result, ensure};
use multitrial_dyn::{ShareFormat, Shares};

use super::bytes::{Arrival, Source, read_lines};

/// The library reads the lines. As shares are secret, a line is only ever named by its number.
pub(crate) fn read_shares(
    source: Source,
    format: ShareFormat,
    max_lines: usize,
    max_line: usize,
) -> Result<Shares> {
    let (notes, mut lines) = (source.notes, Vec::new());
    read_lines(source, max_line, |arrival| {
        if let Arrival::Piece(_, line) = arrival {
            ensure!(
                lines.len() < max_lines,
                "there are more than {max_lines} lines; use fewer, or raise --max-length"
            );
            lines.push(line.to_owned());
        }
        Ok(())
    })?;
    let shares = Shares::parse(format, &lines)?;
    for line in shares.ignored() {
        notes(format_args!("note: line {line} is taken as text, and not as a share"));
    }
    Ok(shares)
}
