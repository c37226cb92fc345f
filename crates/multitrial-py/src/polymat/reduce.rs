//! The native part of `reduce`, whose result the package wraps in a data class.

use multitrial_dyn::Matrix;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use super::options::Choices;
use crate::convert::{PolynomialReader, open_field, polynomial_lists};
use crate::errors::exception;
use crate::gate;
use crate::running::run_long;

/// Returns the fields of a `Reduced`.
#[pyfunction]
pub(crate) fn reduce<'py>(
    matrix: &Bound<'py, PyAny>,
    field: &Bound<'py, PyAny>,
    modulus: Option<&Bound<'py, PyAny>>,
    form: &str,
    shift: Option<&Bound<'py, PyAny>>,
    transform: bool,
    options: &Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyDict>> {
    let py = matrix.py();
    let _inside = gate::enter(py);
    let field = open_field(field, modulus, None)?;
    let choices = Choices::read(form, shift, Some(options))?;
    let mut reader = PolynomialReader::new(&field);
    reader.allow(choices.max_bytes.unwrap_or(0));
    let given = super::class::Matrix::read_rows(matrix, &field, &mut reader)?;
    // Without a row, the shift tells how many columns there are.
    let columns = match &choices.shift {
        Some(shift) if given.rows.is_empty() => shift.len(),
        _ => given.columns.unwrap_or(0),
    };
    let matrix = Matrix::new(columns, given.rows).map_err(exception)?;
    let reduction = choices.reduction(transform);
    let reduced = run_long(py, || multitrial_dyn::reduce(&field, &matrix, &reduction))?;
    let lists = |matrix: &Matrix| {
        let rows = matrix.rows().iter().map(|row| polynomial_lists(py, row));
        PyList::new(py, rows.collect::<PyResult<Vec<_>>>()?)
    };
    let fields = PyDict::new(py);
    fields.set_item("rank", reduced.rank())?;
    fields.set_item("matrix", lists(reduced.basis())?)?;
    fields.set_item("transform", reduced.transformation().map(lists).transpose()?)?;
    Ok(fields)
}
