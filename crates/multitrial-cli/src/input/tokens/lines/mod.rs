//! Whole lines: which of them hold data, and what the others say of it.

mod heading;
mod matlab;
mod named_field;
mod paste;
mod text;

pub(crate) use heading::{Headings, is_blank};
pub(super) use named_field::reduced_by_sage;
pub(super) use paste::content;
pub(crate) use paste::spreadsheet_error;
pub(crate) use text::{OtherField, read_text};
