//! The native part of `params`, whose result the package wraps in data classes.

use multitrial_dyn::{Dimensions, Field, JointPlan, Params, Reach, Standard, joint_params};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::code::Code;
use crate::convert::{Count, number_object, open_field};
use crate::errors::{exception, value_error};
use crate::gate;
use crate::running::{run_long, with_stack};
use crate::search::{Search, read_radius};

/// Returns the fields of a `Params`.
#[pyfunction]
#[pyo3(signature = (n, k, field, code, radius, interleave, options))]
pub(crate) fn params<'py>(
    n: Option<Count>,
    k: Option<Count>,
    field: Option<&Bound<'py, PyAny>>,
    code: Option<&Bound<'py, PyAny>>,
    radius: Option<&Bound<'py, PyAny>>,
    interleave: Option<Count>,
    options: &Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyDict>> {
    let py = options.py();
    let _inside = gate::enter(py);
    let radius = radius.map(read_radius).transpose()?;
    let options = Search::read(None, false, Some(options))?.options();
    if let Some(code) = code.and_then(|code| code.cast::<Code>().ok()) {
        if n.is_some() || k.is_some() || field.is_some() || interleave.is_some() {
            return Err(value_error(
                "n, k, field and interleave cannot go with a Code; leave them out",
            ));
        }
        return params_fields(py, &code.get().params(py, &options, radius)?);
    }
    let code = code.map(|name| name.extract::<String>()).transpose()?;
    let code = code.as_deref();
    let n = n.map(|Count(n)| n);
    let k = k.map(|Count(k)| k);
    let standard: Option<Standard> = match (code, field) {
        (Some(_), Some(_)) => {
            return Err(value_error("a standard code has its own field; leave it out"));
        }
        _ => code.map(str::parse).transpose().map_err(value_error)?,
    };
    let (length, dimension) = match standard {
        Some(standard) => standard.size(n, k).map_err(value_error)?,
        None => {
            n.zip(k).ok_or_else(|| PyTypeError::new_err("give both n and k, or a standard code"))?
        }
    };
    let field = match standard {
        Some(standard) => Some(with_stack(|| Field::new(standard.field())).map_err(exception)?),
        None => field.map(|field| open_field(field, None, None)).transpose()?,
    };
    let code = Dimensions::new(length, dimension).map_err(value_error)?;
    let found = run_long(py, || match interleave {
        Some(Count(interleave)) => joint_params(code, field.as_ref(), &options, radius, interleave),
        None => multitrial_dyn::params(code, field.as_ref(), &options, radius),
    })?;

    params_fields(py, &found)
}

fn params_fields<'py>(py: Python<'py>, found: &Params) -> PyResult<Bound<'py, PyDict>> {
    let code = found.dimensions();
    let fields = PyDict::new(py);
    if let Some(positions) = found.message_positions() {
        fields.set_item("subfield", found.subfield())?;
        fields.set_item("parent_k", code.dimension())?;
        fields.set_item("message_positions", PyTuple::new(py, positions)?)?;
    }
    for (name, value) in [
        ("n", code.length()),
        ("k", found.dimension()),
        ("minimum_distance", code.minimum_distance()),
        ("unique_radius", code.unique_radius()),
        ("johnson_radius", found.johnson_radius()),
        ("default_radius", found.default_radius()),
        ("max_radius", found.max_radius()),
    ] {
        fields.set_item(name, value)?;
    }
    fields.set_item("field", number_object(py, &found.order().into())?)?;
    let radii = found.radii().iter().map(|reach| reach_fields(py, reach));
    fields.set_item("radii", radii.collect::<PyResult<Vec<_>>>()?)?;
    fields.set_item("interleave", found.interleave())?;
    let joint = found.joint().iter().map(|plan| joint_plan_fields(py, plan));
    fields.set_item("joint", joint.collect::<PyResult<Vec<_>>>()?)?;
    Ok(fields)
}

fn reach_fields<'py>(py: Python<'py>, reach: &Reach) -> PyResult<Bound<'py, PyDict>> {
    let plan = reach.plan();
    let fields = PyDict::new(py);
    fields.set_item("least_radius", reach.least_radius())?;
    fields.set_item("radius", plan.radius())?;
    fields.set_item("multiplicity", plan.multiplicity())?;
    fields.set_item("list_size", plan.list_size())?;
    fields.set_item(
        "steps",
        PyTuple::new(py, plan.steps().iter().map(|step| step.step().to_string()))?,
    )?;
    fields.set_item("guesses", plan.guesses())?;
    fields.set_item("multiplications", plan.cost().multiplications())?;
    fields.set_item("bytes", plan.cost().bytes())?;
    fields.set_item("log10_chance_codewords", reach.log10_chance_codewords())?;
    Ok(fields)
}

fn joint_plan_fields<'py>(py: Python<'py>, plan: &JointPlan) -> PyResult<Bound<'py, PyDict>> {
    let fields = PyDict::new(py);
    fields.set_item("radius", plan.radius())?;
    fields.set_item("multiplicity", plan.multiplicity())?;
    fields.set_item("list_size", plan.list_size())?;
    fields.set_item("multiplications", plan.cost().multiplications())?;
    fields.set_item("bytes", plan.cost().bytes())?;
    Ok(fields)
}
