//! `Code.encode`, `Code.decode` and `Code.decode_batch`.

use multitrial_dyn::{Code, Decoder, Threads};
use pyo3::prelude::*;

use crate::convert::Table;
use crate::results::{Batch, Decoding, Origin};
use crate::running::{exception, run_long};

/// Work of fewer bit operations is over before another thread could use the interpreter's lock.
const SHORT_WORK: u64 = 2_000_000;

pub(super) fn encode<'py>(code: &Code, message: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let py = message.py();
    if Table::has_rows(message) {
        let table =
            Table::rows(message, code.field(), "message", code.dimension())?.whole("messages")?;
        let codewords = run_long(py, || code.encode_batch(&table.symbols))?;
        return table.container.rows(py, codewords.as_slice(), code.length());
    }
    let table = Table::whole_row(message, code.field(), "message")?;
    let work = (code.length() as u64).saturating_mul(code.dimension() as u64);
    let codeword = match is_short(code, work) {
        true => code.encode(&table.symbols).map_err(exception)?,
        false => run_long(py, || code.encode(&table.symbols))?,
    };
    table.container.row(py, codeword.as_slice())
}

pub(super) fn decode(
    decoder: &Decoder,
    word: &Bound<'_, PyAny>,
    erasures: Option<&Bound<'_, PyAny>>,
) -> PyResult<Decoding> {
    let (py, code) = (word.py(), decoder.code());
    let mut table = Table::word(word, code.field())?;
    erasures.into_iter().try_for_each(|erasures| table.erase(erasures))?;
    let alternatives = table.alternatives.take().unwrap_or_default();
    let decode = || decoder.decode_with_alternatives(&table.symbols, &table.erased, &alternatives);
    // A word with erasures or alternatives has a plan of its own.
    let found = match table.erased.is_empty()
        && alternatives.is_empty()
        && is_short(code, decoder.plan().cost().multiplications())
    {
        true => decode().map_err(exception)?,
        false => run_long(py, decode)?,
    };
    let origin = Origin::new(code.field(), code.dimensions(), &table.erased);
    Decoding::of(
        py,
        &found,
        &table.container,
        &origin.with_alternatives(&alternatives, &table.erased),
    )
}

pub(super) fn decode_batch(
    decoder: &Decoder,
    words: &Bound<'_, PyAny>,
    erasures: Option<&Bound<'_, PyAny>>,
    threads: Threads,
) -> PyResult<Batch> {
    let code = decoder.code();
    let mut table = Table::rows(words, code.field(), "word", code.length())?;
    erasures.into_iter().try_for_each(|mask| table.erase_rows(mask, code.length()))?;
    let found =
        run_long(words.py(), || decoder.decode_batch(&table.symbols, &table.erased, threads))?;
    Ok(Batch::of(words.py(), found, code.clone(), table.erased, table.container))
}

fn is_short(code: &Code, multiplications: u64) -> bool {
    multiplications.saturating_mul(code.field().bits() as u64) < SHORT_WORK
}
