//! The decoders that a code keeps.

use std::sync::{Mutex, PoisonError};

use multitrial_dyn::{Code, Decoder};
use pyo3::prelude::*;

use crate::running::exception;
use crate::search::Search;

/// A code keeps no more decoders, since each holds the memory of its hardest word.
const KEPT_DECODERS: usize = 16;

/// Those of one code. The last used is last.
#[derive(Debug, Default)]
pub(super) struct Decoders(Mutex<Vec<(Search, Decoder)>>);

impl Decoders {
    /// Nothing under the lock calls Python.
    pub(super) fn get(&self, code: &Code, search: Search) -> PyResult<Decoder> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        match kept.iter().rposition(|(known, _)| *known == search) {
            Some(index) => kept[index..].rotate_left(1),
            None => {
                let options = search.for_length(code.length()).options();
                let decoder = Decoder::with_options(code, &options).map_err(exception)?;
                if kept.len() == KEPT_DECODERS {
                    kept.remove(0);
                }
                kept.push((search, decoder));
            }
        }
        Ok(kept[kept.len() - 1].1.clone())
    }
}
