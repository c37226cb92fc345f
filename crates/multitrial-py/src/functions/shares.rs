//! The native part of `fit_shares`, whose result the package wraps in data classes.

use multitrial_dyn::{Field, Number, Secret, ShareFormat, Shares};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyTuple};

use crate::convert::{Count, integer, open_field};
use crate::errors::{exception, value_error};
use crate::gate;
use crate::results::Verdict;
use crate::running::{run_long, with_stack};
use crate::search::Search;

/// The order of the field that byte shares are over, unless the caller names another.
const BYTE_FIELD_ORDER: u16 = 256;

/// Returns the fields of a `Secrets`.
#[pyfunction]
#[expect(clippy::too_many_arguments, reason = "they are the keywords of `fit_shares`")]
pub(crate) fn fit_shares<'py>(
    lines: Vec<String>,
    format: &str,
    k: Option<Count>,
    at: Option<&Bound<'py, PyAny>>,
    field: Option<&Bound<'py, PyAny>>,
    modulus: Option<&Bound<'py, PyAny>>,
    radius: Option<&Bound<'py, PyAny>>,
    all: bool,
    options: &Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyDict>> {
    let py = options.py();
    let _inside = gate::enter(py);
    let format: ShareFormat = format.parse().map_err(value_error)?;
    let options = Search::read(radius, all, Some(options))?.options();
    let shares = run_long(py, || Ok(Shares::parse(format, &lines)?))?;
    let field = match (field, modulus) {
        (None, None) => {
            let spec = shares.field().map_err(value_error)?;
            with_stack(|| Field::new(spec)).map_err(exception)?
        }
        _ if format != ShareFormat::Bytes => {
            return Err(value_error(format!("shares of '{format}' have a field of their own")));
        }
        _ => open_field(
            field.unwrap_or(BYTE_FIELD_ORDER.into_pyobject(py)?.as_any()),
            modulus,
            None,
        )?,
    };
    let at = at.map_or(Ok(Number::ZERO), integer)?;
    let k = k.map(|Count(k)| k);
    let found = run_long(py, || multitrial_dyn::fit_shares(&field, &shares, k, &at, &options))?;

    let secret_fields = |secret: &Secret| {
        let errors = secret.errors();
        let fields = PyDict::new(py);
        fields.set_item("value", PyBytes::new(py, secret.value()))?;
        fields.set_item("errors", PyTuple::new(py, errors)?)?;
        fields.set_item(
            "lines",
            PyTuple::new(py, errors.iter().map(|&index| shares.lines()[index]))?,
        )?;
        fields.set_item("log10_chance", secret.log10_chance())?;
        Ok(fields)
    };
    let verdict = Verdict::of(&found.outcome());
    let fields = PyDict::new(py);
    fields.set_item("k", found.dimension())?;
    fields.set_item("radius", found.radius())?;
    fields.set_item("by_symbol", found.is_by_symbol())?;
    fields.set_item("joint", found.is_joint())?;
    fields.set_item("evidence", verdict.evidence.name())?;
    fields.set_item("is_doubtful", verdict.is_doubtful)?;
    fields.set_item("ignored", PyTuple::new(py, shares.ignored())?)?;
    fields.set_item(
        "candidates",
        found.candidates().iter().map(secret_fields).collect::<PyResult<Vec<_>>>()?,
    )?;
    Ok(fields)
}
