//! The class `Batch`.

use multitrial_dyn::{Code, Symbols};
use numpy::PyArray1;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyRange, PyTuple};

use super::pickle::attributes;
use super::{Decoding, Origin, reduced};
use crate::convert::Container;

/// The results for many words: as arrays, and as a sequence with a `Decoding` for each.
#[pyclass(frozen, sequence, module = "multitrial")]
pub(crate) struct Batch {
    source: Source,
    counts: Py<PyAny>,
    distances: Py<PyAny>,
    len: usize,
}

enum Source {
    /// Python's objects are made only when they are asked for.
    Library {
        found: Box<multitrial_dyn::Batch>,
        code: Code,
        /// Offsets into all the words, in order.
        erased: Vec<usize>,
        container: Container,
        arrays: [PyOnceLock<Py<PyAny>>; 2],
    },
    Objects {
        decodings: Vec<Py<Decoding>>,
        arrays: [Py<PyAny>; 2],
    },
}

#[pymethods]
impl Batch {
    #[new]
    #[pyo3(signature = (*, decodings, messages, codewords, counts, distances))]
    pub(crate) fn new(
        decodings: Vec<Py<Decoding>>,
        messages: Py<PyAny>,
        codewords: Py<PyAny>,
        counts: Py<PyAny>,
        distances: Py<PyAny>,
    ) -> Self {
        let len = decodings.len();
        Self {
            source: Source::Objects { decodings, arrays: [messages, codewords] },
            counts,
            distances,
            len,
        }
    }

    /// A row for each word: the message of its first candidate. A word without one has its
    /// message symbols as they were received, or zeros if the code is not systematic.
    #[getter]
    fn messages(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        self.array(py, 0, |found, code| (found.messages(), code.dimension()))
    }

    /// A row for each word: its first candidate's codeword, or zeros.
    #[getter]
    fn codewords(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        self.array(py, 1, |found, code| (found.codewords(), code.length()))
    }

    /// How many candidates each word has. Only where it is 1 is the message settled.
    #[getter]
    fn counts(&self) -> &Py<PyAny> {
        &self.counts
    }

    /// The distance of each word's first candidate, or −1 where it has none.
    #[getter]
    fn distances(&self) -> &Py<PyAny> {
        &self.distances
    }

    fn __len__(&self) -> usize {
        self.len
    }

    fn __getitem__<'py>(&self, key: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        // A range knows Python's rules for indices and slices.
        let (py, chosen) = (key.py(), PyRange::new(key.py(), 0, self.len as isize)?.get_item(key));
        let chosen = chosen.map_err(|error| match error.is_instance_of::<PyIndexError>(py) {
            true => PyIndexError::new_err(format!("the batch has {} words", self.len)),
            false => error,
        })?;
        match chosen.extract() {
            Ok(index) => Ok(self.decoding(py, index)?.into_bound(py).into_any()),
            Err(_) => Ok(self.decodings(py, chosen.extract::<Vec<usize>>()?)?.into_any()),
        }
    }

    fn __iter__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        let (py, each) = (this.py(), this.getattr("__getitem__")?);
        py.import("builtins")?
            .call_method1("map", (each, PyRange::new(py, 0, this.get().len as isize)?))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let keywords = attributes(this, &["messages", "codewords", "counts", "distances"])?;
        keywords.set_item("decodings", this.get().decodings(this.py(), 0..this.get().len)?)?;
        reduced(this, keywords)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let counts: Vec<usize> = self.counts.call_method0(py, "tolist")?.extract(py)?;
        let [none, one] = [0, 1].map(|count| counts.iter().filter(|&&own| own == count).count());
        let (len, several) = (counts.len(), counts.len() - none - one);
        Ok(format!(
            "<Batch of {len} words: {one} decoded, {several} with several candidates, {none} with none>"
        ))
    }
}

impl Batch {
    pub(crate) fn of(
        py: Python<'_>,
        found: multitrial_dyn::Batch,
        code: Code,
        mut erased: Vec<usize>,
        container: Container,
    ) -> Self {
        erased.sort_unstable();
        let [counts, distances] = Self::columns(py, found.counts(), found.distances());
        let (len, arrays) = (found.len(), [PyOnceLock::new(), PyOnceLock::new()]);
        Self {
            source: Source::Library { found: Box::new(found), code, erased, container, arrays },
            counts,
            distances,
            len,
        }
    }

    /// The arrays `counts` and `distances`.
    pub(crate) fn columns(
        py: Python<'_>,
        counts: impl Iterator<Item = usize>,
        distances: impl Iterator<Item = Option<usize>>,
    ) -> [Py<PyAny>; 2] {
        let counts = PyArray1::from_iter(py, counts.map(|count| count as i64));
        let distances = distances.map(|distance| distance.map_or(-1, |distance| distance as i64));
        [counts, PyArray1::from_iter(py, distances)].map(|array| array.into_any().unbind())
    }

    fn array(
        &self,
        py: Python<'_>,
        index: usize,
        pick: for<'a> fn(&'a multitrial_dyn::Batch, &Code) -> (&'a Symbols, usize),
    ) -> PyResult<Py<PyAny>> {
        let array = match &self.source {
            Source::Objects { arrays, .. } => &arrays[index],
            Source::Library { found, code, container, arrays, .. } => arrays[index]
                .get_or_try_init(py, || {
                    let (symbols, len) = pick(found, code);
                    container.array(py, code.field(), symbols.as_slice(), len).map(Bound::unbind)
                })?,
        };
        Ok(array.clone_ref(py))
    }

    /// The index is below the length.
    fn decoding(&self, py: Python<'_>, index: usize) -> PyResult<Py<Decoding>> {
        match &self.source {
            Source::Objects { decodings, .. } => Ok(decodings[index].clone_ref(py)),
            Source::Library { found, code, erased, container, .. } => {
                let [start, end] = [index, index + 1]
                    .map(|row| erased.partition_point(|&at| at < row * code.length()));
                let origin = Origin::new(code.field(), code.dimensions(), &erased[start..end]);
                Py::new(
                    py,
                    Decoding::of(py, &found.get(index).unwrap_or_default(), container, &origin)?,
                )
            }
        }
    }

    fn decodings<'py>(
        &self,
        py: Python<'py>,
        indices: impl IntoIterator<Item = usize>,
    ) -> PyResult<Bound<'py, PyList>> {
        let each = indices.into_iter().map(|index| self.decoding(py, index));
        PyList::new(py, each.collect::<PyResult<Vec<_>>>()?)
    }
}
