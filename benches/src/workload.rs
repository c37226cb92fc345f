//! What every timed piece of work offers.

use std::time::Duration;

use multitrial::Stage;

/// Work that can be timed, without its field's type. The default methods suit work that is not
/// decoding.
#[expect(clippy::len_without_is_empty, reason = "there is always an item")]
pub trait Workload: Send + Sync {
    /// The number of different items in the work.
    fn len(&self) -> usize;
    /// Does the next `count` items, and panics on a wrong result.
    fn run(&mut self, count: usize);
    /// Does `count` items on rayon's current pool, and returns the time, without the time to check
    /// the results.
    fn run_batch(&self, _count: usize) -> Duration {
        Duration::ZERO
    }
    /// The time to build the code and its decoder, and to decode the first word.
    fn set_up(&self) -> Option<Duration> {
        None
    }
    /// Does every item, and reports each stage's time.
    fn stages(&self, _each: &mut dyn FnMut(Stage, Duration)) {}
    /// Calls `axpy` on rows in the first-level cache, and returns their length.
    fn run_kernel(&self, _calls: usize) -> usize {
        0
    }
    /// The items as the command reads them.
    fn input(&self, raw: bool) -> Vec<u8>;
    /// The messages, or the matrix, that the command must write.
    fn expected(&self, raw: bool) -> Vec<u8>;
}
