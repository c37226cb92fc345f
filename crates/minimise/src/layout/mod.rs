//! How rows lie in memory while they are reduced.

mod entries;
mod packed;
mod rows;

pub(crate) use entries::{Entries, add_row_multiple};
pub(crate) use packed::Packed;
pub(crate) use rows::{Lead, Rows};
