//! The functions of `multitrial.polymat`, which take a field and no `Matrix`.

use multitrial_dyn::{Field, Number, Symbols};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyTuple};

use super::class::Matrix;
use super::entries;
use super::options::{Choices, read_orders};
use crate::convert::{
    Count, PolynomialReader, Rows, for_each_item, foreign, open_field, polynomial_lists,
};
use crate::errors::{prefixed, value_error};
use crate::gate;
use crate::running::run_long;

/// A basis of the rows p for which the sum of p[j] · values[i][j] vanishes at each points[i].
///
/// `orders` is the order of vanishing, or has an order for each point. An entry of `values[i]` is a
/// power series in X − points[i], so a constant is enough for the order 1. Points may repeat.
/// `shift` has an entry for each column of `values`. The other keywords are as for the bases of a
/// `Matrix`.
#[pyfunction]
#[pyo3(signature = (points, values, field, *, orders=None, shift=None, form="popov", modulus=None, **options))]
#[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
pub(crate) fn interpolant_basis(
    points: &Bound<'_, PyAny>,
    values: &Bound<'_, PyAny>,
    field: &Bound<'_, PyAny>,
    orders: Option<&Bound<'_, PyAny>>,
    shift: Option<&Bound<'_, PyAny>>,
    form: &str,
    modulus: Option<&Bound<'_, PyAny>>,
    options: Option<&Bound<'_, PyDict>>,
) -> PyResult<Matrix> {
    let py = points.py();
    let _inside = gate::enter(py);
    let field = open_field(field, modulus, None)?;
    let choices = Choices::read(form, shift, options)?;
    let mut reader = PolynomialReader::new(&field);
    let points = reader.list(points, "list of points", "position")?;
    let points: Symbols =
        points.iter().map(|point| constant(point, "a point")).collect::<PyResult<_>>()?;
    let orders = orders
        .map_or_else(|| Ok(vec![1; points.len()]), |orders| read_orders(orders, points.len()))?;
    let given = Matrix::read_rows(values, &field, &mut reader)?;
    // Without a point, the shift tells how many columns there are.
    let columns = given.columns.or(choices.shift.as_ref().map(Vec::len));
    let values = entries::build(py, &field, given, columns)?;
    let request = choices.request();
    Matrix::compute(py, || values.interpolant_basis(&points, &orders, &request))
}

/// The least left generator of a sequence of constant matrices S, as block Wiedemann needs.
///
/// Each row p of the result has p[0]·S[i] + p[1]·S[i + 1] + … = 0 wherever the sequence has those
/// terms, where p[k] is the coefficient of X^k. The result is in Popov form. It generates the whole
/// sequence if the terms given are at least as many as the degrees of the left and the right
/// generator together. With fewer, it may fit only those terms. A term may also be a single
/// element.
#[pyfunction]
#[pyo3(signature = (sequence, field, *, modulus=None))]
pub(crate) fn matrix_generator(
    sequence: &Bound<'_, PyAny>,
    field: &Bound<'_, PyAny>,
    modulus: Option<&Bound<'_, PyAny>>,
) -> PyResult<Matrix> {
    let py = sequence.py();
    let _inside = gate::enter(py);
    let field = open_field(field, modulus, None)?;
    let mut reader = PolynomialReader::new(&field);
    let mut series = None;
    let mut terms = 0;
    for_each_item(sequence, "sequence", |index, term| {
        terms += 1;
        read_term(term, &field, &mut reader)
            .and_then(|term| append_term(&mut series, &term))
            .map_err(|error| prefixed(py, error, format!("term {index}")))
    })?;
    let series =
        series.ok_or_else(|| value_error("the sequence is empty; give at least one term"))?;
    let series = entries::build(py, &field, series, None)?;
    Matrix::compute(py, || series.matrix_generator(terms))
}

