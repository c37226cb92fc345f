//! The keywords that name a code.

use multitrial_dyn::{CodeBuilder, Cyclic, Field, Standard, Symbols};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::convert::{Container, Count, Table, integer, number_object, open_field};
use crate::running::{exception, prefixed, value_error};

/// Reads keywords, and writes each again in one plain form. That is what a code shows, compares
/// and pickles, so a stored code opens for as long as its keywords work.
pub(super) struct Description<'py> {
    given: Bound<'py, PyDict>,
    pub(super) plain: Bound<'py, PyDict>,
}

impl<'py> Description<'py> {
    pub(super) fn new(given: Bound<'py, PyDict>) -> Self {
        Self { plain: PyDict::new(given.py()), given }
    }

    pub(super) fn builder(&self) -> PyResult<CodeBuilder> {
        let (field, standard) = self.field()?;
        let mut code = standard.into_iter().fold(CodeBuilder::new(&field), CodeBuilder::standard);
        code = self.count("n")?.into_iter().fold(code, CodeBuilder::length);
        code = self.count("k")?.into_iter().fold(code, CodeBuilder::dimension);
        code = self.list("points", &field)?.into_iter().fold(code, CodeBuilder::points);
        code = self.list("multipliers", &field)?.into_iter().fold(code, CodeBuilder::multipliers);
        code = self.roots()?.into_iter().fold(code, CodeBuilder::cyclic);
        code = code.lowest_first(self.flag("lowest_first")?).dual_basis(self.flag("dual_basis")?);
        code = code.systematic(self.flag("systematic")?);
        code = self.count("max_length")?.into_iter().fold(code, CodeBuilder::max_length);
        match self.given.keys().iter().next() {
            Some(name) => {
                Err(PyTypeError::new_err(format!("unexpected keyword argument '{name}'")))
            }
            None => Ok(code),
        }
    }

    /// What is left at the end is unknown.
    fn take(&self, name: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
        Ok(Some(self.given.call_method1("pop", (name, self.given.py().None()))?)
            .filter(|value| !value.is_none()))
    }

    /// The back end is left out of the plain form, as the next machine may lack it.
    fn field(&self) -> PyResult<(Field, Option<Standard>)> {
        let (py, modulus) = (self.given.py(), self.take("modulus")?);
        let backend = self.take("backend")?.map(|name| name.extract::<String>()).transpose()?;
        match (self.take("field")?, self.take("code")?) {
            (Some(order), None) => {
                let field = open_field(&order, modulus.as_ref(), backend.as_deref())?;
                self.plain.set_item("field", number_object(py, &field.order().into())?)?;
                if let Some(modulus) = field.modulus() {
                    self.plain.set_item("modulus", number_object(py, &modulus.into())?)?;
                }
                Ok((field, None))
            }
            (None, Some(name)) if modulus.is_none() => {
                let standard: Standard =
                    name.cast::<PyString>()?.to_str()?.parse().map_err(value_error)?;
                let mut spec = standard.field();
                if let Some(backend) = backend {
                    spec = spec.with_backend(backend.parse().map_err(value_error)?);
                }
                self.plain.set_item("code", standard.name())?;
                Ok((Field::new(spec).map_err(exception)?, Some(standard)))
            }
            (None, None) => Err(PyTypeError::new_err("name a field, or a standard code")),
            _ => Err(value_error("a standard code has its own field and modulus; leave them out")),
        }
    }

    fn roots(&self) -> PyResult<Option<Cyclic>> {
        let (first, step) = (self.count("first_root")?, self.count("root_step")?);
        let generator = self.take("generator")?.map(|generator| integer(&generator)).transpose()?;
        let Some(first) = first else {
            let is_cyclic = step.is_some() || generator.is_some();
            return if is_cyclic {
                Err(value_error("root_step and generator need first_root"))
            } else {
                Ok(None)
            };
        };
        let mut roots = step
            .into_iter()
            .fold(Cyclic::new(first as u64), |roots, step| roots.root_step(step as u64));
        if let Some(generator) = generator {
            self.plain.set_item("generator", number_object(self.given.py(), &generator)?)?;
            roots = roots.generator(generator.to_integer());
        }
        Ok(Some(roots))
    }

    fn flag(&self, name: &str) -> PyResult<bool> {
        let is_set = self.take(name)?.map_or(Ok(false), |value| value.extract())?;
        if is_set {
            self.plain.set_item(name, true)?;
        }
        Ok(is_set)
    }

    fn count(&self, name: &str) -> PyResult<Option<usize>> {
        let Some(value) = self.take(name)? else { return Ok(None) };
        let Count(count) = value.extract().map_err(|error| prefixed(value.py(), error, name))?;
        self.plain.set_item(name, count).map(|()| Some(count))
    }

    fn list(&self, name: &str, field: &Field) -> PyResult<Option<Symbols>> {
        let Some(value) = self.take(name)? else { return Ok(None) };
        let symbols = Table::whole_row(&value, field, &format!("list of {name}"))?.symbols;
        self.plain.set_item(name, Container::Tuple.row(value.py(), symbols.as_slice())?)?;
        Ok(Some(symbols))
    }
}
