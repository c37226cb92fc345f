//! Why soft input is refused.

use gf::Integer;

/// Why [`Reliabilities`](crate::Reliabilities) cannot be made or decoded. Positions count symbols,
/// from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SoftError {
    /// The field has no such form of reliabilities.
    #[error("{form} need {needs}, and the field has {order} elements; list the likely symbols")]
    #[non_exhaustive]
    Form {
        /// The form that was given.
        form: &'static str,
        /// The fields that have this form.
        needs: &'static str,
        /// The field's order.
        order: Box<Integer>,
    },
    /// The numbers end within a position.
    #[error("position {position} has {len} numbers, but each has {expected}")]
    #[non_exhaustive]
    Shape {
        /// The last position.
        position: usize,
        /// How many numbers that position has.
        len: usize,
        /// How many numbers each position should have.
        expected: usize,
    },
    /// A ratio, a weight or a probability is unfit.
    #[error("position {position} has the {kind} {value}; give {expected}")]
    #[non_exhaustive]
    Value {
        /// The position.
        position: usize,
        /// What the number is.
        kind: &'static str,
        /// The number.
        value: f64,
        /// What would be accepted.
        expected: &'static str,
    },
    /// No symbol is possible at a position.
    #[error("position {position} has only zeros; give equal weights where nothing is known")]
    #[non_exhaustive]
    NoSymbol {
        /// The position.
        position: usize,
    },
    /// A listed symbol is outside the field, or stands twice.
    #[error("position {position} lists {symbol}{}", if *repeated { " twice" } else { ", which is outside the field" })]
    #[non_exhaustive]
    Symbol {
        /// The position.
        position: usize,
        /// The symbol.
        symbol: Box<Integer>,
        /// Whether the symbol stands twice.
        repeated: bool,
    },
    /// The word belongs to another code.
    #[error(
        "the word has {len} positions over {order} elements, but the code has {length} over {expected_order}"
    )]
    #[non_exhaustive]
    OtherCode {
        /// The word's length.
        len: usize,
        /// The order of the field that the word was made for.
        order: Box<Integer>,
        /// The code's length n.
        length: usize,
        /// The order of the code's field.
        expected_order: Box<Integer>,
    },
    /// The word has alternatives as well as reliabilities.
    #[error("a word with reliabilities cannot have alternatives too; list them with probabilities")]
    Alternatives,
    /// There is no such effort.
    #[error("there is no effort {effort}; choose 0 to 9")]
    #[non_exhaustive]
    Effort {
        /// The effort asked for.
        effort: usize,
    },
}

/// Checks that `len` numbers are whole positions of `expected` numbers each.
pub(super) fn check_shape(len: usize, expected: usize) -> Result<(), SoftError> {
    match len % expected {
        0 => Ok(()),
        rest => Err(SoftError::Shape { position: len / expected, len: rest, expected }),
    }
}
