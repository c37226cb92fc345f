//! A matrix's entries, to and from Python's objects.

use multitrial_dyn::{Field, Matrix, PolyMatrix, Symbols};
use pyo3::exceptions::{PyIndexError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyList, PySlice};

use crate::convert::{Rows, polynomial_lists};
use crate::running::run_long;

/// The matrix with the `given` rows. It has `columns` columns, or else as many as the rows have.
pub(super) fn build(
    py: Python<'_>,
    field: &Field,
    given: Rows,
    columns: Option<usize>,
) -> PyResult<PolyMatrix> {
    let columns = columns.or(given.columns).unwrap_or(0);
    run_long(py, || PolyMatrix::new(field, &Matrix::new(columns, given.rows)?))
}

/// The rows, with a list of coefficients for each entry.
pub(super) fn lists<'py>(py: Python<'py>, matrix: &PolyMatrix) -> PyResult<Bound<'py, PyList>> {
    let rows = PyList::empty(py);
    for row in 0..matrix.row_count() {
        let entries = (0..matrix.column_count()).filter_map(|column| matrix.entry(row, column));
        rows.append(polynomial_lists(py, &Vec::from_iter(entries))?)?;
    }
    Ok(rows)
}

/// The entries in these rows and columns, which must be in range.
pub(super) fn select(matrix: &PolyMatrix, rows: &[usize], columns: &[usize]) -> Rows {
    let row = |&i: &usize| -> Vec<Symbols> {
        columns.iter().filter_map(|&j| matrix.entry(i, j)).collect()
    };
    Rows { rows: rows.iter().map(row).collect(), columns: Some(columns.len()) }
}

/// The indices below `len` that an integer or a slice names. `noun` is "row" or "column".
pub(super) fn indices(key: &Bound<'_, PyAny>, len: usize, noun: &str) -> PyResult<Vec<usize>> {
    if let Ok(slice) = key.cast::<PySlice>() {
        let range = slice.indices(len as isize)?;
        let index = |count: usize| (range.start + count as isize * range.step) as usize;
        return Ok((0..range.slicelength).map(index).collect());
    }
    if key.is_instance_of::<PyBool>() || !key.hasattr("__index__")? {
        let kind = key.get_type().name()?;
        return Err(PyTypeError::new_err(format!(
            "a {noun} is an integer or a slice, and not {kind}"
        )));
    }
    let from_start = key.extract::<isize>().ok().and_then(|index| match usize::try_from(index) {
        Ok(index) => Some(index),
        Err(_) => len.checked_add_signed(index),
    });
    match from_start {
        Some(index) if index < len => Ok(vec![index]),
        _ => {
            Err(PyIndexError::new_err(format!("there is no {noun} {key} among the matrix's {len}")))
        }
    }
}
