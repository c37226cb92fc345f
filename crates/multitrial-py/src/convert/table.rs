//! A word, or rows of words, from whatever holds them.

use multitrial_dyn::{Field, Number, Symbols};
use numpy::PyUntypedArray;
use numpy::prelude::*;
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{
    PyByteArray, PyBytes, PyDict, PyFrozenSet, PyIterator, PyList, PySet, PyString, PyTuple,
};

use super::array::{ArrayType, check_galois, try_append, unmask};
use super::buffer::Buffer;
use super::container::Container;
use super::erasures::{read_erasures, read_row_mask};
use super::integer::integer;
use crate::errors::{prefixed, value_error};
use crate::gate;

/// The most symbols that are taken from an iterator without a length, which may have no end.
pub(super) const MAX_ITERATOR_LEN: usize = 1 << 20;
/// The most symbols that are taken from a sequence. A longer `range` would fill the memory.
const MAX_SEQUENCE_LEN: usize = 1 << 28;

/// The symbols of one argument, and what else the argument says about them.
pub(crate) struct Table {
    /// The symbols, row after row. None and masked entries are stored as zeros.
    pub(crate) symbols: Symbols,
    /// The offsets of the erased symbols in `symbols`.
    pub(crate) erased: Vec<usize>,
    /// For each position that is a set, its symbols other than the one in `symbols`, with the
    /// position's offset. This is `None` if the argument may hold no sets.
    pub(crate) alternatives: Option<Vec<(usize, Number)>>,
    /// The container of the first row.
    pub(crate) container: Container,
}

impl Table {
    /// Reads a word, in which a set stands for any of its symbols.
    pub(crate) fn word(object: &Bound<'_, PyAny>, field: &Field) -> PyResult<Self> {
        let mut table = Self { alternatives: Some(Vec::new()), ..Self::empty() };
        table.container = table.append(object, field, "word", None)?;
        Ok(table)
    }

    /// Reads one row, of which no symbol may be erased. `noun` names the row in messages.
    pub(crate) fn whole_row(
        object: &Bound<'_, PyAny>,
        field: &Field,
        noun: &str,
    ) -> PyResult<Self> {
        let mut table = Self::empty();
        table.container = table.append(object, field, noun, None)?;
        table.refuse_erasures(noun)
    }

    /// Reads rows that are [words](Self::word) of `len` symbols. `erasures` is a `bool` array of
    /// their shape.
    pub(crate) fn words(
        object: &Bound<'_, PyAny>,
        field: &Field,
        len: usize,
        erasures: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let empty = Self { alternatives: Some(Vec::new()), ..Self::empty() };
        let mut table = Self::append_rows(empty, object, field, "word", len)?;
        if let Some(mask) = erasures {
            table.erased.extend(read_row_mask(mask, [table.symbols.len() / len, len])?);
        }
        Ok(table)
    }

    /// Reads rows of `len` symbols, from an array or a buffer of two dimensions or from any
    /// sequence of rows.
    pub(crate) fn rows(
        object: &Bound<'_, PyAny>,
        field: &Field,
        noun: &str,
        len: usize,
    ) -> PyResult<Self> {
        Self::append_rows(Self::empty(), object, field, noun, len)
    }

    /// Fills an empty `table` with the rows of `object`.
    fn append_rows(
        mut table: Self,
        object: &Bound<'_, PyAny>,
        field: &Field,
        noun: &str,
        len: usize,
    ) -> PyResult<Self> {
        if object.is_instance_of::<PyUntypedArray>() || is_buffer_of_rows(object)? {
            table.container = table.append(object, field, noun, Some(len))?;
            return Ok(table);
        }
        for (index, row) in ordered(object, "rows")?.enumerate() {
            let in_row = |error| prefixed(object.py(), error, format!("row {index}"));
            let container = table.append(&row?, field, noun, None).map_err(in_row)?;
            let container = table.unpack_last_row(index * len, container, field, len);
            let found = table.symbols.len() - index * len;
            if found != len {
                let message = format!("the {noun} has {found} symbols, but the code takes {len}");
                return Err(in_row(value_error(message)));
            }
            if index == 0 {
                table.container = container;
            }
            gate::yield_to_exit(object.py());
            object.py().check_signals()?;
        }
        Ok(table)
    }

