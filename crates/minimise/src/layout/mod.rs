//! How rows lie in memory while they are reduced.

mod entries;
mod packed;
mod row;

pub(crate) use entries::{EntryRow, add_row_multiple};
pub(crate) use packed::Packed;
pub(crate) use row::{Lead, Row};
