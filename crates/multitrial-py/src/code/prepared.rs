//! What a code keeps from call to call: the library's code with its tables, and its decoders.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use multitrial_dyn::{Code, Decoder};
use pyo3::prelude::*;

use crate::errors::exception;
use crate::gate;
use crate::running::with_stack;
use crate::search::Search;

/// The most decoders that a code keeps. Each holds the memory of its hardest word.
const KEPT_DECODERS: usize = 16;

#[derive(Debug)]
pub(super) struct Prepared {
    pub(super) code: Code,
    /// The code's cached decoders, with the most recently used one last.
    decoders: Mutex<Vec<(Search, Decoder)>>,
}

impl Prepared {
    fn new(code: Code) -> Arc<Self> {
        Arc::new(Self { code, decoders: Mutex::default() })
    }

    /// The cached decoder for `search`, which is made if there is none.
    pub(super) fn decoder(&self, search: Search) -> PyResult<Decoder> {
        let mut cached = lock(&self.decoders);
        match cached.iter().rposition(|(key, _)| *key == search) {
            Some(index) => cached[index..].rotate_left(1),
            None => {
                let options = search.for_length(self.code.length()).options();
                let decoder = with_stack(|| Decoder::with_options(&self.code, &options));
                let decoder = decoder.map_err(exception)?;
                if cached.len() == KEPT_DECODERS {
                    cached.remove(0);
                }
                cached.push((search, decoder));
            }
        }
        Ok(cached[cached.len() - 1].1.clone())
    }
}

/// A [`Prepared`] that a fork can use.
///
/// The library fills its tables and lends its workers under locks. If a process forks while another
/// thread uses a code, the child may inherit one of those locks held, so it builds the code again.
#[derive(Debug)]
pub(super) struct PreparedSlot(Mutex<Kept>);

#[derive(Debug)]
struct Kept {
    prepared: Arc<Prepared>,
    /// The [`gate::generation`] of the process in which `prepared` was last known to be sound.
    generation: usize,
}

impl PreparedSlot {
    pub(super) fn new(code: Code) -> Self {
        Self(Mutex::new(Kept { prepared: Prepared::new(code), generation: gate::generation() }))
    }

    /// The caller must hold the result for as long as it uses the code or one of its decoders,
    /// since the count of holders is what tells a child that the code was in use.
    pub(super) fn get(&self, rebuild: impl FnOnce() -> PyResult<Code>) -> PyResult<Arc<Prepared>> {
        let generation = gate::generation();
        let mut kept = lock(&self.0);
        if kept.generation == generation || Arc::strong_count(&kept.prepared) == 1 {
            kept.generation = generation;
            return Ok(Arc::clone(&kept.prepared));
        }
        drop(kept);
        let prepared = Prepared::new(rebuild()?);
        *lock(&self.0) = Kept { prepared: Arc::clone(&prepared), generation };
        Ok(prepared)
    }
}

/// Nothing under this file's locks calls Python or releases the interpreter's lock. So they cannot
/// deadlock with that lock, and are never held at a fork.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
