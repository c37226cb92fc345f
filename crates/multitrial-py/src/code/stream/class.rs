//! The class `StreamDecoder`.

use std::sync::{Mutex, PoisonError};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use super::feed::{Feed, Then};
use super::piece::Given;
use super::result::stream_object;
use crate::errors::value_error;
use crate::gate;

/// Decodes a stream a piece at a time, in constant memory. `Code.stream` makes one.
///
/// Each method returns a `DecodedStream` with the frames that have become ready. Its figures for
/// the stream, such as `skipped` and `lost`, count from the stream's start. The frames do not
/// depend on where the pieces end.
#[pyclass(frozen, module = "multitrial")]
pub(crate) struct StreamDecoder {
    state: Mutex<State>,
    /// The [`gate::generation`] of the process that started the stream. A fork may inherit the
    /// decoder's locks held, so it cannot go on with the stream.
    generation: usize,
}

enum State {
    Open(Box<Feed>),
    /// A call has taken the feed out.
    InUse,
    Ended,
    /// Decoding raised an exception, so frames may have been lost.
    Failed,
}

#[pymethods]
impl StreamDecoder {
    /// Adds the next piece, which is what `Code.decode_frames` takes and may have any length.
    ///
    /// The offsets of `erasures` and `alternatives` count from the start of the piece. They count
    /// its bytes, its ratios, or its symbols with reliabilities.
    #[pyo3(signature = (piece, *, erasures=None, alternatives=None))]
    fn push<'py>(
        &self,
        piece: &Bound<'py, PyAny>,
        erasures: Option<&Bound<'py, PyAny>>,
        alternatives: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(piece.py());
        self.step(piece.py(), Some(Given { values: piece, erasures, alternatives }), Then::More)
    }

    /// Says that nothing will come for a while. A frame otherwise waits for the next marker, which
    /// shows whether it has slipped.
    fn pause<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(py);
        self.step(py, None, Then::Pause)
    }

    /// Says that nothing more will come. The result has the last frames.
    fn end<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(py);
        self.step(py, None, Then::End)
    }
}

impl StreamDecoder {
    pub(in crate::code) fn new(feed: Feed) -> Self {
        Self { state: Mutex::new(State::Open(Box::new(feed))), generation: gate::generation() }
    }

    fn step<'py>(
        &self,
        py: Python<'py>,
        given: Option<Given<'_, 'py>>,
        then: Then,
    ) -> PyResult<Bound<'py, PyAny>> {
        let mut feed = self.take_feed()?;
        let piece = match given.map(|given| feed.read(&given)).transpose() {
            Ok(piece) => piece,
            Err(refusal) => {
                self.replace(State::Open(feed));
                return Err(refusal);
            }
        };
        let found = feed.decode(py, piece, then).and_then(|found| {
            feed.check_signs(py, &found)?;
            stream_object(py, &found)
        });
        self.replace(match then {
            _ if found.is_err() => State::Failed,
            Then::End => State::Ended,
            Then::More | Then::Pause => State::Open(feed),
        });
        found
    }

    fn take_feed(&self) -> PyResult<Box<Feed>> {
        if self.generation != gate::generation() {
            let message = "the stream was started before a fork; start another in this process";
            return Err(PyRuntimeError::new_err(message));
        }
        let state = self.replace(State::InUse);
        let refusal = match state {
            State::Open(feed) => return Ok(feed),
            State::InUse => PyRuntimeError::new_err("another call is using the stream"),
            State::Ended => value_error("the stream has ended"),
            State::Failed => value_error("an exception has stopped the stream; start another"),
        };
        self.replace(state);
        Err(refusal)
    }

    /// Nothing under this lock calls Python or releases the interpreter's lock. So it cannot
    /// deadlock with that lock, and is never held at a fork.
    fn replace(&self, state: State) -> State {
        std::mem::replace(&mut self.state.lock().unwrap_or_else(PoisonError::into_inner), state)
    }
}
