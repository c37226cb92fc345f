//! The search's large buffers, which each thread keeps from word to word. Fresh pages would cost
//! about as much as the round that fills them.

use std::cell::Cell;
use std::mem::take;

use super::halves::Halves;
use super::matching::Matches;

/// Buffers for up to this many halves are kept, which take about 3 MiB.
const MOST_KEPT: usize = 1 << 16;

thread_local! {
    static KEPT: Cell<(Halves, Matches)> = Cell::default();
}

#[derive(Debug)]
pub(super) struct Lists {
    pub(super) halves: Halves,
    pub(super) matches: Matches,
}

impl Lists {
    /// Takes this thread's buffers, and gives them back when it is dropped.
    pub(super) fn take() -> Self {
        let (mut halves, matches) = KEPT.try_with(Cell::take).unwrap_or_default();
        halves.restart();
        Self { halves, matches }
    }
}

impl Drop for Lists {
    fn drop(&mut self) {
        if self.halves.signatures.len() <= MOST_KEPT {
            // A thread that is ending keeps nothing.
            _ = KEPT.try_with(|kept| kept.set((take(&mut self.halves), take(&mut self.matches))));
        }
    }
}
