//! How the classes show long lists.

use pyo3::prelude::*;
use pyo3::types::PySlice;

/// The most items of one sequence that a repr shows.
const SHOWN: usize = 24;

/// The repr of `object`. For a long sequence, it is the repr of the start and a count of the rest.
pub(crate) fn abridged(object: &Bound<'_, PyAny>) -> PyResult<String> {
    let Some(len) = object.len().ok().filter(|&len| len > SHOWN) else {
        return Ok(object.repr()?.to_string());
    };
    let start = object.get_item(PySlice::new(object.py(), 0, SHOWN as isize, 1))?;
    Ok(format!("{} and {} more", start.repr()?, len - SHOWN))
}
