//! The native part of `reduce`, whose result the package wraps in a data class.

use multitrial_dyn::minimise::{Algorithm, Form, Reduction};
use multitrial_dyn::{Field, Matrix, Symbols};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use crate::convert::{Container, Table, iterable, open_field};
use crate::errors::{exception, prefixed, value_error};
use crate::gate;
use crate::running::run_long;
use crate::search::{by_name, read_limit};

const FORMS: [(&str, Form); 3] =
    [("weak-popov", Form::OrderedWeakPopov), ("popov", Form::Popov), ("hermite", Form::Hermite)];
const ALGORITHMS: [(&str, Algorithm); 4] = [
    ("auto", Algorithm::Auto),
    ("mulders-storjohann", Algorithm::MuldersStorjohann),
    ("alekhnovich", Algorithm::Alekhnovich),
    ("approximant", Algorithm::Approximant),
];

/// Returns the fields of a `Reduced`.
#[pyfunction]
#[expect(clippy::too_many_arguments, reason = "they are the command's flags")]
pub(crate) fn reduce<'py>(
    matrix: &Bound<'py, PyAny>,
    field: &Bound<'py, PyAny>,
    modulus: Option<&Bound<'py, PyAny>>,
    form: &str,
    shift: Option<Vec<Bound<'py, PyAny>>>,
    transform: bool,
    algorithm: &str,
    max_memory: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyDict>> {
    let py = matrix.py();
    let _inside = gate::enter(py);
    let field = open_field(field, modulus, None)?;
    let mut reduction = Reduction::new(by_name("form", form, FORMS)?)
        .algorithm(by_name("algorithm", algorithm, ALGORITHMS)?)
        .transformation(transform);
    if let Some(limit) = max_memory {
        reduction = reduction.max_bytes(read_limit(limit)?);
    }
    if let Some(shift) = &shift {
        reduction = reduction.shift(&shift.iter().map(read_shift).collect::<PyResult<Vec<_>>>()?);
    }
    let rows = read_rows(matrix, &field)?;
    // Without a row, only the shift tells how many columns there are.
    let columns = rows.first().map(Vec::len).or(shift.as_ref().map(Vec::len)).unwrap_or(0);
    let matrix = Matrix::new(columns, rows).map_err(exception)?;
    let reduced = run_long(py, || multitrial_dyn::reduce(&field, &matrix, &reduction))?;

    let lists = |matrix: &Matrix| {
        let entry = |entry: &Symbols| Container::List.row(py, entry.as_slice());
        let row = |row: &Vec<Symbols>| row.iter().map(entry).collect::<PyResult<Vec<_>>>();
        PyList::new(py, matrix.rows().iter().map(row).collect::<PyResult<Vec<_>>>()?)
    };
    let fields = PyDict::new(py);
    fields.set_item("rank", reduced.rank())?;
    fields.set_item("matrix", lists(reduced.basis())?)?;
    fields.set_item("transform", reduced.transformation().map(lists).transpose()?)?;
    Ok(fields)
}

fn read_shift(entry: &Bound<'_, PyAny>) -> PyResult<i64> {
    entry.extract().map_err(|error: PyErr| match entry.hasattr("__index__") {
        Ok(true) => value_error("a shift could overflow; keep shifts between -2^60 and 2^60"),
        _ => prefixed(entry.py(), error, "shift"),
    })
}

fn read_rows(matrix: &Bound<'_, PyAny>, field: &Field) -> PyResult<Vec<Vec<Symbols>>> {
    let mut rows = Vec::new();
    for (i, row) in iterable(matrix)?.try_iter()?.enumerate() {
        let entries = row?.try_iter()?.enumerate().map(|(j, entry)| {
            let locate = |error| prefixed(matrix.py(), error, format!("row {i}, column {j}"));
            read_entry(&entry?, field).map_err(locate)
        });
        rows.push(entries.collect::<PyResult<_>>()?);
        gate::yield_to_exit(matrix.py());
        matrix.py().check_signals()?;
    }
    Ok(rows)
}

/// Reads an entry: coefficients with the constant first, a constant alone, or a `galois.Poly`.
fn read_entry(entry: &Bound<'_, PyAny>, field: &Field) -> PyResult<Symbols> {
    let read = |list: &Bound<'_, PyAny>| Ok(Table::whole_row(list, field, "entry")?.symbols);
    match entry.getattr_opt("coeffs")? {
        Some(highest_first) => read(&highest_first).map(|all: Symbols| all.iter().rev().collect()),
        None if entry.len().is_err() => read(PyList::new(entry.py(), [entry])?.as_any()),
        None => read(entry),
    }
}
