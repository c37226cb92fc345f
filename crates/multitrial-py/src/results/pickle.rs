//! How the classes pickle.

use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyTuple};

/// What `__reduce__` returns for an object that its class makes from these keywords. A pickle
/// then holds nothing but public names.
pub(crate) fn reduce_to_keywords<'py>(
    object: &Bound<'py, PyAny>,
    keywords: Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyTuple>> {
    let py = object.py();
    let make = py.import("copyreg")?.getattr("__newobj_ex__")?;
    (make, (object.get_type(), PyTuple::empty(py), keywords)).into_pyobject(py)
}

/// A dict of the named attributes of `object`.
pub(super) fn attributes<'py>(
    object: &Bound<'py, PyAny>,
    names: &[&str],
) -> PyResult<Bound<'py, PyDict>> {
    let pairs = names.iter().map(|&name| Ok((name, object.getattr(name)?)));
    pairs.collect::<PyResult<Vec<_>>>()?.into_py_dict(object.py())
}
