//! The native part of `identify`, whose results the package wraps in a data class.

use multitrial_dyn::gf::FieldSpec;
use multitrial_dyn::multitrial::FoundCode;
use multitrial_dyn::{BitLayout, Error, FoundBch, Identified, Number, find_bch};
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
    let found = match run_long(words.py(), || search(&rows, spec))? {
        Found::Cyclic(codes) => codes,
        Found::Bch(code) => {
            let keywords =
                [("bch", code.designed_errors()), ("n", code.length())].into_py_dict(words.py())?;
            keywords.set_item("field", code.field().order().to_u64())?;
            keywords
                .set_item("modulus", code.field().modulus().and_then(|modulus| modulus.to_u64()))?;
            return Ok(vec![(keywords, code.flags(), code.log10_chance())]);
        }
    };
    let describe = |code: &Identified| {
        Ok((keywords(words.py(), code.found())?, code.flags(), code.log10_chance()))
    };
    found.iter().map(describe).collect()
}

enum Found {
    Bch(Box<FoundBch>),
    Cyclic(Vec<Identified>),
}

/// Seeks a binary BCH code first if the words are bits, or are too long for a code over bytes. Otherwise it
/// is sought only when no Reed–Solomon code fits.
fn search(words: &[Vec<u16>], field: Option<&FieldSpec>) -> Result<Found, Error> {
    let largest = words.iter().flatten().copied().max().unwrap_or(0);
    let layout = if largest <= 1 { BitLayout::Unpacked } else { BitLayout::Packed };
    let search_bch = || {
        let bytes =
            |word: &Vec<u16>| word.iter().map(|&symbol| u8::try_from(symbol).ok()).collect();
        let words: Vec<Vec<u8>> = words.iter().map(bytes).collect::<Option<_>>()?;
        find_bch(&words, layout, field).ok().flatten().map(|code| Found::Bch(Box::new(code)))
    };
    let is_long = words.first().is_some_and(|word| word.len() > u8::MAX.into());
    let is_bch_first = layout == BitLayout::Unpacked || is_long;
    if is_bch_first && let Some(code) = search_bch() {
        return Ok(code);
    }
    let codes = multitrial_dyn::identify(words, field)?;
    let bch = if codes.is_empty() && !is_bch_first { search_bch() } else { None };
    Ok(bch.unwrap_or(Found::Cyclic(codes)))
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
