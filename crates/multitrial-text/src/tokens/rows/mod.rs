//! From the lines that hold data to rows of cells.

mod brackets;
mod dump;
mod object;
mod reader;
mod row;
mod separators;

pub(crate) use brackets::Nesting;
pub(crate) use dump::Dump;
pub(crate) use reader::Rows;
pub(crate) use row::Row;
