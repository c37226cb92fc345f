//! Polynomials, and lists and rows of them, from whatever holds them.

use multitrial_dyn::{Field, Notation, Symbols};
use numpy::PyUntypedArray;
use numpy::prelude::*;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple};

use super::buffer::iterable;
use super::container::Container;
use super::foreign::foreign;
use super::integer::{integer, number_object};
use super::table::{MAX_ITERATOR_LEN, Table, ordered};
use crate::errors::{prefixed, value_error};
use crate::gate;

/// The limit on the estimated memory of one argument, unless a call raises it: 2 GiB.
const MAX_BYTES: u64 = 2 << 30;
/// The bytes that the estimate allows for a row or an entry, apart from its coefficients.
const ITEM_BYTES: u64 = 64;
/// An error quotes at most this many characters of a text.
const QUOTED_CHARACTERS: usize = 40;

/// Rows of polynomials. Their lengths have not been compared.
pub(crate) struct Rows {
    pub(crate) rows: Vec<Vec<Symbols>>,
    /// The number of columns, unless there is no row and the argument has no shape either.
    pub(crate) columns: Option<usize>,
}

/// Reads the polynomials of one argument. Their texts must all have the same variable.
pub(crate) struct PolynomialReader<'a> {
    field: &'a Field,
    notation: Notation<'a>,
    /// The field's order and modulus as Python's tuple, once an entry has needed them.
    named: Option<Py<PyAny>>,
    /// The estimated memory of what has been read.
    bytes: u64,
    max_bytes: u64,
}

impl<'a> PolynomialReader<'a> {
    pub(crate) fn new(field: &'a Field) -> Self {
        Self { field, notation: Notation::new(field), named: None, bytes: 0, max_bytes: MAX_BYTES }
    }

    /// Raises the memory limit to `max_bytes`, if that is higher.
    pub(crate) fn allow(&mut self, max_bytes: u64) {
        self.max_bytes = self.max_bytes.max(max_bytes);
    }

    /// Reads a matrix, given as its rows or as an array or another library's matrix.
    pub(crate) fn rows(&mut self, matrix: &Bound<'_, PyAny>) -> PyResult<Rows> {
        let py = matrix.py();
        let (items, columns): (Bound<'_, PyAny>, Option<usize>) =
            foreign(py)?.call_method1(intern!(py, "rows"), (iterable(matrix)?,))?.extract()?;
        let mut rows = Vec::new();
        for_each_item(&items, "matrix", |index, row| {
            self.count(0)?;
            rows.push(self.list(row, &format!("row {index}"), "column")?);
            Ok(())
        })?;
        Ok(Rows { columns: rows.first().map(Vec::len).or(columns), rows })
    }

    /// Reads a list of polynomials. An error has the list's `name`, and says which `item` is at
    /// fault.
    pub(crate) fn list(
        &mut self,
        list: &Bound<'_, PyAny>,
        name: &str,
        item: &str,
    ) -> PyResult<Vec<Symbols>> {
        let py = list.py();
        let mut entries = Vec::new();
        if is_flat_array(list) {
            // The items are constants, and reading them at once is far quicker.
            let constants = Table::whole_row(list, self.field, name)?.symbols;
            for index in 0..constants.len() {
                self.count(1)?;
                entries.push(constants.as_slice().slice(index..index + 1).into());
            }
            return Ok(entries);
        }
        for_each_item(list, name, |index, entry| {
            let locate = |error| prefixed(py, error, format!("{name}, {item} {index}"));
            entries.push(self.polynomial(entry).map_err(locate)?);
            Ok(())
        })?;
        Ok(entries)
    }

    /// Reads coefficients with the constant first, a constant, text, or another library's
    /// polynomial.
    pub(crate) fn polynomial(&mut self, entry: &Bound<'_, PyAny>) -> PyResult<Symbols> {
        if let Ok(text) = entry.cast::<PyString>() {
            return self.text(text.to_str()?);
        }
        let coefficients = if entry.is_exact_instance_of::<PyInt>() {
            Symbols::from_iter([integer(entry)?])
        } else if is_flat_array(entry) || is_list_of_ints(entry) {
            Table::whole_row(entry, self.field, "entry")?.symbols
        } else {
            let py = entry.py();
            let arguments = (entry, self.named(py)?);
            let plain = foreign(py)?.call_method1(intern!(py, "coefficients"), arguments)?;
            Table::whole_row(&plain, self.field, "entry")?.symbols
        };
        self.count(coefficients.len())?;
        Ok(coefficients)
    }

    fn text(&mut self, text: &str) -> PyResult<Symbols> {
        let terms = self.notation.polynomial(text).map_err(|error| {
            let start = String::from_iter(text.chars().take(QUOTED_CHARACTERS));
            let ellipsis = if start.len() < text.len() { "…" } else { "" };
            value_error(format!("'{start}{ellipsis}' {error}"))
        })?;
        self.count(terms.last().map_or(0, |(power, _)| *power as usize + 1))?;
        let mut coefficients = Symbols::new();
        for (power, coefficient) in terms {
            coefficients.resize(power as usize);
            coefficients.push(&coefficient);
        }
        Ok(coefficients)
    }

    /// Counts an item with this many coefficients against the memory limit.
    fn count(&mut self, coefficients: usize) -> PyResult<()> {
        let width = self.field.bits().div_ceil(8).next_power_of_two();
        self.bytes += ITEM_BYTES + coefficients as u64 * width as u64;
        if self.bytes <= self.max_bytes {
            return Ok(());
        }
        Err(value_error(format!(
            "the polynomials pass the memory limit of {} bytes",
            self.max_bytes
        )))
    }

    fn named<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        if let Some(named) = &self.named {
            return Ok(named.bind(py).clone());
        }
        let named = field_numbers(py, self.field)?.into_pyobject(py)?.into_any();
        self.named = Some(named.clone().unbind());
        Ok(named)
    }
}

