//! `fit`.

use std::collections::{HashMap, HashSet};

use multitrial_dyn::{CodeBuilder, Decoder, Number, Symbols, least_dimension};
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
/// With `alternatives`, an x may repeat, any of its y may be right, and errors count distinct x.
/// `field` and `modulus` are as for `Code`, and the rest as for `Code.decode`.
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
    let (py, field) = (points.py(), open_field(field, modulus, None)?);
    let options = Search::read(radius, all, options)?.options();
    let pairs = points
        .cast::<PyMapping>()
        .map_or_else(|_| Ok(points.clone()), |all| all.items().map(Bound::<PyList>::into_any))?;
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
    let sought = || run_long(py, || least_dimension(&field, xs, ys, erased, &options));
    let Some(k) = k.map_or_else(sought, |k| Ok(Some(k.0)))? else {
        return Decoding::new(py, None, Vec::new(), true);
    };
    let code = CodeBuilder::new(&field).points(xs.clone()).dimension(k).max_length(xs.len());
    let found = run_long(py, || {
        Decoder::for_builder(&code, &options)?.decode_with_alternatives(ys, erased, others)
    })?;
    let mut origin = Origin::new(&field, code.dimensions().map_err(exception)?, erased)
        .with_alternatives(others, erased);
    origin.at = at;
    // Pairs are mostly tuples, but a list of them asks for lists.
    let is_array = matches!(container, Container::Array(_));
    Decoding::of(py, &found, if is_array { &container } else { &Container::List }, &origin)
}

#[derive(Default)]
struct Points {
    xs: Symbols,
    ys: Symbols,
    erased: Vec<usize>,
    alternatives: Vec<(usize, Number)>,
}

impl Points {
    /// From x and y in turn, with the rising offsets of unknown y. `may_repeat` joins equal x.
    fn new(pairs: &Symbols, unknown: &[usize], may_repeat: bool) -> Self {
        let (mut points, mut indices, mut seen) = (Self::default(), HashMap::new(), HashSet::new());
        for (pair, (x, y)) in
            pairs.iter().step_by(2).zip(pairs.iter().skip(1).step_by(2)).enumerate()
        {
            let index = if may_repeat {
                *indices.entry(x.clone()).or_insert(points.xs.len())
            } else {
                pair
            };
            let is_new = may_repeat && seen.insert((index, y.clone()));
            points.erased.extend(unknown.binary_search(&(2 * pair + 1)).is_ok().then_some(index));
            if index == points.xs.len() {
                points.xs.push(&x);
                points.ys.push(&y);
            } else if is_new {
                points.alternatives.push((index, y));
            }
        }
        points
    }
}
