//! The hooks by which the interpreter tells the gate of an exit or a fork.

use std::cell::Cell;

use multitrial_dyn::ForkGuard;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::gate;

thread_local! {
    /// The thread that forks holds this guard from the hook before the fork to the hook after it.
    static FORK_GUARD: Cell<Option<ForkGuard>> = const { Cell::new(None) };
}

/// Closes the gate after the last exit handler has run.
///
/// A handler that runs after this one may wait for a thread that decodes, so the call itself must
/// not close the gate. `atexit` drops its handlers once all have run, just before the shutdown.
#[pyclass(module = "multitrial._native")]
struct ExitHook {
    /// `multiprocessing` drops a child's inherited handlers without running them, which is no exit.
    was_called: bool,
}

#[pymethods]
impl ExitHook {
    fn __call__(&mut self) {
        self.was_called = true;
    }
}

impl Drop for ExitHook {
    fn drop(&mut self) {
        if self.was_called {
            Python::try_attach(gate::close_for_exit);
        }
    }
}

#[pyfunction]
fn before_fork(py: Python<'_>) {
    gate::close_for_fork(py);
    FORK_GUARD.set(Some(ForkGuard::acquire()));
}

#[pyfunction]
fn after_fork_in_parent() {
    FORK_GUARD.take();
    gate::open_in_parent();
}

#[pyfunction]
fn after_fork_in_child() {
    FORK_GUARD.take();
    gate::open_in_child();
}

pub(crate) fn register(py: Python<'_>) -> PyResult<()> {
    py.import("atexit")?.call_method1("register", (ExitHook { was_called: false },))?;
    // Windows cannot fork.
    let Some(register_at_fork) = py.import("os")?.getattr_opt("register_at_fork")? else {
        return Ok(());
    };
    // Rayon's first thread would make this collector under a lock, which a fork could inherit held.
    crossbeam_epoch::default_collector();
    let hooks = PyDict::new(py);
    hooks.set_item("before", wrap_pyfunction!(before_fork, py)?)?;
    hooks.set_item("after_in_parent", wrap_pyfunction!(after_fork_in_parent, py)?)?;
    hooks.set_item("after_in_child", wrap_pyfunction!(after_fork_in_child, py)?)?;
    register_at_fork.call((), Some(&hooks))?;
    Ok(())
}
