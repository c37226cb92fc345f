//! `Code.encode_frames` and `Code.decode_frames`.

use multitrial_dyn::{Code, DecodedStream, Decoder, Framing, Standard, WordOutcome};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString, PyTuple};

use crate::convert::{count, read_bytes, read_erasures};
use crate::errors::{exception, prefixed, value_error};
use crate::running::run_long;
use crate::search::by_name;

/// Takes the keywords for frames out of `keywords`. A standard code has its own defaults for them.
pub(super) fn take_framing(
    standard: Option<Standard>,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Framing> {
    let py = keywords.py();
    let mut framing = standard.map_or_else(Framing::new, Standard::framing);
    for name in ["interleave", "sync", "mask", "short_last", "little_endian"] {
        let value = keywords.call_method1("pop", (name, py.None()))?;
        if !value.is_none() {
            framing =
                with_keyword(framing, name, &value).map_err(|error| prefixed(py, error, name))?;
        }
    }
    Ok(framing)
}

fn with_keyword(framing: Framing, name: &str, value: &Bound<'_, PyAny>) -> PyResult<Framing> {
    Ok(match (name, value.cast::<PyString>()) {
        ("interleave", _) => framing.interleave(count(value)?),
        ("sync", _) => framing.sync(&read_bytes(value)?),
        ("mask", Ok(text)) => {
            framing.mask(by_name("mask", text.to_str()?, [("ccsds", &Framing::CCSDS_MASK)])?)
        }
        ("mask", _) => framing.mask(&read_bytes(value)?),
        ("short_last", _) => framing.short_last(value.extract()?),
        _ => framing.little_endian(value.extract()?),
    })
}

pub(super) fn encode<'py>(
    code: &Code,
    framing: &Framing,
    data: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyBytes>> {
    let py = data.py();
    let data = read_bytes(data)?;
    let stream = run_long(py, || code.encode_frames(framing, &data))?;
    Ok(PyBytes::new(py, &stream))
}

/// Decodes the frames in `stream`, and returns Python's `DecodedStream`.
pub(super) fn decode<'py>(
    decoder: &Decoder,
    framing: &Framing,
    stream: &Bound<'py, PyAny>,
    erasures: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = stream.py();
    let stream = read_bytes(stream)?;
    let mut erased = Vec::new();
    if let Some(erasures) = erasures {
        let format = decoder.code().frame_format(framing).map_err(exception)?;
        erased = read_erasures(erasures, stream.len().div_ceil(format.symbol_len()), "stream")?;
    }
    let found = run_long(py, || decoder.decode_frames(framing, &stream, &erased))?;
    stream_object(py, &found)
}

fn stream_object<'py>(py: Python<'py>, found: &DecodedStream) -> PyResult<Bound<'py, PyAny>> {
    let words = found.outcomes();
    for (index, word) in words.iter().enumerate() {
        if let Some(fault) = word.fault() {
            return Err(value_error(format!("word {index}: {fault}")));
        }
    }
    let log10_chances = words.iter().map(WordOutcome::log10_chance);
    let fields = PyDict::new(py);
    fields.set_item("data", PyBytes::new(py, found.data()))?;
    fields.set_item("repaired", PyBytes::new(py, found.repaired()))?;
    fields.set_item("recovered", found.is_recovered())?;
    fields.set_item("skipped", found.skipped())?;
    fields.set_item("cut", found.cut())?;
    fields.set_item("counts", PyTuple::new(py, words.iter().map(WordOutcome::count))?)?;
    fields.set_item("distances", PyTuple::new(py, words.iter().map(WordOutcome::distance))?)?;
    fields.set_item("log10_chances", PyTuple::new(py, log10_chances)?)?;
    py.import("multitrial._frames")?.getattr("DecodedStream")?.call((), Some(&fields))
}
