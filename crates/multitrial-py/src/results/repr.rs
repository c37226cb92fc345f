//! How the classes show long lists.

use pyo3::prelude::*;
use pyo3::types::PySlice;

/// A repr shows no more symbols of one list.
const SHOWN: usize = 24;

/// The repr, or that of its start if it is a long sequence.
pub(crate) fn abridged(object: &Bound<'_, PyAny>) -> PyResult<String> {
    let Some(more) = object.len().ok().and_then(|len| len.checked_sub(SHOWN + 1)) else {
        return Ok(object.repr()?.to_string());
    };
    let start = object.get_item(PySlice::new(object.py(), 0, SHOWN as isize, 1))?;
    Ok(format!("{} and {} more", start.repr()?, more + 1))
}
