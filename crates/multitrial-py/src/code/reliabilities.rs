//! Reading reliabilities: those of words, and those of streams.

use multitrial_dyn::gf::Integer;
use multitrial_dyn::{Code, Error, Field, Reliabilities};
use numpy::prelude::*;
use numpy::{Element, PyArrayDyn, PyUntypedArray, dtype};
use pyo3::exceptions::{PyRuntimeWarning, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyMapping, PyTuple};

use crate::convert::{Container, integer};
use crate::errors::{exception, prefixed, value_error};
use crate::running::with_stack;
use crate::search::by_name;

/// The forms that the keyword `soft` names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// A log-likelihood ratio for each bit.
    Bits,
    /// A weight for each element of the field, at each position.
    Symbols,
    /// Some symbols with their probabilities, at each position.
    Listed,
}

impl Form {
    /// The form with this name, if a name is given.
    pub(super) fn named(name: Option<&str>) -> PyResult<Option<Self>> {
        let forms = [("bits", Self::Bits), ("symbols", Self::Symbols), ("listed", Self::Listed)];
        name.map(|name| by_name("form", name, forms)).transpose()
    }
}

/// The symbols that are listed for one position, with their probabilities.
type ListedPosition = Vec<(Integer, f64)>;

/// Words as they were given. They become [`Reliabilities`] on the decoding threads.
pub(super) struct SoftWords {
    values: Values,
    /// Whether the caller gave rows of words, even if there is only one row.
    pub(super) is_batch: bool,
}

enum Values {
    Numbers { form: Form, per_word: usize, numbers: Vec<f64> },
    Listed(Vec<Vec<ListedPosition>>),
}

/// One way to read an array as words.
struct Reading {
    form: Form,
    per_word: usize,
    is_batch: bool,
}

impl SoftWords {
    /// Reads one word or rows of words. Without the name of a `form`, their type and shape tell it.
    pub(super) fn read(
        words: &Bound<'_, PyAny>,
        code: &Code,
        form: Option<&str>,
    ) -> PyResult<Self> {
        match Form::named(form)? {
            Some(Form::Listed) => read_listed(words, code.length()),
            None if has_mappings(words) => read_listed(words, code.length()),
            form => read_numbers(words, code, form),
        }
    }

    pub(super) fn len(&self) -> usize {
        match &self.values {
            Values::Numbers { per_word, numbers, .. } => numbers.len() / per_word,
            Values::Listed(words) => words.len(),
        }
    }

    /// The container that the results of these words go out in.
    pub(super) fn container(&self, py: Python<'_>, field: &Field) -> Container {
        match self.values {
            Values::Listed(_) => Container::List,
            Values::Numbers { .. } => Container::narrowest_array(py, field),
        }
    }

    /// Such ratios can only give the zero word, so they are more likely magnitudes or hard bits.
    pub(super) fn are_ratios_without_a_negative(&self) -> bool {
        let Values::Numbers { form: Form::Bits, numbers, .. } = &self.values else { return false };
        !numbers.is_empty() && numbers.iter().all(|&ratio| ratio >= 0.0)
    }

    pub(super) fn get(&self, field: &Field, index: usize) -> Result<Reliabilities, Error> {
        let order = field.order();
        let reliabilities = match &self.values {
            Values::Numbers { form, per_word, numbers } => {
                let word = &numbers[index * per_word..][..*per_word];
                match form {
                    Form::Bits => Reliabilities::bits(&order, word),
                    _ => Reliabilities::symbols(&order, word),
                }
            }
            Values::Listed(words) => {
                Reliabilities::listed(&order, words[index].iter().map(|list| list.iter().copied()))
            }
        };
        Ok(reliabilities?)
    }
}

pub(super) fn warn_of_no_negative_ratio(py: Python<'_>) -> PyResult<()> {
    let message = c"no ratio is negative, so every bit is read as 0; \
        a ratio is positive for a 0 and negative for a 1";
    PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), message, 1)
}

