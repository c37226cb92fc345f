//! `Code.decode_joint`, whose result is a data class that is written in Python.

use multitrial_dyn::{Decoder, Symbols, Threads, Word};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use super::reliabilities::SoftWords;
use super::rows::RowMarks;
use super::soft::run_on_words;
use crate::convert::Table;
use crate::errors::value_error;
use crate::results::Decoding;
use crate::running::run_long;

/// The class `JointDecoding`.
pub(crate) fn joint_class(py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
    py.import("multitrial._joint")?.getattr("JointDecoding")
}

/// Decodes the rows of `words` together, and returns a `JointDecoding`. With the name of a `soft`
/// form, the rows are reliabilities.
pub(super) fn decode_joint<'py>(
    decoder: &Decoder,
    words: &Bound<'py, PyAny>,
    soft: Option<&str>,
    erasures: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = words.py();
    let code = decoder.code();
    let decode = |words: &[Word<'_>]| {
        Ok((decoder.decode_together(words)?, decoder.joint_plan(words.len())?.radius()))
    };
    let container;
    let (found, radius) = if soft.is_some() {
        let words = SoftWords::read(words, code, soft)?;
        if !words.is_batch {
            return Err(value_error("this is one word; give a row for each interleaved word"));
        }
        container = words.container(py, code.symbol_field());
        run_on_words(py, code, &words, erasures, Threads::new(1), decode)?
    } else {
        let table = Table::words(words, code.symbol_field(), code.length(), erasures)?;
        let marks = RowMarks::of_table(&table, code.length());
        let decoded = run_long(py, || decode(&marks.words_of(&table)))?;
        container = table.container;
        decoded
    };

    let decodings = found.iter().map(|word| Decoding::from_library(py, word, &container, None));
    let together = found.iter().map(|word| word.outcome().together().is_some());
    let answers: Option<Vec<_>> = found.iter().map(|word| word.answer()).collect();
    let messages = answers.map(|answers| {
        let symbols = Symbols::from_iter(answers.iter().flat_map(|answer| answer.message().iter()));
        container.rows(py, symbols.as_slice(), code.dimension())
    });
    let fields = PyDict::new(py);
    fields.set_item("words", PyTuple::new(py, decodings.collect::<PyResult<Vec<_>>>()?)?)?;
    fields.set_item("radius", radius)?;
    fields.set_item("together", PyTuple::new(py, together)?)?;
    fields.set_item("messages", messages.transpose()?)?;
    joint_class(py)?.call((), Some(&fields))
}
