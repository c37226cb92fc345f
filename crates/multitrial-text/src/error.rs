//! Why reading has ended early.

use std::io;

use multitrial_dyn::SoftError;
use multitrial_dyn::multitrial::ShareError;

use crate::place::Place;

/// Why nothing more can be read. A fault of one word is no such error: see
/// [`Arrival::Refused`](crate::Arrival::Refused).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The source cannot be opened or read.
    #[error("cannot read {name}")]
    #[non_exhaustive]
    Io {
        /// The source's name.
        name: String,
        /// The system's error.
        source: io::Error,
    },
    /// The thread that reads ahead cannot be started.
    #[error("cannot start a thread to read with")]
    Thread(#[source] io::Error),
    /// The input is malformed, ambiguous, truncated, or past a limit.
    #[error("{}{reason}", place.map(|place| format!("{place}: ")).unwrap_or_default())]
    #[non_exhaustive]
    Input {
        /// Where the fault is, if it has one place.
        place: Option<Place>,
        /// What is wrong, and the cure.
        reason: String,
    },
    /// A line says that the data is over another field than the reader's.
    #[error("line {line}: {reason}")]
    #[non_exhaustive]
    OtherField {
        /// The line, from 1.
        line: u64,
        /// How the fields differ, and the cure.
        reason: String,
    },
    /// The lines are not the shares of one secret.
    #[error(transparent)]
    Shares(#[from] ShareError),
    /// The field cannot have reliabilities of this form.
    #[error(transparent)]
    Soft(#[from] SoftError),
}

impl ReadError {
    /// A fault of the input as a whole.
    pub(crate) fn input(reason: impl Into<String>) -> Self {
        Self::Input { place: None, reason: reason.into() }
    }

    pub(crate) fn at(place: Place, reason: impl Into<String>) -> Self {
        Self::Input { place: Some(place), reason: reason.into() }
    }

    pub(crate) fn at_line(line: u64, reason: impl Into<String>) -> Self {
        Self::at(Place::Line(line), reason)
    }
}

/// The result of a stage. The error is boxed because every cell's call returns this type.
pub(crate) type Result<T, E = Box<ReadError>> = std::result::Result<T, E>;

/// Returns [`ReadError::Input`] with a formatted reason, at a [`Place`] if one stands before a `=>`.
macro_rules! fail {
    ($place:expr => $($reason:tt)+) => {
        return Err($crate::error::ReadError::at($place, format!($($reason)+)).into())
    };
    ($($reason:tt)+) => {
        return Err($crate::error::ReadError::input(format!($($reason)+)).into())
    };
}
pub(crate) use fail;
