//! Hands the guesses to threads. The resulting list is a set, so it does not depend on which thread
//! tries which guess.

use std::sync::OnceLock;

use gf::FiniteField;
use multitrial_plan::{Search, Spread};
use multitrial_word::Decoding;
use polymat::Interrupt;

use super::guesser::Guesser;
use super::shared::{GuessQueue, Portion, SharedList};
use crate::error::TrialError;
use crate::event::{Event, Observer};
use crate::received::Received;
use crate::trial::Trials;

/// One trial by guesses, and the threads that it may take.
#[derive(Clone, Copy)]
pub(crate) struct GuessingTrial<'a> {
    /// The guesses. For each error pattern within the radius, at least one guess is true.
    pub(crate) search: &'a Search,
    pub(crate) radius: usize,
    pub(crate) spread: Spread,
    /// The most threads in all, with the calling thread.
    pub(crate) max_threads: u64,
}

impl GuessingTrial<'_> {
    /// Sets `output` to every codeword within the radius, in no particular order. The calling thread
    /// takes part in the work, and is the only thread that tells the observer of progress.
    pub(crate) fn run<F: FiniteField>(
        self,
        received: &mut Received<F>,
        trials: &mut Trials<F>,
        output: &mut Decoding<F::Elem>,
        observer: &mut Observer<'_, F::Elem>,
    ) -> Result<(), TrialError> {
        let Self { search, radius, spread, max_threads } = self;
        let queue = GuessQueue::new(search);
        let list = SharedList::new(output, received.max_candidates());
        let first_error = OnceLock::new();
        let work = |received: &mut _, trials: &mut _, progress: &mut dyn FnMut(u64)| {
            let _guard = ClearOnDrop(&queue);
            if let Err(error) = self.try_guesses(&queue, &list, received, trials, progress) {
                _ = first_error.set(error);
            }
        };

        let total = search.count();
        observer.tell(|| Event::Guessing { radius, done: 0, total });
        let mut progress = |done| {
            if done > 0 {
                observer.tell(|| Event::Guessing { radius, done, total });
            }
        };
        let helpers = helper_count(spread, max_threads.min(total / search.portion()));
        // The calling thread changes its word with every guess, so the other threads clone a copy.
        let original = (helpers > 0).then(|| (received.clone(), trials.settings.clone()));
        let help = || {
            if let Some((received, settings)) = original.as_ref().filter(|_| !queue.is_empty()) {
                let mut trials = Trials::new(received.code(), settings.clone());
                work(&mut received.clone(), &mut trials, &mut |_| {});
            }
        };
        with_helpers(helpers, &help, &mut || work(received, trials, &mut progress));
        first_error.into_inner().map_or(Ok(()), Err)
    }

    /// One thread's work: it takes portions from `queue` until none is left, and adds the codewords
    /// that it finds to `list`.
    fn try_guesses<F: FiniteField>(
        self,
        queue: &GuessQueue<'_>,
        list: &SharedList<'_, F::Elem>,
        received: &mut Received<F>,
        trials: &mut Trials<F>,
        progress: &mut dyn FnMut(u64),
    ) -> Result<(), TrialError> {
        let mut guesser = Guesser::new(self.search, self.radius, received, trials)?;
        let mut found = Decoding::default();
        while let Some(Portion { first: mut guess, guesses_before }) = queue.take() {
            Interrupt::checkpoint();
            progress(guesses_before);
            for _ in 0..self.search.portion() {
                guesser.try_guess(&guess, &mut found)?;
                list.add(&found)?;
                if !self.search.advance(&mut guess) {
                    break;
                }
            }
        }
        Ok(())
    }
}

/// Ends the search for all threads when one thread leaves it, even by an error or an unwinding.
struct ClearOnDrop<'a>(&'a GuessQueue<'a>);

impl Drop for ClearOnDrop<'_> {
    fn drop(&mut self) {
        self.0.clear();
    }
}

/// How many threads should help the calling thread, for at most `max_threads` in all.
#[cfg(feature = "rayon")]
fn helper_count(spread: Spread, max_threads: u64) -> u64 {
    let is_in_pool = || rayon::current_thread_index().is_some();
    let may_spread = || spread == Spread::AnyPool || spread == Spread::OwnPool && is_in_pool();
    // Asking for the global pool's size would start that pool, so the other tests come first.
    if max_threads > 1 && may_spread() {
        max_threads.min(rayon::current_num_threads() as u64) - 1
    } else {
        0
    }
}

#[cfg(not(feature = "rayon"))]
fn helper_count(_: Spread, _: u64) -> u64 {
    0
}

/// Runs `lead` on the calling thread, and `help` on `count` other threads. The caller's interrupt
/// stops the other threads too.
#[cfg_attr(not(feature = "rayon"), expect(unused_variables))]
fn with_helpers(count: u64, help: &(dyn Fn() + Sync), lead: &mut dyn FnMut()) {
    #[cfg(feature = "rayon")]
    if count > 0 {
        let interrupt = &Interrupt::current();
        return rayon::in_place_scope(|scope| {
            (0..count).for_each(|_| scope.spawn(|_| interrupt.watch(help)));
            lead();
        });
    }
    lead();
}
