//! The keywords that shape a normal form or a basis.

use multitrial_dyn::minimise::{Algorithm, BasisRequest, Form, Reduction};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyString};

use crate::convert::{count, for_each_item};
use crate::errors::{prefixed, unexpected_keyword, value_error};
use crate::search::{by_name, read_limit};

const FORMS: [(&str, Form); 3] =
    [("weak-popov", Form::OrderedWeakPopov), ("popov", Form::Popov), ("hermite", Form::Hermite)];
const ALGORITHMS: [(&str, Algorithm); 4] = [
    ("auto", Algorithm::Auto),
    ("mulders-storjohann", Algorithm::MuldersStorjohann),
    ("alekhnovich", Algorithm::Alekhnovich),
    ("approximant", Algorithm::Approximant),
];
/// The library's limit on the size of a shift.
const MAX_SHIFT: u64 = 1 << 60;
/// The most entries that a shift or a list of orders may have. No matrix has more rows or columns.
const MAX_LIST_LEN: usize = 1 << 25;

/// The values of those keywords in one call. A keyword that is left out keeps the library's
/// default.
pub(super) struct Choices {
    form: Form,
    pub(super) shift: Option<Vec<i64>>,
    algorithm: Algorithm,
    pub(super) max_bytes: Option<u64>,
}

impl Choices {
    /// Reads the form and the shift, and then `algorithm` and `max_memory` from `others`.
    pub(super) fn read(
        form: &str,
        shift: Option<&Bound<'_, PyAny>>,
        others: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Self> {
        let mut choices = Self {
            form: by_name("form", form, FORMS)?,
            shift: shift.map(read_shift).transpose()?,
            algorithm: Algorithm::default(),
            max_bytes: None,
        };
        for (name, value) in others.into_iter().flatten() {
            match name.cast::<PyString>()?.to_str()? {
                "algorithm" => {
                    choices.algorithm = by_name("algorithm", value.extract()?, ALGORITHMS)?
                }
                "max_memory" if value.is_none() => {}
                "max_memory" => choices.max_bytes = Some(read_limit(&value)?),
                other => return Err(unexpected_keyword(other)),
            }
        }
        Ok(choices)
    }

    pub(super) fn reduction(&self, transform: bool) -> Reduction {
        let mut reduction =
            Reduction::new(self.form).algorithm(self.algorithm).transformation(transform);
        if let Some(shift) = &self.shift {
            reduction = reduction.shift(shift);
        }
        self.max_bytes.into_iter().fold(reduction, Reduction::max_bytes)
    }

    pub(super) fn request(&self) -> BasisRequest {
        let mut request = BasisRequest::new(self.form).algorithm(self.algorithm);
        if let Some(shift) = &self.shift {
            request = request.shift(shift);
        }
        self.max_bytes.into_iter().fold(request, BasisRequest::max_bytes)
    }
}

pub(super) fn read_shift(shift: &Bound<'_, PyAny>) -> PyResult<Vec<i64>> {
    read_list(shift, "shift", |entry| match entry.extract::<i64>() {
        Ok(_) if entry.is_instance_of::<PyBool>() => {
            Err(PyTypeError::new_err("expected an integer, and not bool"))
        }
        Ok(value) if value.unsigned_abs() <= MAX_SHIFT => Ok(value),
        Err(error) if !entry.hasattr("__index__")? => Err(error),
        _ => Err(value_error("an entry could overflow; keep shifts between -2^60 and 2^60")),
    })
}

/// Reads a list of orders, or a single order, which stands for `len` equal ones.
pub(super) fn read_orders(orders: &Bound<'_, PyAny>, len: usize) -> PyResult<Vec<usize>> {
    if orders.try_iter().is_ok() {
        return read_list(orders, "list of orders", count);
    }
    Ok(vec![count(orders).map_err(|error| prefixed(orders.py(), error, "orders"))?; len])
}

fn read_list<T>(
    list: &Bound<'_, PyAny>,
    noun: &str,
    read: impl Fn(&Bound<'_, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    if list.len().is_ok_and(|len| len > MAX_LIST_LEN) {
        return Err(value_error(format!("the {noun} has over {MAX_LIST_LEN} items")));
    }
    let mut values = Vec::new();
    for_each_item(list, noun, |_, item| {
        values.push(read(item).map_err(|error| prefixed(list.py(), error, noun))?);
        Ok(())
    })?;
    Ok(values)
}