    /// Unpacks a single row, if it is the packed form of a binary code's `len` bits.
    pub(crate) fn unpacked(mut self, field: &Field, len: usize) -> Self {
        let container = std::mem::replace(&mut self.container, Container::List);
        self.container = self.unpack_last_row(0, container, field, len);
        self
    }

    /// Unpacks the symbols from `start` on, if they are bytes that just hold a binary code's `len` bits.
    /// Returns the container for results.
    fn unpack_last_row(
        &mut self,
        start: usize,
        container: Container,
        field: &Field,
        len: usize,
    ) -> Container {
        let end = self.symbols.len();
        let is_packed =
            field.is_subfield() && field.bits() == 1 && len > 1 && end - start == len.div_ceil(8);
        if !is_packed || !matches!(container, Container::Bytes | Container::ByteArray) {
            return container;
        }
        let bits = self.symbols.as_slice().slice(start..end).unpack_bits(len);
        self.symbols.resize(start);
        self.symbols.extend_from_slice(&bits);
        Container::Packed(Box::new(container))
    }

    /// Whether the object holds rows, and not symbols.
    pub(crate) fn has_rows(object: &Bound<'_, PyAny>) -> PyResult<bool> {
        if let Ok(array) = object.cast::<PyUntypedArray>() {
            return Ok(array.ndim() > 1);
        }
        if !object.is_instance_of::<PyList>() && !object.is_instance_of::<PyTuple>() {
            return is_buffer_of_rows(object);
        }
        let Ok(first) = object.get_item(0) else { return Ok(false) };
        Ok(match first.cast::<PyUntypedArray>() {
            Ok(array) => array.ndim() > 0,
            Err(_) => first.len().is_ok() && !is_set(&first),
        })
    }

    pub(crate) fn refuse_erasures(self, noun: &str) -> PyResult<Self> {
        match self.erased.first() {
            Some(offset) => Err(value_error(format!(
                "symbol {offset} of the {noun} is erased; give every symbol"
            ))),
            None => Ok(self),
        }
    }

    /// Adds the erasures that an argument names: positions, or a `bool` for each symbol.
    pub(crate) fn erase(&mut self, erasures: &Bound<'_, PyAny>) -> PyResult<()> {
        self.erased.extend(read_erasures(erasures, self.symbols.len(), "word")?);
        Ok(())
    }

    fn empty() -> Self {
        Self {
            symbols: Symbols::new(),
            erased: Vec::new(),
            alternatives: None,
            container: Container::List,
        }
    }

    /// Appends one row, or with `row_len` an array of rows. Returns the kind of their container.
    fn append(
        &mut self,
        object: &Bound<'_, PyAny>,
        field: &Field,
        noun: &str,
        row_len: Option<usize>,
    ) -> PyResult<Container> {
        let container = if let Ok(bytes) = object.cast::<PyBytes>() {
            self.symbols.extend_from_slice(bytes.as_bytes());
            Container::Bytes
        } else if let Ok(bytes) = object.cast::<PyByteArray>() {
            self.symbols.extend_from_slice(&bytes.to_vec());
            Container::ByteArray
        } else if let Ok(array) = object.cast::<PyUntypedArray>() {
            Container::Array(self.append_array(array, field, noun, row_len)?)
        } else if let Some(buffer) = Buffer::of(object)? {
            self.append_array(&buffer.array, field, noun, row_len)?;
            if buffer.gives_bytes && field.bits() <= 8 { Container::Bytes } else { Container::List }
        } else {
            self.append_items(object, field, noun)?;
            if object.is_instance_of::<PyTuple>() { Container::Tuple } else { Container::List }
        };
        container.check(field)?;
        Ok(container)
    }

