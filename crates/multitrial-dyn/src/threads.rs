//! Spreading work over threads.
//!
//! Nothing here waits for a lock. A fork inherits a lock that another thread holds, but not the
//! thread that would release it.

use std::num::NonZero;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, TryLockError};
use std::time::Duration;

use multitrial::{Options, Spread};
use rayon::ThreadPool;
use rayon::prelude::*;

use crate::fork::between_forks;
use crate::{Error, Interrupt};

const MAX_THREADS: usize = 1024;
/// Each thread gets about this many parts, which evens out words of different cost.
const PARTS_PER_THREAD: usize = 16;
/// How often the calling thread asks its interrupt whether to stop, while it waits for the pool.
const INTERRUPT_INTERVAL: Duration = Duration::from_millis(20);
/// How many times a thread tries to lock [`KEPT_POOL`] before it does without the kept pool. A few
/// attempts suffice, since a thread that holds the lock only copies or swaps a pointer.
const LOCK_ATTEMPTS: usize = 8;

/// The pool that was started last.
static KEPT_POOL: Mutex<Option<KeptPool>> = Mutex::new(None);

struct KeptPool {
    /// The process that started the pool, and so the only one that has its threads.
    process: u32,
    pool: Arc<ThreadPool>,
}

/// The same options, but forbidden to use rayon's global pool, whose threads a fork would lose.
pub(crate) fn confined(options: &Options) -> Options {
    options.clone().spread(Spread::OwnPool)
}

/// How many threads a call may use. The default is one for each core.
///
/// The threads are kept from call to call. Unlike those of rayon's global pool, they are started
/// again in a process that has forked, and the caller's [`Interrupt`] reaches them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Threads(usize);

impl Default for Threads {
    fn default() -> Self {
        // Asking the system takes tens of microseconds, so the count is cached. Zero means that it
        // has not been asked yet.
        static CORES: AtomicUsize = AtomicUsize::new(0);
        let mut cores = CORES.load(Ordering::Relaxed);
        if cores == 0 {
            cores = std::thread::available_parallelism().map_or(1, NonZero::get);
            CORES.store(cores, Ordering::Relaxed);
        }
        Self(cores)
    }
}

impl Threads {
    /// `count` threads, but at least one and at most 1024.
    pub fn new(count: usize) -> Self {
        Self(count.clamp(1, MAX_THREADS))
    }

    /// The number of threads.
    pub fn count(self) -> usize {
        self.0
    }

    /// Runs `work`, so that whatever it spreads with rayon stays on these threads.
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn install<T: Send>(self, work: impl FnOnce() -> T + Send) -> Result<T, Error> {
        let pool = self.pool()?;
        if pool.current_thread_index().is_some() {
            return Ok(work());
        }
        let interrupt = Interrupt::current();
        let (sender, receiver) = channel();
        let output = pool.in_place_scope(|scope| {
            scope.spawn(move |_| _ = sender.send(interrupt.watch(work)));
            loop {
                match receiver.recv_timeout(INTERRUPT_INTERVAL) {
                    Err(RecvTimeoutError::Timeout) => Interrupt::checkpoint(),
                    output => break output,
                }
            }
        });
        // Nothing is sent only if the work has panicked, and the scope has then passed the panic
        // on.
        output.map_err(|error| Error::Threads { count: self.0, reason: error.to_string() })
    }

    /// Cuts `0..len` into consecutive ranges, calls `work` once on each, and returns the results in
    /// the order of the ranges.
    ///
    /// How many ranges there are depends on the number of threads, so callers must not rely on it.
    /// With one thread, or with `len` below two, the calling thread does the work as a single
    /// range, which is empty if `len` is zero. A panic in `work` is passed on to the caller.
    ///
    /// ```
    /// use multitrial_dyn::Threads;
    ///
    /// let sums = Threads::new(2).map(100, |range| range.sum::<usize>())?;
    /// assert_eq!(sums.iter().sum::<usize>(), 4950);
    /// # Ok::<(), multitrial_dyn::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the threads cannot be started.
    pub fn map<T: Send>(
        self,
        len: usize,
        work: impl Fn(Range<usize>) -> T + Sync,
    ) -> Result<Vec<T>, Error> {
        if self.0 == 1 || len <= 1 {
            return Ok(vec![work(0..len)]);
        }
        let part_len = len.div_ceil(self.0 * PARTS_PER_THREAD);
        let interrupt = Interrupt::current();
        let run_part = |index: usize| {
            let start = index * part_len;
            interrupt.watch(|| work(start..start + part_len.min(len - start)))
        };
        let parts = (0..len.div_ceil(part_len)).into_par_iter().with_max_len(1);
        self.install(|| parts.map(run_part).collect())
    }

    /// The kept pool if it has this many threads, and otherwise a new pool that replaces it.
    fn pool(self) -> Result<Arc<ThreadPool>, Error> {
        let process = std::process::id();
        if let Some(guard) = lock_kept_pool()
            && let Some(kept) = guard.as_ref()
            && kept.process == process
            && kept.pool.current_num_threads() == self.0
        {
            return Ok(Arc::clone(&kept.pool));
        }
        let pool = between_forks(|| rayon::ThreadPoolBuilder::new().num_threads(self.0).build())
            .map_err(|error| Error::Threads { count: self.0, reason: error.to_string() })?;
        let pool = Arc::new(pool);
        let replaced = lock_kept_pool()
            .and_then(|mut guard| guard.replace(KeptPool { process, pool: Arc::clone(&pool) }));
        // A fork has none of its parent's threads, so it must not even tell them to stop.
        std::mem::forget(replaced.filter(|replaced| replaced.process != process));
        Ok(pool)
    }
}

/// Returns `None` if the lock stays held. A process that was forked while another thread held the
/// lock can never take it.
fn lock_kept_pool() -> Option<MutexGuard<'static, Option<KeptPool>>> {
    for _ in 0..LOCK_ATTEMPTS {
        match KEPT_POOL.try_lock() {
            Ok(guard) => return Some(guard),
            Err(TryLockError::Poisoned(poisoned)) => return Some(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => std::thread::yield_now(),
        }
    }
    None
}

#[test]
fn parts_cover_the_longest_range_exactly() {
    let parts = Threads::new(2).map(usize::MAX, |part| part).unwrap();
    assert_eq!(parts[0].start, 0);
    assert!(parts.windows(2).all(|pair| pair[0].end == pair[1].start));
    assert_eq!(parts[parts.len() - 1].end, usize::MAX);
}

#[test]
fn work_is_spread_while_the_lock_stays_held() {
    let _held_as_in_a_fork = KEPT_POOL.lock();
    assert_eq!(Threads::new(3).install(rayon::current_num_threads).unwrap(), 3);
    assert_eq!(Threads::new(2).map(3, |part| part).unwrap(), [0..1, 1..2, 2..3]);
}