/// Reads the ratios of a stream, row after row if the array has rows.
pub(super) fn read_ratios(ratios: &Bound<'_, PyAny>) -> PyResult<Vec<f32>> {
    // NumPy would read `bytes` as one string.
    if ratios.is_instance_of::<PyBytes>() {
        return Err(unsigned_ratios("bytes"));
    }
    let array = real_array(ratios)?;
    check_sign(&array)?;
    if array.ndim() == 0 {
        return Err(PyTypeError::new_err("expected a sequence of ratios, and not one number"));
    }
    if array.dtype().itemsize() <= size_of::<f32>() {
        return flat_numbers(&array);
    }
    // An infinite ratio is certain and a zero says nothing, so no other ratio may become either.
    let narrow = |ratio: f64| match ratio.is_finite() && ratio != 0.0 {
        true => (ratio.abs() as f32).clamp(f32::MIN_POSITIVE, f32::MAX).copysign(ratio as f32),
        false => ratio as f32,
    };
    Ok(flat_numbers(&array)?.into_iter().map(narrow).collect())
}

/// Reads one frame of a stream, which has a row of weights or a listed position for each symbol.
pub(super) fn read_frame(
    frame: &Bound<'_, PyAny>,
    field: &Field,
    form: Form,
) -> PyResult<Reliabilities> {
    let order = field.order();
    let reliabilities = if form == Form::Listed {
        if frame.cast::<PyMapping>().is_ok() {
            return Err(PyTypeError::new_err("this is one position; give a list of frames"));
        }
        let positions = read_positions(frame, frame.len()?)?;
        with_stack(|| Reliabilities::listed(&order, positions))
    } else {
        let array = real_array(frame)?;
        let width = numbers_per_position(form, field);
        if !matches!(*array.shape(), [_, columns] if Some(columns) == width) {
            let shape = array.getattr("shape")?;
            return Err(value_error(format!(
                "the array has the shape {shape}, but a frame has a row of {order} weights for \
                 each symbol; give a list of frames"
            )));
        }
        let weights: Vec<f64> = flat_numbers(&array)?;
        with_stack(|| Reliabilities::symbols(&order, &weights))
    };
    reliabilities.map_err(|error| exception(error.into()))
}

fn read_numbers(words: &Bound<'_, PyAny>, code: &Code, form: Option<Form>) -> PyResult<SoftWords> {
    let array = real_array(words)?;
    let Reading { form, per_word, is_batch } = only_reading(&array, code, form)?;
    if form == Form::Bits {
        check_sign(&array)?;
    }
    let numbers = flat_numbers(&array)?;
    Ok(SoftWords { values: Values::Numbers { form, per_word, numbers }, is_batch })
}

/// The argument as an array of floats or integers, of which none is masked.
fn real_array<'py>(numbers: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyUntypedArray>> {
    let numpy = numbers.py().import("numpy")?;
    if numpy.getattr("ma")?.call_method1("is_masked", (numbers,))?.is_truthy()? {
        return Err(value_error(
            "reliabilities cannot be masked; give erasures, ratios of 0, or equal weights",
        ));
    }
    let array = numpy.call_method1("asarray", (numbers,))?.cast_into::<PyUntypedArray>()?;
    let item_type = array.dtype();
    if !b"fiu".contains(&item_type.kind()) {
        return Err(PyTypeError::new_err(format!("expected real numbers, and not {item_type}")));
    }
    Ok(array)
}

/// A copy of the array's numbers, row after row.
fn flat_numbers<T: Element>(array: &Bound<'_, PyUntypedArray>) -> PyResult<Vec<T>> {
    let py = array.py();
    let floats = py.import("numpy")?.call_method1("require", (array, dtype::<T>(py), "CA"))?;
    floats.cast_into::<PyArrayDyn<T>>()?.to_vec().map_err(value_error)
}

fn check_sign(ratios: &Bound<'_, PyUntypedArray>) -> PyResult<()> {
    let item_type = ratios.dtype();
    if item_type.kind() == b'u' { Err(unsigned_ratios(&item_type.to_string())) } else { Ok(()) }
}

fn unsigned_ratios(item_type: &str) -> PyErr {
    PyTypeError::new_err(format!(
        "ratios need a sign, and {item_type} has none; a ratio is positive for a 0 and negative \
         for a 1, so for signed bytes give memoryview(values).cast('b'), and for bytes from 0 \
         (a sure 0) to 255 (a sure 1) give 128.0 - values"
    ))
}

