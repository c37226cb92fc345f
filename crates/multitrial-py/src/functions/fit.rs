//! `fit`, which finds the polynomials through most of some points.

use std::collections::{HashMap, HashSet};

use multitrial_dyn::{CodeBuilder, Decoder, Number, Symbols, least_dimension};
use pyo3::exceptions::PyRuntimeWarning;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyMapping};

use crate::convert::{Container, Count, Table, integer, open_field};
use crate::errors::value_error;
use crate::gate;
use crate::results::{Decoding, ValueAt};
use crate::running::run_long;
use crate::search::Search;

/// The polynomials of degree below `k` that pass through most of the points.
///
/// `points` is pairs (x, y), or a dict. A y of None is unknown. Each candidate's message is the
/// coefficients, with the constant first, and its errors are the indices of the points that it
/// misses. With `at`, a candidate's `value` is its polynomial's value there.
///
/// Without `k`, the least k is taken that has a candidate far likelier than chance. If no k has,
/// the result is empty and has no radius. With `alternatives`, an x may repeat, any of its y may be
/// right, and errors count distinct x. `field` and `modulus` are as for `Code`, and the other
/// keywords are those of `Code.decode`.
#[pyfunction]
#[pyo3(signature = (points, field, *, k=None, at=None, alternatives=false, modulus=None, radius=None, all=false, **options))]
#[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
pub(crate) fn fit(
    points: &Bound<'_, PyAny>,
    field: &Bound<'_, PyAny>,
    k: Option<Count>,
    at: Option<&Bound<'_, PyAny>>,
    alternatives: bool,
    modulus: Option<&Bound<'_, PyAny>>,
    radius: Option<&Bound<'_, PyAny>>,
    all: bool,
    options: Option<&Bound<'_, PyDict>>,
) -> PyResult<Decoding> {
    let py = points.py();
    let _inside = gate::enter(py);
    let field = open_field(field, modulus, None)?;
    let options = Search::read(radius, all, options)?.options();
    let pairs = match points.cast::<PyMapping>() {
        Ok(mapping) => mapping.items()?.into_any(),
        Err(_) => points.clone(),
    };
    let Table { symbols, erased, container, .. } = Table::rows(&pairs, &field, "point", 2)?;
    if let Some(offset) = erased.iter().find(|&offset| offset % 2 == 0) {
        return Err(value_error(format!("point {} has no x; remove it", offset / 2)));
    }
    let points = Points::new(&symbols, &erased, alternatives);
    let Points { xs, ys, erased, alternatives: others } = &points;
    if alternatives && k.is_none() {
        return Err(value_error("alternatives need k"));
    }
    let at = at.map(integer).transpose()?;
    if let Some(at) = at.as_ref().filter(|at| !field.contains(at)) {
        return Err(value_error(format!("at = {at} is outside the field")));
    }
    let is_sought = k.is_none();
    let k = match k {
        Some(Count(k)) => Some(k),
        None => run_long(py, || least_dimension(&field, xs, ys, erased, &options))?,
    };
    let Some(k) = k else {
        return Decoding::from_library(py, &Default::default(), &Container::List, None);
    };
    let code = CodeBuilder::new(&field).points(xs.clone()).dimension(k).max_length(xs.len());
    let found = run_long(py, || {
        Decoder::for_builder(&code, &options)?.decode_with_alternatives(ys, erased, others)
    })?;
    if is_sought && k == 1 && found.answer().is_some_and(|answer| answer.distance() > 0) {
        let message =
            c"k = 1 fits any points that have equal values, as blanked or copied points do; give k";
        PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), message, 1)?;
    }
    let at = at.as_ref().map(|point| ValueAt { field: &field, point });
    // The container is that of the first pair, which is usually a tuple. Results are lists all the
    // same.
    let is_array = matches!(container, Container::Array(_));
    Decoding::from_library(py, &found, if is_array { &container } else { &Container::List }, at)
}

/// The points as the evaluation points of a code and a word of that code.
#[derive(Default)]
struct Points {
    xs: Symbols,
    ys: Symbols,
    erased: Vec<usize>,
    alternatives: Vec<(usize, Number)>,
}

impl Points {
    /// `pairs` holds each x followed by its y, and `unknown` the rising offsets of the unknown y.
    /// With `may_repeat`, the pairs with the same x become one position with alternatives.
    fn new(pairs: &Symbols, unknown: &[usize], may_repeat: bool) -> Self {
        let mut points = Self::default();
        let mut position_of_x = HashMap::new();
        let mut seen = HashSet::new();
        let xs = pairs.iter().step_by(2);
        let ys = pairs.iter().skip(1).step_by(2);
        for (pair, (x, y)) in xs.zip(ys).enumerate() {
            let position = match may_repeat {
                true => *position_of_x.entry(x.clone()).or_insert(points.xs.len()),
                false => pair,
            };
            let is_new_y = may_repeat && seen.insert((position, y.clone()));
            if unknown.binary_search(&(2 * pair + 1)).is_ok() {
                points.erased.push(position);
            }
            if position == points.xs.len() {
                points.xs.push(&x);
                points.ys.push(&y);
            } else if is_new_y {
                points.alternatives.push((position, y));
            }
        }
        points
    }
}
