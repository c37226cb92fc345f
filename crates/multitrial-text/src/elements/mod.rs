//! The third stage: cells become elements of the field.

mod checks;
mod digits;
mod expression;
mod letters;
mod number;
mod symbol;

pub(crate) use checks::{Symbol, check_holds_symbols, check_raw, is_erasure, is_missing};
pub(crate) use digits::{check_groups, without_prefix};
pub use expression::parse_modulus;
pub(crate) use expression::unreadable;
pub(crate) use letters::Letters;
pub(crate) use number::{parse_number, split_sign};
pub(crate) use symbol::SymbolReader;
