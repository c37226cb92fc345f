//! Elements of any field, by their numbers.

mod bits;
mod number;
mod slice;
mod symbols;

pub use number::Number;
pub use slice::Slice;
pub use symbols::Symbols;
