//! The keywords that name a code.

use multitrial_dyn::{Code, CodeBuilder, Cyclic, Field, Standard, Symbols, bch_field};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PySlice, PyString};

use crate::convert::{Container, Table, count, integer, number_object, open_field};
use crate::errors::{exception, prefixed, refuse_remaining, value_error};
use crate::running::{run_long, with_stack};

/// All that is needed to build a code again.
#[derive(Debug)]
pub(super) struct Description {
    /// The code's keywords, each in one plain form. A code shows, compares and pickles these, so a
    /// stored code opens for as long as its keywords work.
    pub(super) keywords: Py<PyDict>,
    /// This is not among the keywords, as the machine that opens a pickle may lack the back end.
    backend: Option<String>,
}

impl Description {
    /// Builds the code that the keywords in `given` name, and empties `given`.
    pub(super) fn build(given: Bound<'_, PyDict>) -> PyResult<(Self, Code)> {
        let py = given.py();
        let reader = KeywordReader { given, plain: PyDict::new(py) };
        let backend = reader.take("backend")?.map(|name| name.extract::<String>()).transpose()?;
        let builder = reader.builder(backend.as_deref())?;
        let code = run_long(py, || builder.build())?;
        Ok((Self { keywords: reader.plain.unbind(), backend }, code))
    }

    /// Builds the code again, with a field and tables of its own.
    pub(super) fn rebuild(&self, py: Python<'_>) -> PyResult<Code> {
        let given = self.keywords.bind(py).copy()?;
        given.set_item("backend", &self.backend)?;
        Self::build(given).map(|(_, code)| code)
    }

    /// The standard that the code was named by, if any.
    pub(super) fn standard(&self, py: Python<'_>) -> PyResult<Option<Standard>> {
        let name = self.keywords.bind(py).get_item("code")?;
        Ok(name.and_then(|name| name.to_string().parse().ok()))
    }
}

/// Takes each keyword out of `given`, and writes it to `plain` in its plain form.
struct KeywordReader<'py> {
    given: Bound<'py, PyDict>,
    plain: Bound<'py, PyDict>,
}

impl<'py> KeywordReader<'py> {
    fn builder(&self, backend: Option<&str>) -> PyResult<CodeBuilder> {
        self.default_bch_field()?;
        let (field, standard) = self.field(backend)?;
        let mut code = CodeBuilder::new(&field);
        if let Some(standard) = standard {
            code = code.standard(standard);
        }
        if let Some(length) = self.count("n")? {
            code = code.length(length);
        }
        if let Some(dimension) = self.count("k")? {
            code = code.dimension(dimension);
        }
        if let Some(points) = self.list("points", &field)? {
            code = code.points(points);
        }
        if let Some(multipliers) = self.list("multipliers", &field)? {
            code = code.multipliers(multipliers);
        }
        if let Some(roots) = self.roots()? {
            code = code.cyclic(roots);
        }
        code = code.lowest_first(self.flag("lowest_first")?);
        code = code.dual_basis(self.flag("dual_basis")?);
        code = code.systematic(self.flag("systematic")?);
        if let Some(errors) = self.count("bch")? {
            code = code.bch(errors);
        }
        // A `galois.Poly` starts with its highest term.
        if let Some(polynomial) = self.given.get_item("goppa")?
            && let Some(coefficients) = polynomial.getattr_opt("coeffs")?
        {
            let reversed = PySlice::new(polynomial.py(), -1, isize::MIN, -1);
            self.given.set_item("goppa", coefficients.get_item(reversed)?)?;
        }
        if let Some(polynomial) = self.list("goppa", &field)? {
            code = code.goppa(polynomial);
        }
        code = code.subfield(self.flag("subfield")?);
        if let Some(max_length) = self.count("max_length")? {
            code = code.max_length(max_length);
        }
        refuse_remaining(&self.given)?;
        Ok(code)
    }

    /// Removes a keyword from `given`. One that is None counts as left out.
    fn take(&self, name: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
        let value = self.given.call_method1("pop", (name, self.given.py().None()))?;
        Ok((!value.is_none()).then_some(value))
    }

    /// Fills in the field and the modulus of a BCH code where they are left out. A modulus alone names the
    /// field of its own degree, and an order alone takes its least primitive polynomial.
    fn default_bch_field(&self) -> PyResult<()> {
        let py = self.given.py();
        let peek = |name| -> PyResult<_> {
            Ok(self.given.get_item(name)?.filter(|value| !value.is_none()))
        };
        if peek("bch")?.is_none() || peek("code")?.is_some() {
            return Ok(());
        }
        let order = match (peek("field")?, peek("modulus")?) {
            (None, None) => None,
            (None, Some(modulus)) if !modulus.is_instance_of::<PyString>() => {
                let degree = integer(&modulus)?.to_integer().bits().saturating_sub(1);
                return self.given.set_item("field", format!("2^{degree}"));
            }
            // A field object has its own modulus.
            (Some(order), None)
                if order.is_instance_of::<PyString>()
                    || order.get_type().hasattr("__index__")? =>
            {
                Some(open_field(&order, None, None)?.order())
            }
            _ => return Ok(()),
        };
        let length =
            peek("n")?.map(|n| count(&n).map_err(|error| prefixed(py, error, "n"))).transpose()?;
        let spec = bch_field(length.unwrap_or_default(), order).map_err(exception)?;
        let modulus =
            spec.modulus().map(|modulus| number_object(py, &modulus.into())).transpose()?;
        self.given.set_item("field", number_object(py, &spec.order().into())?)?;
        self.given.set_item("modulus", modulus)
    }

    /// The field, and the standard code if one is named in its place.
    fn field(&self, backend: Option<&str>) -> PyResult<(Field, Option<Standard>)> {
        let py = self.given.py();
        let modulus = self.take("modulus")?;
        match (self.take("field")?, self.take("code")?) {
            (Some(order), None) => {
                let field = open_field(&order, modulus.as_ref(), backend)?;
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
                let field = with_stack(|| Field::new(spec)).map_err(exception)?;
                Ok((field, Some(standard)))
            }
            (None, None) => Err(PyTypeError::new_err("name a field, or a standard code")),
            _ => Err(value_error("a standard code has its own field and modulus; leave them out")),
        }
    }

    /// The roots of a cyclic code, or `None` for an evaluation code.
    fn roots(&self) -> PyResult<Option<Cyclic>> {
        let first_root = self.count("first_root")?;
        let root_step = self.count("root_step")?;
        let generator = self.take("generator")?.map(|generator| integer(&generator)).transpose()?;
        let Some(first_root) = first_root else {
            if root_step.is_some() || generator.is_some() {
                return Err(value_error("root_step and generator need first_root"));
            }
            return Ok(None);
        };
        let mut roots = Cyclic::new(first_root as u64);
        if let Some(root_step) = root_step {
            roots = roots.root_step(root_step as u64);
        }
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
        let count = count(&value).map_err(|error| prefixed(value.py(), error, name))?;
        self.plain.set_item(name, count)?;
        Ok(Some(count))
    }

    fn list(&self, name: &str, field: &Field) -> PyResult<Option<Symbols>> {
        let Some(value) = self.take(name)? else { return Ok(None) };
        let noun =
            if name == "goppa" { "Goppa polynomial".into() } else { format!("list of {name}") };
        let symbols = Table::whole_row(&value, field, &noun)?.symbols;
        self.plain.set_item(name, Container::Tuple.row(value.py(), symbols.as_slice())?)?;
        Ok(Some(symbols))
    }
}
