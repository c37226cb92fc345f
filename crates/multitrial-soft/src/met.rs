//! The codewords that the trials have met, and how probable each is.
//!
//! A codeword whose symbols' probabilities multiply to L was sent with the probability L over the
//! sum for all codewords. Those not met lie at least d from the best one, and there one word in
//! q^(n−k) is a codeword.

use gf::FiniteField;
use grs::Code;

use multitrial_plan::Mode;
use multitrial_word::Candidate;
use multitrial_word::ln_sum;
use multitrial_word::{Decoding, Outcome, Reliabilities};

/// The search stops when the best codeword is wrong less often.
const SURE: f64 = 1e-4;
/// Only the likeliest are kept.
const MAX_KEPT: usize = 1000;
/// The most steps to spend on weighing the words that lie far from the best.
const MAX_STEPS: usize = 1 << 26;

/// The sums of likelihoods, each relative to the hard decision's and as a logarithm.
#[derive(Debug)]
struct Odds {
    /// In order, and so the likeliest first.
    penalties: Vec<f64>,
    /// Of the codewords that were met but are not kept.
    ln_dropped: f64,
    /// Of those not met, at most.
    ln_all: f64,
    /// Of those not met, as well as is known.
    ln_unmet: f64,
}

pub(crate) struct Met<'a, F: FiniteField> {
    pub(crate) code: &'a Code<F>,
    pub(crate) word: &'a Reliabilities,
    odds: Odds,
    codewords: Vec<Vec<F::Elem>>,
    room: usize,
    keys: Vec<u64>,
}

impl<'a, F: FiniteField> Met<'a, F> {
    pub(crate) fn new(code: &'a Code<F>, word: &'a Reliabilities, max_bytes: u64) -> Self {
        let parity = (code.length() - code.dimension()) as f64;
        let ln_all = -parity * word.order().log2() * std::f64::consts::LN_2 - word.ln_hard();
        let odds =
            Odds { penalties: Vec::new(), ln_dropped: f64::NEG_INFINITY, ln_all, ln_unmet: ln_all };
        let bytes = 16 * code.length() * (size_of::<F::Elem>() + size_of::<usize>());
        let room = (max_bytes / bytes as u64).clamp(2, MAX_KEPT as u64) as usize;
        Self { code, word, odds, codewords: Vec::new(), room, keys: Vec::new() }
    }

    /// Whether there is no need to look further.
    pub(crate) fn is_sure(&self) -> bool {
        self.odds.is_sure()
    }

    /// Takes a codeword by its values, which it changes.
    pub(crate) fn add_values(&mut self, values: &mut [F::Elem]) {
        self.code.values_to_symbols(values);
        self.add(values);
    }

    pub(crate) fn add(&mut self, codeword: &[F::Elem]) {
        let Self { code, word, odds, codewords, room, keys } = self;
        keys.clear();
        keys.extend(codeword.iter().map(|&symbol| word.key(code.field(), symbol)));
        let penalty = word.penalty(keys);
        let place = odds.penalties.partition_point(|&own| own < penalty);
        let mut tied = odds.penalties[place..]
            .iter()
            .zip(&codewords[place..])
            .take_while(|own| *own.0 == penalty);
        if penalty == f64::INFINITY || tied.any(|own| own.1 == codeword) {
            return;
        }
        if place == *room {
            return odds.ln_dropped = ln_sum(odds.ln_dropped, -penalty);
        }
        codewords.insert(place, codeword.to_vec());
        codewords.truncate(*room);
        odds.insert(place, penalty, *room);
        if place == 0 && !odds.is_sure() {
            odds.ln_unmet += ln_far(word, keys, code.minimum_distance());
        }
    }

    /// Forgets all, for a trial that will meet each codeword once.
    pub(crate) fn expect_all(&mut self) {
        self.codewords.clear();
        self.odds.penalties.clear();
        let Odds { ln_dropped, ln_all, ln_unmet, .. } = &mut self.odds;
        [*ln_dropped, *ln_all, *ln_unmet] = [f64::NEG_INFINITY; 3];
    }

    /// Adds the likely codewords to `output`, with their errors against the `hard` decision.
    pub(crate) fn finish(
        self,
        hard: &[F::Elem],
        erasures: &[usize],
        mode: Mode,
        output: &mut Decoding<F::Elem>,
    ) {
        let probabilities = self.odds.probabilities(mode);
        for (codeword, probability) in self.codewords.into_iter().zip(probabilities) {
            let mut values = codeword.clone();
            let mut message = Vec::new();
            self.code.symbols_to_values(&mut values);
            self.code.values_to_message(&mut message, &values);
            let is_error =
                |&i: &usize| hard[i] != codeword[i] && erasures.binary_search(&i).is_err();
            let errors = (0..hard.len()).filter(is_error).collect();
            let mut candidate = Candidate::new(message, codeword, errors);
            candidate.set_probability(probability);
            output.push(candidate);
        }
    }
}

impl Odds {
    fn insert(&mut self, place: usize, penalty: f64, room: usize) {
        self.penalties.insert(place, penalty);
        if let Some(dropped) = self.penalties.split_off(room.min(self.penalties.len())).pop() {
            self.ln_dropped = ln_sum(self.ln_dropped, -dropped);
        }
        if place == 0 {
            self.ln_unmet = self.ln_all;
        }
    }

    fn is_sure(&self) -> bool {
        let Some(best) = self.penalties.first() else { return false };
        let second = self.penalties.get(1).map_or(f64::NEG_INFINITY, |penalty| -penalty);
        best + second.max(self.ln_unmet) < SURE.ln()
    }

    fn probabilities(&self, mode: Mode) -> Vec<f64> {
        let others = ln_sum(self.ln_dropped, self.ln_unmet);
        let total = self.penalties.iter().fold(others, |sum, penalty| ln_sum(sum, -penalty));
        let all = self.penalties.iter().map(|penalty| (-penalty - total).exp());
        if mode == Mode::All {
            all.collect()
        } else {
            all.take(1).filter(|&own| Outcome::is_likely(own)).collect()
        }
    }
}

/// The logarithm of the probability that what was sent differs from `keys` in `distance` positions
/// or more, if the symbols were independent.
fn ln_far(word: &Reliabilities, keys: &[u64], distance: usize) -> f64 {
    if keys.len().saturating_mul(distance) > MAX_STEPS {
        return 0.0;
    }
    // By the number of differences so far, and all from `distance` on in the last.
    let (mut chances, mut next) = (vec![0.0; distance + 1], vec![0.0; distance + 1]);
    chances[0] = 1.0;
    for (position, &key) in keys.iter().enumerate() {
        let doubt = word.doubt(position, key);
        next[0] = chances[0] * (1.0 - doubt);
        for (own, pair) in next[1..].iter_mut().zip(chances.windows(2)) {
            // Subnormal numbers would be slow.
            let chance = pair[1] + (pair[0] - pair[1]) * doubt;
            *own = if chance < 1e-280 { 0.0 } else { chance };
        }
        next[distance] += chances[distance] * doubt;
        std::mem::swap(&mut chances, &mut next);
    }
    let is_possible = || {
        keys.iter().enumerate().filter(|&(i, &key)| word.doubt(i, key) > 0.0).count() >= distance
    };
    if chances[distance] == 0.0 && is_possible() { 1e-280f64.ln() } else { chances[distance].ln() }
}
