//! What a result proves. The library's `Outcome` has the rules, and this file only asks it.

use multitrial_dyn::{Evidence, Outcome};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::search::by_name;

const EVIDENCE: [Evidence; 4] =
    [Evidence::Complete, Evidence::Likely, Evidence::Unchecked, Evidence::None];

/// The part of an [`Outcome`] that Python shows, and that a pickle holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Verdict {
    pub(crate) evidence: Evidence,
    pub(crate) has_answer: bool,
    pub(crate) is_doubtful: bool,
}

impl Verdict {
    #[inline]
    pub(crate) fn of(outcome: &Outcome) -> Self {
        Self {
            evidence: outcome.evidence(),
            has_answer: outcome.has_answer(),
            is_doubtful: outcome.is_doubtful(),
        }
    }
}

pub(super) fn read_evidence(name: &str) -> PyResult<Evidence> {
    by_name("evidence", name, EVIDENCE.map(|evidence| (evidence.name(), evidence)))
}

/// The name of each item. A run of equal items shares one string, since there may be millions.
pub(crate) fn evidence_names<'py>(
    py: Python<'py>,
    items: impl ExactSizeIterator<Item = Evidence>,
) -> impl ExactSizeIterator<Item = Bound<'py, PyString>> {
    let mut last: Option<(Evidence, Bound<'py, PyString>)> = None;
    items.map(move |evidence| {
        last.take_if(|(known, _)| *known != evidence);
        last.get_or_insert_with(|| (evidence, PyString::new(py, evidence.name()))).1.clone()
    })
}
