//! Python's `DecodedStream`, which is a data class that is written in Python.

use multitrial_dyn::{DecodedStream, Misreading, WordOutcome};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyDict, PyTuple, PyType};

use crate::results::evidence_names;

pub(super) fn stream_object<'py>(
    py: Python<'py>,
    found: &DecodedStream,
) -> PyResult<Bound<'py, PyAny>> {
    static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let class = CLASS.import(py, "multitrial._frames", "DecodedStream")?;
    // The constructor of a frozen data class would take longer than a short frame's decoding.
    let object = class.call_method1(intern!(py, "__new__"), (class,))?;
    let fields = object.getattr(intern!(py, "__dict__"))?.cast_into::<PyDict>()?;
    macro_rules! set {
        ($name:literal, $value:expr) => {
            fields.set_item(intern!(py, $name), $value)?
        };
    }

    let words = found.outcomes();
    let summary = found.summary();
    let probabilities = words.iter().map(|word| word.outcome().probability());
    let evidence = evidence_names(py, words.iter().map(WordOutcome::evidence));
    let fault = |(index, word): (usize, &WordOutcome)| Some((index, word.fault()?.to_string()));
    set!("data", PyBytes::new(py, found.data()));
    set!("repaired", PyBytes::new(py, found.repaired()));
    set!("recovered", found.is_recovered());
    set!("skipped", found.skipped());
    set!("cut", found.cut());
    set!("counts", PyTuple::new(py, words.iter().map(WordOutcome::count))?);
    set!("distances", PyTuple::new(py, words.iter().map(WordOutcome::distance))?);
    set!("log10_chances", PyTuple::new(py, words.iter().map(WordOutcome::log10_chance))?);
    set!("probabilities", PyTuple::new(py, probabilities)?);
    set!("evidence", PyTuple::new(py, evidence)?);
    set!("is_doubtful", found.is_doubtful());
    set!("lost", summary.lost().count());
    set!("doubtful_gaps", summary.doubtful_gaps().count());
    set!("dropouts", summary.dropouts().count());
    set!("inverted", summary.inverted().count());
    set!("suspects_mask", summary.suspects_mask());
    set!("frames", summary.frames());
    set!("recovered_frames", summary.recovered());
    set!("gained", summary.gained());
    set!("misreading", summary.misreading().map(Misreading::name));
    set!("faults", PyTuple::new(py, Vec::from_iter(words.iter().enumerate().filter_map(fault)))?);
    Ok(object)
}
