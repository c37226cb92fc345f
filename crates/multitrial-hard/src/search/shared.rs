//! What the threads of a search share: the guesses that are left, and the codewords so far.

use multitrial_plan::{Guess, Search};
use std::collections::HashSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::error::TrialError;
use multitrial_word::Decoding;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct Queue<'a> {
    search: &'a Search,
    /// The next guess, and how many came before it.
    next: Mutex<Option<(Guess, u64)>>,
}

impl<'a> Queue<'a> {
    pub(super) fn new(search: &'a Search) -> Self {
        Self { search, next: Mutex::new(Some((search.first_guess(), 0))) }
    }

    /// The first guess of the next portion, and how many came before it.
    pub(super) fn take(&self) -> Option<(Guess, u64)> {
        let portion = self.search.portion();
        let mut next = lock(&self.next);
        let (first, done) = next.take()?;
        let mut after = first.clone();
        if (0..portion).all(|_| self.search.advance(&mut after)) {
            *next = Some((after, done + portion));
        }
        Some((first, done))
    }

    pub(super) fn is_empty(&self) -> bool {
        lock(&self.next).is_none()
    }

    pub(super) fn clear(&self) {
        *lock(&self.next) = None;
    }
}

pub(super) struct List<'a, E> {
    /// With the errors of each candidate. Within n − k, they tell it from any other.
    state: Mutex<(&'a mut Decoding<E>, HashSet<Vec<usize>>)>,
    max_candidates: usize,
}

impl<'a, E: Clone> List<'a, E> {
    pub(super) fn new(output: &'a mut Decoding<E>, max_candidates: usize) -> Self {
        output.truncate(0);
        Self { state: Mutex::new((output, HashSet::new())), max_candidates }
    }

    /// Adds the candidates that are new.
    pub(super) fn add(&self, found: &Decoding<E>) -> Result<(), TrialError> {
        for candidate in found.candidates() {
            let (output, seen) = &mut *lock(&self.state);
            if !seen.contains(candidate.errors()) {
                if output.candidates().len() == self.max_candidates {
                    return Err(TrialError::ListTooLong { candidates: self.max_candidates });
                }
                seen.insert(candidate.errors().to_vec());
                output.push(candidate.clone());
            }
        }
        Ok(())
    }
}
