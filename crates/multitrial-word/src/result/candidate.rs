//! One codeword of a result.

use super::packed::Figure;

/// A codeword near the word.
///
/// Two candidates are equal if they have the same symbols and errors. Their chances and
/// probabilities are not compared, since a stored candidate may lack them.
#[derive(Clone, Debug)]
pub struct Candidate<E> {
    message: Vec<E>,
    codeword: Vec<E>,
    errors: Vec<usize>,
    pub(super) log10_chance: Figure,
    pub(super) probability: Figure,
}

/// A candidate's lists, for the decoder that fills them in.
#[derive(Debug)]
#[non_exhaustive]
pub struct CandidateParts<'a, E> {
    /// See [`Candidate::message`].
    pub message: &'a mut Vec<E>,
    /// See [`Candidate::codeword`].
    pub codeword: &'a mut Vec<E>,
    /// See [`Candidate::errors`].
    pub errors: &'a mut Vec<usize>,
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

    /// The positions, from 0 and in order, where the word differs and is not erased. A word of
    /// reliabilities stands for its hard decision here.
    pub fn errors(&self) -> &[usize] {
        &self.errors
    }

    /// The number of errors.
    pub fn distance(&self) -> usize {
        self.errors.len()
    }

    /// The logarithm of its [chance](crate::Chances): how many codewords noise would have this near,
    /// on average. A candidate that comes from reliabilities has a probability in its place.
    pub fn log10_chance(&self) -> Option<f64> {
        self.log10_chance.get()
    }

    /// For a word of reliabilities, the probability that this codeword was sent, if all messages
    /// are equally likely.
    pub fn probability(&self) -> Option<f64> {
        self.probability.get()
    }
}

impl<E: Copy> Candidate<E> {
    /// The value at `x` of the polynomial whose coefficients are the message, as they are for a
    /// code that is not systematic.
    pub fn value_at<F: gf::Field<Elem = E>>(&self, field: &F, x: E) -> E {
        self.message.iter().rfold(field.zero(), |high, &c| field.add(field.mul(high, x), c))
    }
}

/// These methods are for decoders, which make candidates.
impl<E> Candidate<E> {
    /// The candidate with these lists, and as yet no chance or probability.
    pub fn new(message: Vec<E>, codeword: Vec<E>, errors: Vec<usize>) -> Self {
        Self { message, codeword, errors, log10_chance: Figure::NONE, probability: Figure::NONE }
    }

    /// Its lists, to be written anew. It forgets its chance and its probability.
    pub fn parts(&mut self) -> CandidateParts<'_, E> {
        self.log10_chance = Figure::NONE;
        self.probability = Figure::NONE;
        let Self { message, codeword, errors, .. } = self;
        CandidateParts { message, codeword, errors }
    }

    /// Sets its [`log10_chance`](Self::log10_chance).
    pub fn set_log10_chance(&mut self, log10_chance: f64) {
        self.log10_chance = Figure::new(log10_chance);
    }

    /// Sets its [`probability`](Self::probability).
    pub fn set_probability(&mut self, probability: f64) {
        self.probability = Figure::new(probability);
    }

    /// Becomes `other` in its own memory, with each list of symbols rewritten by `convert`.
    pub(super) fn convert_from<T>(
        &mut self,
        other: &Candidate<T>,
        convert: &mut dyn FnMut(&[T], &mut Vec<E>),
    ) {
        self.message.clear();
        convert(&other.message, &mut self.message);
        self.codeword.clear();
        convert(&other.codeword, &mut self.codeword);
        self.errors.clone_from(&other.errors);
        self.log10_chance = other.log10_chance;
        self.probability = other.probability;
    }
}

impl<E: PartialEq> PartialEq for Candidate<E> {
    fn eq(&self, other: &Self) -> bool {
        self.message == other.message
            && self.codeword == other.codeword
            && self.errors == other.errors
    }
}

impl<E: Eq> Eq for Candidate<E> {}
