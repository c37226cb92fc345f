//! The class `Decoding`.

use multitrial_dyn::SoftDecoding;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};

use super::candidate::Candidate;
use super::origin::Origin;
use super::pickle::{attributes, reduce_to_keywords};
use super::repr::abridged;
use crate::convert::Container;
use crate::gate;

/// The candidates for one word, ordered by distance. It is a sequence, and is false when empty.
#[pyclass(frozen, generic, sequence, module = "multitrial")]
#[derive(Debug)]
pub(crate) struct Decoding {
    /// The radius that the list is complete for. It is None if there is no such radius, as with
    /// more than n − k erasures.
    #[pyo3(get)]
    radius: Option<usize>,
    /// Whether the list has every codeword that was asked for. A likely answer does not promise
    /// that.
    #[pyo3(get)]
    complete: bool,
    candidates: Py<PyTuple>,
}

#[pymethods]
impl Decoding {
    #[new]
    #[pyo3(signature = (*, radius, candidates, complete=true))]
    pub(crate) fn new(
        py: Python<'_>,
        radius: Option<usize>,
        candidates: Vec<Py<Candidate>>,
        complete: bool,
    ) -> PyResult<Self> {
        Ok(Self { radius, complete, candidates: PyTuple::new(py, candidates)?.unbind() })
    }

    /// The candidate if there is exactly one, and otherwise None.
    #[getter]
    fn unique<'py>(&self, py: Python<'py>) -> Option<Bound<'py, PyAny>> {
        self.candidates.bind(py).iter().next().filter(|_| self.__len__(py) == 1)
    }

    fn __len__(&self, py: Python<'_>) -> usize {
        self.candidates.bind(py).len()
    }

    fn __getitem__<'py>(&self, key: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(key.py());
        self.candidates.bind(key.py()).as_any().get_item(key)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        self.candidates.bind(py).try_iter()
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let _inside = gate::enter(this.py());
        let keywords = attributes(this, &["radius", "complete"])?;
        keywords.set_item("candidates", &this.get().candidates)?;
        reduce_to_keywords(this, keywords)
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let _inside = gate::enter(py);
        Ok((self.radius, self.complete) == (other.radius, other.complete)
            && self.candidates.bind(py).eq(&other.candidates)?)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let _inside = gate::enter(py);
        let radius = self.radius.into_pyobject(py)?;
        let kind = if self.complete { format!("radius={radius}") } else { "complete=False".into() };
        Ok(format!(
            "Decoding({kind}, candidates={})",
            abridged(&self.candidates.bind(py).to_list())?
        ))
    }
}

impl Decoding {
    /// The result of hard or joint decoding.
    pub(crate) fn from_list(
        py: Python<'_>,
        found: &multitrial_dyn::Decoding,
        container: &Container,
        origin: &Origin,
    ) -> PyResult<Self> {
        let convert =
            |candidate| Py::new(py, Candidate::from_list(py, candidate, container, origin)?);
        let candidates = found.candidates().iter().map(convert).collect::<PyResult<_>>()?;
        Self::new(py, found.radius(), candidates, origin.together.is_none())
    }

    /// The result of soft decoding.
    pub(crate) fn from_soft(
        py: Python<'_>,
        found: &SoftDecoding,
        container: &Container,
    ) -> PyResult<Self> {
        let pairs = found.candidates().iter().zip(found.probabilities());
        let candidates = pairs.map(|(candidate, &probability)| {
            Py::new(py, Candidate::from_soft(py, candidate, container, probability)?)
        });
        Self::new(py, None, candidates.collect::<PyResult<_>>()?, false)
    }
}
