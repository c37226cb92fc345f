//! The codewords that the trials have found. Every trial reports to this list, and asks it whether
//! to stop.

use std::borrow::Cow;

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_plan::Mode;
use multitrial_word::{Candidate, Decoding, Outcome, Reliabilities};

use crate::coordinates::Coordinates;
use crate::odds::{DependentBits, Odds};
use crate::ordered::OrderedStatistics;

/// Only this many of the likeliest codewords are kept.
const MAX_KEPT: u64 = 1000;
/// The best codeword and its rival are kept whatever the memory limit.
const LEAST_KEPT: u64 = 2;
/// The kept codewords take at most one part in this many of the memory limit.
const MEMORY_PARTS: u64 = 16;

pub(crate) struct FoundCodewords<'a, F: FiniteField> {
    code: &'a Code<F>,
    word: &'a Reliabilities,
    odds: Odds<'a>,
    /// The kept codewords, by their places in `odds`.
    codewords: Vec<Vec<F::Elem>>,
    /// The keys of the symbols of the codeword that was added last.
    keys: Vec<u64>,
}

impl<'a, F: FiniteField> FoundCodewords<'a, F> {
    pub(crate) fn new(
        code: &'a Code<F>,
        dimensions: Dimensions,
        word: &'a Reliabilities,
        max_bytes: u64,
    ) -> Self {
        let candidate_bytes = code.length() * (size_of::<F::Elem>() + size_of::<usize>());
        let capacity =
            (max_bytes / MEMORY_PARTS / candidate_bytes as u64).clamp(LEAST_KEPT, MAX_KEPT);
        let odds = Odds::new(word, dimensions, code.minimum_distance(), capacity as usize);
        Self { code, word, odds, codewords: Vec::new(), keys: Vec::new() }
    }

    /// Whether one codeword is so probable that the search may stop.
    pub(crate) fn is_sure(&self) -> bool {
        self.odds.is_sure()
    }

    /// Whether the likeliest codeword so far differs from the `hard` decision in more positions than the
    /// reliabilities lead one to expect. That number is at most minus the logarithm of the probability that
    /// the hard decision is right.
    pub(crate) fn is_unforeseen(&self, hard: &[F::Elem]) -> bool {
        let distance = |best: &Vec<F::Elem>| errors(hard, best, &[]).len() as f64;
        self.codewords.first().is_some_and(|best| distance(best) > -self.word.ln_hard())
    }

    /// See [`Odds::is_beyond_chance`].
    pub(crate) fn is_beyond_chance(&self) -> bool {
        self.odds.is_beyond_chance()
    }

    /// See [`Odds::word_for_planning`].
    pub(crate) fn word_for_planning(&mut self) -> Cow<'a, Reliabilities> {
        self.odds.word_for_planning()
    }

    /// Prepares for a trial that will add each codeword once.
    pub(crate) fn expect_every_codeword(&mut self) {
        let mut stays = self.odds.expect_every_codeword().into_iter();
        self.codewords.retain(|_| stays.next() == Some(true));
    }

    /// Allows for the rivals that every codeword has if the weakest of the word's `coordinates` are
    /// dependent. The first round of the `search` shows whether they are.
    pub(crate) fn note_dependence(
        &mut self,
        coordinates: &Coordinates<'_>,
        search: &OrderedStatistics<'_>,
    ) {
        let Some(dependent) = DependentBits::new(self.word, coordinates, search) else { return };
        self.odds.set_dependent(dependent);
        if let Some(best) = self.codewords.first() {
            let key = |&symbol: &F::Elem| self.word.key(self.code.field(), symbol);
            self.odds.update(0, &Vec::from_iter(best.iter().map(key)));
        }
    }

    /// Adds a codeword, unless it is known already or a certain symbol rules it out. A subcode passes over
    /// the words of its parent that lie outside the subfield.
    pub(crate) fn add(&mut self, codeword: &[F::Elem]) {
        if self.code.has_symbols(codeword) {
            self.add_codeword(codeword, false);
        }
    }

    /// Adds a codeword that is given by its polynomial's values. They are overwritten.
    pub(crate) fn add_values(&mut self, values: &mut [F::Elem]) {
        self.code.values_to_symbols(values);
        self.add(values);
    }

    /// Adds the list that hard decoding has found. Its answer, if it has one, is also weighed by how
    /// near it lies.
    pub(crate) fn add_hard_list(&mut self, list: &Decoding<F::Elem>) {
        for candidate in list.candidates() {
            self.add_codeword(candidate.codeword(), list.unique().is_some());
        }
    }

    fn add_codeword(&mut self, codeword: &[F::Elem], is_nearest: bool) {
        let Self { code, word, odds, codewords, keys } = self;
        keys.clear();
        keys.extend(codeword.iter().map(|&symbol| word.key(code.field(), symbol)));
        let penalty = word.penalty(keys);
        if penalty == f64::INFINITY {
            return;
        }
        let tied = odds.places_of(penalty);
        let known = tied.clone().find(|&place| codewords[place] == codeword);
        let place = known.unwrap_or(tied.start);
        if !is_nearest && (known.is_some() || odds.drop_if_unlikely(place, penalty)) {
            return;
        }
        if known.is_none() {
            codewords.insert(place, codeword.to_vec());
            odds.insert(place, penalty);
        }
        if is_nearest {
            odds.mark_nearest(place, keys);
        }
        odds.update(place, keys);
        if let Some(dropped) = odds.drop_excess() {
            codewords.remove(dropped);
        }
    }

    /// Adds the candidates that `mode` asks for to `output`, the likeliest first. Their errors are
    /// counted from the `hard` decision, outside the sorted `erasures`.
    pub(crate) fn finish(
        mut self,
        hard: &[F::Elem],
        erasures: &[usize],
        mode: Mode,
        output: &mut Decoding<F::Elem>,
    ) {
        for (place, probability) in reported(self.odds.probabilities(), mode) {
            let codeword = std::mem::take(&mut self.codewords[place]);
            let mut values = codeword.clone();
            let mut message = Vec::new();
            self.code.symbols_to_values(&mut values);
            self.code.values_to_message(&mut message, &values);
            let errors = errors(hard, &codeword, erasures);
            let mut candidate = Candidate::new(message, codeword, errors);
            candidate.set_probability(probability);
            output.push(candidate);
        }
    }
}

/// The positions outside the sorted `erasures` where a codeword differs from the `hard` decision.
fn errors<E: Eq>(hard: &[E], codeword: &[E], erasures: &[usize]) -> Vec<usize> {
    let mut errors = Vec::new();
    for (position, (decided, sent)) in hard.iter().zip(codeword).enumerate() {
        if decided != sent && erasures.binary_search(&position).is_err() {
            errors.push(position);
        }
    }
    errors
}

/// The places and the probabilities of the codewords to report, the likeliest first.
fn reported(probabilities: Vec<f64>, mode: Mode) -> Vec<(usize, f64)> {
    let is_wanted = |entry: &(usize, f64)| mode == Mode::All || Outcome::is_likely(entry.1);
    let mut wanted = Vec::from_iter(probabilities.into_iter().enumerate().filter(is_wanted));
    wanted.sort_by(|a, b| b.1.total_cmp(&a.1));
    wanted.truncate(MAX_KEPT as usize);
    wanted
}
