//! `Code.decode_soft`.

use multitrial_dyn::{Code, SoftDecoder, SoftDecoding, SoftMethod, SoftOptions, Symbols, Threads};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyRuntimeWarning;
use pyo3::prelude::*;

use super::reliabilities::SoftWords;
use crate::convert::{Container, Count};
use crate::errors::{exception, prefixed};
use crate::results::{Batch, Decoding};
use crate::running::{run_long, with_stack};
use crate::search::{Search, by_name};

pub(super) fn options(
    search: Search,
    effort: Option<Count>,
    method: Option<&str>,
) -> PyResult<SoftOptions> {
    let mut options = search.soft_options()?;
    if let Some(name) = method {
        let methods = SoftMethod::ALL.iter().map(|&method| (method.name(), method));
        options = options.method(by_name("method", name, methods)?);
    }
    if let Some(Count(effort)) = effort {
        options = options.effort(effort);
    }
    Ok(options)
}

/// Returns a `Decoding` for one word, and a `Batch` for rows of words.
pub(super) fn decode<'py>(
    code: &Code,
    words: &Bound<'py, PyAny>,
    form: Option<&str>,
    options: &SoftOptions,
    threads: Threads,
) -> PyResult<Bound<'py, PyAny>> {
    let py = words.py();
    let field = code.field();
    let decoder = with_stack(|| SoftDecoder::with_options(code, options)).map_err(exception)?;
    let words = SoftWords::read(words, code, form)?;
    let decode = |index| words.get(field, index).and_then(|word| decoder.decode(&word));
    let parts = run_long(py, || threads.map(words.len(), |part| Vec::from_iter(part.map(decode))))?;
    let found = parts.into_iter().flatten().enumerate().map(|(index, found)| {
        found.map_err(|error| prefixed(py, exception(error), format!("word {index}")))
    });
    let found = found.collect::<PyResult<Vec<_>>>()?;
    if words.are_ratios_without_a_negative() {
        let message = c"no ratio is negative, so every bit is read as 0; \
            a ratio is positive for a 0 and negative for a 1";
        PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), message, 1)?;
    }

    let container = match words.are_listed() {
        true => Container::List,
        false => Container::narrowest_array(py, field),
    };
    match &found[..] {
        [only] if !words.is_batch => {
            Decoding::from_soft(py, only, &container)?.into_bound_py_any(py)
        }
        _ => batch(py, code, &found, &container)?.into_bound_py_any(py),
    }
}

fn batch(
    py: Python<'_>,
    code: &Code,
    found: &[SoftDecoding],
    container: &Container,
) -> PyResult<Batch> {
    let mut messages = Symbols::new();
    let mut codewords = Symbols::new();
    for word in found {
        match word.candidates().first() {
            Some(first) => {
                messages.extend_from_slice(first.message());
                codewords.extend_from_slice(first.codeword());
            }
            None => {
                messages.extend_from_slice(&code.received_message(word.hard_decision()));
                codewords.resize(codewords.len() + code.length());
            }
        }
    }
    let array = |symbols: &Symbols, row_len| {
        container.array(py, code.field(), symbols.as_slice(), row_len).map(Bound::unbind)
    };
    let decodings = found.iter().map(|word| Py::new(py, Decoding::from_soft(py, word, container)?));
    let counts = found.iter().map(|word| word.candidates().len());
    let distances =
        found.iter().map(|word| word.candidates().first().map(|first| first.distance()));
    Ok(Batch::new(
        decodings.collect::<PyResult<_>>()?,
        array(&messages, code.dimension())?,
        array(&codewords, code.length())?,
        Batch::counts_array(py, counts),
        Batch::distances_array(py, distances),
    ))
}
