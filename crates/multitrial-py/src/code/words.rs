//! `Code.encode`, `Code.decode`, `Code.decode_batch` and `Code.interpolate`.

use multitrial_dyn::{Code, Decoder, Error, Threads, Word};
use pyo3::prelude::*;

use super::rows::RowMarks;
use crate::convert::{Table, polynomial_lists};
use crate::errors::exception;
use crate::results::{Batch, Decoding};
use crate::running::{run_long, with_stack};

/// Work of fewer bit operations than this is over before another thread could make use of the
/// interpreter's lock.
const SHORT_WORK: u64 = 2_000_000;

pub(super) fn encode<'py>(code: &Code, message: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = message.py();
    if Table::has_rows(message)? {
        let table = Table::rows(message, code.symbol_field(), "message", code.dimension())?
            .refuse_erasures("messages")?;
        let codewords = run_long(py, || code.encode_batch(&table.symbols))?;
        return table.container.rows(py, codewords.as_slice(), code.length());
    }
    let table = Table::whole_row(message, code.symbol_field(), "message")?
        .unpacked(code.symbol_field(), code.dimension());
    let multiplications = (code.length() as u64).saturating_mul(code.dimension() as u64);
    let codeword = run(py, code, multiplications, || code.encode(&table.symbols))?;
    table.container.row(py, codeword.as_slice())
}

pub(super) fn decode(
    decoder: &Decoder,
    word: &Bound<'_, PyAny>,
    erasures: Option<&Bound<'_, PyAny>>,
) -> PyResult<Decoding> {
    let py = word.py();
    let code = decoder.code();
    let field = code.symbol_field();
    let mut table = Table::word(word, field)?.unpacked(field, code.length());
    if let Some(erasures) = erasures {
        table.erase(erasures)?;
    }
    let alternatives = table.alternatives.take().unwrap_or_default();
    let decode = || decoder.decode_with_alternatives(&table.symbols, &table.erased, &alternatives);
    // A word with erasures or alternatives has a plan of its own, whose cost is not known here.
    let found = match table.erased.is_empty() && alternatives.is_empty() {
        true => run(py, code, decoder.plan().cost().multiplications(), decode)?,
        false => run_long(py, decode)?,
    };
    Decoding::from_library(py, &found, &table.container, None)
}

pub(super) fn decode_batch(
    decoder: &Decoder,
    words: &Bound<'_, PyAny>,
    erasures: Option<&Bound<'_, PyAny>>,
    threads: Threads,
) -> PyResult<Batch> {
    let py = words.py();
    let code = decoder.code();
    let table = Table::words(words, code.symbol_field(), code.length(), erasures)?;
    let found = run_long(py, || match table.alternatives.as_deref() {
        // The library then needs no list for each word.
        None | Some([]) => decoder.decode_batch(&table.symbols, &table.erased, threads),
        Some(_) => {
            let marks = RowMarks::of_table(&table, code.length());
            decoder.decode_words(&marks.words_of(&table), threads)
        }
    })?;
    Ok(Batch::from_library(py, found, code.clone(), table.container))
}

pub(super) fn interpolate<'py>(
    code: &Code,
    word: &Bound<'py, PyAny>,
    erasures: Option<&Bound<'py, PyAny>>,
    multiplicity: usize,
    list_size: usize,
) -> PyResult<Bound<'py, PyAny>> {
    let py = word.py();
    let mut table = Table::word(word, code.field())?;
    if let Some(erasures) = erasures {
        table.erase(erasures)?;
    }
    let alternatives = table.alternatives.as_deref().unwrap_or_default();
    let word =
        Word::new(&table.symbols).with_erasures(&table.erased).with_alternatives(alternatives);
    let q = run_long(py, || code.interpolate(word, multiplicity, list_size))?;
    Ok(polynomial_lists(py, &q)?.into_any())
}

/// Runs `work`, and releases the interpreter's lock unless its `multiplications` are few.
fn run<T: Send>(
    py: Python<'_>,
    code: &Code,
    multiplications: u64,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    let bits = code.field().bits();
    if multiplications.saturating_mul(bits as u64) >= SHORT_WORK {
        return run_long(py, work);
    }
    // Short work on bytes fits the stack of any thread, and takes less time than mapping another.
    let result = if bits <= 8 { work() } else { with_stack(work) };
    result.map_err(exception)
}
