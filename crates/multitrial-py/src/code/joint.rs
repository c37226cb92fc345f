//! `Code.decode_joint`, whose result the package wraps in a data class.

use multitrial_dyn::{Decoder, Symbols};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::convert::Table;
use crate::results::{Decoding, Origin};
use crate::running::run_long;

/// The package's `JointDecoding`.
pub(super) fn decode_joint<'py>(
    decoder: &Decoder,
    words: &Bound<'py, PyAny>,
    erasures: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, code) = (words.py(), decoder.code());
    let (length, fields) = (code.length(), PyDict::new(py));
    let mut table = Table::rows(words, code.field(), "word", length)?;
    erasures.into_iter().try_for_each(|mask| table.erase_rows(mask, length))?;
    let Table { symbols, mut erased, container, .. } = table;
    let found = run_long(py, || decoder.decode_joint(&symbols, &erased))?;

    erased.sort_unstable();
    let mut words = Vec::new();
    for (index, (word, together)) in found.words().iter().zip(found.together()).enumerate() {
        let [start, end] =
            [index, index + 1].map(|row| erased.partition_point(|&at| at < row * length));
        let mut origin = Origin::new(code.field(), code.dimensions(), &erased[start..end]);
        origin.together = *together;
        words.push(Decoding::of(py, word, &container, &origin)?);
    }
    fields.set_item("words", PyTuple::new(py, words)?)?;
    fields.set_item("radius", found.radius())?;
    fields.set_item("together", PyTuple::new(py, found.together().iter().map(Option::is_some))?)?;
    let messages = found.unique().map(|words| {
        let symbols = Symbols::from_iter(words.iter().flat_map(|word| word.message().iter()));
        container.rows(py, symbols.as_slice(), code.dimension())
    });
    fields.set_item("messages", messages.transpose()?)?;
    py.import("multitrial")?.getattr("JointDecoding")?.call((), Some(&fields))
}
