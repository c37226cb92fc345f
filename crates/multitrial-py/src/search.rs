//! The keywords that shape a decoder. A keyword that is left out keeps the library's default.

use multitrial_dyn::{Limits, Method, Mode, Options, Radius, SoftOptions, Threads};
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
                name => return Err(unexpected_keyword(name)),
            }
        }
        Ok(search)
    }

    /// Admits a code of this length, unless the call gives `max_length`. The code has already
    /// passed the limit that it was built with.
    pub(crate) fn for_length(self, length: usize) -> Self {
        Self { max_length: self.max_length.or(Some(length)), ..self }
    }

    pub(crate) fn joint(self, joint: bool) -> Self {
        Self { joint, ..self }
    }

    pub(crate) fn options(self) -> Options {
        let mut options = Options::new()
            .radius(self.radius)
            .mode(self.mode)
            .method(self.method)
            .joint(self.joint);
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

    pub(crate) fn soft_options(self) -> PyResult<SoftOptions> {
        let Self { mode, max_length, limits, .. } = self;
        if self != (Self { mode, max_length, limits, ..Self::default() }) {
            return Err(PyTypeError::new_err(
                "of the keywords of `decode`, soft decoding takes only the limits",
            ));
        }
        Ok(SoftOptions::new().mode(mode).limits(self.limits()))
    }

    fn limits(self) -> Limits {
        self.max_length.map_or(self.limits, |length| self.limits.max_length(length))
    }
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