/// A field's order, and its modulus or None.
pub(crate) fn field_numbers<'py>(
    py: Python<'py>,
    field: &Field,
) -> PyResult<(Bound<'py, PyAny>, Option<Bound<'py, PyAny>>)> {
    let modulus = field.modulus().map(|modulus| number_object(py, &modulus.into()));
    Ok((number_object(py, &field.order().into())?, modulus.transpose()?))
}

/// Calls `visit` with each item of `list` and its index. An iterator without a length may have no
/// end, so it is cut short by an error. Ctrl-C stops the loop.
pub(crate) fn for_each_item<'py>(
    list: &Bound<'py, PyAny>,
    noun: &str,
    mut visit: impl FnMut(usize, &Bound<'py, PyAny>) -> PyResult<()>,
) -> PyResult<()> {
    let most = list.len().unwrap_or(MAX_ITERATOR_LEN);
    for (index, item) in ordered(&iterable(list)?, noun)?.enumerate() {
        if index == most {
            return Err(value_error(format!("the {noun} has over {most} items")));
        }
        visit(index, &item?)?;
        gate::yield_to_exit(list.py());
        list.py().check_signals()?;
    }
    Ok(())
}

/// Whether `object` is an array of one dimension whose items are not objects.
fn is_flat_array(object: &Bound<'_, PyAny>) -> bool {
    object
        .cast::<PyUntypedArray>()
        .is_ok_and(|array| array.ndim() == 1 && array.dtype().kind() != b'O')
}

fn is_list_of_ints(object: &Bound<'_, PyAny>) -> bool {
    let is_int = |item: Bound<'_, PyAny>| item.is_exact_instance_of::<PyInt>();
    object.cast::<PyList>().is_ok_and(|list| list.iter().all(is_int))
        || object.cast::<PyTuple>().is_ok_and(|tuple| tuple.iter().all(is_int))
}

/// A list that has the list of coefficients of each polynomial. Ctrl-C stops the conversion.
pub(crate) fn polynomial_lists<'py>(
    py: Python<'py>,
    polynomials: &[Symbols],
) -> PyResult<Bound<'py, PyList>> {
    let lists = PyList::empty(py);
    for polynomial in polynomials {
        lists.append(Container::List.row(py, polynomial.as_slice())?)?;
        py.check_signals()?;
    }
    Ok(lists)
}
