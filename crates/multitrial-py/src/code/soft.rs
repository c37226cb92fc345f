//! `Code.decode_soft`, and the part of it that `Code.decode_joint` shares.

use multitrial_dyn::{Code, Decoder, Error, Threads, Word};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::reliabilities::{SoftWords, warn_of_no_negative_ratio};
use super::rows::RowMarks;
use crate::convert::{read_erasures, read_row_mask};
use crate::errors::{exception, prefixed};
use crate::results::{Batch, Decoding};
use crate::running::run_long;

/// Returns a `Decoding` for one word, and a `Batch` for rows of words.
pub(super) fn decode<'py>(
    decoder: &Decoder,
    words: &Bound<'py, PyAny>,
    form: Option<&str>,
    erasures: Option<&Bound<'py, PyAny>>,
    threads: Threads,
) -> PyResult<Bound<'py, PyAny>> {
    let py = words.py();
    let code = decoder.code();
    let words = SoftWords::read(words, code, form)?;
    let decode = |words: &[Word<'_>]| decoder.decode_words(words, threads);
    let found = run_on_words(py, code, &words, erasures, threads, decode)?;
    let container = words.container(py, code.symbol_field());
    if words.is_batch {
        return Batch::from_library(py, found, code.clone(), container).into_bound_py_any(py);
    }
    let only = found.get(0).unwrap_or_default();
    Decoding::from_library(py, &only, &container, None)?.into_bound_py_any(py)
}

/// Makes the library's words from `words` and their `erasures`, and runs `decode` on them without
/// the interpreter's lock.
pub(super) fn run_on_words<T: Send>(
    py: Python<'_>,
    code: &Code,
    words: &SoftWords,
    erasures: Option<&Bound<'_, PyAny>>,
    threads: Threads,
    decode: impl FnOnce(&[Word<'_>]) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let length = code.length();
    let erased = match erasures {
        None => Vec::new(),
        Some(mask) if words.is_batch => read_row_mask(mask, [words.len(), length])?,
        Some(erasures) => read_erasures(erasures, length, "word")?,
    };
    // The library checks the positions of a single word, so those go to it as they are.
    let marks = words.is_batch.then(|| RowMarks::new(words.len(), length, &erased));

    // The inner error is the refusal of one word, with that word's index.
    let found = run_long(py, || {
        let convert = |index| words.get(code.symbol_field(), index).map_err(|error| (index, error));
        let parts = threads.map(words.len(), |part| Vec::from_iter(part.map(convert)))?;
        let reliabilities: Vec<_> = match parts.into_iter().flatten().collect() {
            Ok(reliabilities) => reliabilities,
            Err(refusal) => return Ok(Err(refusal)),
        };
        let marked = match &marks {
            Some(marks) => marks.words(|row| Word::soft(&reliabilities[row])),
            None => vec![Word::soft(&reliabilities[0]).with_erasures(&erased)],
        };
        match decode(&marked) {
            Err(Error::Row { index, cause, .. }) => Ok(Err((index, *cause))),
            found => found.map(Ok),
        }
    })?;
    let found =
        found.map_err(|(index, error)| prefixed(py, exception(error), format!("word {index}")))?;
    if words.are_ratios_without_a_negative() {
        warn_of_no_negative_ratio(py)?;
    }
    Ok(found)
}