    fn append_array(
        &mut self,
        array: &Bound<'_, PyUntypedArray>,
        field: &Field,
        noun: &str,
        row_len: Option<usize>,
    ) -> PyResult<ArrayType> {
        let kind = ArrayType::of(array, field)?;
        let expected = match (array.shape(), row_len) {
            ([_], None) => None,
            (&[_, found], Some(len)) if found == len => None,
            (_, None) => Some("one dimension".to_owned()),
            (_, Some(len)) => Some(format!("a row of {len} symbols for each {noun}")),
        };
        if let Some(expected) = expected {
            let shape = array.getattr("shape")?;
            return Err(value_error(format!(
                "the array has the shape {shape}, but it needs {expected}"
            )));
        }
        let start = self.symbols.len();
        let (plain, masked) = unmask(array)?;
        self.erased.extend(masked.into_iter().map(|offset| start + offset));
        if !try_append(&mut self.symbols, &plain)? {
            // Taken singly, an item that is no symbol is reported with its position.
            self.append_items(&plain.call_method0("ravel")?.call_method0("tolist")?, field, noun)?;
        }
        Ok(kind)
    }

    fn append_items(
        &mut self,
        object: &Bound<'_, PyAny>,
        field: &Field,
        noun: &str,
    ) -> PyResult<()> {
        let too_long = |most| Err(value_error(format!("the {noun} has over {most} symbols")));
        let most = object.len().unwrap_or(MAX_ITERATOR_LEN);
        if most > MAX_SEQUENCE_LEN {
            return too_long(MAX_SEQUENCE_LEN);
        }
        for (position, item) in ordered(object, noun)?.enumerate() {
            let item = item?;
            gate::yield_to_exit(object.py());
            if position == most {
                return too_long(most);
            }
            if item.is_none() {
                self.erased.push(self.symbols.len());
                self.symbols.push(&Number::ZERO);
                continue;
            }
            let locate =
                |error| prefixed(object.py(), error, format!("position {position} of the {noun}"));
            let symbol =
                if is_set(&item) { self.take_set(&item, field) } else { element(&item, field) };
            self.symbols.push(&symbol.map_err(locate)?);
        }
        Ok(())
    }

    /// Returns one symbol of the set, and keeps the others as alternatives.
    fn take_set(&mut self, set: &Bound<'_, PyAny>, field: &Field) -> PyResult<Number> {
        let refusal = || value_error("only a word to decode takes a set of alternatives");
        let alternatives = self.alternatives.as_mut().ok_or_else(refusal)?;
        let mut symbols =
            set.try_iter()?.map(|item| element(&item?, field)).collect::<PyResult<Vec<_>>>()?;
        let first = symbols
            .pop()
            .ok_or_else(|| value_error("an empty set has no symbol; write None for an erasure"))?;
        alternatives.extend(symbols.into_iter().map(|symbol| (self.symbols.len(), symbol)));
        Ok(first)
    }
}

/// Reads one symbol. `galois` gives a single element as an array without a dimension.
fn element(item: &Bound<'_, PyAny>, field: &Field) -> PyResult<Number> {
    match item.cast::<PyUntypedArray>() {
        Ok(array) if array.ndim() == 0 => {
            check_galois(array, field)?;
            integer(&array.call_method0(intern!(item.py(), "tolist"))?)
        }
        _ => integer(item),
    }
}

fn is_buffer_of_rows(object: &Bound<'_, PyAny>) -> PyResult<bool> {
    Ok(Buffer::of(object)?.is_some_and(|buffer| buffer.array.ndim() > 1))
}

fn is_set(object: &Bound<'_, PyAny>) -> bool {
    object.is_instance_of::<PySet>() || object.is_instance_of::<PyFrozenSet>()
}

/// Iterates over any object but text, a dict or a set, whose items would be no row of symbols.
pub(super) fn ordered<'py>(
    object: &Bound<'py, PyAny>,
    noun: &str,
) -> PyResult<Bound<'py, PyIterator>> {
    let is_unfit =
        object.is_instance_of::<PyString>() || object.is_instance_of::<PyDict>() || is_set(object);
    match object.try_iter() {
        Ok(items) if !is_unfit => Ok(items),
        _ => Err(PyTypeError::new_err(format!(
            "the {noun} must be bytes, a list or an array, and not {}",
            object.get_type().name()?
        ))),
    }
}
