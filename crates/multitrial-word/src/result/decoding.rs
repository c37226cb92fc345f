//! The result for one word.

use std::cmp::Ordering;
use std::fmt;

use gs_interp::Dimensions;

use super::candidate::Candidate;
use super::evidence::{Evidence, Grounds};
use super::outcome::{Outcome, Search};
use super::packed::Count;

/// The candidates for one word, and what they prove. Every way to decode gives this type. To decode
/// into the same one again reuses its memory.
///
/// Two results are equal if they have the same radius and candidates.
pub struct Decoding<E> {
    search: Search,
    /// The slots past `count` only keep their memory.
    slots: Vec<Candidate<E>>,
    count: usize,
}

impl<E> Decoding<E> {
    /// The candidates, the best first. A list is ordered by distance, and then by codeword with
    /// symbols compared as numbers. Candidates from reliabilities are ordered by probability.
    pub fn candidates(&self) -> &[Candidate<E>] {
        &self.slots[..self.count]
    }

    /// The candidate, if there is exactly one. For a word of reliabilities that candidate may be
    /// unlikely, so prefer [`answer`](Self::answer).
    pub fn unique(&self) -> Option<&Candidate<E>> {
        self.candidates().first().filter(|_| self.count == 1)
    }

    /// The codeword that the result stands by, if it [has one](Outcome::has_answer).
    #[inline]
    pub fn answer(&self) -> Option<&Candidate<E>> {
        self.candidates().first().filter(|_| self.outcome().has_answer())
    }

    /// How far the result can be trusted.
    pub fn evidence(&self) -> Evidence {
        self.outcome().evidence()
    }

    /// The radius that the list is complete for, which erasures may lower. It is `None` if the
    /// result is no complete list, and [`Outcome::grounds`] then says what it is.
    pub fn radius(&self) -> Option<usize> {
        self.outcome().radius()
    }

    /// All that the result says, apart from its symbols.
    #[inline]
    pub fn outcome(&self) -> Outcome {
        let mut outcome =
            Outcome { search: self.search, count: Count::new(self.count), ..Outcome::default() };
        if let Some(first) = self.candidates().first() {
            outcome.distance = Count::new(first.distance());
            outcome.log10_chance = first.log10_chance;
            outcome.probability = first.probability;
        }
        outcome
    }
}

/// These methods are for decoders, which write results.
impl<E> Decoding<E> {
    /// Becomes the result without candidates for a word of this `code` with so many erasures.
    #[inline]
    pub fn restart(&mut self, code: Dimensions, erasures: usize, grounds: Grounds) {
        self.search = Search {
            grounds,
            length: Count::new(code.length()),
            dimension: Count::new(code.dimension()),
            erasures: Count::new(erasures),
            past_joint_radius: Count::default(),
        };
        self.count = 0;
    }

    /// Becomes an empty result that says nothing, and keeps its memory.
    pub fn clear(&mut self) {
        self.search = Search::default();
        self.count = 0;
    }

    /// Says how the candidates were found.
    pub fn set_grounds(&mut self, grounds: Grounds) {
        self.search.grounds = grounds;
    }

    /// Says that the word was tried together with others, for so many columns.
    pub fn set_joint_radius(&mut self, columns: usize) {
        self.search.past_joint_radius = Count::new(columns.saturating_add(1));
    }

    /// Adds a candidate.
    pub fn push(&mut self, candidate: Candidate<E>) {
        *self.spare() = candidate;
        self.count += 1;
    }

    /// The slot after the last candidate, with whatever memory it has from earlier words.
    /// [`keep_spare`](Self::keep_spare) makes it a candidate.
    #[inline]
    pub fn spare(&mut self) -> &mut Candidate<E> {
        if self.slots.len() == self.count {
            self.add_slot();
        }
        &mut self.slots[self.count]
    }

    /// Makes the [`spare`](Self::spare) slot the last candidate.
    #[inline]
    pub fn keep_spare(&mut self) {
        self.spare();
        self.count += 1;
    }

    /// The candidates, to be given their chances or probabilities.
    pub fn candidates_mut(&mut self) -> &mut [Candidate<E>] {
        &mut self.slots[..self.count]
    }

    /// Drops all candidates after the first `count`, and keeps their memory.
    pub fn truncate(&mut self, count: usize) {
        self.count = self.count.min(count);
    }

    /// Sorts the candidates as a list is ordered.
    #[inline]
    pub fn sort(&mut self, compare: impl Fn(&E, &E) -> Ordering) {
        if self.count > 1 {
            self.sort_several(&compare);
        }
    }

    /// Drops the sorted candidates that are further than the first.
    pub fn keep_closest(&mut self) {
        let least = self.candidates().first().map(Candidate::distance);
        self.count =
            self.candidates().partition_point(|candidate| Some(candidate.distance()) == least);
    }

    /// Becomes `other` with another type of symbol. `convert` appends the new form of a list.
    pub fn convert_from<T>(
        &mut self,
        other: &Decoding<T>,
        convert: &mut dyn FnMut(&[T], &mut Vec<E>),
    ) {
        self.search = other.search;
        self.count = 0;
        for candidate in other.candidates() {
            self.spare().convert_from(candidate, convert);
            self.count += 1;
        }
    }

    #[cold]
    fn add_slot(&mut self) {
        self.slots.push(Candidate::new(Vec::new(), Vec::new(), Vec::new()));
    }

    /// A sort is much code, so all callers and fields with these elements share one.
    fn sort_several(&mut self, compare: &dyn Fn(&E, &E) -> Ordering) {
        self.candidates_mut().sort_unstable_by(
            #[inline(never)]
            |a, b| {
                let mut symbols = a.codeword().iter().zip(b.codeword()).map(|(x, y)| compare(x, y));
                a.distance()
                    .cmp(&b.distance())
                    .then_with(|| symbols.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
            },
        );
    }
}

/// An empty result, to decode into.
impl<E> Default for Decoding<E> {
    fn default() -> Self {
        Self { search: Search::default(), slots: Vec::new(), count: 0 }
    }
}

impl<E: Clone> Clone for Decoding<E> {
    fn clone(&self) -> Self {
        Self { slots: self.candidates().to_vec(), ..*self }
    }
}

impl<E: PartialEq> PartialEq for Decoding<E> {
    fn eq(&self, other: &Self) -> bool {
        self.radius() == other.radius() && self.candidates() == other.candidates()
    }
}

impl<E: Eq> Eq for Decoding<E> {}

impl<E: fmt::Debug> fmt::Debug for Decoding<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoding")
            .field("grounds", &self.search.grounds)
            .field("candidates", &self.candidates())
            .finish()
    }
}
