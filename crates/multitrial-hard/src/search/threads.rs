//! Hands the guesses to threads. The list is a set, so it does not depend on how.

use std::sync::OnceLock;

use gf::FiniteField;
use multitrial_plan::Search;
use polymat::Interrupt;

use super::guesser::Guesser;
use super::shared::{List, Queue};
use crate::error::TrialError;
use crate::event::Event;
use crate::event::Observer;
use crate::received::Received;
use crate::trial::Trials;
use multitrial_plan::Spread;
use multitrial_word::Decoding;

/// Ends the search for all threads, however one of them leaves it.
struct Closing<'a>(&'a Queue<'a>);

impl Drop for Closing<'_> {
    fn drop(&mut self) {
        self.0.clear();
    }
}

/// Sets `output` to every codeword within `radius`, in no order. The calling thread takes part and
/// tells the observer, and there are at most `max_threads` in all.
pub(crate) fn run<F: FiniteField>(
    (search, radius): (&Search, usize),
    (spread, max_threads): (Spread, u64),
    received: &mut Received<F>,
    trials: &mut Trials<F>,
    output: &mut Decoding<F::Elem>,
    observer: &mut Observer<'_, F::Elem>,
) -> Result<(), TrialError> {
    let (queue, list) = (Queue::new(search), List::new(output, received.max_candidates()));
    let failure = OnceLock::new();
    let work = |received: &mut _, trials: &mut _, progress: &mut dyn FnMut(u64)| {
        let _closing = Closing(&queue);
        let mut try_all = || {
            let mut guesser = Guesser::new(search, radius, received, trials)?;
            let mut found = Decoding::default();
            while let Some((mut guess, done)) = queue.take() {
                Interrupt::checkpoint();
                progress(done);
                for _ in 0..search.portion() {
                    guesser.try_guess(&guess, &mut found)?;
                    list.add(&found)?;
                    if !search.advance(&mut guess) {
                        break;
                    }
                }
            }
            Ok(())
        };
        try_all().unwrap_or_else(|error: TrialError| _ = failure.set(error));
    };

    let total = search.count();
    observer.tell(|| Event::Guessing { radius, done: 0, total });
    let mut progress = |done| {
        if done > 0 {
            observer.tell(|| Event::Guessing { radius, done, total });
        }
    };
    let helpers = helper_count(spread, max_threads.min(total / search.portion()));
    let model = (helpers > 0).then(|| (received.clone(), trials.settings.clone()));
    let help = || {
        if let Some((received, settings)) = model.as_ref().filter(|_| !queue.is_empty()) {
            let mut trials = Trials::new(received.code(), settings.clone());
            work(&mut received.clone(), &mut trials, &mut |_| {});
        }
    };
    with_helpers(helpers, &help, &mut || work(received, trials, &mut progress));
    failure.into_inner().map_or(Ok(()), Err)
}

/// How many other threads to take, for at most `most` in all.
#[cfg(feature = "rayon")]
fn helper_count(spread: Spread, most: u64) -> u64 {
    let is_in_pool = || rayon::current_thread_index().is_some();
    // To ask for the global pool's size would start it.
    let spreads =
        most > 1 && (spread == Spread::AnyPool || spread == Spread::OwnPool && is_in_pool());
    if spreads { most.min(rayon::current_num_threads() as u64) - 1 } else { 0 }
}

#[cfg(not(feature = "rayon"))]
fn helper_count(_: Spread, _: u64) -> u64 {
    0
}

/// Runs `lead` here, and `help` on `count` other threads.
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
