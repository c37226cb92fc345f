//! The crate's error.

use multitrial::CodeError;
use multitrial::gf::{FieldError, Integer, ParseIntegerError};
use multitrial::gs_interp::InterpolationError;
use multitrial::minimise::MinimiseError;

use crate::Number;

/// Why a call was refused. Positions count from 0.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The field, the code, the options or the word were refused by the generic crates.
    #[error(transparent)]
    Library(#[from] multitrial::Error),
    /// A text is not the order of a field.
    #[error(transparent)]
    Order(#[from] ParseIntegerError),
    /// A matrix cannot be reduced.
    #[error(transparent)]
    Minimise(#[from] MinimiseError),
    /// A symbol is outside the field.
    #[error(
        "{symbol} at position {position} of the {list} is outside the field; \
        use numbers below {order}"
    )]
    #[non_exhaustive]
    NotAnElement {
        /// Which list holds it.
        list: &'static str,
        /// Where.
        position: usize,
        /// The symbol.
        symbol: Number,
        /// The field's order.
        order: Box<Integer>,
    },
    /// A code's description lacks a part.
    #[error("the code needs {what}")]
    #[non_exhaustive]
    Missing {
        /// The part.
        what: &'static str,
    },
    /// Two parts of a code's description rule each other out.
    #[error("{first} cannot go with {second}; leave one out")]
    #[non_exhaustive]
    Conflict {
        /// One part.
        first: &'static str,
        /// The other.
        second: &'static str,
    },
    /// Two lists that go together differ in length.
    #[error("there are {len} {list}, but {expected} are needed")]
    #[non_exhaustive]
    Count {
        /// What is counted.
        list: &'static str,
        /// How many there are.
        len: usize,
        /// How many there should be.
        expected: usize,
    },
    /// A field has fewer elements than the code has positions.
    #[error("n = {length} needs more points than the field's {order}; choose a larger field")]
    #[non_exhaustive]
    FieldTooSmall {
        /// n.
        length: usize,
        /// The field's order.
        order: Box<Integer>,
    },
    /// One row of a batch or a matrix was refused.
    #[error("row {index}: {cause}")]
    #[non_exhaustive]
    Row {
        /// The row.
        index: usize,
        /// Why.
        cause: Box<Error>,
    },
    /// The system would not start the threads.
    #[error("cannot start {count} threads ({reason}); choose fewer")]
    #[non_exhaustive]
    Threads {
        /// How many were asked for.
        count: usize,
        /// What the system said.
        reason: String,
    },
}

impl Error {
    /// For a radius that is refused because [`search`](crate::Options::search) is off, the largest
    /// up to it that a search reaches within the limits.
    pub fn largest_by_search(&self) -> Option<usize> {
        use multitrial::Error::{OutOfReach, PastLimits};
        match self {
            Self::Library(OutOfReach { search, .. } | PastLimits { search, .. }) => {
                search.map(|search| search.largest)
            }
            _ => None,
        }
    }

    pub(crate) fn in_row(self, index: usize) -> Self {
        Self::Row { index, cause: Box::new(self) }
    }
}

macro_rules! from_library {
    ($($error:ty),*) => {$(
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                Self::Library(error.into())
            }
        }
    )*};
}

from_library!(
    FieldError,
    CodeError,
    InterpolationError,
    multitrial::ShareError,
    multitrial::SoftError
);
