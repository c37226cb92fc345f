//! The class `Batch`.

use multitrial_dyn::Code;
use numpy::PyArray1;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyRange, PyTuple};

use super::decoding::Decoding;
use super::pickle::{attributes, reduce_to_keywords};
use super::verdict::{Verdict, evidence_names};
use crate::convert::Container;
use crate::gate;

/// The results for many words: as arrays, and as a sequence with a `Decoding` for each.
#[pyclass(frozen, sequence, module = "multitrial")]
pub(crate) struct Batch {
    source: Source,
    counts: Py<PyAny>,
    distances: Py<PyAny>,
    len: usize,
    /// These arrays are made when they are first asked for.
    evidence: PyOnceLock<Py<PyAny>>,
    has_answer: PyOnceLock<Py<PyAny>>,
    is_doubtful: PyOnceLock<Py<PyAny>>,
}

enum Source {
    /// The library's results, from which Python's objects are made only when they are asked for.
    Library {
        found: Box<multitrial_dyn::Batch>,
        code: Code,
        container: Container,
        arrays: [PyOnceLock<Py<PyAny>>; 2],
    },
    /// Finished objects, from a pickle.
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
    fn new(
        decodings: Vec<Py<Decoding>>,
        messages: Py<PyAny>,
        codewords: Py<PyAny>,
        counts: Py<PyAny>,
        distances: Py<PyAny>,
    ) -> Self {
        let len = decodings.len();
        let source = Source::Objects { decodings, arrays: [messages, codewords] };
        Self::with_source(source, counts, distances, len)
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

    /// The number of candidates of each word.
    #[getter]
    fn counts(&self) -> &Py<PyAny> {
        &self.counts
    }

    /// The distance of each word's first candidate, or −1 where it has none.
    #[getter]
    fn distances(&self) -> &Py<PyAny> {
        &self.distances
    }

    /// The `evidence` of each word, as an array of strings.
    #[getter]
    fn evidence(&self, py: Python<'_>) -> PyResult<&Py<PyAny>> {
        let _inside = gate::enter(py);
        self.evidence.get_or_try_init(py, || {
            let evidence = self.verdicts().into_iter().map(|verdict| verdict.evidence);
            let names = PyList::new(py, evidence_names(py, evidence))?;
            Ok(py.import("numpy")?.call_method1("array", (names, "U"))?.unbind())
        })
    }

    /// Whether each word has an `answer`. A message is settled only where this is true.
    #[getter]
    fn has_answer(&self, py: Python<'_>) -> &Py<PyAny> {
        let _inside = gate::enter(py);
        self.has_answer.get_or_init(py, || self.flags(py, |verdict| verdict.has_answer))
    }

    /// Whether each word's first candidate may well be wrong, as `Decoding.is_doubtful` says.
    #[getter]
    fn is_doubtful(&self, py: Python<'_>) -> &Py<PyAny> {
        let _inside = gate::enter(py);
        self.is_doubtful.get_or_init(py, || self.flags(py, |verdict| verdict.is_doubtful))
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
        let doubt = match self.verdicts().iter().filter(|verdict| verdict.is_doubtful).count() {
            0 => String::new(),
            doubtful => format!(", {doubtful} doubtful"),
        };
        Ok(format!(
            "<Batch of {len} words: {one} decoded, {several} with several candidates, \
             {none} with none{doubt}>"
        ))
    }
}

impl Batch {
    pub(crate) fn from_library(
        py: Python<'_>,
        found: multitrial_dyn::Batch,
        code: Code,
        container: Container,
    ) -> Self {
        let counts = found.counts().map(|count| count as i64);
        let counts = PyArray1::from_iter(py, counts).into_any().unbind();
        let distances = found.distances().map(|distance| distance.map_or(-1, |own| own as i64));
        let distances = PyArray1::from_iter(py, distances).into_any().unbind();
        let len = found.len();
        let arrays = [PyOnceLock::new(), PyOnceLock::new()];
        let source = Source::Library { found: Box::new(found), code, container, arrays };
        Self::with_source(source, counts, distances, len)
    }

    fn with_source(source: Source, counts: Py<PyAny>, distances: Py<PyAny>, len: usize) -> Self {
        Self {
            source,
            counts,
            distances,
            len,
            evidence: PyOnceLock::new(),
            has_answer: PyOnceLock::new(),
            is_doubtful: PyOnceLock::new(),
        }
    }

    fn verdicts(&self) -> Vec<Verdict> {
        match &self.source {
            Source::Library { found, .. } => found.outcomes().map(Verdict::of).collect(),
            Source::Objects { decodings, .. } => {
                decodings.iter().map(|decoding| decoding.get().verdict).collect()
            }
        }
    }

    /// The array of `bool` that has `flag` of each word's verdict.
    fn flags(&self, py: Python<'_>, flag: impl Fn(Verdict) -> bool) -> Py<PyAny> {
        PyArray1::from_iter(py, self.verdicts().into_iter().map(flag)).into_any().unbind()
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
                    container.array(py, code.symbol_field(), symbols.as_slice(), row_len)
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
            Source::Library { found, container, .. } => {
                let word = found.get(index).unwrap_or_default();
                Py::new(py, Decoding::from_library(py, &word, container, None)?)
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
