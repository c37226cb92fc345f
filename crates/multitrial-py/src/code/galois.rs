//! `Code.from_galois`.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::galois_field;
use crate::errors::value_error;

/// The keywords that name the code of a `galois.ReedSolomon`.
pub(super) fn keywords<'py>(code: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyDict>> {
    let field = code.getattr_opt("field")?.map(|field| galois_field(&field)).transpose()?;
    // A BCH code has most of the same attributes.
    if field.flatten().is_none() || !code.hasattr("alpha")? || code.hasattr("extension_field")? {
        return Err(PyTypeError::new_err("expected a galois.ReedSolomon"));
    }
    if !code.getattr("is_systematic")?.is_truthy()? {
        return Err(value_error(
            "only a systematic code has messages here; build it with systematic=True, which has \
             the same codewords, and give those to this code's own decode for their messages",
        ));
    }
    let given = PyDict::new(code.py());
    for (keyword, attribute) in [("field", "field"), ("n", "n"), ("k", "k"), ("first_root", "c")] {
        given.set_item(keyword, code.getattr(attribute)?)?;
    }
    given.set_item("generator", code.getattr("alpha")?.call_method0("tolist")?)?;
    Ok(given)
}
