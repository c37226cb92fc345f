//! The ways to name a field.

use multitrial_dyn::gf::{FieldSpec, Integer};
use multitrial_dyn::{Field, Notation};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyType};

use super::foreign::foreign_field;
use super::integer::integer;
use crate::errors::{exception, value_error};
use crate::running::with_stack;

/// The order and the modulus of a `galois` field class. Any other object gives `None`.
pub(crate) fn galois_field(
    class: &Bound<'_, PyAny>,
) -> PyResult<Option<(Integer, Option<Integer>)>> {
    let py = class.py();
    let modulus = class.getattr_opt(intern!(py, "irreducible_poly"))?;
    let Some(modulus) = modulus.filter(|_| class.is_instance_of::<PyType>()) else {
        return Ok(None);
    };
    let is_extension = class.getattr(intern!(py, "degree"))?.gt(1)?;
    let modulus = is_extension.then(|| integer(&modulus)).transpose()?;
    let order = integer(&class.getattr(intern!(py, "order"))?)?;
    Ok(Some((order.to_integer(), modulus.map(|modulus| modulus.to_integer()))))
}

/// Builds the field that `field` names: an order, as a number or as text, a `galois` field
/// class, or a field of SageMath or python-flint.
pub(crate) fn open_field(
    field: &Bound<'_, PyAny>,
    modulus: Option<&Bound<'_, PyAny>>,
    backend: Option<&str>,
) -> PyResult<Field> {
    let (order, own_modulus) = match (field.cast::<PyString>(), galois_field(field)?) {
        (Ok(text), _) => (Field::parse_order(text.to_str()?).map_err(value_error)?, None),
        (_, Some(named)) => named,
        _ => match foreign_field(field)? {
            Some(named) => named,
            None => (integer(field)?.to_integer(), None),
        },
    };
    let mut spec = FieldSpec::new(order).map_err(value_error)?;
    let given = modulus.map(|modulus| read_modulus(modulus, &spec)).transpose()?;
    if given.zip(own_modulus).is_some_and(|(given, implied)| given != implied) {
        return Err(value_error("the field has another modulus than the one given"));
    }
    if let Some(modulus) = given.or(own_modulus) {
        spec = spec.with_modulus(modulus).map_err(value_error)?;
    }
    if let Some(backend) = backend {
        spec = spec.with_backend(backend.parse().map_err(value_error)?);
    }
    with_stack(|| Field::new(spec)).map_err(exception)
}

fn read_modulus(modulus: &Bound<'_, PyAny>, spec: &FieldSpec) -> PyResult<Integer> {
    let Ok(text) = modulus.cast::<PyString>() else { return Ok(integer(modulus)?.to_integer()) };
    Notation::modulus(text.to_str()?, spec)
        .map_err(|error| value_error(format!("the modulus {error}")))
}
