//! From bytes to blocks of one length.

use anyhow::{Result, ensure};

use super::source::{Arrival, Source};

/// Hands over each block with its offset. `cure` is for a last block that is too short.
pub(crate) fn read_blocks(
    mut source: Source,
    len: usize,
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
    ensure!(
        bytes.is_empty(),
        "byte {offset}: the last block is truncated, with {} of {len} bytes; {cure}",
        bytes.len()
    );
    Ok(())
}
