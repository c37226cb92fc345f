//! Why words cannot be searched.

use gf::{FieldError, Integer};

/// Why words cannot be searched for their code. Words count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum IdentifyError {
    /// There are no words.
    #[error("there are no words; give a few of one code")]
    NoWords,
    /// The words differ in length.
    #[error(
        "the word at index {index} has {len} symbols, but the first has {expected}; give words of one length"
    )]
    #[non_exhaustive]
    Length {
        /// The first word whose length differs.
        index: usize,
        /// Its length.
        len: usize,
        /// The length of the first word.
        expected: usize,
    },
    /// The field is not one that can be searched.
    #[error(
        "a field of {order} elements cannot be searched; choose a prime or a power of two, from 4 to 65536"
    )]
    #[non_exhaustive]
    Field {
        /// The field's order.
        order: Box<Integer>,
    },
    /// The field is not one in which the roots of a binary BCH code are sought.
    #[error(
        "a field of {order} elements cannot be searched for a binary BCH code; choose a power of two, from 8 to 65536"
    )]
    #[non_exhaustive]
    FieldOfRoots {
        /// The field's order.
        order: Box<Integer>,
    },
    /// A word of single bits has another value.
    #[error("the symbol {symbol} is not a bit; give zeros and ones, or packed bytes")]
    #[non_exhaustive]
    NotABit {
        /// The largest symbol.
        symbol: u16,
    },
    /// The field cannot be made, as when its modulus is reducible.
    #[error(transparent)]
    InvalidField(#[from] FieldError),
    /// A symbol is outside the field.
    #[error("the symbol {symbol} is outside the field of {order} elements; choose a larger field")]
    #[non_exhaustive]
    Symbol {
        /// The largest symbol.
        symbol: u16,
        /// The field's order.
        order: usize,
    },
    /// The words are longer than any cyclic code over the field.
    #[error(
        "a word has {len} symbols, but a cyclic code over {order} elements has fewer than {order}; \
        give single words, or choose a larger field"
    )]
    #[non_exhaustive]
    TooLong {
        /// The length of the words.
        len: usize,
        /// The field's order.
        order: usize,
    },
}
