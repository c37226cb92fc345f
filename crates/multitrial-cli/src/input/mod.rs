//! The one reader. Bytes become lines, lines become rows of cells, and cells become elements;
//! words, points, lists and matrices are all made of those rows.

mod batch;
mod blocks;
mod brackets;
mod columns;
mod dump;
mod expression;
mod fault;
mod grammar;
mod heading;
mod layout;
mod letters;
mod lines;
mod list;
mod matrix;
mod modulus;
mod number;
mod paste;
mod points;
mod row;
mod rows;
mod scanner;
mod separators;
mod source;
mod symbol;
mod table;
#[cfg(test)]
mod tests;
mod totals;
mod words;

pub(crate) use batch::{Batch, Entry, Place, Sink};
pub(crate) use list::{read_shift, read_symbol_list};
pub(crate) use matrix::read_matrix;
pub(crate) use modulus::parse_modulus;
pub(crate) use points::read_points;
pub(crate) use source::Source;
pub(crate) use words::{InputFormat, WordReader};
