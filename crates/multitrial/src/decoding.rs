//! The result for one word.

use std::cmp::Ordering;
use std::fmt;

/// A codeword near the word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate<E> {
    pub(crate) message: Vec<E>,
    pub(crate) codeword: Vec<E>,
    pub(crate) errors: Vec<usize>,
}

/// The candidates for one word. To decode into the same one again reuses its memory.
pub struct Decoding<E> {
    pub(crate) radius: Option<usize>,
    /// Those past `count` only keep their memory.
    pub(crate) slots: Vec<Candidate<E>>,
    pub(crate) count: usize,
}

impl<E> Candidate<E> {
    /// The k symbols that encode to the codeword.
    pub fn message(&self) -> &[E] {
        &self.message
    }

    /// All n symbols, erased positions included.
    pub fn codeword(&self) -> &[E] {
        &self.codeword
    }

    /// The positions, from 0 and in order, where the word differs and is not erased.
    pub fn errors(&self) -> &[usize] {
        &self.errors
    }

    /// How many there are.
    pub fn distance(&self) -> usize {
        self.errors.len()
    }
}

impl<E: Copy> Candidate<E> {
    /// The value at `x` of the polynomial whose coefficients are the message, as those of
    /// [`fit`](crate::fit) are.
    pub fn value_at<F: gf::Field<Elem = E>>(&self, field: &F, x: E) -> E {
        self.message.iter().rfold(field.zero(), |high, &c| field.add(field.mul(high, x), c))
    }
}

impl<E> Decoding<E> {
    /// The radius that the list is complete for. Erasures may lower it. It is `None` if more than
    /// n − k symbols were erased, or too many had alternatives, so that no list could be complete.
    pub fn radius(&self) -> Option<usize> {
        self.radius
    }

    /// The candidates by distance, and then by codeword with symbols compared as numbers.
    pub fn candidates(&self) -> &[Candidate<E>] {
        &self.slots[..self.count]
    }

    /// The candidate, if there is exactly one.
    pub fn unique(&self) -> Option<&Candidate<E>> {
        self.candidates().first().filter(|_| self.count == 1)
    }

    /// The slot after the last candidate, which `count += 1` adds to them.
    pub(crate) fn next_slot(&mut self) -> &mut Candidate<E> {
        if self.slots.len() == self.count {
            self.slots.push(Candidate {
                message: Vec::new(),
                codeword: Vec::new(),
                errors: Vec::new(),
            });
        }
        &mut self.slots[self.count]
    }

    /// Sorts the candidates.
    #[inline]
    pub(crate) fn sort(&mut self, compare: impl Fn(&E, &E) -> Ordering) {
        if self.count > 1 {
            self.sort_several(&compare);
        }
    }

    /// A sort is much code, so all callers and fields with these elements share one.
    fn sort_several(&mut self, compare: &dyn Fn(&E, &E) -> Ordering) {
        self.slots[..self.count].sort_unstable_by(
            #[inline(never)]
            |a, b| {
                let mut symbols = a.codeword.iter().zip(&b.codeword).map(|(x, y)| compare(x, y));
                a.distance()
                    .cmp(&b.distance())
                    .then_with(|| symbols.find(|o| o.is_ne()).unwrap_or(Ordering::Equal))
            },
        );
    }

    pub(crate) fn keep_closest(&mut self) {
        let least = self.candidates().first().map(Candidate::distance);
        self.count =
            self.candidates().partition_point(|candidate| Some(candidate.distance()) == least);
    }
}

/// An empty result, to decode into.
impl<E> Default for Decoding<E> {
    fn default() -> Self {
        Self { radius: None, slots: Vec::new(), count: 0 }
    }
}

impl<E: Clone> Clone for Decoding<E> {
    fn clone(&self) -> Self {
        Self { slots: self.candidates().to_vec(), ..*self }
    }
}

impl<E: PartialEq> PartialEq for Decoding<E> {
    fn eq(&self, other: &Self) -> bool {
        self.radius == other.radius && self.candidates() == other.candidates()
    }
}

impl<E: Eq> Eq for Decoding<E> {}

impl<E: fmt::Debug> fmt::Debug for Decoding<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoding")
            .field("radius", &self.radius)
            .field("candidates", &self.candidates())
            .finish()
    }
}
