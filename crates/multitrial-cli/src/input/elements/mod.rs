//! The third stage: cells become elements of the field.

mod digits;
mod expression;
mod format;
mod letters;
mod number;
mod symbol;

pub(crate) use expression::{parse_modulus, unreadable};
pub(crate) use format::{InputFormat, Spelling};
pub(crate) use letters::Letters;
pub(crate) use number::{parse_number, split_sign};
pub(crate) use symbol::{Symbol, SymbolReader, check_raw};
