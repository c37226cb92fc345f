//! Words and bytes that have been read.

use multitrial_dyn::{Number, Slice};

use crate::arrival::Arrival;
use crate::error::Result;

/// A word that has been read. Its positions count from 0, and are listed in rising order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParsedWord<'a> {
    /// An element for each position: zero where it is erased, and the least of any alternatives.
    pub symbols: Slice<'a>,
    /// The erased positions.
    pub erased: Vec<usize>,
    /// The further symbols of the positions that were written as `3|7`.
    pub alternatives: Vec<(usize, Number)>,
}

/// The next bytes of a stream. Offsets count from the piece's first byte, and are in rising order. A
/// symbol of several bytes has the offset of its first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BytePiece<'a> {
    /// The bytes, which are zero where a symbol is erased.
    pub bytes: &'a [u8],
    /// The offsets of the erased symbols.
    pub erased: Vec<usize>,
    /// The further symbols of those that were written as `3|7`, each with its offset.
    pub alternatives: Vec<(usize, Number)>,
}

/// Where the words go.
pub(super) type TakeWord<'t> = dyn FnMut(Arrival<ParsedWord<'_>>) -> Result<()> + 't;
