//! The second stage: lines become rows of cells, without the titles and the wrapping around them.

mod code;
mod grammar;
mod lines;
mod literal;
mod paste;
mod rows;
mod scanner;
mod table;

pub(crate) use grammar::Grammar;
pub(crate) use lines::{Headings, is_blank, read_text};
pub(crate) use paste::spreadsheet_error;
pub(crate) use rows::{Dump, Nesting, Row, Rows};
pub(crate) use table::{Table, read_table};