/// The fraction within these degrees that agrees with `series`, as (numerator, denominator).
///
/// The fraction is in lowest terms, its denominator starts with 1, and it agrees on the first
/// `numerator_degree + denominator_degree + 1` terms. The result is None if there is no such
/// fraction. `series` is a polynomial in any form that a `Matrix` takes, so terms past its end
/// count as zeros.
#[pyfunction]
#[pyo3(signature = (series, field, numerator_degree, denominator_degree, *, modulus=None))]
pub(crate) fn pade<'py>(
    series: &Bound<'py, PyAny>,
    field: &Bound<'py, PyAny>,
    numerator_degree: Count,
    denominator_degree: Count,
    modulus: Option<&Bound<'py, PyAny>>,
) -> PyResult<Option<Bound<'py, PyTuple>>> {
    let py = series.py();
    let _inside = gate::enter(py);
    let field = open_field(field, modulus, None)?;
    let series = PolynomialReader::new(&field).polynomial(series)?;
    let fraction = run_long(py, || {
        multitrial_dyn::pade(&field, &series, numerator_degree.0, denominator_degree.0)
    })?;
    fraction.map(|parts| Ok(polynomial_lists(py, &parts)?.to_tuple())).transpose()
}

/// The polynomials f of at most this degree with Q(X, f) = 0, each once, sorted by their
/// coefficients.
///
/// `q` lists Q's coefficients of Y^0, Y^1 and so on. Each is a polynomial in X, in any form that a
/// `Matrix` takes.
#[pyfunction]
#[pyo3(signature = (q, /, field, degree, *, modulus=None))]
pub(crate) fn roots<'py>(
    q: &Bound<'py, PyAny>,
    field: &Bound<'py, PyAny>,
    degree: Count,
    modulus: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyList>> {
    let py = q.py();
    let _inside = gate::enter(py);
    let field = open_field(field, modulus, None)?;
    let q = PolynomialReader::new(&field).list(q, "polynomial Q", "coefficient")?;
    polynomial_lists(py, &run_long(py, || multitrial_dyn::roots(&field, &q, degree.0))?)
}

/// Reads a term of a sequence. A single element is a matrix of one entry.
fn read_term(
    term: &Bound<'_, PyAny>,
    field: &Field,
    reader: &mut PolynomialReader<'_>,
) -> PyResult<Rows> {
    let py = term.py();
    let is_element = || foreign(py)?.call_method1(intern!(py, "is_element"), (term,))?.is_truthy();
    if !term.is_instance_of::<Matrix>() && is_element()? {
        return Ok(Rows { rows: vec![vec![reader.polynomial(term)?]], columns: Some(1) });
    }
    Matrix::read_rows(term, field, reader)
}

/// Appends the constants of `term` to the entries of `series`, whose shape the first term sets.
fn append_term(series: &mut Option<Rows>, term: &Rows) -> PyResult<()> {
    let series = series.get_or_insert_with(|| {
        let empty_row = |row: &Vec<Symbols>| vec![Symbols::new(); row.len()];
        Rows { rows: term.rows.iter().map(empty_row).collect(), columns: term.columns }
    });
    let rows = series.rows.len();
    let columns = series.columns.unwrap_or(0);
    if term.rows.len() != rows || term.rows.iter().any(|row| row.len() != columns) {
        return Err(value_error(format!("every term must have {rows} rows of {columns} entries")));
    }
    for (sum, entry) in series.rows.iter_mut().flatten().zip(term.rows.iter().flatten()) {
        sum.push(&constant(entry, "an entry")?);
    }
    Ok(())
}

/// The value of a polynomial that must be constant. An error calls the polynomial `what`.
fn constant(polynomial: &Symbols, what: &str) -> PyResult<Number> {
    if polynomial.iter().skip(1).any(|coefficient| coefficient != Number::ZERO) {
        return Err(value_error(format!("{what} must be a constant, and not a polynomial")));
    }
    Ok(polynomial.get(0).unwrap_or_default())
}
