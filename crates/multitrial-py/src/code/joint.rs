//! `Code.decode_joint`, whose result is a data class that is written in Python.

use multitrial_dyn::{Decoder, Symbols};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::convert::Table;
use crate::results::{Decoding, Origin};
use crate::running::run_long;

/// The class `JointDecoding`.
pub(crate) fn joint_class(py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
    py.import("multitrial._joint")?.getattr("JointDecoding")
}

/// Decodes the rows of `words` together, and returns a `JointDecoding`.
pub(super) fn decode_joint<'py>(
    decoder: &Decoder,
    words: &Bound<'py, PyAny>,
    erasures: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = words.py();
    let code = decoder.code();
    let mut table = Table::rows(words, code.field(), "word", code.length())?;
    if let Some(mask) = erasures {
        table.erase_rows(mask, code.length())?;
    }
    let Table { symbols, mut erased, container, .. } = table;
    let found = run_long(py, || decoder.decode_joint(&symbols, &erased))?;

    erased.sort_unstable();
    let mut decodings = Vec::new();
    for (row, (word, together)) in found.words().iter().zip(found.together()).enumerate() {
        let mut origin = Origin::of_row(code, &erased, row);
        origin.together = *together;
        decodings.push(Decoding::from_list(py, word, &container, &origin)?);
    }
    let messages = found.unique().map(|words| {
        let symbols = Symbols::from_iter(words.iter().flat_map(|word| word.message().iter()));
        container.rows(py, symbols.as_slice(), code.dimension())
    });
    let fields = PyDict::new(py);
    fields.set_item("words", PyTuple::new(py, decodings)?)?;
    fields.set_item("radius", found.radius())?;
    fields.set_item("together", PyTuple::new(py, found.together().iter().map(Option::is_some))?)?;
    fields.set_item("messages", messages.transpose()?)?;
    joint_class(py)?.call((), Some(&fields))
}
