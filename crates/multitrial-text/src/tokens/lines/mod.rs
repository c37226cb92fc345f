//! Whole lines: which of them hold data, and what the others say of that data.

mod heading;
mod matlab;
mod named_field;
mod text;

pub(crate) use heading::{Headings, is_blank};
pub(super) use named_field::reduced_by_sage;
pub(crate) use text::read_text;
