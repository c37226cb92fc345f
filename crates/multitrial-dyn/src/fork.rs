//! Keeping the start of threads apart from a fork.
//!
//! When glibc starts a thread on a stack that it reuses, it frees that stack's old memory without a lock.
//! A child that is forked just then frees the memory again, and corrupts its heap.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::time::{Duration, Instant};

/// Neither side waits longer for the other, since a fork may have lost the thread that it waits for.
const PATIENCE: Duration = Duration::from_millis(500);

/// How long a waiting thread sleeps between two checks.
const POLL_INTERVAL: Duration = Duration::from_micros(200);

static FORKS: AtomicUsize = AtomicUsize::new(0);
static STARTS: AtomicUsize = AtomicUsize::new(0);

/// Keeps this crate from starting threads, for half a second at most. A program that forks while its
/// other threads may be decoding should hold one across the fork, and drop it in both processes.
#[derive(Debug)]
#[must_use]
pub struct ForkGuard(());

impl ForkGuard {
    /// Waits until no threads are being started, and holds back any others.
    pub fn acquire() -> Self {
        FORKS.fetch_add(1, SeqCst);
        let deadline = Instant::now() + PATIENCE;
        while STARTS.load(SeqCst) > 0 && Instant::now() < deadline {
            std::thread::sleep(POLL_INTERVAL);
        }
        Self(())
    }
}

impl Drop for ForkGuard {
    fn drop(&mut self) {
        FORKS.fetch_sub(1, SeqCst);
    }
}

/// Runs `start`, which starts threads, at a time when no [`ForkGuard`] is held.
pub(crate) fn between_forks<T>(start: impl FnOnce() -> T) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        while FORKS.load(SeqCst) > 0 && Instant::now() < deadline {
            std::thread::sleep(POLL_INTERVAL);
        }
        // The count rises before the check, so either this thread sees a new guard or the guard sees it.
        STARTS.fetch_add(1, SeqCst);
        if FORKS.load(SeqCst) == 0 || Instant::now() >= deadline {
            break;
        }
        STARTS.fetch_sub(1, SeqCst);
    }
    let started = start();
    STARTS.fetch_sub(1, SeqCst);
    started
}
