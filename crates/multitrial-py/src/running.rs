//! Running the library from Python: its errors, the interpreter's lock, and Ctrl-C.

use std::fmt::Display;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Instant;

use multitrial_dyn::{Error, Interrupt};
use pyo3::exceptions::{PyKeyboardInterrupt, PyRuntimeError, PyTypeError, PyValueError};
use pyo3::prelude::*;

/// Between two looks for a signal, each of which takes the interpreter's lock.
const PATIENCE_MILLIS: u64 = 50;

pub(crate) fn value_error(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

pub(crate) fn exception(error: Error) -> PyErr {
    match error {
        Error::Threads { .. } => PyRuntimeError::new_err(error.to_string()),
        _ => match error.largest_by_search() {
            Some(radius) => value_error(format!("{error}: pass search=True, radius={radius}")),
            None => value_error(error),
        },
    }
}

/// The same kind of error, with where it arose.
pub(crate) fn prefixed(py: Python<'_>, error: PyErr, place: impl Display) -> PyErr {
    let message = format!("{place}: {}", error.value(py));
    match error {
        _ if error.is_instance_of::<PyTypeError>(py) => PyTypeError::new_err(message),
        _ if error.is_instance_of::<PyValueError>(py) => value_error(message),
        _ => error,
    }
}

/// Runs `work` without the interpreter's lock. A signal handler that raises stops it.
pub(crate) fn run_long<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    let raised = Arc::new(OnceLock::<PyErr>::new());
    let (seen, caller) = (Arc::clone(&raised), thread::current().id());
    let (start, last_look) = (Instant::now(), AtomicU64::new(0));
    let interrupt = Interrupt::new(move || {
        let now = start.elapsed().as_millis() as u64;
        let is_due = now >= last_look.load(Ordering::Relaxed) + PATIENCE_MILLIS;
        // Python runs handlers only in its own threads.
        if is_due && seen.get().is_none() && thread::current().id() == caller {
            last_look.store(now, Ordering::Relaxed);
            if let Some(Err(error)) = Python::try_attach(|py| py.check_signals()) {
                _ = seen.set(error);
            }
        }
        seen.get().is_some()
    });
    let outcome = py.detach(|| interrupt.run(work));
    match (raised.get(), outcome) {
        (Some(error), _) => Err(error.clone_ref(py)),
        (None, Ok(result)) => result.map_err(exception),
        (None, Err(stopped)) => Err(PyKeyboardInterrupt::new_err(stopped.to_string())),
    }
}
