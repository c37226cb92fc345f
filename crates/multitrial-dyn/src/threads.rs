//! Spreading work over threads.

use std::num::NonZero;
use std::ops::Range;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use multitrial::{Options, Spread};
use rayon::ThreadPool;
use rayon::prelude::*;

use crate::{Error, Interrupt};

/// Each thread gets about this many parts, which evens out words of different cost.
const PARTS_PER_THREAD: usize = 16;
/// How often the calling thread asks its interrupt, while it waits.
const PATIENCE: Duration = Duration::from_millis(20);

/// The last pool, and the process that started it.
static POOL: Mutex<Option<(u32, Arc<ThreadPool>)>> = Mutex::new(None);

/// The same options, kept from rayon's global pool, whose threads a fork would lose.
pub(crate) fn confined(options: &Options) -> Options {
    options.clone().spread(Spread::OwnPool)
}

/// How many threads a call may use. The default is one for each core.
///
/// They are kept from call to call. Unlike rayon's global pool, they are started again in a
/// process that has forked, and the caller's [`Interrupt`] reaches them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Threads(usize);

impl Default for Threads {
    fn default() -> Self {
        // The system's answer takes tens of microseconds.
        static CORES: OnceLock<usize> = OnceLock::new();
        Self(*CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, NonZero::get)))
    }
}

impl Threads {
    /// This many, but at least one and at most 1024.
    pub fn new(count: usize) -> Self {
        Self(count.clamp(1, 1024))
    }

    /// How many.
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
        let (interrupt, (sender, receiver)) = (Interrupt::current(), channel());
        let output = pool.in_place_scope(|scope| {
            scope.spawn(move |_| _ = sender.send(interrupt.watch(work)));
            loop {
                match receiver.recv_timeout(PATIENCE) {
                    Err(RecvTimeoutError::Timeout) => Interrupt::checkpoint(),
                    output => break output,
                }
            }
        });
        // Work that sends nothing has unwound, and then so has the scope.
        output.map_err(|error| Error::Threads { count: self.0, reason: error.to_string() })
    }

    /// Cuts `0..len` into parts, and returns what `work` makes of each, in order. For one thread
    /// or one item, the caller's own thread does it.
    ///
    /// # Errors
    /// If the threads cannot be started.
    #[doc(hidden)] // For the command's pipeline and Python's soft batches.
    pub fn map<T: Send>(
        self,
        len: usize,
        work: impl Fn(Range<usize>) -> T + Sync,
    ) -> Result<Vec<T>, Error> {
        if self.0 == 1 || len <= 1 {
            return Ok(vec![work(0..len)]);
        }
        let (part, interrupt) = (len.div_ceil(self.0 * PARTS_PER_THREAD), Interrupt::current());
        let each = |start| interrupt.watch(|| work(start..len.min(start + part)));
        self.install(|| (0..len).into_par_iter().step_by(part).with_max_len(1).map(each).collect())
    }

    fn pool(self) -> Result<Arc<ThreadPool>, Error> {
        let mut last = POOL.lock().unwrap_or_else(PoisonError::into_inner);
        // A fork has none of its parent's threads, so it must not even tell them to stop.
        std::mem::forget(last.take_if(|(process, _)| *process != std::process::id()));
        if let Some((_, pool)) = last.as_ref().filter(|last| last.1.current_num_threads() == self.0)
        {
            return Ok(Arc::clone(pool));
        }
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.0).build();
        let pool =
            pool.map_err(|error| Error::Threads { count: self.0, reason: error.to_string() })?;
        Ok(Arc::clone(&last.insert((std::process::id(), Arc::new(pool))).1))
    }
}
