//! A word, or rows of words, from whatever holds them.

use multitrial_dyn::{Field, Number, Symbols};
use numpy::PyUntypedArray;
use numpy::prelude::*;
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{
    PyBool, PyByteArray, PyBytes, PyDict, PyFrozenSet, PyIterator, PyList, PyMemoryView, PySet,
    PyString, PyTuple,
};

use super::array::{ArrayType, append, check_galois, unmask};
use super::container::Container;
use super::integer::{Count, integer};
use crate::running::{prefixed, value_error};

/// An iterator may have no end, and a range any length, so each is refused before it fills the memory.
const MAX_ITEMS: usize = 1 << 20;
const MAX_LEN: usize = 1 << 28;

pub(crate) struct Table {
    /// Row after row, with zeros where they are erased.
    pub(crate) symbols: Symbols,
    /// Offsets into those.
    pub(crate) erased: Vec<usize>,
    /// The further symbols of positions that are sets, each with its offset; `None` if there may be none.
    pub(crate) alternatives: Option<Vec<(usize, Number)>>,
    /// What held the first row.
    pub(crate) container: Container,
}

impl Table {
    /// A word, in which a set stands for any of its symbols.
    pub(crate) fn word(object: &Bound<'_, PyAny>, field: &Field) -> PyResult<Self> {
        let mut table = Self { alternatives: Some(Vec::new()), ..Self::empty() };
        table.container = table.append(object, field, "word", None)?;
        Ok(table)
    }

    /// One row, of which no symbol may be erased. `noun` names it in messages.
    pub(crate) fn whole_row(
        object: &Bound<'_, PyAny>,
        field: &Field,
        noun: &str,
    ) -> PyResult<Self> {
        let mut table = Self::empty();
        table.container = table.append(object, field, noun, None)?;
        table.whole(noun)
    }

    /// Rows of `len` symbols: an array of two dimensions, or any sequence of rows.
    pub(crate) fn rows(
        object: &Bound<'_, PyAny>,
        field: &Field,
        noun: &str,
        len: usize,
    ) -> PyResult<Self> {
        let mut table = Self::empty();
        if object.is_instance_of::<PyUntypedArray>() {
            table.container = table.append(object, field, noun, Some(len))?;
            return Ok(table);
        }
        for (index, row) in ordered(object, "rows")?.enumerate() {
            let in_row = |error| prefixed(object.py(), error, format!("row {index}"));
            let container = table.append(&row?, field, noun, None).map_err(in_row)?;
            let found = table.symbols.len() - index * len;
            if found != len {
                let message = format!("the {noun} has {found} symbols, but the code takes {len}");
                return Err(in_row(value_error(message)));
            }
            if index == 0 {
                table.container = container;
            }
            object.py().check_signals()?;
        }
        Ok(table)
    }

