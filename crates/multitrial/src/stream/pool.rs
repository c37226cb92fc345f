//! Which threads a batch of frames runs on.

use multitrial_plan::Spread;

use crate::error::Error;
use crate::frames::DecodedFrame;

/// To wake other threads takes tens of microseconds. A batch is worth that if it is soft, has this many
/// bytes, or may need this many multiplications.
const WORTHWHILE_BYTES: usize = 1 << 15;
const WORTHWHILE_MULTIPLICATIONS: u64 = 10_000_000;

/// A batch of fewer frames than this may leave threads idle. Only such a batch asks for the number of
/// threads, since asking starts them.
const MANY_THREADS: usize = 128;

/// A thread that works alone takes batches this many times smaller, which then stay in its cache.
const ALONE_DIVISOR: usize = 4;

/// It runs some work inside a rayon pool.
type Install<'a> = dyn Fn(&mut (dyn FnMut() + Send)) + Send + Sync + 'a;

type Work<'a> = dyn Fn(&mut [DecodedFrame]) -> Result<(), Error> + Sync + 'a;

pub(super) struct Pool<'a> {
    spread: Spread,
    /// The most multiplications for one word.
    word_cost: u64,
    /// The caller's own pool: its number of threads, and the way into it.
    own: Option<(usize, Box<Install<'a>>)>,
}

impl<'a> Pool<'a> {
    pub(super) fn new(spread: Spread, word_cost: u64) -> Self {
        Self { spread, word_cost, own: None }
    }

    pub(super) fn set(&mut self, threads: usize, install: Box<Install<'a>>) {
        self.own = Some((threads, install));
    }

    /// The frames in a batch, given how many are enough work to share among threads.
    pub(super) fn batch_len(&self, shared: usize) -> usize {
        match &self.own {
            None if !may_spread(self.spread) => shared.div_ceil(ALONE_DIVISOR).max(1),
            _ if shared >= MANY_THREADS => shared,
            Some((threads, _)) => shared.max(*threads).max(1),
            None => shared.max(thread_count(self.spread)),
        }
    }

    /// Cuts the frames, which have `depth` words each, into parts, and does the `work` on every part.
    pub(super) fn for_each_part(
        &self,
        frames: &mut [DecodedFrame],
        depth: usize,
        work: &Work<'_>,
    ) -> Result<(), Error> {
        let body = &frames[0].body;
        let cost = self.word_cost.saturating_mul((frames.len() * depth) as u64);
        let is_worthwhile = body.bytes.is_empty()
            || frames.len() * body.bytes.len() >= WORTHWHILE_BYTES
            || cost >= WORTHWHILE_MULTIPLICATIONS;
        match &self.own {
            _ if !is_worthwhile => work(frames),
            None => in_parallel(self.spread, frames, work),
            Some((_, install)) => {
                let mut result = None;
                install(&mut || result = Some(in_parallel(self.spread, frames, work)));
                result.unwrap_or_else(|| work(frames))
            }
        }
    }
}

#[cfg(feature = "rayon")]
fn in_parallel(spread: Spread, frames: &mut [DecodedFrame], work: &Work<'_>) -> Result<(), Error> {
    use rayon::prelude::*;

    /// Each thread gets about this many parts, which evens out frames of different cost.
    const PARTS_PER_THREAD: usize = 8;

    let threads = if frames.len() == 1 { 1 } else { thread_count(spread) };
    if threads == 1 {
        return work(frames);
    }
    let interrupt = polymat::Interrupt::current();
    let parts = frames.par_chunks_mut(frames.len().div_ceil(PARTS_PER_THREAD * threads));
    parts.with_max_len(1).try_for_each(|part| interrupt.watch(|| work(part)))
}

/// How many threads `spread` allows the calling thread.
#[cfg(feature = "rayon")]
fn thread_count(spread: Spread) -> usize {
    if may_spread(spread) { rayon::current_num_threads() } else { 1 }
}

#[cfg(feature = "rayon")]
fn may_spread(spread: Spread) -> bool {
    spread == Spread::AnyPool
        || spread == Spread::OwnPool && rayon::current_thread_index().is_some()
}

#[cfg(not(feature = "rayon"))]
fn may_spread(_: Spread) -> bool {
    false
}

#[cfg(not(feature = "rayon"))]
fn in_parallel(_: Spread, frames: &mut [DecodedFrame], work: &Work<'_>) -> Result<(), Error> {
    work(frames)
}

#[cfg(not(feature = "rayon"))]
fn thread_count(_: Spread) -> usize {
    1
}
