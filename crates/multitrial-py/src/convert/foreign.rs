//! The way to the package's `_foreign.py`, which knows the objects of other libraries.

use multitrial_dyn::gf::Integer;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

use super::integer::integer;

/// The module `multitrial._foreign`.
pub(crate) fn foreign(py: Python<'_>) -> PyResult<&Bound<'_, PyModule>> {
    static MODULE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let import = || py.import("multitrial._foreign").map(Bound::unbind);
    Ok(MODULE.get_or_try_init(py, import)?.bind(py))
}

/// The order and the modulus of a field of SageMath or python-flint. Any other object gives `None`.
pub(super) fn foreign_field(
    ring: &Bound<'_, PyAny>,
) -> PyResult<Option<(Integer, Option<Integer>)>> {
    let py = ring.py();
    let named = foreign(py)?.call_method1(intern!(py, "field"), (ring,))?;
    if named.is_none() {
        return Ok(None);
    }
    let (order, modulus): (Bound<'_, PyAny>, Option<Bound<'_, PyAny>>) = named.extract()?;
    let read = |number: &Bound<'_, PyAny>| integer(number).map(|number| number.to_integer());
    Ok(Some((read(&order)?, modulus.as_ref().map(read).transpose()?)))
}