    /// Whether the object holds rows, and not symbols.
    pub(crate) fn has_rows(object: &Bound<'_, PyAny>) -> bool {
        let dimensions = |object: &Bound<'_, PyAny>| match object.cast::<PyUntypedArray>() {
            Ok(array) => array.ndim(),
            Err(_) => usize::from(object.len().is_ok() && !is_set(object)),
        };
        match object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>() {
            true => object.get_item(0).is_ok_and(|first| dimensions(&first) > 0),
            false => dimensions(object) > 1,
        }
    }

    pub(crate) fn whole(self, noun: &str) -> PyResult<Self> {
        match self.erased.first() {
            Some(offset) => Err(value_error(format!(
                "symbol {offset} of the {noun} is erased; give every symbol"
            ))),
            None => Ok(self),
        }
    }

    /// Adds the erasures that an argument names: positions, or a `bool` for each symbol.
    pub(crate) fn erase(&mut self, erasures: &Bound<'_, PyAny>) -> PyResult<()> {
        let py = erasures.py();
        let listed = match erasures.is_instance_of::<PyUntypedArray>() {
            true => erasures.call_method0(intern!(py, "tolist"))?,
            false => erasures.clone(),
        };
        let items = listed.try_iter()?.take(MAX_ITEMS + self.symbols.len() + 1);
        let items = items.collect::<PyResult<Vec<_>>>()?;
        if items.len() > MAX_ITEMS + self.symbols.len() {
            return Err(value_error("there are far more erasures than symbols"));
        }
        if items.is_empty() || !items.iter().all(|item| item.is_instance_of::<PyBool>()) {
            for item in &items {
                let position =
                    item.extract::<Count>().map_err(|error| prefixed(py, error, "erasures"));
                self.erased.push(position?.0);
            }
            return Ok(());
        }
        let (found, len) = (items.len(), self.symbols.len());
        if found != len {
            return Err(value_error(format!(
                "the mask of erasures has {found} entries, but the word has {len}"
            )));
        }
        self.erased
            .extend((0..len).filter(|&position| items[position].is(&*PyBool::new(py, true))));
        Ok(())
    }

    /// Adds the erasures of a `bool` array that has rows of `len`, as the table has.
    pub(crate) fn erase_rows(&mut self, mask: &Bound<'_, PyAny>, len: usize) -> PyResult<()> {
        let numpy = mask.py().import("numpy")?;
        let mask = numpy.call_method1("asarray", (mask,))?.cast_into::<PyUntypedArray>()?;
        let shape = [self.symbols.len() / len, len];
        if mask.dtype().kind() != b'b' || mask.shape() != shape {
            return Err(value_error(format!(
                "a batch's erasures are an array of bool with the shape {shape:?}"
            )));
        }
        let offsets = numpy.call_method1("flatnonzero", (mask,))?.call_method0("tolist")?;
        self.erased.extend(offsets.extract::<Vec<usize>>()?);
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

    /// One row, or with `row_len` an array of them.
    fn append(
        &mut self,
        object: &Bound<'_, PyAny>,
        field: &Field,
        noun: &str,
        row_len: Option<usize>,
    ) -> PyResult<Container> {
        let py = object.py();
        let container = if let Ok(bytes) = object.cast::<PyBytes>() {
            self.symbols.extend_from_slice(bytes.as_bytes());
            Container::Bytes
        } else if let Ok(bytes) = object.cast::<PyByteArray>() {
            self.symbols.extend_from_slice(&bytes.to_vec());
            Container::ByteArray
        } else if let Ok(array) = object.cast::<PyUntypedArray>() {
            Container::Array(self.append_array(array, field, noun, row_len)?)
        } else if object.is_instance_of::<PyMemoryView>() {
            let array =
                py.import(intern!(py, "numpy"))?.call_method1(intern!(py, "asarray"), (object,))?;
            self.append_array(array.cast()?, field, noun, None)?;
            if field.bits() <= 8 { Container::Bytes } else { Container::List }
        } else {
            self.append_items(object, field, noun)?;
            if object.is_instance_of::<PyTuple>() { Container::Tuple } else { Container::List }
        };
        container.check(field).map(|()| container)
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
        let (start, (plain, masked)) = (self.symbols.len(), unmask(array)?);
        self.erased.extend(masked.into_iter().map(|offset| start + offset));
        if !append(&mut self.symbols, &plain)? {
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
        let most = object.len().unwrap_or(MAX_ITEMS);
        if most > MAX_LEN {
            return too_long(MAX_LEN);
        }
        for (position, item) in ordered(object, noun)?.enumerate() {
            let item = item?;
            if position == most {
                return too_long(most);
            }
            if item.is_none() {
                self.erased.push(self.symbols.len());
                self.symbols.push(&Number::ZERO);
                continue;
            }
            let here =
                |error| prefixed(object.py(), error, format!("position {position} of the {noun}"));
            let symbol =
                if is_set(&item) { self.take_set(&item, field) } else { element(&item, field) };
            self.symbols.push(&symbol.map_err(here)?);
        }
        Ok(())
    }

    /// Returns one symbol, and keeps the others as alternatives.
    fn take_set(&mut self, set: &Bound<'_, PyAny>, field: &Field) -> PyResult<Number> {
        let refusal = || value_error("only `decode` takes a set of alternatives");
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

/// `galois` gives single elements as arrays without a dimension.
fn element(item: &Bound<'_, PyAny>, field: &Field) -> PyResult<Number> {
    match item.cast::<PyUntypedArray>() {
        Ok(array) if array.ndim() == 0 => {
            check_galois(array, field)?;
            integer(&array.call_method0(intern!(item.py(), "tolist"))?)
        }
        _ => integer(item),
    }
}

fn is_set(object: &Bound<'_, PyAny>) -> bool {
    object.is_instance_of::<PySet>() || object.is_instance_of::<PyFrozenSet>()
}

/// Iterates over anything whose order means something.
fn ordered<'py>(object: &Bound<'py, PyAny>, noun: &str) -> PyResult<Bound<'py, PyIterator>> {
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
