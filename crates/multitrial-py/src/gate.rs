//! A gate that keeps other threads out of this module while the process exits or forks.
//!
//! A thread is *inside* while it is in a call of this module and attached to the interpreter. The
//! Python and NumPy code that it runs there may hand the interpreter's lock to another thread, and
//! two things must not happen then:
//!
//! - **An exit.** Before Python 3.14, a daemon thread that asks for the lock during shutdown is
//!   ended by `pthread_exit`. That unwinds through Rust's frames, and aborts the process.
//! - **A fork.** The thread may be filling a `PyOnceLock`, of this crate or of PyO3, and the child
//!   would wait for that cell for ever.
//!
//! So the thread that exits or forks closes the gate, and waits until no other thread is inside.
//! A thread in [`detach`] is outside: PyO3 attaches it again safely, and `code/prepared.rs` deals
//! with the locks that it may hold. The gate itself uses only atomics, so a fork inherits no lock.

use std::cell::Cell;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::{Duration, Instant};

use pyo3::prelude::*;

/// How long an exit waits for the threads inside. The wait needs an end, since a thread may be
/// blocked in an iterator that its caller gave.
const EXIT_PATIENCE: Duration = Duration::from_secs(2);
/// How long a fork waits for the threads inside, and how long a thread waits for a fork. The second
/// wait needs an end too, since the thread may hold a lock that another hook of the fork takes.
const FORK_PATIENCE: Duration = Duration::from_millis(500);
/// How long a waiting thread sleeps between two checks.
const POLL_INTERVAL: Duration = Duration::from_micros(200);

static THREADS_INSIDE: AtomicUsize = AtomicUsize::new(0);
/// The number of threads that are about to fork.
static PENDING_FORKS: AtomicUsize = AtomicUsize::new(0);
static IS_EXITING: AtomicBool = AtomicBool::new(false);
static GENERATION: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static IS_INSIDE: Cell<bool> = const { Cell::new(false) };
    /// Whether this thread closed the gate. If so, it may still pass.
    static IS_CLOSER: Cell<bool> = const { Cell::new(false) };
}

/// Keeps its thread inside until it is dropped.
#[must_use]
pub(crate) struct Inside {
    /// False for a call within another call, which must leave the thread inside.
    is_outermost: bool,
}

impl Drop for Inside {
    fn drop(&mut self) {
        if self.is_outermost {
            step_out();
        }
    }
}

/// Passes the gate. During a fork this waits, and during the exit a daemon thread stops here for
/// good, as it would at its next request for the interpreter's lock.
pub(crate) fn enter(py: Python<'_>) -> Inside {
    let is_outermost = !IS_INSIDE.get();
    if is_outermost {
        step_in(py);
    }
    Inside { is_outermost }
}

/// Runs `work` outside the gate, and without the interpreter's lock.
pub(crate) fn detach<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> T {
    /// Brings the thread back inside, even if `work` panics.
    struct Returning<'py>(Python<'py>);

    impl Drop for Returning<'_> {
        fn drop(&mut self) {
            step_in(self.0);
        }
    }

    let _returning = IS_INSIDE.get().then(|| {
        step_out();
        Returning(py)
    });
    py.detach(work)
}

/// Lets a waiting exit go ahead. A loop over the caller's items calls this, as it may be slow.
#[inline]
pub(crate) fn yield_to_exit(py: Python<'_>) {
    if is_exiting() {
        detach(py, || ());
    }
}

pub(crate) fn is_exiting() -> bool {
    IS_EXITING.load(SeqCst)
}

/// The number of forks between the import of the module and this process.
pub(crate) fn generation() -> usize {
    GENERATION.load(SeqCst)
}

pub(crate) fn close_for_exit(py: Python<'_>) {
    IS_CLOSER.set(true);
    IS_EXITING.store(true, SeqCst);
    wait_until_alone(py, EXIT_PATIENCE);
}

pub(crate) fn close_for_fork(py: Python<'_>) {
    if !IS_CLOSER.replace(true) {
        PENDING_FORKS.fetch_add(1, SeqCst);
        wait_until_alone(py, FORK_PATIENCE);
    }
}

pub(crate) fn open_in_parent() {
    if !is_exiting() && IS_CLOSER.replace(false) {
        PENDING_FORKS.fetch_sub(1, SeqCst);
    }
}

/// Forgets the parent's other threads, which the child does not have.
pub(crate) fn open_in_child() {
    IS_CLOSER.set(false);
    IS_EXITING.store(false, SeqCst);
    PENDING_FORKS.store(0, SeqCst);
    THREADS_INSIDE.store(IS_INSIDE.get().into(), SeqCst);
    GENERATION.fetch_add(1, SeqCst);
}

fn step_in(py: Python<'_>) {
    // The count rises before the check, so either this thread sees the gate closed, or the thread
    // that closes it sees this one inside.
    THREADS_INSIDE.fetch_add(1, SeqCst);
    if (is_exiting() || PENDING_FORKS.load(SeqCst) > 0) && !IS_CLOSER.get() {
        wait_at_gate(py);
    }
    IS_INSIDE.set(true);
}

fn step_out() {
    IS_INSIDE.set(false);
    THREADS_INSIDE.fetch_sub(1, SeqCst);
}

/// Takes this thread out of the count of those inside for as long as the gate is closed.
#[cold]
fn wait_at_gate(py: Python<'_>) {
    let deadline = Instant::now() + FORK_PATIENCE;
    while is_exiting() || PENDING_FORKS.load(SeqCst) > 0 && Instant::now() < deadline {
        THREADS_INSIDE.fetch_sub(1, SeqCst);
        py.detach(|| {
            std::thread::sleep(POLL_INTERVAL);
            while is_exiting() {
                std::thread::park();
            }
        });
        THREADS_INSIDE.fetch_add(1, SeqCst);
    }
}

fn wait_until_alone(py: Python<'_>, patience: Duration) {
    let deadline = Instant::now() + patience;
    let own_count = usize::from(IS_INSIDE.get());
    while THREADS_INSIDE.load(SeqCst) > own_count && Instant::now() < deadline {
        py.detach(|| std::thread::sleep(POLL_INTERVAL));
    }
}
