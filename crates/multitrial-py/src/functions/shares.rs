//! What `fit_shares` needs of the library.

use multitrial_dyn::{Field, Number, Secret, ShareFormat, Shares};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyTuple};

use crate::convert::{Count, integer, open_field};
use crate::running::{exception, run_long, value_error};
use crate::search::Search;

/// The fields of `Secrets`.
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
    let (py, format): (_, ShareFormat) = (options.py(), format.parse().map_err(value_error)?);
    let options = Search::read(radius, all, Some(options))?.options();
    let shares = run_long(py, || Ok(Shares::parse(format, &lines)?))?;
    let field = match (field, modulus) {
        (None, None) => Field::new(shares.field().map_err(value_error)?).map_err(exception)?,
        _ if format != ShareFormat::Bytes => {
            return Err(value_error(format!("shares of '{format}' have a field of their own")));
        }
        _ => open_field(field.unwrap_or(256u16.into_pyobject(py)?.as_any()), modulus, None)?,
    };
    let (at, k) = (at.map_or(Ok(Number::ZERO), integer)?, k.map(|k| k.0));
    let found = run_long(py, || multitrial_dyn::fit_shares(&field, &shares, k, &at, &options))?;

    let secret = |secret: &Secret| {
        let (fields, errors) = (PyDict::new(py), secret.errors());
        fields.set_item("value", PyBytes::new(py, secret.value()))?;
        fields.set_item("errors", PyTuple::new(py, errors)?)?;
        fields.set_item(
            "lines",
            PyTuple::new(py, errors.iter().map(|&index| shares.lines()[index]))?,
        )?;
        fields.set_item("log10_chance", secret.log10_chance()).map(|()| fields)
    };
    let fields = PyDict::new(py);
    fields.set_item("k", found.dimension())?;
    fields.set_item("radius", found.radius())?;
    fields.set_item("by_symbol", found.is_by_symbol())?;
    fields.set_item("joint", found.is_joint())?;
    fields.set_item("ignored", PyTuple::new(py, shares.ignored())?)?;
    fields.set_item(
        "candidates",
        found.candidates().iter().map(secret).collect::<PyResult<Vec<_>>>()?,
    )?;
    Ok(fields)
}
