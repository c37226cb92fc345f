//! The classes `Candidate` and `Decoding`.

use std::collections::BTreeSet;

use multitrial_dyn::{Chances, Dimensions, Field, Number, SoftDecoding, Together};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyIterator, PyList, PySlice, PyTuple};

use crate::convert::{Container, number_object};
use crate::running::exception;

/// A repr shows no more symbols of one list.
const SHOWN: usize = 24;

/// A codeword near the word. Its symbols are in the kind of container that the word came in.
#[pyclass(frozen, generic, module = "multitrial")]
#[derive(Debug)]
pub(crate) struct Candidate {
    /// The k symbols that encode to the codeword. For `fit`, the coefficients, constant first.
    #[pyo3(get)]
    message: Py<PyAny>,
    /// All n symbols, erased positions included.
    #[pyo3(get)]
    codeword: Py<PyAny>,
    /// The positions, from 0 and in order, where the word differs and is not erased.
    #[pyo3(get)]
    errors: Vec<usize>,
    /// For `fit` with `at`, the polynomial's value there; else None.
    #[pyo3(get)]
    value: Option<Py<PyAny>>,
    /// For `decode_soft`, the probability that it was sent; else None.
    #[pyo3(get)]
    probability: Option<f64>,
    chance: Chance,
}

#[derive(Debug)]
enum Chance {
    Given(Option<f64>),
    /// Worked out when it is asked for, as most loops never do.
    Of(Origin),
}

/// What a result needs to know of its word.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    field: Field,
    /// The code without the erased positions, unless too many are.
    kept: Option<Dimensions>,
    /// The position of each further symbol.
    alternatives: Vec<usize>,
    /// The point of `fit`.
    pub(crate) at: Option<Number>,
    /// The evidence, for a word that needed others.
    pub(crate) together: Option<Together>,
}

impl Origin {
    /// `erased` may have repeats.
    pub(crate) fn new(field: &Field, code: Dimensions, erased: &[usize]) -> Self {
        let erasures = BTreeSet::from_iter(erased).len();
        let kept = Dimensions::new(code.length() - erasures, code.dimension()).ok();
        Self { field: field.clone(), kept, alternatives: Vec::new(), at: None, together: None }
    }

    /// For a word that has these too.
    pub(crate) fn with_alternatives(
        self,
        alternatives: &[(usize, Number)],
        erased: &[usize],
    ) -> Self {
        let positions =
            alternatives.iter().map(|own| own.0).filter(|position| !erased.contains(position));
        Self { alternatives: positions.collect(), ..self }
    }
}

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
impl Candidate {
    #[new]
    #[pyo3(signature = (*, message, codeword, errors, value=None, log10_chance=None, probability=None))]
    fn new(
        message: Py<PyAny>,
        codeword: Py<PyAny>,
        errors: Vec<usize>,
        value: Option<Py<PyAny>>,
        log10_chance: Option<f64>,
        probability: Option<f64>,
    ) -> Self {
        Self { message, codeword, errors, value, probability, chance: Chance::Given(log10_chance) }
    }

    /// The logarithm of the mean number of codewords this near to a random word with the same
    /// erasures. Near 0 or above, nothing could check the candidate. None if it was made without.
    #[getter]
    fn log10_chance(&self) -> Option<f64> {
        match &self.chance {
            Chance::Given(chance) => *chance,
            Chance::Of(Origin { together: Some(together), .. }) => Some(together.log10_chance()),
            Chance::Of(Origin { field, kept, alternatives, .. }) => kept.map(|kept| {
                Chances::new(kept, &field.order()).log10_with_alternatives(
                    self.distance(),
                    0,
                    alternatives,
                )
            }),
        }
    }

    /// How many errors there are.
    #[getter]
    fn distance(&self) -> usize {
        self.errors.len()
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(
            this,
            attributes(
                this,
                &["message", "codeword", "errors", "value", "log10_chance", "probability"],
            )?,
        )
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let same = |a: &Py<PyAny>, b: &Py<PyAny>| as_list(a.bind(py))?.eq(as_list(b.bind(py))?);
        Ok(self.errors == other.errors
            && same(&self.message, &other.message)?
            && same(&self.codeword, &other.codeword)?)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let (message, errors) = (self.message.bind(py), PyList::new(py, &self.errors)?);
        let (message, errors) = (abridged(message)?, abridged(&errors)?);
        let probability =
            self.probability.map(|own| format!(", probability={own:.4}")).unwrap_or_default();
        Ok(format!(
            "Candidate(message={message}, distance={}, errors={errors}{probability})",
            self.distance()
        ))
    }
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
        let candidate = |found: &multitrial_dyn::Candidate| {
            let value =
                |at| number_object(py, &found.value_at(&origin.field, at).map_err(exception)?);
            let value = origin.at.as_ref().map(value).transpose()?.map(Bound::unbind);
            Py::new(
                py,
                Candidate {
                    value,
                    chance: Chance::Of(origin.clone()),
                    ..Candidate::of(py, found, container)?
                },
            )
        };
        Self::new(
            py,
            found.radius(),
            found.candidates().iter().map(candidate).collect::<PyResult<_>>()?,
            origin.together.is_none(),
        )
    }

    pub(crate) fn likely(
        py: Python<'_>,
        found: &SoftDecoding,
        container: &Container,
    ) -> PyResult<Self> {
        let each =
            found.candidates().iter().zip(found.probabilities()).map(|(found, &probability)| {
                Py::new(
                    py,
                    Candidate {
                        probability: Some(probability),
                        ..Candidate::of(py, found, container)?
                    },
                )
            });
        Self::new(py, None, each.collect::<PyResult<_>>()?, false)
    }
}

impl Candidate {
    fn of(
        py: Python<'_>,
        found: &multitrial_dyn::Candidate,
        container: &Container,
    ) -> PyResult<Self> {
        let message = container.row(py, found.message().as_slice())?.unbind();
        let codeword = container.row(py, found.codeword().as_slice())?.unbind();
        Ok(Self::new(message, codeword, found.errors().to_vec(), None, None, None))
    }
}

/// What `__reduce__` returns for an object that its class makes from these keywords. A pickle
/// then holds nothing but public names.
pub(crate) fn reduced<'py>(
    object: &Bound<'py, PyAny>,
    keywords: Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyTuple>> {
    let py = object.py();
    let make = py.import("copyreg")?.getattr("__newobj_ex__")?;
    (make, (object.get_type(), PyTuple::empty(py), keywords)).into_pyobject(py)
}

pub(crate) fn attributes<'py>(
    object: &Bound<'py, PyAny>,
    names: &[&str],
) -> PyResult<Bound<'py, PyDict>> {
    let pairs = names.iter().map(|&name| Ok((name, object.getattr(name)?)));
    pairs.collect::<PyResult<Vec<_>>>()?.into_py_dict(object.py())
}

fn as_list<'py>(symbols: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    match symbols.getattr_opt("tolist")? {
        Some(method) => method.call0(),
        None => symbols.py().get_type::<PyList>().call1((symbols,)),
    }
}

/// The repr, or that of its start if it is a long sequence.
pub(crate) fn abridged(object: &Bound<'_, PyAny>) -> PyResult<String> {
    let Some(more) = object.len().ok().and_then(|len| len.checked_sub(SHOWN + 1)) else {
        return Ok(object.repr()?.to_string());
    };
    let start = object.get_item(PySlice::new(object.py(), 0, SHOWN as isize, 1))?;
    Ok(format!("{} and {} more", start.repr()?, more + 1))
}
