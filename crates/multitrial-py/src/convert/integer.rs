//! Single integers, and the booleans that must not be taken for them.

use multitrial_dyn::Number;
use multitrial_dyn::gf::Integer;
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyInt};

use crate::errors::value_error;
use crate::gate;

/// The size of an element of the widest field.
const MAX_BYTES: usize = 128;

/// An argument that counts something.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Count(pub(crate) usize);

impl FromPyObject<'_, '_> for Count {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        // PyO3 reads an argument before the function's body has passed the gate.
        let _inside = gate::enter(object.py());
        count(&object).map(Self)
    }
}

/// The value of an [`integer`] that fits a `usize`.
pub(crate) fn count(object: &Bound<'_, PyAny>) -> PyResult<usize> {
    let number = integer(object)?;
    let count = number.to_u64().and_then(|count| count.try_into().ok());
    count.ok_or_else(|| value_error(format!("{number} is too large a count")))
}

/// The value of anything that Python would take as an index, except for a boolean.
#[inline]
pub(crate) fn integer(object: &Bound<'_, PyAny>) -> PyResult<Number> {
    match object.cast_exact::<PyInt>().ok().and_then(|int| int.extract::<u64>().ok()) {
        Some(small) => Ok(small.into()),
        None => integer_by_index(object),
    }
}

/// The slow path of [`integer`], for a large or negative `int` and for every other type.
fn integer_by_index(object: &Bound<'_, PyAny>) -> PyResult<Number> {
    let py = object.py();
    let refusal = || {
        let kind = object.get_type().name()?;
        Err(PyTypeError::new_err(format!("expected an integer, and not {kind}")))
    };
    let Ok(int) = object.call_method0(intern!(py, "__index__")) else { return refusal() };
    if int.lt(0)? {
        return Err(value_error(match int.extract::<i64>() {
            Ok(small) => format!("{small} is negative"),
            Err(_) => "the number is negative".to_owned(),
        }));
    }
    let bits: usize = int.call_method0(intern!(py, "bit_length"))?.extract()?;
    // The booleans of Python, and of NumPy before 2.3, give 0 and 1 as their index.
    if bits <= 1 && truth_value(object).is_some() {
        return refusal();
    }
    if bits <= u64::BITS as usize {
        return Ok(int.extract::<u64>()?.into());
    }
    if bits > 8 * MAX_BYTES {
        return Err(value_error(format!("the number has more than {} bits", 8 * MAX_BYTES)));
    }
    let bytes = int.call_method1(intern!(py, "to_bytes"), (MAX_BYTES, intern!(py, "little")))?;
    Integer::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes())
        .map(Number::from)
        .ok_or_else(|| value_error("the number is too large"))
}

/// The value of a boolean of Python, or of NumPy or another library of arrays. Any other object
/// gives `None`.
pub(super) fn truth_value(object: &Bound<'_, PyAny>) -> Option<bool> {
    let plain = match object.is_instance_of::<PyInt>() {
        true => object.clone(),
        false => object.call_method0(intern!(object.py(), "tolist")).ok()?,
    };
    plain.cast::<PyBool>().ok().map(|boolean| boolean.is_true())
}

/// Python's `int` with the value of `number`.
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
