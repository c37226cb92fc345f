//! The one reader, by stage. Bytes become lines or blocks, lines become rows of cells, and cells
//! become elements. Words, points, matrices and the lists of flags are all made of those.

mod bytes;
mod elements;
mod fault;
mod frames;
mod list;
mod matrices;
mod place;
mod points;
mod shares;
mod soft;
#[cfg(test)]
mod tests;
mod tokens;
mod words;

pub(crate) use bytes::Source;
pub(crate) use elements::{InputFormat, Spelling, parse_modulus};
pub(crate) use frames::{Gaps, MarkedReader};
pub(crate) use list::{read_offsets, read_shift, read_symbol, read_symbol_list};
pub(crate) use matrices::read_matrix;
pub(crate) use place::Place;
pub(crate) use points::read_points;
pub(crate) use shares::read_shares;
pub(crate) use soft::{SoftForm, SoftReader};
pub(crate) use words::{Batch, Coefficients, Entry, Extra, Lengths, Sink, WordReader};