/// The one reading that fits the array's shape, and `wanted` if that is given.
fn only_reading(
    array: &Bound<'_, PyUntypedArray>,
    code: &Code,
    wanted: Option<Form>,
) -> PyResult<Reading> {
    let length = code.length();
    let mut readings = Vec::new();
    let mut word_shapes = Vec::new();
    for form in [Form::Bits, Form::Symbols] {
        let is_wanted = wanted.is_none_or(|wanted| wanted == form);
        let Some(width) = numbers_per_position(form, code.symbol_field()).filter(|_| is_wanted)
        else {
            continue;
        };
        let per_word = length * width;
        word_shapes.push(format!("({length}, {width}) or ({per_word},)"));
        let is_batch = match *array.shape() {
            [rows, columns] if [rows, columns] == [length, width] => false,
            [flat] if flat == per_word => false,
            [_, flat] if flat == per_word => true,
            [_, rows, columns] if [rows, columns] == [length, width] => true,
            _ => continue,
        };
        readings.push(Reading { form, per_word, is_batch });
    }
    let shape = array.getattr("shape")?;
    let refusal = match readings.len() {
        1 => return Ok(readings.remove(0)),
        2.. => format!("the shape {shape} fits both bits and symbols; give soft="),
        0 if word_shapes.is_empty() => {
            "the field has no such form of reliabilities; give a dict for each position".to_owned()
        }
        0 => {
            format!("the array has the shape {shape}, but a word has {}", word_shapes.join(", or "))
        }
    };
    Err(value_error(refusal))
}

/// Returns `None` if an array cannot hold this form over this field.
fn numbers_per_position(form: Form, field: &Field) -> Option<usize> {
    match form {
        Form::Bits => (field.spec().characteristic() == 2.into()).then(|| field.bits()),
        Form::Symbols => Some(u32::try_from(field.order().to_u64()?).ok()? as usize),
        Form::Listed => None,
    }
}

fn is_sequence(object: &Bound<'_, PyAny>) -> bool {
    object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>()
}

/// Whether the word, or the first of the words, has a dict at some position.
fn has_mappings(words: &Bound<'_, PyAny>) -> bool {
    let is_listed_word = |word: &Bound<'_, PyAny>| {
        let mut positions = word.try_iter().into_iter().flatten().flatten();
        is_sequence(word) && positions.any(|position| position.cast::<PyMapping>().is_ok())
    };
    is_listed_word(words)
        || is_sequence(words) && words.get_item(0).is_ok_and(|first| is_listed_word(&first))
}

fn read_listed(words: &Bound<'_, PyAny>, length: usize) -> PyResult<SoftWords> {
    let read_word = |index: usize, word: &Bound<'_, PyAny>| {
        // One position too many is enough for the library to refuse the word.
        read_positions(word, length + 1)
            .map_err(|error| prefixed(word.py(), error, format!("word {index}")))
    };
    let is_batch = is_sequence(words) && words.get_item(0).is_ok_and(|first| is_sequence(&first));
    let listed = if is_batch {
        let rows = words.try_iter()?.enumerate();
        rows.map(|(index, word)| read_word(index, &word?)).collect::<PyResult<_>>()?
    } else {
        vec![read_word(0, words)?]
    };
    Ok(SoftWords { values: Values::Listed(listed), is_batch })
}

/// Reads the listed positions of a word or a frame, but at most `most` of them.
fn read_positions(positions: &Bound<'_, PyAny>, most: usize) -> PyResult<Vec<ListedPosition>> {
    let read = |(index, item): (usize, PyResult<Bound<'_, PyAny>>)| {
        read_position(&item?)
            .map_err(|error| prefixed(positions.py(), error, format!("position {index}")))
    };
    positions.try_iter()?.take(most).enumerate().map(read).collect()
}

/// Reads a dict from symbols to probabilities, a symbol that is certain, or None for an erasure.
fn read_position(position: &Bound<'_, PyAny>) -> PyResult<ListedPosition> {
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
