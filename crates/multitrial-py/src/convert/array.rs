//! The arrays of NumPy and of `galois`.

use multitrial_dyn::{Field, Slice, Symbols};
use numpy::prelude::*;
use numpy::{Element, PyArray1, PyArrayDescr, PyArrayDyn, PyUntypedArray, dtype};
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyType;

use super::field::galois_field;
use super::integer::number_object;
use crate::errors::value_error;

/// The kind of array to give back.
#[derive(Debug)]
pub(crate) struct ArrayType {
    dtype: Py<PyArrayDescr>,
    /// The field class, for a `galois` array.
    class: Option<Py<PyType>>,
}

impl ArrayType {
    /// The narrowest type that can hold every element of the field.
    pub(super) fn narrowest(py: Python<'_>, field: &Field) -> Self {
        let dtype = match field.bits() {
            ..=8 => dtype::<u8>(py),
            9..=16 => dtype::<u16>(py),
            17..=32 => dtype::<u32>(py),
            33..=64 => dtype::<u64>(py),
            _ => PyArrayDescr::object(py),
        };
        Self { dtype: dtype.unbind(), class: None }
    }

    /// The type of `array`, or a wider type if its integers are too narrow for some element.
    pub(super) fn of(array: &Bound<'_, PyUntypedArray>, field: &Field) -> PyResult<Self> {
        let item_type = array.dtype();
        let class = check_galois(array, field)?;
        let holds_all = match item_type.kind() {
            b'u' => 8 * item_type.itemsize() >= field.bits(),
            b'i' => 8 * item_type.itemsize() > field.bits(),
            b'O' => true,
            _ => {
                let message = format!("expected an array of integers, and not of {item_type}");
                return Err(PyTypeError::new_err(message));
            }
        };
        if !holds_all {
            return Ok(Self::narrowest(array.py(), field));
        }
        Ok(Self { dtype: item_type.unbind(), class })
    }

    /// An array of this type that holds `symbols`. With `row_len`, it has two dimensions.
    pub(super) fn make<'py>(
        &self,
        py: Python<'py>,
        symbols: Slice<'_>,
        row_len: Option<usize>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let wanted = self.dtype.bind(py);
        let mut array = match (symbols.as_bytes(), wanted.kind(), wanted.itemsize()) {
            (_, b'O', _) => {
                let objects = symbols.iter().map(|number| Ok(number_object(py, &number)?.unbind()));
                PyArray1::from_vec(py, objects.collect::<PyResult<Vec<_>>>()?).into_any()
            }
            (Some(bytes), ..) => PyArray1::from_slice(py, bytes).into_any(),
            (.., ..=2) => flat_array::<u16>(py, symbols)?,
            (.., 4) => flat_array::<u32>(py, symbols)?,
            _ => flat_array::<u64>(py, symbols)?,
        };
        if !array.cast::<PyUntypedArray>()?.dtype().is_equiv_to(wanted) {
            array = array.call_method1(intern!(py, "astype"), (wanted,))?;
        }
        if let Some(len) = row_len {
            array = array.call_method1(intern!(py, "reshape"), (symbols.len() / len, len))?;
        }
        match &self.class {
            Some(class) => array.call_method1(intern!(py, "view"), (class,)),
            None => Ok(array),
        }
    }
}

fn flat_array<'py, T: Element + TryFrom<u64>>(
    py: Python<'py>,
    symbols: Slice<'_>,
) -> PyResult<Bound<'py, PyAny>> {
    let numbers =
        symbols.to_vec::<T>().ok_or_else(|| value_error("a symbol does not fit the array"))?;
    Ok(PyArray1::from_vec(py, numbers).into_any())
}

/// The array's `galois` class, if it has one. A class of another field than `field` is an error.
pub(super) fn check_galois(
    array: &Bound<'_, PyUntypedArray>,
    field: &Field,
) -> PyResult<Option<Py<PyType>>> {
    if array.is_exact_instance_of::<PyUntypedArray>() {
        return Ok(None);
    }
    let class = array.get_type();
    let Some(named) = galois_field(&class)? else { return Ok(None) };
    if named == (field.order(), field.modulus()) {
        return Ok(Some(class.unbind()));
    }
    let name = |(order, modulus)| match modulus {
        Some(modulus) => format!("GF({order}) with the modulus {modulus:#x}"),
        None => format!("GF({order})"),
    };
    let theirs = name(named);
    let ours = name((field.order(), field.modulus()));
    Err(value_error(format!("the array is over {theirs}, but the field is {ours}")))
}

/// A plain array with zeros where `array` is masked, and the flat offsets of the masked entries.
pub(super) fn unmask<'py>(
    array: &Bound<'py, PyUntypedArray>,
) -> PyResult<(Bound<'py, PyUntypedArray>, Vec<usize>)> {
    if array.is_exact_instance_of::<PyUntypedArray>() {
        return Ok((array.clone(), Vec::new()));
    }
    let py = array.py();
    let numpy = py.import(intern!(py, "numpy"))?;
    let masked = py.import(intern!(py, "numpy.ma"))?;
    let mask = masked.call_method1(intern!(py, "getmask"), (array,))?;
    let erased = numpy.call_method1(intern!(py, "flatnonzero"), (mask,))?;
    let plain = numpy.call_method1(
        intern!(py, "asarray"),
        (masked.call_method1(intern!(py, "filled"), (array, 0))?,),
    )?;
    Ok((plain.cast_into()?, erased.call_method0(intern!(py, "tolist"))?.extract()?))
}

/// Appends a copy of a plain array's integers, row by row. The copy is needed because another
/// thread may write to the array while its words are decoded.
///
/// Returns `false`, and appends nothing, if the array holds objects or a negative number.
pub(super) fn try_append(
    symbols: &mut Symbols,
    array: &Bound<'_, PyUntypedArray>,
) -> PyResult<bool> {
    static REQUIRE: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let py = array.py();
    let item_type = array.dtype();
    let has_negative = || array.call_method0(intern!(py, "min"))?.lt(0);
    if item_type.kind() == b'O' || item_type.kind() == b'i' && !array.is_empty() && has_negative()?
    {
        return Ok(false);
    }
    macro_rules! extend {
        ($unsigned:ty) => {{
            let is_ready = |array: &&Bound<'_, PyArrayDyn<$unsigned>>| {
                array.is_c_contiguous() && array.is_aligned()
            };
            let ready = match array.cast::<PyArrayDyn<$unsigned>>().ok().filter(is_ready) {
                Some(ready) => ready.clone(),
                None => {
                    let require = REQUIRE.import(py, "numpy", "require")?;
                    require.call1((array, dtype::<$unsigned>(py), "CA"))?.cast_into()?
                }
            };
            symbols.extend_from_slice(
                ready.try_readonly().map_err(value_error)?.as_slice().map_err(value_error)?,
            )
        }};
    }
    match item_type.itemsize() {
        1 => extend!(u8),
        2 => extend!(u16),
        4 => extend!(u32),
        _ => extend!(u64),
    }
    Ok(true)
}
