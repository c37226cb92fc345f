//! The crate's error.

use multitrial::CodeError;
use multitrial::gf::{FieldError, Integer, ParseIntegerError};
use multitrial::gs_interp::InterpolationError;
use multitrial::minimise::MinimiseError;
use multitrial::polymat::{InverseError, ShapeError};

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
    /// The shapes of matrices do not fit together.
    #[error(transparent)]
    Shape(#[from] ShapeError),
    /// A matrix cannot be inverted as a power series.
    #[error(transparent)]
    Inverse(#[from] InverseError),
    /// Two matrices are over different fields.
    #[error("one matrix is over {first}, and the other over {second}; use one field for both")]
    #[non_exhaustive]
    MixedFields {
        /// The name of the first matrix's field.
        first: String,
        /// The name of the second matrix's field.
        second: String,
    },
    /// A matrix, or a product with its factors, would need too much memory.
    #[error(
        "the matrix needs an estimated {bytes} bytes, past the memory limit of {limit}; work in blocks"
    )]
    #[non_exhaustive]
    MatrixTooLarge {
        /// The estimate.
        bytes: u64,
        /// The limit.
        limit: u64,
    },
    /// A symbol is outside the field.
    #[error(
        "{symbol} at position {position} of the {list} is outside the field; \
        use numbers below {order}"
    )]
    #[non_exhaustive]
    NotAnElement {
        /// The name of the list that holds the symbol.
        list: &'static str,
        /// The symbol's position in that list.
        position: usize,
        /// The symbol.
        symbol: Number,
        /// The field's order.
        order: Box<Integer>,
    },
    /// A symbol of a subfield subcode is outside the subfield.
    #[error(
        "{symbol} at position {position} of the {list} is outside the subfield; use numbers below {order}"
    )]
    #[non_exhaustive]
    NotInSubfield {
        /// The name of the list that holds the symbol.
        list: &'static str,
        /// The symbol's position in that list.
        position: usize,
        /// The symbol.
        symbol: Number,
        /// The subfield's order.
        order: Box<Integer>,
    },

    /// A code's description lacks a part.
    #[error("the code needs {what}")]
    #[non_exhaustive]
    Missing {
        /// The part that is missing.
        what: &'static str,
    },
    /// Two parts of a code's description rule each other out.
    #[error("{first} cannot go with {second}; leave one out")]
    #[non_exhaustive]
    Conflict {
        /// The first of the two parts.
        first: &'static str,
        /// The part that cannot go with the first.
        second: &'static str,
    },
    /// Two lists that go together differ in length.
    #[error("there are {len} {list}, but {expected} are needed")]
    #[non_exhaustive]
    Count {
        /// The name of the things that are counted.
        list: &'static str,
        /// The number that were given.
        len: usize,
        /// The number that are needed.
        expected: usize,
    },
    /// A field has fewer elements than the code has positions.
    #[error("n = {length} needs more points than the field's {order}; choose a larger field")]
    #[non_exhaustive]
    FieldTooSmall {
        /// The code's length, n.
        length: usize,
        /// The field's order.
        order: Box<Integer>,
    },
    /// One row of a batch or a matrix was refused.
    #[error("row {index}: {cause}")]
    #[non_exhaustive]
    Row {
        /// The index of the row.
        index: usize,
        /// Why the row was refused.
        cause: Box<Error>,
    },
    /// The system would not start the threads.
    #[error("cannot start {count} threads ({reason}); choose fewer")]
    #[non_exhaustive]
    Threads {
        /// The number of threads that were asked for.
        count: usize,
        /// What the system said.
        reason: String,
    },
}

impl Error {
    /// The radius to suggest together with [`Options::search`](crate::Options::search), when a
    /// radius has been refused with the search off.
    ///
    /// This is the largest radius that a search reaches within the limits, up to the radius that
    /// was asked for. It is `None` if a search would not help, and for every other kind of error.
    ///
    /// ```
    /// use multitrial_dyn::{Dimensions, Field, Options};
    ///
    /// let field: Field = "256".parse()?;
    /// let refusal = field.plan(&Options::new().radius(18), Dimensions::new(255,
    /// 223)?).unwrap_err();
    /// assert_eq!(refusal.largest_by_search(), Some(18));
    /// # Ok::<(), multitrial_dyn::Error>(())
    /// ```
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
    multitrial::SoftError,
    multitrial::rootfind::RootError
);
