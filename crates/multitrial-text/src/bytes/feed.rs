//! From a source to lines, or to blocks of one length.

use super::lines::Lines;
use super::source::Source;
use crate::error::{Result, fail};
use crate::place::Place;

/// What a reader of lines or of blocks hands to the next stage.
pub(crate) enum Feed<'a, T: ?Sized> {
    /// A line with its number from 1, or a block with its offset.
    Piece(u64, &'a T),
    /// Nothing more has arrived yet.
    Pause,
}

pub(crate) fn read_lines(
    mut source: Source,
    mut take: impl FnMut(Feed<'_, str>) -> Result<()>,
) -> Result<()> {
    let mut lines = Lines::new(source.max_line);
    while !lines.has_ended() {
        let chunk = source.next(|| take(Feed::Pause))?;
        lines.push(chunk.as_deref(), &mut |number, line| take(Feed::Piece(number, line)))?;
    }
    Ok(())
}

/// Hands over each block with its offset. The last block may be shorter if `may_end` accepts its
/// length. Otherwise it is an error, whose message ends with `cure`.
pub(crate) fn read_blocks(
    mut source: Source,
    len: usize,
    may_end: impl FnOnce(usize) -> bool,
    cure: &str,
    mut take: impl FnMut(Feed<'_, [u8]>) -> Result<()>,
) -> Result<()> {
    let mut bytes = Vec::new();
    let mut offset = 0;
    while let Some(chunk) = source.next(|| take(Feed::Pause))? {
        bytes.extend(chunk);
        for block in bytes.chunks_exact(len) {
            take(Feed::Piece(offset, block))?;
            offset += len as u64;
        }
        bytes.drain(..bytes.len() - bytes.len() % len);
    }
    match bytes.len() {
        0 => Ok(()),
        rest if may_end(rest) => take(Feed::Piece(offset, &bytes)),
        rest => fail!(
            Place::Byte(offset) => "the last block is truncated, with {rest} of {len} bytes; {cure}"
        ),
    }
}
