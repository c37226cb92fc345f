//! The class `Candidate`.

use multitrial_dyn::{Field, Number, multitrial};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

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
    /// For reliabilities, the probability that the codeword was sent. Otherwise it is None.
    #[pyo3(get)]
    probability: Option<f64>,
    /// The logarithm of the mean number of codewords this near to a random word with the same
    /// erasures. A value near 0 or above means that nothing could check the candidate. It is None
    /// for a candidate that was made without a chance, as those from reliabilities are.
    #[pyo3(get)]
    log10_chance: Option<f64>,
}

/// The point at which `fit` evaluates each candidate.
#[derive(Clone, Copy)]
pub(crate) struct ValueAt<'a> {
    pub(crate) field: &'a Field,
    pub(crate) point: &'a Number,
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
        Self { message, codeword, errors, value, probability, log10_chance }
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
    pub(super) fn from_library(
        py: Python<'_>,
        found: &multitrial_dyn::Candidate,
        container: &Container,
        at: Option<ValueAt<'_>>,
    ) -> PyResult<Self> {
        let mut value = None;
        if let Some(ValueAt { field, point }) = at {
            let number = with_stack(|| found.value_at(field, point)).map_err(exception)?;
            value = Some(number_object(py, &number)?.unbind());
        }
        Ok(Self {
            message: container.row(py, found.message().as_slice())?.unbind(),
            codeword: container.row(py, found.codeword().as_slice())?.unbind(),
            errors: found.errors().to_vec(),
            value,
            probability: found.probability(),
            log10_chance: found.log10_chance(),
        })
    }

    /// The library's candidate with the same figures, and without symbols.
    pub(super) fn figures(&self) -> multitrial::Candidate<u8> {
        let mut figures = multitrial::Candidate::new(Vec::new(), Vec::new(), self.errors.clone());
        if let Some(log10_chance) = self.log10_chance.filter(|chance| !chance.is_nan()) {
            figures.set_log10_chance(log10_chance);
        }
        if let Some(probability) = self.probability {
            figures.set_probability(probability);
        }
        figures
    }
}

/// The symbols as a list, so that those in different containers can be compared.
fn as_list<'py>(symbols: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    match symbols.getattr_opt("tolist")? {
        Some(method) => method.call0(),
        None => symbols.py().get_type::<PyList>().call1((symbols,)),
    }
}
