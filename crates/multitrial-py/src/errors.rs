//! The exceptions that the package raises.

use std::fmt::Display;

use multitrial_dyn::Error;
use pyo3::exceptions::{PyRuntimeError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

pub(crate) fn value_error(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// The exception for an error of the library.
pub(crate) fn exception(error: Error) -> PyErr {
    match error {
        Error::Threads { .. } => PyRuntimeError::new_err(error.to_string()),
        _ => match error.largest_by_search() {
            Some(radius) => value_error(format!("{error}: pass search=True, radius={radius}")),
            None => value_error(error),
        },
    }
}

/// Puts `place` before the message of a `TypeError` or a `ValueError`. Other exceptions, such as
/// `KeyboardInterrupt`, are returned unchanged.
pub(crate) fn prefixed(py: Python<'_>, error: PyErr, place: impl Display) -> PyErr {
    let message = format!("{place}: {}", error.value(py));
    match error {
        _ if error.is_instance_of::<PyTypeError>(py) => PyTypeError::new_err(message),
        _ if error.is_instance_of::<PyValueError>(py) => value_error(message),
        _ => error,
    }
}

pub(crate) fn unexpected_keyword(name: impl Display) -> PyErr {
    PyTypeError::new_err(format!("unexpected keyword argument '{name}'"))
}

/// Fails if any keyword is left, once those that are known have been taken out.
pub(crate) fn refuse_remaining(keywords: &Bound<'_, PyDict>) -> PyResult<()> {
    keywords.keys().iter().next().map_or(Ok(()), |name| Err(unexpected_keyword(name)))
}
