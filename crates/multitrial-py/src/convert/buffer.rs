//! Objects that export a buffer: memory views, `ctypes` arrays, `array.array` and `mmap`.

use numpy::PyUntypedArray;
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyList, PyMemoryView, PyTuple};

/// A buffer that is read through NumPy, because iterating over it would not give its numbers.
pub(super) struct Buffer<'py> {
    pub(super) array: Bound<'py, PyUntypedArray>,
    /// Whether its results are `bytes`, where they fit. Otherwise they are lists.
    pub(super) gives_bytes: bool,
}

impl<'py> Buffer<'py> {
    /// Returns a memory view, a buffer of characters or a buffer with rows as an array. Any other
    /// object gives `None`.
    pub(super) fn of(object: &Bound<'py, PyAny>) -> PyResult<Option<Self>> {
        let py = object.py();
        let is_usual = object.is_instance_of::<PyList>()
            || object.is_instance_of::<PyTuple>()
            || object.is_instance_of::<PyBytes>()
            || object.is_instance_of::<PyByteArray>()
            || object.is_instance_of::<PyUntypedArray>();
        // Asking these for a buffer would only cost time.
        if is_usual {
            return Ok(None);
        }
        let Ok(view) = PyMemoryView::from(object) else { return Ok(None) };
        let has_characters = item_format(&view)? == "c" || is_memory_map(object)?;
        let gives_bytes = has_characters || object.is_instance_of::<PyMemoryView>();
        if !gives_bytes && view.getattr(intern!(py, "ndim"))?.lt(2)? {
            return Ok(None);
        }
        let numpy = py.import(intern!(py, "numpy"))?;
        let mut array = numpy.call_method1(intern!(py, "asarray"), (view,))?;
        if has_characters {
            array = array.call_method1(intern!(py, "view"), (intern!(py, "uint8"),))?;
        }
        Ok(Some(Self { array: array.cast_into()?, gives_bytes }))
    }
}

/// Returns `object` in a form whose items are its numbers, or its rows of numbers.
pub(crate) fn iterable<'py>(object: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    Ok(Buffer::of(object)?.map_or_else(|| object.clone(), |buffer| buffer.array.into_any()))
}

/// Copies a buffer of unsigned bytes or of characters. The original may change while the
/// interpreter's lock is released.
pub(crate) fn read_bytes(object: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    let view = PyMemoryView::from(object)?;
    if !matches!(item_format(&view)?.as_str(), "B" | "c") {
        return Err(PyTypeError::new_err("expected bytes, or an array of uint8"));
    }
    Ok(view.call_method0("tobytes")?.cast::<PyBytes>()?.as_bytes().to_vec())
}

/// The `struct` code of the view's items, without the byte order that `ctypes` puts before it.
fn item_format(view: &Bound<'_, PyMemoryView>) -> PyResult<String> {
    let format: String = view.getattr(intern!(view.py(), "format"))?.extract()?;
    Ok(format.trim_start_matches(['@', '=', '<', '>', '!']).to_owned())
}

/// An `mmap` calls its items unsigned bytes, but iterates over them as characters.
fn is_memory_map(object: &Bound<'_, PyAny>) -> PyResult<bool> {
    object.hasattr(intern!(object.py(), "read_byte"))
}
