//! The class `Candidate`.

use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use super::origin::Origin;
use super::pickle::{attributes, reduce_to_keywords};
use super::repr::abridged;
use crate::convert::{Container, number_object};
use crate::errors::exception;
use crate::gate;
use crate::running::with_stack;

/// A codeword near the word. Its symbols are in the kind of container that the word came in.
#[pyclass(frozen, generic, module = "multitrial")]
#[derive(Debug)]
pub(crate) struct Candidate {
    /// The k symbols that encode to the codeword. For `fit` they are the polynomial's
    /// coefficients, with the constant first.
    #[pyo3(get)]
    message: Py<PyAny>,
    /// All n symbols, erased positions included.
    #[pyo3(get)]
    codeword: Py<PyAny>,
    /// The positions, from 0 and in order, where the word differs and is not erased.
    #[pyo3(get)]
    errors: Vec<usize>,
    /// For `fit` with `at`, the polynomial's value there. Otherwise it is None.
    #[pyo3(get)]
    value: Option<Py<PyAny>>,
    /// For `decode_soft`, the probability that the codeword was sent. Otherwise it is None.
    #[pyo3(get)]
    probability: Option<f64>,
    chance: Chance,
}

#[derive(Debug)]
enum Chance {
    Given(Option<f64>),
    /// The chance is worked out only when it is asked for, since most loops never ask.
    Deferred(Origin),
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
    /// erasures. A value near 0 or above means that nothing could check the candidate. It is None
    /// for a candidate that was made without a chance, as those of `decode_soft` are.
    #[getter]
    fn log10_chance(&self) -> Option<f64> {
        match &self.chance {
            Chance::Given(chance) => *chance,
            Chance::Deferred(origin) => origin.log10_chance(self.distance()),
        }
    }

    /// The number of errors.
    #[getter]
    fn distance(&self) -> usize {
        self.errors.len()
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let _inside = gate::enter(this.py());
        let names = ["message", "codeword", "errors", "value", "log10_chance", "probability"];
        reduce_to_keywords(this, attributes(this, &names)?)
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let _inside = gate::enter(py);
        let same = |a: &Py<PyAny>, b: &Py<PyAny>| as_list(a.bind(py))?.eq(as_list(b.bind(py))?);
        Ok(self.errors == other.errors
            && same(&self.message, &other.message)?
            && same(&self.codeword, &other.codeword)?)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let _inside = gate::enter(py);
        let message = abridged(self.message.bind(py))?;
        let errors = abridged(PyList::new(py, &self.errors)?.as_any())?;
        let probability =
            self.probability.map(|value| format!(", probability={value:.4}")).unwrap_or_default();
        Ok(format!(
            "Candidate(message={message}, distance={}, errors={errors}{probability})",
            self.distance()
        ))
    }
}

impl Candidate {
    /// A candidate of a hard or joint result, with its chance and its value.
    pub(super) fn from_list(
        py: Python<'_>,
        found: &multitrial_dyn::Candidate,
        container: &Container,
        origin: &Origin,
    ) -> PyResult<Self> {
        let mut value = None;
        if let Some(at) = &origin.at {
            let number = with_stack(|| found.value_at(&origin.field, at)).map_err(exception)?;
            value = Some(number_object(py, &number)?.unbind());
        }
        Ok(Self {
            value,
            chance: Chance::Deferred(origin.clone()),
            ..Self::bare(py, found, container)?
        })
    }

    /// A candidate of a soft result.
    pub(super) fn from_soft(
        py: Python<'_>,
        found: &multitrial_dyn::Candidate,
        container: &Container,
        probability: f64,
    ) -> PyResult<Self> {
        Ok(Self { probability: Some(probability), ..Self::bare(py, found, container)? })
    }

    /// A candidate with only its message, codeword and errors.
    fn bare(
        py: Python<'_>,
        found: &multitrial_dyn::Candidate,
        container: &Container,
    ) -> PyResult<Self> {
        let message = container.row(py, found.message().as_slice())?.unbind();
        let codeword = container.row(py, found.codeword().as_slice())?.unbind();
        Ok(Self::new(message, codeword, found.errors().to_vec(), None, None, None))
    }
}

/// The symbols as a list, so that those in different containers can be compared.
fn as_list<'py>(symbols: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    match symbols.getattr_opt("tolist")? {
        Some(method) => method.call0(),
        None => symbols.py().get_type::<PyList>().call1((symbols,)),
    }
}
