//! The native part of `identify`, whose results the package wraps in a data class.

use multitrial_dyn::multitrial::FoundCode;
use multitrial_dyn::{Identified, Number};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};

use crate::convert::{Table, integer, iterable, open_field};
use crate::errors::{prefixed, value_error};
use crate::gate;
use crate::running::run_long;

/// For each code, the keywords that make it with `Code`, its flags and its chance.
#[pyfunction]
pub(crate) fn identify<'py>(
    words: &Bound<'py, PyAny>,
    field: Option<&Bound<'_, PyAny>>,
    modulus: Option<&Bound<'_, PyAny>>,
) -> PyResult<Vec<(Bound<'py, PyDict>, String, f64)>> {
    let _inside = gate::enter(words.py());
    if field.is_none() && modulus.is_some() {
        return Err(value_error("modulus needs field"));
    }
    let field = field.map(|field| open_field(field, modulus, None)).transpose()?;
    let rows = match Table::has_rows(words)? {
        true => iterable(words)?.try_iter()?.collect::<PyResult<_>>()?,
        false => vec![words.clone()],
    };
    let read = |(index, word)| {
        read_word(word).map_err(|error| prefixed(words.py(), error, format_args!("word {index}")))
    };
    let rows = rows.iter().enumerate().map(read).collect::<PyResult<Vec<_>>>()?;
    let spec = field.as_ref().map(|field| field.spec());
    let found = run_long(words.py(), || Ok(multitrial_dyn::identify(&rows, spec)?))?;
    let describe = |code: &Identified| {
        Ok((keywords(words.py(), code.found())?, code.flags(), code.log10_chance()))
    };
    found.iter().map(describe).collect()
}

/// The keywords that make `code`. A keyword is left out if it has its default value.
fn keywords<'py>(py: Python<'py>, code: &FoundCode) -> PyResult<Bound<'py, PyDict>> {
    let keywords = PyDict::new(py);
    let size = [("n", code.length()), ("k", code.dimension())];
    if let Some(standard) = code.standard() {
        keywords.set_item("code", standard.to_string())?;
        if !code.has_usual_size() {
            keywords.update(size.into_py_dict(py)?.as_mapping())?;
        }
        return Ok(keywords);
    }
    keywords.update(size.into_py_dict(py)?.as_mapping())?;
    let numbers = [
        ("field", code.field().order().to_u64()),
        ("modulus", code.field().modulus().and_then(|modulus| modulus.to_u64())),
        ("first_root", Some(code.first_root())),
        ("root_step", Some(code.root_step()).filter(|&step| step != 1)),
        ("generator", code.generator()),
    ];
    for (name, number) in numbers {
        if let Some(number) = number {
            keywords.set_item(name, number)?;
        }
    }
    let switches = [("lowest_first", code.is_lowest_first()), ("dual_basis", code.is_dual_basis())];
    for (name, is_on) in switches {
        if is_on {
            keywords.set_item(name, true)?;
        }
    }
    Ok(keywords)
}

/// Reads a word, in which an erasure becomes a zero.
fn read_word(word: &Bound<'_, PyAny>) -> PyResult<Vec<u16>> {
    let mut symbols = Vec::new();
    for item in iterable(word)?.try_iter()? {
        let item = item?;
        gate::yield_to_exit(word.py());
        let number = if item.is_none() { Number::ZERO } else { integer(&item)? };
        let Some(symbol) = number.to_u64().and_then(|small| small.try_into().ok()) else {
            return Err(value_error(format!(
                "{number} is outside every field that can be searched"
            )));
        };
        symbols.push(symbol);
    }
    Ok(symbols)
}
