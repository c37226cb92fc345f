//! Stopping long work from outside.

use std::cell::RefCell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;

thread_local! {
    static CURRENT: RefCell<Option<Interrupt>> = const { RefCell::new(None) };
}

/// A way to stop long work in this crate, and in the crates built on it.
///
/// Their loops call [`checkpoint`](Self::checkpoint) many times a second. Within
/// [`run`](Self::run), a checkpoint asks whether to stop, and if so unwinds the stack to `run`.
/// Whatever the work held by `&mut` is then valid but unspecified. A program built with
/// `panic = "abort"` cannot unwind, so there the work goes on to its end.
///
/// ```
/// use polymat::{Interrupt, Interrupted, Poly};
///
/// let (field, long) = (gf::Prime16::new(17)?, Poly::from(vec![1; 5000]));
/// let square = || long.mul(&field, &long).degree();
/// assert_eq!(Interrupt::new(|| false).run(square), Ok(Some(9998)));
/// assert_eq!(Interrupt::new(|| true).run(square), Err(Interrupted));
/// # Ok::<(), gf::FieldError>(())
/// ```
#[derive(Clone)]
pub struct Interrupt(Arc<dyn Fn() -> bool + Send + Sync>);

/// The work was stopped by its [`Interrupt`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the work was interrupted")]
pub struct Interrupted;

/// Puts the outer interrupt back, however the work ends.
struct Restore(Option<Interrupt>);

impl Drop for Restore {
    fn drop(&mut self) {
        CURRENT.set(self.0.take());
    }
}

impl Interrupt {
    /// An interrupt that stops work once `should_stop` returns `true`. The function is called
    /// often, and from every thread of the work.
    pub fn new(should_stop: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self(Arc::new(should_stop))
    }

    /// Runs `work` on this thread.
    ///
    /// # Errors
    /// If the work was stopped.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Interrupted> {
        match panic::catch_unwind(AssertUnwindSafe(|| self.watch(work))) {
            Ok(output) => Ok(output),
            Err(payload) if payload.is::<Interrupted>() => Err(Interrupted),
            Err(payload) => panic::resume_unwind(payload),
        }
    }

    /// The interrupt that this thread runs under, to pass to other threads. Outside
    /// [`run`](Self::run), it is an interrupt that never stops anything.
    pub fn current() -> Self {
        CURRENT.with_borrow(Option::clone).unwrap_or_else(|| Self::new(|| false))
    }

    /// Runs a part of the work under this interrupt, on a thread other than the caller of
    /// [`run`](Self::run). A stop unwinds out of this call, and the thread pool must carry the
    /// unwinding on to that caller, as rayon does.
    ///
    /// ```
    /// use std::{panic, thread};
    ///
    /// use polymat::{Interrupt, Interrupted};
    ///
    /// let outcome = Interrupt::new(|| true).run(|| {
    ///     let interrupt = Interrupt::current();
    ///     let worker = thread::spawn(move || interrupt.watch(Interrupt::checkpoint));
    ///     worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
    /// });
    /// assert_eq!(outcome, Err(Interrupted));
    /// ```
    pub fn watch<T>(&self, part: impl FnOnce() -> T) -> T {
        let _outer = Restore(CURRENT.replace(Some(self.clone())));
        part()
    }

    /// Lets this thread's interrupt stop the work here. If the thread has no interrupt, the call
    /// costs a nanosecond or two.
    #[cold]
    pub fn checkpoint() {
        // The interrupt is taken out while `should_stop` runs, since that function may start work
        // of its own, which must not call it again.
        let Ok(Some(interrupt)) = CURRENT.try_with(RefCell::take) else { return };
        let held = Restore(Some(interrupt));
        if held.0.as_ref().is_some_and(|interrupt| interrupt.0()) && cfg!(panic = "unwind") {
            panic::resume_unwind(Box::new(Interrupted));
        }
    }
}

impl fmt::Debug for Interrupt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interrupt").finish_non_exhaustive()
    }
}

#[test]
fn a_stop_reaches_its_own_run_alone() {
    let stop = Interrupt::new(|| true);
    let go = Interrupt::new(|| false);
    assert_eq!(go.run(|| stop.run(Interrupt::checkpoint)), Ok(Err(Interrupted)));
    let inner_then_outer = || {
        assert_eq!(go.run(Interrupt::checkpoint), Ok(()));
        Interrupt::checkpoint();
    };
    assert_eq!(stop.run(inner_then_outer), Err(Interrupted));
    assert!(panic::catch_unwind(Interrupt::checkpoint).is_ok());
    assert!(panic::catch_unwind(AssertUnwindSafe(|| go.run(|| panic!("a fault")))).is_err());
}
