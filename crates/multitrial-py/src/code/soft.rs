//! `Code.decode_soft`.

use multitrial_dyn::gf::Integer;
use multitrial_dyn::{
    Code, Field, Reliabilities, SoftDecoder, SoftDecoding, SoftMethod, SoftOptions, Symbols,
    Threads,
};
use numpy::prelude::*;
use numpy::{PyArrayDyn, PyUntypedArray, dtype};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyMapping, PyTuple};

use crate::convert::{Container, Count, integer};
use crate::results::{Batch, Decoding};
use crate::running::{exception, prefixed, run_long, value_error};
use crate::search::{Search, by_name};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Bits,
    Symbols,
    Listed,
}

const FORMS: [(&str, Form); 3] =
    [("bits", Form::Bits), ("symbols", Form::Symbols), ("listed", Form::Listed)];

/// Words as they were given. They become [`Reliabilities`] one at a time, on the threads.
enum Words {
    Numbers { form: Form, each: usize, all: Vec<f64> },
    Listed(Vec<Vec<Vec<(Integer, f64)>>>),
}

pub(super) fn options(
    search: Search,
    effort: Option<Count>,
    method: Option<&str>,
) -> PyResult<SoftOptions> {
    let methods = SoftMethod::ALL.iter().map(|&method| (method.name(), method));
    let method = method.map(|name| by_name("method", name, methods)).transpose()?;
    let options = method.into_iter().fold(search.soft_options()?, SoftOptions::method);
    Ok(effort.into_iter().fold(options, |options, effort| options.effort(effort.0)))
}

pub(super) fn decode<'py>(
    code: &Code,
    words: &Bound<'py, PyAny>,
    form: Option<&str>,
    options: &SoftOptions,
    threads: Threads,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, field) = (words.py(), code.field());
    let decoder = SoftDecoder::with_options(code, options).map_err(exception)?;
    let form = form.map(|name| by_name("form", name, FORMS)).transpose()?;
    let (words, is_batch) = match form {
        Some(Form::Listed) => read_lists(words, code.length())?,
        None if has_lists(words) => read_lists(words, code.length())?,
        _ => read_numbers(words, code, form)?,
    };
    let decode = |index| words.get(field, index).and_then(|word| decoder.decode(&word));
    let parts = run_long(py, || threads.map(words.len(), |part| Vec::from_iter(part.map(decode))))?;
    let each = parts.into_iter().flatten().enumerate();
    let found = each.map(|(index, found)| {
        found.map_err(|error| prefixed(py, exception(error), format!("word {index}")))
    });
    let found = found.collect::<PyResult<Vec<_>>>()?;

    let container = if matches!(words, Words::Listed(_)) {
        Container::List
    } else {
        Container::least_array(py, field)
    };
    match &found[..] {
        [only] if !is_batch => {
            Ok(Decoding::likely(py, only, &container)?.into_pyobject(py)?.into_any())
        }
        _ => Ok(batch(py, code, &found, &container)?.into_pyobject(py)?.into_any()),
    }
}

fn batch(
    py: Python<'_>,
    code: &Code,
    found: &[SoftDecoding],
    container: &Container,
) -> PyResult<Batch> {
    let (mut messages, mut codewords) = (Symbols::new(), Symbols::new());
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
    let array = |all: &Symbols, len| {
        container.array(py, code.field(), all.as_slice(), len).map(Bound::unbind)
    };
    let decodings = found.iter().map(|word| Py::new(py, Decoding::likely(py, word, container)?));
    let counts = found.iter().map(|word| word.candidates().len());
    let distances =
        found.iter().map(|word| word.candidates().first().map(|first| first.distance()));
    let [counts, distances] = Batch::columns(py, counts, distances);
    let (messages, codewords) =
        (array(&messages, code.dimension())?, array(&codewords, code.length())?);
    Ok(Batch::new(decodings.collect::<PyResult<_>>()?, messages, codewords, counts, distances))
}

impl Words {
    fn len(&self) -> usize {
        match self {
            Self::Numbers { each, all, .. } => all.len() / each,
            Self::Listed(words) => words.len(),
        }
    }

    fn get(&self, field: &Field, index: usize) -> Result<Reliabilities, multitrial_dyn::Error> {
        let order = field.order();
        Ok(match self {
            Self::Numbers { form: Form::Bits, each, all } => {
                Reliabilities::bits(&order, &all[index * each..][..*each])
            }
            Self::Numbers { each, all, .. } => {
                Reliabilities::symbols(&order, &all[index * each..][..*each])
            }
            Self::Listed(words) => {
                Reliabilities::listed(&order, words[index].iter().map(|list| list.iter().copied()))
            }
        }?)
    }
}

