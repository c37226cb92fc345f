//! The keywords that shape a decoder. A keyword that is left out keeps the library's default.

use multitrial_dyn::{Limits, Method, Mode, Options, Radius, SoftMethod, Threads};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyString};

use crate::convert::{Count, count, integer};
use crate::errors::{unexpected_keyword, value_error};

/// The values of those keywords in one call. A code caches its decoders under this key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Search {
    radius: Radius,
    mode: Mode,
    search: Option<bool>,
    method: Method,
    reencode: Option<bool>,
    shortcuts: Option<bool>,
    max_length: Option<usize>,
    limits: Limits,
    joint: bool,
    effort: Option<usize>,
    soft_method: SoftMethod,
}

impl Search {
    pub(crate) fn read(
        radius: Option<&Bound<'_, PyAny>>,
        all: bool,
        others: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Self> {
        let radius = radius.map(read_radius).transpose()?.unwrap_or_default();
        let mut search = Self { radius, ..Self::default() };
        if all {
            search.mode = Mode::All;
        }
        for (name, value) in others.into_iter().flatten() {
            let limits = search.limits;
            match name.cast::<PyString>()?.to_str()? {
                "method" => {
                    let names = Method::ALL.iter().map(|&method| (method.name(), method));
                    search.method = by_name("method", value.extract()?, names)?;
                }
                "search" => search.search = Some(value.extract()?),
                "reencode" => search.reencode = Some(value.extract()?),
                "shortcuts" => search.shortcuts = Some(value.extract()?),
                "max_length" => search.max_length = Some(count(&value)?),
                "max_memory" => search.limits = limits.max_bytes(read_limit(&value)?),
                "max_multiplications" => {
                    search.limits = limits.max_multiplications(read_limit(&value)?)
                }
                "effort" if value.is_none() => {}
                "effort" => return Err(PyTypeError::new_err("only reliabilities take an effort")),
                name => return Err(unexpected_keyword(name)),
            }
        }
        Ok(search)
    }

    /// Reads the keywords of a call that takes symbols, or reliabilities if it `is_soft`.
    pub(crate) fn read_either<'py>(
        py: Python<'py>,
        is_soft: bool,
        radius: Option<&Bound<'py, PyAny>>,
        joint: bool,
        others: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Self> {
        if !is_soft {
            return Ok(Self { joint, ..Self::read(radius, false, others)? });
        }
        let others = copy_keywords(py, others)?;
        let effort = take_keyword(&others, "effort")?.map(|value| value.extract()).transpose()?;
        let method = take_keyword(&others, "method")?;
        let method = method.map(|value| value.extract::<String>()).transpose()?;
        Self { joint, ..Self::read(radius, false, Some(&others))? }.soft(effort, method.as_deref())
    }

    /// Sets the choices for reliabilities, and refuses the keywords that mean nothing for them.
    pub(crate) fn soft(self, effort: Option<Count>, method: Option<&str>) -> PyResult<Self> {
        let Self { mode, max_length, limits, joint, .. } = self;
        let radius = if joint { self.radius } else { Radius::default() };
        if self != (Self { radius, mode, max_length, limits, joint, ..Self::default() }) {
            return Err(PyTypeError::new_err(
                "of the keywords of `decode`, soft decoding takes only the limits, \
                 and a radius if it is joint",
            ));
        }
        let methods = SoftMethod::ALL.iter().map(|&method| (method.name(), method));
        let soft_method = method.map(|name| by_name("method", name, methods)).transpose()?;
        let effort = effort.map(|Count(effort)| effort);
        Ok(Self { effort, soft_method: soft_method.unwrap_or_default(), ..self })
    }

    /// Sets the effort of a search that is otherwise for hard decisions.
    pub(crate) fn with_effort(self, Count(effort): Count) -> Self {
        Self { effort: Some(effort), ..self }
    }

    /// Admits a code of this length, unless the call gives `max_length`. The code has already
    /// passed the limit that it was built with.
    pub(crate) fn for_length(self, length: usize) -> Self {
        Self { max_length: self.max_length.or(Some(length)), ..self }
    }

    pub(crate) fn options(self) -> Options {
        let mut options = Options::new()
            .radius(self.radius)
            .mode(self.mode)
            .method(self.method)
            .soft_method(self.soft_method)
            .joint(self.joint);
        if let Some(effort) = self.effort {
            options = options.effort(effort);
        }
        if let Some(search) = self.search {
            options = options.search(search);
        }
        if let Some(reencode) = self.reencode {
            options = options.reencode(reencode);
        }
        if let Some(shortcuts) = self.shortcuts {
            options = options.shortcuts(shortcuts);
        }
        options.limits(self.limits())
    }

    fn limits(self) -> Limits {
        self.max_length.map_or(self.limits, |length| self.limits.max_length(length))
    }
}

/// A copy of a call's keywords, from which the known ones can be taken out.
pub(crate) fn copy_keywords<'py>(
    py: Python<'py>,
    keywords: Option<&Bound<'py, PyDict>>,
) -> PyResult<Bound<'py, PyDict>> {
    keywords.map_or_else(|| Ok(PyDict::new(py)), |keywords| keywords.copy())
}

/// Takes a keyword out of `keywords`. A value of None counts as no value.
pub(crate) fn take_keyword<'py>(
    keywords: &Bound<'py, PyDict>,
    name: &str,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    if keywords.is_empty() {
        return Ok(None);
    }
    let Some(value) = keywords.get_item(name)? else { return Ok(None) };
    keywords.del_item(name)?;
    Ok(Some(value).filter(|value| !value.is_none()))
}

pub(crate) fn read_radius(radius: &Bound<'_, PyAny>) -> PyResult<Radius> {
    match radius.cast::<PyString>() {
        Ok(text) => by_name("radius", text.to_str()?, [("max", Radius::Max)]),
        Err(_) => Ok(count(radius)?.into()),
    }
}

pub(crate) fn read_threads(threads: Option<Count>) -> PyResult<Threads> {
    match threads {
        None => Ok(Threads::default()),
        Some(Count(count)) if Threads::new(count).count() == count => Ok(Threads::new(count)),
        Some(Count(count)) => {
            Err(value_error(format!("threads must be 1 to 1024, and not {count}")))
        }
    }
}

/// Reads an integer or a float, since people write a large limit as `1e13`. A value that does not
/// fit 64 bits means no limit.
pub(crate) fn read_limit(limit: &Bound<'_, PyAny>) -> PyResult<u64> {
    match limit.cast::<PyFloat>().map(|limit| limit.value()) {
        Ok(limit) if limit >= 0.0 => Ok(limit as u64),
        Ok(limit) => Err(value_error(format!("a limit cannot be {limit}"))),
        Err(_) => Ok(integer(limit)?.to_u64().unwrap_or(u64::MAX)),
    }
}

/// The value that `name` has among the `known` choices for `keyword`.
pub(crate) fn by_name<T>(
    keyword: &str,
    name: &str,
    known: impl IntoIterator<Item = (&'static str, T)> + Clone,
) -> PyResult<T> {
    if let Some((_, value)) = known.clone().into_iter().find(|&(choice, _)| choice == name) {
        return Ok(value);
    }
    let names = Vec::from_iter(known.into_iter().map(|(choice, _)| format!("'{choice}'")));
    Err(value_error(format!("there is no {keyword} '{name}'; the names are {}", names.join(", "))))
}
