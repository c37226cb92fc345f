//! Single integers.

use multitrial_dyn::Number;
use multitrial_dyn::gf::Integer;
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyInt};

use crate::running::value_error;

const MAX_BYTES: usize = 128;

/// An argument that counts something.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Count(pub(crate) usize);

impl FromPyObject<'_, '_> for Count {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let number = integer(&object)?;
        let count = number.to_u64().and_then(|count| count.try_into().ok());
        count.map(Self).ok_or_else(|| value_error(format!("{number} is too large a count")))
    }
}

/// The value of anything that Python would take as an index, but for a `bool`.
#[inline]
pub(crate) fn integer(object: &Bound<'_, PyAny>) -> PyResult<Number> {
    match object.cast_exact::<PyInt>().ok().and_then(|int| int.extract::<u64>().ok()) {
        Some(small) => Ok(small.into()),
        None => unusual(object),
    }
}

fn unusual(object: &Bound<'_, PyAny>) -> PyResult<Number> {
    let py = object.py();
    let index = object.call_method0(intern!(py, "__index__")).ok();
    let Some(int) = index.filter(|_| !object.is_instance_of::<PyBool>()) else {
        let kind = object.get_type().name()?;
        return Err(PyTypeError::new_err(format!("expected an integer, and not {kind}")));
    };
    if int.call_method0(intern!(py, "bit_length"))?.gt(8 * MAX_BYTES)? {
        return Err(value_error(format!("the number has more than {} bits", 8 * MAX_BYTES)));
    }
    if int.lt(0)? {
        return Err(value_error(format!("{int} is negative")));
    }
    let bytes = int.call_method1(intern!(py, "to_bytes"), (MAX_BYTES, intern!(py, "little")))?;
    Integer::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes())
        .map(Number::from)
        .ok_or_else(|| value_error("the number is too large"))
}

#[inline]
pub(crate) fn number_object<'py>(py: Python<'py>, number: &Number) -> PyResult<Bound<'py, PyAny>> {
    if let Some(small) = number.to_u64() {
        return Ok(PyInt::new(py, small).into_any());
    }
    let bytes =
        Vec::from_iter(number.to_integer().words().iter().flat_map(|word| word.to_le_bytes()));
    let arguments = (PyBytes::new(py, &bytes), intern!(py, "little"));
    py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)
}
