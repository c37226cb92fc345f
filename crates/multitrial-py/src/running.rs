//! Running the library from Python: with enough stack, without the interpreter's lock, and so that
//! Ctrl-C stops it.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Instant;

use multitrial_dyn::{Error, Interrupt};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use crate::errors::exception;
use crate::gate;

/// The time between two checks for a signal, each of which takes the interpreter's lock.
const SIGNAL_INTERVAL_MILLIS: u64 = 50;
/// The free stack that the library is run on. Its blocks of 1024-bit elements take over 100 KiB,
/// and one unoptimised kernel takes 200 KiB. A thread may have only 128 KiB in all, as under musl.
const NEEDED_STACK: usize = 512 << 10;
/// The size of the stack that is mapped for a call when the thread's own is too small.
const SPARE_STACK: usize = 2 << 20;

/// Runs `work` on this thread, and moves to a larger stack for it if need be.
pub(crate) fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(NEEDED_STACK, SPARE_STACK, work)
}

/// Runs `work` without the interpreter's lock. A signal handler that raises an exception stops it.
pub(crate) fn run_long<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    let raised = Arc::new(OnceLock::new());
    let interrupt = interrupt_on_signal(Arc::clone(&raised));
    let outcome = gate::detach(py, || with_stack(|| interrupt.run(work)));
    match (raised.get(), outcome) {
        (Some(error), _) => Err(error.clone_ref(py)),
        (None, Ok(result)) => result.map_err(exception),
        (None, Err(stopped)) => Err(PyKeyboardInterrupt::new_err(stopped.to_string())),
    }
}

/// An interrupt that runs Python's signal handlers, and stops the work once one of them has raised
/// an exception. The exception is left in `raised`.
fn interrupt_on_signal(raised: Arc<OnceLock<PyErr>>) -> Interrupt {
    let caller = thread::current().id();
    let start = Instant::now();
    let last_check = AtomicU64::new(0);
    Interrupt::new(move || {
        let now = start.elapsed().as_millis() as u64;
        let is_due = now >= last_check.load(Ordering::Relaxed) + SIGNAL_INTERVAL_MILLIS;
        // Python runs handlers only in its own threads, and not in those of the pool.
        let can_check = || thread::current().id() == caller && !gate::is_exiting();
        if is_due && raised.get().is_none() && can_check() {
            last_check.store(now, Ordering::Relaxed);
            let checked = Python::try_attach(|py| {
                let _inside = gate::enter(py);
                py.check_signals()
            });
            if let Some(Err(error)) = checked {
                _ = raised.set(error);
            }
        }
        raised.get().is_some()
    })
}
