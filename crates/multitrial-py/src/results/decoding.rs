//! The class `Decoding`.

use multitrial_dyn::SoftDecoding;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};

use super::pickle::attributes;
use super::{Candidate, Origin, abridged, reduced};
use crate::convert::Container;

/// The candidates for one word, by distance: a sequence, which is false when it is empty.
#[pyclass(frozen, generic, sequence, module = "multitrial")]
#[derive(Debug)]
pub(crate) struct Decoding {
    /// The radius that the list is complete for; None if there is none, as with over n − k erasures.
    #[pyo3(get)]
    radius: Option<usize>,
    /// Whether it lists every codeword that it should. A likely answer does not.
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

    /// The candidate, if there is exactly one; else None.
    #[getter]
    fn unique<'py>(&self, py: Python<'py>) -> Option<Bound<'py, PyAny>> {
        self.candidates.bind(py).iter().next().filter(|_| self.__len__(py) == 1)
    }

    fn __len__(&self, py: Python<'_>) -> usize {
        self.candidates.bind(py).len()
    }

    fn __getitem__<'py>(&self, key: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.candidates.bind(key.py()).as_any().get_item(key)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        self.candidates.bind(py).try_iter()
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let keywords = attributes(this, &["radius", "complete"])?;
        keywords.set_item("candidates", &this.get().candidates)?;
        reduced(this, keywords)
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        Ok((self.radius, self.complete) == (other.radius, other.complete)
            && self.candidates.bind(py).eq(&other.candidates)?)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let radius = self.radius.into_pyobject(py)?;
        let kind = if self.complete { format!("radius={radius}") } else { "complete=False".into() };
        Ok(format!(
            "Decoding({kind}, candidates={})",
            abridged(&self.candidates.bind(py).to_list())?
        ))
    }
}

impl Decoding {
    pub(crate) fn of(
        py: Python<'_>,
        found: &multitrial_dyn::Decoding,
        container: &Container,
        origin: &Origin,
    ) -> PyResult<Self> {
        let candidate = |own| Py::new(py, Candidate::listed(py, own, container, origin)?);
        let candidates = found.candidates().iter().map(candidate).collect::<PyResult<_>>()?;
        Self::new(py, found.radius(), candidates, origin.together.is_none())
    }

    pub(crate) fn likely(
        py: Python<'_>,
        found: &SoftDecoding,
        container: &Container,
    ) -> PyResult<Self> {
        let pairs = found.candidates().iter().zip(found.probabilities());
        let candidates = pairs.map(|(own, &probability)| {
            Py::new(py, Candidate::likely(py, own, container, probability)?)
        });
        Self::new(py, None, candidates.collect::<PyResult<_>>()?, false)
    }
}
