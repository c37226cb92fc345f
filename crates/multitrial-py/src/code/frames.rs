//! The keywords that describe frames, and `Code.encode_frames`.

use multitrial_dyn::{Code, Framing, InnerCode, Standard};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString};

use crate::convert::{count, read_bytes};
use crate::errors::prefixed;
use crate::running::run_long;
use crate::search::{by_name, take_keyword};

/// Takes the keywords for frames out of `keywords`. A standard code has its own defaults for them.
pub(super) fn take_framing(
    standard: Option<Standard>,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Framing> {
    let py = keywords.py();
    let mut framing = standard.map_or_else(Framing::new, Standard::framing);
    for name in [
        "interleave",
        "sync",
        "mask",
        "short_last",
        "little_endian",
        "grouped_parity",
        "unaligned",
        "nrzm",
        "inner",
    ] {
        if let Some(value) = take_keyword(keywords, name)? {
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
            let name =
                by_name("mask", text.to_str()?, ["ccsds", "ccsds-long"].map(|name| (name, name)))?;
            framing.mask(&Framing::named_mask(name).unwrap_or_default())
        }
        ("mask", _) => framing.mask(&read_bytes(value)?),
        ("short_last", _) => framing.short_last(value.extract()?),
        ("grouped_parity", _) => framing.grouped_parity(value.extract()?),
        ("unaligned", _) => framing.unaligned(value.extract()?),
        ("nrzm", _) => framing.nrzm(value.extract()?),
        ("inner", _) => {
            let codes = InnerCode::ALL.iter().map(|&code| (code.name(), code));
            framing.inner(by_name("inner code", &value.extract::<String>()?, codes)?)
        }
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
