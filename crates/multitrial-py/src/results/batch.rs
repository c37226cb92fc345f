//! The class `Batch`.

use multitrial_dyn::Code;
use numpy::PyArray1;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyRange, PyTuple};

use super::decoding::Decoding;
use super::origin::Origin;
use super::pickle::{attributes, reduce_to_keywords};
use crate::convert::Container;
use crate::gate;

/// The results for many words: as arrays, and as a sequence with a `Decoding` for each.
#[pyclass(frozen, sequence, module = "multitrial")]
pub(crate) struct Batch {
    source: Source,
    counts: Py<PyAny>,
    distances: Py<PyAny>,
    len: usize,
}

enum Source {
    /// The library's results, from which Python's objects are made only when they are asked for.
    Library {
        found: Box<multitrial_dyn::Batch>,
        code: Code,
        /// The rising offsets of the erasures in all the words.
        erased: Vec<usize>,
        container: Container,
        arrays: [PyOnceLock<Py<PyAny>>; 2],
    },
    /// Finished objects, from soft decoding or from a pickle.
    Objects { decodings: Vec<Py<Decoding>>, arrays: [Py<PyAny>; 2] },
}

/// An index into the `arrays` of a [`Source`].
#[derive(Clone, Copy)]
enum Rows {
    Messages,
    Codewords,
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

    /// A row for each word: the message of its first candidate. A word without a candidate has its
    /// message symbols as they were received, or zeros if the code is not systematic.
    #[getter]
    fn messages(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let _inside = gate::enter(py);
        self.array(py, Rows::Messages)
    }

    /// A row for each word: its first candidate's codeword, or zeros.
    #[getter]
    fn codewords(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let _inside = gate::enter(py);
        self.array(py, Rows::Codewords)
    }

    /// The number of candidates of each word. A message is settled only where this is 1.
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
        let _inside = gate::enter(key.py());
        let py = key.py();
        // A range knows Python's rules for indices and slices.
        let chosen = PyRange::new(py, 0, self.len as isize)?.get_item(key);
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
        let _inside = gate::enter(this.py());
        let py = this.py();
        let indices = PyRange::new(py, 0, this.get().len as isize)?;
        py.import("builtins")?.call_method1("map", (this.getattr("__getitem__")?, indices))
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let _inside = gate::enter(this.py());
        let keywords = attributes(this, &["messages", "codewords", "counts", "distances"])?;
        keywords.set_item("decodings", this.get().decodings(this.py(), 0..this.get().len)?)?;
        reduce_to_keywords(this, keywords)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let _inside = gate::enter(py);
        let counts: Vec<usize> = self.counts.call_method0(py, "tolist")?.extract(py)?;
        let len = counts.len();
        let none = counts.iter().filter(|&&count| count == 0).count();
        let one = counts.iter().filter(|&&count| count == 1).count();
        let several = len - none - one;
        Ok(format!(
            "<Batch of {len} words: {one} decoded, {several} with several candidates, {none} with none>"
        ))
    }
}

impl Batch {
    pub(crate) fn from_library(
        py: Python<'_>,
        found: multitrial_dyn::Batch,
        code: Code,
        mut erased: Vec<usize>,
        container: Container,
    ) -> Self {
        erased.sort_unstable();
        let counts = Self::counts_array(py, found.counts());
        let distances = Self::distances_array(py, found.distances());
        let len = found.len();
        let arrays = [PyOnceLock::new(), PyOnceLock::new()];
        let source = Source::Library { found: Box::new(found), code, erased, container, arrays };
        Self { source, counts, distances, len }
    }

    pub(crate) fn counts_array(py: Python<'_>, counts: impl Iterator<Item = usize>) -> Py<PyAny> {
        PyArray1::from_iter(py, counts.map(|count| count as i64)).into_any().unbind()
    }

    /// The array of the distances, with −1 for a word that has no candidate.
    pub(crate) fn distances_array(
        py: Python<'_>,
        distances: impl Iterator<Item = Option<usize>>,
    ) -> Py<PyAny> {
        let distances = distances.map(|distance| distance.map_or(-1, |distance| distance as i64));
        PyArray1::from_iter(py, distances).into_any().unbind()
    }

    fn array(&self, py: Python<'_>, rows: Rows) -> PyResult<Py<PyAny>> {
        let array = match &self.source {
            Source::Objects { arrays, .. } => &arrays[rows as usize],
            Source::Library { found, code, container, arrays, .. } => {
                let make = || {
                    let (symbols, row_len) = match rows {
                        Rows::Messages => (found.messages(), code.dimension()),
                        Rows::Codewords => (found.codewords(), code.length()),
                    };
                    container.array(py, code.field(), symbols.as_slice(), row_len)
                };
                arrays[rows as usize].get_or_try_init(py, || make().map(Bound::unbind))?
            }
        };
        Ok(array.clone_ref(py))
    }

    /// The result for one word. `index` must be below the batch's length.
    fn decoding(&self, py: Python<'_>, index: usize) -> PyResult<Py<Decoding>> {
        match &self.source {
            Source::Objects { decodings, .. } => Ok(decodings[index].clone_ref(py)),
            Source::Library { found, code, erased, container, .. } => {
                let origin = Origin::of_row(code, erased, index);
                let word = found.get(index).unwrap_or_default();
                Py::new(py, Decoding::from_list(py, &word, container, &origin)?)
            }
        }
    }

    fn decodings<'py>(
        &self,
        py: Python<'py>,
        indices: impl IntoIterator<Item = usize>,
    ) -> PyResult<Bound<'py, PyList>> {
        let decodings = indices.into_iter().map(|index| self.decoding(py, index));
        PyList::new(py, decodings.collect::<PyResult<Vec<_>>>()?)
    }
}
