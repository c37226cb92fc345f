//! `Code.from_galois`.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::galois_field;
use crate::errors::value_error;

/// The keywords that name the code of a `galois.ReedSolomon` or a `galois.BCH`.
pub(super) fn keywords<'py>(code: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyDict>> {
    let field = code.getattr_opt("field")?.map(|field| galois_field(&field)).transpose()?;

    if field.flatten().is_none() || !code.hasattr("alpha")? {
        return Err(PyTypeError::new_err("expected a galois.ReedSolomon or a galois.BCH"));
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
    if let Some(extension) = code.getattr_opt("extension_field")? {
        // A BCH code is the subfield subcode of the Reed–Solomon code with the same d − 1 roots.
        given.set_item("field", extension)?;
        given.set_item("k", code.getattr("n")?.sub(code.getattr("d")?)?.add(1)?)?;
        given.set_item("subfield", true)?;
    }
    Ok(given)
}
