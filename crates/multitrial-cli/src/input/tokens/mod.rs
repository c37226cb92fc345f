//! The second stage: lines become rows of cells, without the titles and the wrapping around them.

mod brackets;
mod dump;
mod grammar;
mod heading;
mod literal;
mod matlab;
mod named_field;
mod object;
mod paste;
mod row;
mod rows;
mod scanner;
mod separators;
mod table;
mod text;

pub(crate) use brackets::Nesting;
pub(crate) use dump::Dump;
pub(crate) use grammar::Grammar;
pub(crate) use heading::{Headings, is_blank};
pub(crate) use paste::spreadsheet_error;
pub(crate) use row::Row;
pub(crate) use rows::Rows;
pub(crate) use table::{Table, read_table};
pub(crate) use text::{OtherField, read_text};
