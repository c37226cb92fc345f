//! How the readers of long inputs hand over what they have read.

use crate::error::{ReadError, Result};
use crate::place::Place;

/// What a reader gives to its caller's function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Arrival<T> {
    /// A word or a piece of a stream, and where it starts.
    Read(Place, T),
    /// A word cannot be read, for the reason given. Reading goes on with the next word.
    Refused(Place, String),
    /// The reader is about to wait for input, so any results that are held back should be written now.
    Pause,
}

/// Carries an error of the caller's own type past the stages, which are compiled once and so know only
/// [`ReadError`].
pub(crate) struct CallerError<E>(Option<E>);

impl<E: From<ReadError>> CallerError<E> {
    pub(crate) fn new() -> Self {
        Self(None)
    }

    /// Keeps the caller's error, and stops the stages with a stand-in.
    pub(crate) fn keep(&mut self, result: Result<(), E>) -> Result<()> {
        result.map_err(|error| {
            self.0 = Some(error);
            ReadError::input("the caller has stopped the reading").into()
        })
    }

    /// The stages' result, with the caller's error in the place of its stand-in.
    pub(crate) fn restore<T>(self, result: Result<T>) -> Result<T, E> {
        match self.0 {
            Some(error) => Err(error),
            None => result.map_err(|error| (*error).into()),
        }
    }
}
