//! `fit`.

use multitrial_dyn::{Dimensions, least_dimension};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyMapping};

use crate::convert::{Container, Count, Table, integer, open_field};
use crate::results::{Decoding, Origin};
use crate::running::{exception, run_long, value_error};
use crate::search::Search;

/// The polynomials of degree below `k` that pass through most of the points.
///
/// `points` is pairs (x, y), or a dict; a y of None is unknown. Each candidate's message is the
/// coefficients, constant first, and its errors are the indices of the points that it misses.
/// With `at`, its `value` is the polynomial's there. Without `k`, that is the least with a
/// candidate far likelier than chance; if there is none, the result is empty and has no radius.
/// `field` and `modulus` are as for `Code`, and the rest as for `Code.decode`.
#[pyfunction]
#[pyo3(signature = (points, field, *, k=None, at=None, modulus=None, radius=None, all=false, **options))]
#[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
pub(crate) fn fit(
    points: &Bound<'_, PyAny>,
    field: &Bound<'_, PyAny>,
    k: Option<Count>,
    at: Option<&Bound<'_, PyAny>>,
    modulus: Option<&Bound<'_, PyAny>>,
    radius: Option<&Bound<'_, PyAny>>,
    all: bool,
    options: Option<&Bound<'_, PyDict>>,
) -> PyResult<Decoding> {
    let (py, field) = (points.py(), open_field(field, modulus, None)?);
    let options = Search::read(radius, all, options)?.options();
    let pairs = points
        .cast::<PyMapping>()
        .map_or_else(|_| Ok(points.clone()), |all| all.items().map(Bound::<PyList>::into_any))?;
    let Table { symbols, erased, container } = Table::rows(&pairs, &field, "point", 2)?;
    if let Some(offset) = erased.iter().find(|&offset| offset % 2 == 0) {
        return Err(value_error(format!("point {} has no x; remove it", offset / 2)));
    }
    let [xs, ys] = [0, 1]
        .map(|first| multitrial_dyn::Symbols::from_iter(symbols.iter().skip(first).step_by(2)));
    let erased = Vec::from_iter(erased.iter().map(|offset| offset / 2));
    let at = at.map(integer).transpose()?;
    if let Some(at) = at.as_ref().filter(|at| !field.contains(at)) {
        return Err(value_error(format!("at = {at} is outside the field")));
    }
    let sought = || run_long(py, || least_dimension(&field, &xs, &ys, &erased, &options));
    let Some(k) = k.map_or_else(sought, |k| Ok(Some(k.0)))? else {
        return Decoding::new(py, None, Vec::new());
    };
    let found = run_long(py, || multitrial_dyn::fit(&field, &xs, &ys, &erased, k, &options))?;
    let mut origin = Origin::new(
        &field,
        Dimensions::new(xs.len(), k).map_err(|error| exception(error.into()))?,
        &erased,
    );
    origin.at = at;
    // Pairs are mostly tuples, but a list of them asks for lists.
    let is_array = matches!(container, Container::Array(_));
    Decoding::of(py, &found, if is_array { &container } else { &Container::List }, &origin)
}
