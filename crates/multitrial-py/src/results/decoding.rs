//! The class `Decoding`.

use multitrial_dyn::{Evidence, Grounds, Outcome, multitrial};
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};

use super::candidate::{Candidate, ValueAt};
use super::pickle::{attributes, reduce_to_keywords};
use super::repr::abridged;
use super::verdict::{Verdict, read_evidence};
use crate::convert::Container;
use crate::gate;

/// The candidates for one word, the best first. It is a sequence, and is false when empty.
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
    pub(super) verdict: Verdict,
}

#[pymethods]
impl Decoding {
    /// Without `evidence` and `is_doubtful`, the result gets what its figures imply.
    #[new]
    #[pyo3(signature = (*, radius, candidates, complete=true, evidence=None, is_doubtful=None))]
    fn new(
        py: Python<'_>,
        radius: Option<usize>,
        candidates: Vec<Py<Candidate>>,
        complete: bool,
        evidence: Option<&str>,
        is_doubtful: Option<bool>,
    ) -> PyResult<Self> {
        let implied = Verdict::of(&implied_outcome(radius.filter(|_| complete), &candidates));
        let verdict = Verdict {
            evidence: evidence.map_or(Ok(implied.evidence), read_evidence)?,
            is_doubtful: is_doubtful.unwrap_or(implied.is_doubtful),
            ..implied
        };
        Ok(Self { radius, complete, candidates: PyTuple::new(py, candidates)?.unbind(), verdict })
    }

    /// How far the result can be trusted: "complete" for a complete list, even an empty or tied
    /// one; "likely" for an answer from reliabilities or from other words; "unchecked" if noise
    /// would more often than not have as good a candidate; and otherwise "none".
    #[getter]
    fn evidence(&self) -> &'static str {
        self.verdict.evidence.name()
    }

    /// Whether the first candidate may well be wrong. It is unchecked, or it lies past half the
    /// distance with a chance above 1/1000, or its probability is below 0.999.
    #[getter]
    fn is_doubtful(&self) -> bool {
        self.verdict.is_doubtful
    }

    /// The candidate that the result stands by, or None. A list must have no other, and a candidate
    /// from reliabilities must be likelier than not.
    #[getter]
    fn answer<'py>(&self, py: Python<'py>) -> Option<Bound<'py, PyAny>> {
        self.candidates.bind(py).iter().next().filter(|_| self.verdict.has_answer)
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
        let keywords = attributes(this, &["radius", "complete", "evidence", "is_doubtful"])?;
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
        let doubt = match self.verdict {
            Verdict { evidence: Evidence::Unchecked, .. } => ", evidence='unchecked'",
            Verdict { is_doubtful: true, .. } => ", is_doubtful=True",
            _ => "",
        };
        let candidates = abridged(&self.candidates.bind(py).to_list())?;
        Ok(format!("Decoding({kind}{doubt}, candidates={candidates})"))
    }
}

impl Decoding {
    /// The view of any result of the library. With `at`, each candidate has its value there.
    pub(crate) fn from_library(
        py: Python<'_>,
        found: &multitrial_dyn::Decoding,
        container: &Container,
        at: Option<ValueAt<'_>>,
    ) -> PyResult<Self> {
        let convert = |candidate| Candidate::from_library(py, candidate, container, at);
        let candidates = found.candidates().iter().map(convert).collect::<PyResult<Vec<_>>>()?;
        let outcome = found.outcome();
        Ok(Self {
            radius: outcome.radius(),
            complete: matches!(outcome.grounds(), Grounds::List(_) | Grounds::None(_)),
            candidates: PyTuple::new(py, candidates)?.unbind(),
            verdict: Verdict::of(&outcome),
        })
    }
}

/// The outcome of a result of which only the candidates are known, and the radius if they are a
/// complete list. The word's shape is unknown, so any error counts as past half the distance.
fn implied_outcome(radius: Option<usize>, candidates: &[Py<Candidate>]) -> Outcome {
    let mut figures = multitrial::Decoding::default();
    for candidate in candidates {
        figures.push(candidate.get().figures());
    }
    match radius {
        _ if figures.outcome().probability().is_some() => {
            figures.set_grounds(Grounds::Reliabilities);
        }
        Some(radius) => figures.set_grounds(Grounds::List(radius)),
        None => {}
    }
    figures.outcome()
}