/// Returns whether they are a batch, too. Without a form, the shape tells it.
fn read_numbers(
    words: &Bound<'_, PyAny>,
    code: &Code,
    form: Option<Form>,
) -> PyResult<(Words, bool)> {
    let (py, field, length) = (words.py(), code.field(), code.length());
    let numpy = py.import("numpy")?;
    if numpy.getattr("ma")?.call_method1("is_masked", (words,))?.is_truthy()? {
        return Err(value_error(
            "reliabilities cannot be masked; give ratios of 0, or equal weights",
        ));
    }
    let array = numpy.call_method1("asarray", (words,))?.cast_into::<PyUntypedArray>()?;
    if !b"fiu".contains(&array.dtype().kind()) {
        return Err(PyTypeError::new_err(format!(
            "expected real numbers, and not {}",
            array.dtype()
        )));
    }
    let is_binary = field.spec().characteristic() == 2.into();
    let widths = [
        (Form::Bits, is_binary.then(|| field.bits())),
        (
            Form::Symbols,
            field
                .order()
                .to_u64()
                .and_then(|order| u32::try_from(order).ok())
                .map(|order| order as usize),
        ),
    ];
    let widths = widths.into_iter().filter(|own| form.is_none_or(|form| form == own.0));
    let widths = Vec::from_iter(widths.filter_map(|(form, width)| Some((form, width?))));
    let readings =
        Vec::from_iter(widths.iter().filter_map(|&(form, width)| match *array.shape() {
            [rows, last] if [rows, last] == [length, width] => Some((form, width, false)),
            [all] | [_, all] if all == length * width => Some((form, width, array.ndim() > 1)),
            [_, rows, last] if [rows, last] == [length, width] => Some((form, width, true)),
            _ => None,
        }));
    let shape = array.getattr("shape")?;
    let &[(form, width, is_batch)] = &readings[..] else {
        let shapes = Vec::from_iter(
            widths.iter().map(|(_, width)| format!("({length}, {width}) or ({},)", length * width)),
        );
        return Err(value_error(match (readings.len(), shapes.len()) {
            (2.., _) => format!("the shape {shape} fits both bits and symbols; give soft="),
            (_, 0) => {
                "the field has no such form of reliabilities; give a dict for each position".into()
            }
            _ => {
                format!("the array has the shape {shape}, but a word has {}", shapes.join(", or "))
            }
        }));
    };
    let array = numpy
        .call_method1("require", (array, dtype::<f64>(py), "CA"))?
        .cast_into::<PyArrayDyn<f64>>()?;
    Ok((
        Words::Numbers { form, each: length * width, all: array.to_vec().map_err(value_error)? },
        is_batch,
    ))
}

fn is_sequence(object: &Bound<'_, PyAny>) -> bool {
    object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>()
}

fn has_lists(words: &Bound<'_, PyAny>) -> bool {
    let is_word = |word: &Bound<'_, PyAny>| {
        let mut positions = word.try_iter().into_iter().flatten().flatten();
        is_sequence(word) && positions.any(|position| position.cast::<PyMapping>().is_ok())
    };
    is_word(words) || is_sequence(words) && words.get_item(0).is_ok_and(|first| is_word(&first))
}

fn read_lists(words: &Bound<'_, PyAny>, length: usize) -> PyResult<(Words, bool)> {
    let read_word = |index: usize, word: &Bound<'_, PyAny>| {
        let positions = word.try_iter()?.take(length + 1).enumerate().map(|(position, own)| {
            read_position(&own?).map_err(|error| {
                prefixed(word.py(), error, format!("word {index}: position {position}"))
            })
        });
        positions.collect::<PyResult<Vec<_>>>()
    };
    if !(is_sequence(words) && words.get_item(0).is_ok_and(|first| is_sequence(&first))) {
        return Ok((Words::Listed(vec![read_word(0, words)?]), false));
    }
    let all = words.try_iter()?.enumerate().map(|(index, word)| read_word(index, &word?));
    Ok((Words::Listed(all.collect::<PyResult<_>>()?), true))
}

/// A dict from symbols to probabilities, a symbol that is certain, or None.
fn read_position(position: &Bound<'_, PyAny>) -> PyResult<Vec<(Integer, f64)>> {
    match position.cast::<PyMapping>() {
        Ok(listed) => {
            let pairs: Vec<(Bound<'_, PyAny>, f64)> = listed.items()?.extract()?;
            pairs
                .iter()
                .map(|(symbol, probability)| Ok((integer(symbol)?.to_integer(), *probability)))
                .collect()
        }
        Err(_) if position.is_none() => Ok(Vec::new()),
        Err(_) => Ok(vec![(integer(position)?.to_integer(), 1.0)]),
    }
}
