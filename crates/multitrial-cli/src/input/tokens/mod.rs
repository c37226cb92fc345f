//! The second stage: lines become rows of cells, without the titles and the wrapping around them.

mod grammar;
mod lines;
mod literal;
mod rows;
mod scanner;
mod table;

pub(crate) use grammar::Grammar;
pub(crate) use lines::{Headings, OtherField, is_blank, read_text, spreadsheet_error};
pub(crate) use rows::{Dump, Nesting, Row, Rows};
pub(crate) use table::{Table, read_table};
