//! From bytes to blocks of one length.

use anyhow::{Result, ensure};

use super::source::{Arrival, Source};

/// Hands over each block with its offset. The last may be shorter, if `may_end` takes its length, and
/// `cure` is for one that it does not.
pub(crate) fn read_blocks(
    mut source: Source,
    len: usize,
    may_end: impl FnOnce(usize) -> bool,
    cure: &str,
    mut take: impl FnMut(Arrival<'_, [u8]>) -> Result<()>,
) -> Result<()> {
    let (mut bytes, mut offset) = (Vec::new(), 0);
    while let Some(chunk) = source.next(|| take(Arrival::Pause))? {
        bytes.extend(chunk);
        for block in bytes.chunks_exact(len) {
            take(Arrival::Piece(offset, block))?;
            offset += len as u64;
        }
        bytes.drain(..bytes.len() - bytes.len() % len);
    }
    if !bytes.is_empty() && may_end(bytes.len()) {
        return take(Arrival::Piece(offset, &bytes));
    }
    ensure!(
        bytes.is_empty(),
        "byte {offset}: the last block is truncated, with {} of {len} bytes; {cure}",
        bytes.len()
    );
    Ok(())
}
