//! Streams of frames.

use multitrial_dyn::{DecodedStream, Framing, Standard, WordOutcome};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyMemoryView, PyString, PyTuple};

use crate::convert::Count;
use crate::running::{prefixed, value_error};
use crate::search::by_name;

/// Takes the keywords for frames out of `keywords`.
pub(super) fn read_framing(
    standard: Option<Standard>,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Framing> {
    let mut framing = standard.map_or_else(Framing::new, Standard::framing);
    for name in ["interleave", "sync", "mask", "short_last", "little_endian"] {
        let value = keywords.call_method1("pop", (name, keywords.py().None()))?;
        if !value.is_none() {
            framing =
                with(framing, name, &value).map_err(|error| prefixed(value.py(), error, name))?;
        }
    }
    Ok(framing)
}

fn with(framing: Framing, name: &str, value: &Bound<'_, PyAny>) -> PyResult<Framing> {
    Ok(match (name, value.cast::<PyString>()) {
        ("interleave", _) => framing.interleave(value.extract::<Count>()?.0),
        ("sync", _) => framing.sync(&read_bytes(value)?),
        ("mask", Ok(text)) => {
            framing.mask(by_name("mask", text.to_str()?, [("ccsds", &Framing::CCSDS_MASK)])?)
        }
        ("mask", _) => framing.mask(&read_bytes(value)?),
        ("short_last", _) => framing.short_last(value.extract()?),
        _ => framing.little_endian(value.extract()?),
    })
}

/// A copy, as the original may change while the interpreter's lock is released.
pub(super) fn read_bytes(object: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    let view = PyMemoryView::from(object)?;
    if !view.getattr("format")?.eq("B")? {
        return Err(PyTypeError::new_err("expected bytes, or an array of uint8"));
    }
    Ok(view.call_method0("tobytes")?.cast::<PyBytes>()?.as_bytes().to_vec())
}

/// The package's `DecodedStream`.
pub(super) fn stream_object<'py>(
    py: Python<'py>,
    found: &DecodedStream,
) -> PyResult<Bound<'py, PyAny>> {
    let (words, fields) = (found.outcomes(), PyDict::new(py));
    if let Some((index, fault)) =
        words.iter().enumerate().find_map(|(index, word)| Some((index, word.fault()?)))
    {
        return Err(value_error(format!("word {index}: {fault}")));
    }
    fields.set_item("data", PyBytes::new(py, found.data()))?;
    fields.set_item("repaired", PyBytes::new(py, found.repaired()))?;
    fields.set_item("recovered", found.is_recovered())?;
    fields.set_item("skipped", found.skipped())?;
    fields.set_item("cut", found.cut())?;
    fields.set_item("counts", PyTuple::new(py, words.iter().map(WordOutcome::count))?)?;
    fields.set_item("distances", PyTuple::new(py, words.iter().map(WordOutcome::distance))?)?;
    fields.set_item(
        "log10_chances",
        PyTuple::new(py, words.iter().map(WordOutcome::log10_chance))?,
    )?;
    py.import("multitrial")?.getattr("DecodedStream")?.call((), Some(&fields))
}
