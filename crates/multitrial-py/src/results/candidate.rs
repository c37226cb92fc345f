//! The class `Candidate`.

use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use super::pickle::attributes;
use super::{Origin, abridged, reduced};
use crate::convert::{Container, number_object};
use crate::running::exception;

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
            Chance::Of(origin) => origin.log10_chance(self.distance()),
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

impl Candidate {
    /// One of a list, with its chance and its value.
    pub(super) fn listed(
        py: Python<'_>,
        found: &multitrial_dyn::Candidate,
        container: &Container,
        origin: &Origin,
    ) -> PyResult<Self> {
        let value = |at| number_object(py, &found.value_at(&origin.field, at).map_err(exception)?);
        let value = origin.at.as_ref().map(value).transpose()?.map(Bound::unbind);
        Ok(Self { value, chance: Chance::Of(origin.clone()), ..Self::of(py, found, container)? })
    }

    /// One of a soft result.
    pub(super) fn likely(
        py: Python<'_>,
        found: &multitrial_dyn::Candidate,
        container: &Container,
        probability: f64,
    ) -> PyResult<Self> {
        Ok(Self { probability: Some(probability), ..Self::of(py, found, container)? })
    }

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

fn as_list<'py>(symbols: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    match symbols.getattr_opt("tolist")? {
        Some(method) => method.call0(),
        None => symbols.py().get_type::<PyList>().call1((symbols,)),
    }
}
