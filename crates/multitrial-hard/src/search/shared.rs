//! What the threads of a search share: the guesses that are left, and the codewords found so far.

use std::collections::HashSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use multitrial_plan::{Guess, Search};
use multitrial_word::Decoding;

use crate::error::TrialError;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A run of [`Search::portion`] guesses for one thread. The last portion may be shorter.
pub(super) struct Portion {
    pub(super) first: Guess,
    /// How many guesses the earlier portions hold.
    pub(super) guesses_before: u64,
}

/// The guesses that no thread has taken yet.
pub(super) struct GuessQueue<'a> {
    search: &'a Search,
    next: Mutex<Option<Portion>>,
}

impl<'a> GuessQueue<'a> {
    pub(super) fn new(search: &'a Search) -> Self {
        let portion = Portion { first: search.first_guess(), guesses_before: 0 };
        Self { search, next: Mutex::new(Some(portion)) }
    }

    /// Takes the next portion, if any is left.
    pub(super) fn take(&self) -> Option<Portion> {
        let size = self.search.portion();
        let mut next = lock(&self.next);
        let portion = next.take()?;
        let mut first = portion.first.clone();
        if (0..size).all(|_| self.search.advance(&mut first)) {
            *next = Some(Portion { first, guesses_before: portion.guesses_before + size });
        }
        Some(portion)
    }

    pub(super) fn is_empty(&self) -> bool {
        lock(&self.next).is_none()
    }

    /// Drops the guesses that are left, so that each thread stops after its present portion.
    pub(super) fn clear(&self) {
        *lock(&self.next) = None;
    }
}

/// The codewords that the threads have found. Several guesses may find the same codeword, which is
/// listed only once.
pub(super) struct SharedList<'a, E> {
    found: Mutex<Found<'a, E>>,
    max_candidates: usize,
}

struct Found<'a, E> {
    output: &'a mut Decoding<E>,
    /// The error positions of each candidate. They identify a codeword, since errors and erasures
    /// together number at most n − k, and the other k positions determine the codeword.
    error_sets: HashSet<Vec<usize>>,
}

impl<'a, E: Clone> SharedList<'a, E> {
    /// An empty list that is kept in `output`.
    pub(super) fn new(output: &'a mut Decoding<E>, max_candidates: usize) -> Self {
        output.truncate(0);
        Self { found: Mutex::new(Found { output, error_sets: HashSet::new() }), max_candidates }
    }

    /// Adds the candidates of one guess, apart from those that are listed already.
    pub(super) fn add(&self, from_guess: &Decoding<E>) -> Result<(), TrialError> {
        for candidate in from_guess.candidates() {
            let Found { output, error_sets } = &mut *lock(&self.found);
            if !error_sets.contains(candidate.errors()) {
                if output.candidates().len() == self.max_candidates {
                    return Err(TrialError::ListTooLong { candidates: self.max_candidates });
                }
                error_sets.insert(candidate.errors().to_vec());
                output.push(candidate.clone());
            }
        }
        Ok(())
    }
}
