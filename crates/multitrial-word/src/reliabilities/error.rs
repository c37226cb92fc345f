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
        /// The form.
        form: &'static str,
        /// The fields that have it.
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
        /// The numbers that it has.
        len: usize,
        /// The numbers that it should have.
        expected: usize,
    },
    /// A ratio, a weight or a probability is unfit.
    #[error("position {position} has the {kind} {value}; give {expected}")]
    #[non_exhaustive]
    Value {
        /// Where.
        position: usize,
        /// What the number is.
        kind: &'static str,
        /// The number.
        value: f64,
        /// What would do.
        expected: &'static str,
    },
    /// No symbol is possible at a position.
    #[error("position {position} has only zeros; give equal weights where nothing is known")]
    #[non_exhaustive]
    NoSymbol {
        /// Where.
        position: usize,
    },
    /// A listed symbol is outside the field, or stands twice.
    #[error("position {position} lists {symbol}{}", if *repeated { " twice" } else { ", which is outside the field" })]
    #[non_exhaustive]
    Symbol {
        /// Where.
        position: usize,
        /// The symbol.
        symbol: Box<Integer>,
        /// Whether it stands twice.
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
        /// The order that it was made for.
        order: Box<Integer>,
        /// n.
        length: usize,
        /// The code's order.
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
