//! What `identify` needs of the library.

use pyo3::prelude::*;

use crate::convert::{Table, integer, open_field};
use crate::running::{prefixed, run_long, value_error};

/// The flags and the chance of each code.
#[pyfunction]
pub(crate) fn identify(
    words: &Bound<'_, PyAny>,
    field: Option<&Bound<'_, PyAny>>,
    modulus: Option<&Bound<'_, PyAny>>,
) -> PyResult<Vec<(String, f64)>> {
    if field.is_none() && modulus.is_some() {
        return Err(value_error("modulus needs field"));
    }
    let field = field.map(|field| open_field(field, modulus, None)).transpose()?;
    let rows = match Table::has_rows(words) {
        true => words.try_iter()?.collect::<PyResult<_>>()?,
        false => vec![words.clone()],
    };
    let read = |(index, word)| {
        read_word(word).map_err(|error| prefixed(words.py(), error, format_args!("word {index}")))
    };
    let rows = rows.iter().enumerate().map(read).collect::<PyResult<Vec<_>>>()?;
    let spec = field.as_ref().map(|field| field.spec());
    let found = run_long(words.py(), || Ok(multitrial_dyn::identify(&rows, spec)?))?;
    Ok(found.iter().map(|code| (code.flags(), code.log10_chance())).collect())
}

/// An erasure becomes a zero.
fn read_word(word: &Bound<'_, PyAny>) -> PyResult<Vec<u16>> {
    let read = |symbol: PyResult<Bound<'_, PyAny>>| {
        let number =
            Some(symbol?).filter(|symbol| !symbol.is_none()).map(|symbol| integer(&symbol));
        let number = number.transpose()?.unwrap_or_default();
        let small = number.to_u64().and_then(|small| small.try_into().ok());
        small.ok_or_else(|| {
            value_error(format!("{number} is outside every field that can be searched"))
        })
    };
    word.try_iter()?.map(read).collect()
}
