//! The argument `erasures`: positions, or a mask.

use numpy::PyUntypedArray;
use numpy::prelude::*;
use pyo3::intern;
use pyo3::prelude::*;

use super::buffer::iterable;
use super::integer::{count, truth_value};
use crate::errors::{prefixed, value_error};

/// Positions may repeat, but an iterator may have no end. It is refused once it has given this many
/// more positions than there are symbols.
const MAX_REPEATS: usize = 1 << 20;

/// The erased positions among `len` symbols. `erasures` lists them, or has a boolean for each
/// symbol. `noun` names the symbols' holder in messages.
pub(crate) fn read_erasures(
    erasures: &Bound<'_, PyAny>,
    len: usize,
    noun: &str,
) -> PyResult<Vec<usize>> {
    let py = erasures.py();
    let mut listed = iterable(erasures)?;
    // A mask of a stream may have millions of entries, which NumPy searches faster.
    if let Ok(array) = listed.cast_exact::<PyUntypedArray>()
        && array.dtype().kind() == b'b'
        && array.shape() == [len]
    {
        let offsets = array.call_method0(intern!(py, "nonzero"))?.get_item(0)?;
        return offsets.call_method0(intern!(py, "tolist"))?.extract();
    }
    if listed.is_instance_of::<PyUntypedArray>() {
        listed = listed.call_method0(intern!(py, "tolist"))?;
    }
    let items = listed.try_iter()?.take(len + MAX_REPEATS + 1).collect::<PyResult<Vec<_>>>()?;
    if items.len() > len + MAX_REPEATS {
        return Err(value_error("there are far more erasures than symbols"));
    }
    let mask: Option<Vec<bool>> = items.iter().map(truth_value).collect();
    match mask.filter(|mask| !mask.is_empty()) {
        Some(mask) if mask.len() == len => Ok((0..len).filter(|&at| mask[at]).collect()),
        Some(mask) => Err(value_error(format!(
            "the mask of erasures has {} entries, but the {noun} has {len}",
            mask.len()
        ))),
        None => {
            let positions: PyResult<_> = items.iter().map(count).collect();
            positions.map_err(|error| prefixed(py, error, "erasures"))
        }
    }
}

/// The flat offsets at which a boolean array of this shape is true.
pub(crate) fn read_row_mask(mask: &Bound<'_, PyAny>, shape: [usize; 2]) -> PyResult<Vec<usize>> {
    let numpy = mask.py().import("numpy")?;
    let mask = numpy.call_method1("asarray", (mask,))?.cast_into::<PyUntypedArray>()?;
    if mask.dtype().kind() != b'b' || mask.shape() != shape {
        return Err(value_error(format!(
            "a batch's erasures are an array of bool with the shape {shape:?}"
        )));
    }
    numpy.call_method1("flatnonzero", (mask,))?.call_method0("tolist")?.extract()
}
