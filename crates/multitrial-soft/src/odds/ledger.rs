//! The scores of the found codewords, and the choice of the reading that gives their probabilities.
//!
//! At face value, a codeword with the score L was sent with the probability L / (ΣL + R). The sum is
//! over the found codewords, and R stands for the others. They lie at least d from the best one, and
//! there one word in q^(n−k) is a codeword.
//!
//! If a word of ratios contradicts their face value, a codeword gets S / (ΣS + K). S is its score
//! under the other readings. K is at least 1, so it covers the codewords that were not found, and it
//! also holds the odds that the word is noise.

use std::borrow::Cow;
use std::f64::consts::{LN_2, LN_10};

use gs_interp::Dimensions;
use multitrial_word::{Outcome, Reliabilities, ln_sum};

use super::dependent::DependentBits;
use super::far::ln_far;
use super::nearness::ln_nearness;
use super::scales::Scales;

/// The search stops when the best codeword is wrong less often than once in 10,000 words.
const LN_SURE: f64 = -4.0 * LN_10;
/// Odds of 1,000 to 1 are convincing. True ratios are contradicted by such odds about once in 1,000
/// words at most, and hard decoding calls a codeword doubtful if its odds are lower.
const LN_CONVINCING: f64 = 3.0 * LN_10;
/// K is at most 512. That is about the most that leaves a convincing codeword likely.
const LN_NOISE_ODDS: f64 = 9.0 * LN_2;
/// The words that a short code can decode have lower scores. So K is only this root of q^(n−k), which
/// reaches 512 at 126 parity bits. From 64 parity bits on, under one word of noise in 1,000 then gets
/// an answer from the other readings.
const NOISE_ODDS_ROOT: f64 = 14.0;
/// Another reading displaces the face value if it explains the word 2K times better, and at least 20
/// times. True ratios are seldom contradicted so, and then the word is nearly always decoded rightly.
const LN_LEAST_CONTRADICTION: f64 = LN_2 + LN_10;
/// With this many parity bits, a word can tell that its ratios are too large.
const TESTING_PARITY_BITS: f64 = 63.0;
/// When lost bits have used up the checks, nothing can show that the other ratios are too large. So R
/// counts as at least 1/64 in the end, which keeps a codeword that nothing has checked below 0.99.
const LN_LEAST_UNFOUND: f64 = -6.0 * LN_2;
/// The search is strong enough to find a score above 1 in noise whose ratios happen to have the sizes
/// of a weak signal. So where more parity bits than this are left, R counts as more than 1 in the end.
/// Such a code can afford that, since the words that the search finds have far higher scores.
const FREE_PARITY_BITS: f64 = 64.0;
/// R doubles with each so many further parity bits.
const PARITY_BITS_PER_DOUBLING: f64 = 8.0;
/// R rises up to 4,096, at 160 parity bits.
const LN_MOST_UNFOUND: f64 = 12.0 * LN_2;
/// A ratio below this size uses up a parity bit, as a lost bit does.
const NEARLY_LOST: f32 = 0.25;

/// One found codeword.
#[derive(Clone, Copy, Debug)]
struct Entry {
    /// The sum of its symbols' penalties, at face value.
    penalty: f64,
    /// Its score by [`ln_nearness`], if hard decoding has given it as the answer.
    ln_nearness: Option<f64>,
}

/// The readings that the probabilities come from.
#[derive(Clone, Copy, Debug)]
enum Verdict {
    FaceValue,
    /// The other readings apply, with this K.
    Contradicted {
        ln_noise_odds: f64,
    },
}

/// The scores of the codewords that were found for one word. A codeword is known by its *place*,
/// which is its rank by rising penalty.
#[derive(Debug)]
pub(crate) struct Odds<'a> {
    word: &'a Reliabilities,
    code: Dimensions,
    /// The minimum distance d, or a lower bound on it.
    distance: usize,
    /// The logarithm of q^(n−k).
    ln_checks: f64,
    entries: Vec<Entry>,
    /// The most entries to keep. The answers of hard decoding are kept in any case.
    capacity: usize,
    /// The total score at face value of the codewords that were found but are not kept.
    ln_dropped: f64,
    /// R, the estimated total score at face value of the codewords that no trial has found.
    ln_unfound: f64,
    /// The least that R counts as in the end, unless it is exactly zero.
    ln_least_unfound: f64,
    /// The weak bits, if their columns are dependent.
    dependent: Option<DependentBits>,
    /// The total score of the codewords that differ from the best one only in those bits, at face
    /// value and under the other readings.
    ln_weak_rivals: [f64; 2],
    /// Whether a trial visits every codeword, so that R is zero.
    is_exhaustive: bool,
    /// The other scales are computed only when a word needs them.
    scales: Option<Scales>,
    is_sure: bool,
}

impl<'a> Odds<'a> {
    pub(crate) fn new(
        word: &'a Reliabilities,
        code: Dimensions,
        distance: usize,
        capacity: usize,
    ) -> Self {
        let parity_bits = (code.length() - code.dimension()) as f64 * word.order().log2();
        Self {
            word,
            code,
            distance,
            ln_checks: parity_bits * LN_2,
            entries: Vec::new(),
            capacity,
            ln_dropped: f64::NEG_INFINITY,
            ln_unfound: 0.0,
            ln_least_unfound: ln_least_unfound(word, parity_bits),
            dependent: None,
            ln_weak_rivals: [f64::NEG_INFINITY; 2],
            is_exhaustive: false,
            scales: None,
            is_sure: false,
        }
    }

    /// Whether one codeword is so probable that the search may stop.
    #[inline]
    pub(crate) fn is_sure(&self) -> bool {
        self.is_sure
    }

    /// Whether a codeword is sure and also has a score that noise hardly ever reaches. A codeword can
    /// be sure without that, if the reliabilities leave no room for another.
    pub(crate) fn is_beyond_chance(&self) -> bool {
        let is_high = |entry: &Entry| {
            self.ln_face_score(entry.penalty).max(self.ln_other_score(entry)) > -LN_SURE
        };
        self.is_sure && self.leaders().any(is_high)
    }

    /// The places of the entries with exactly this penalty. If there are none, the empty range
    /// stands where such an entry belongs.
    #[inline]
    pub(crate) fn places_of(&self, penalty: f64) -> std::ops::Range<usize> {
        let start = self.entries.partition_point(|entry| entry.penalty < penalty);
        let tied = self.entries[start..].iter().take_while(|entry| entry.penalty == penalty);
        start..start + tied.count()
    }

    /// Counts a new codeword without keeping it, if its `place` is past the capacity. Returns whether
    /// it did.
    #[inline]
    pub(crate) fn drop_if_unlikely(&mut self, place: usize, penalty: f64) -> bool {
        let is_dropped = place >= self.capacity;
        if is_dropped {
            self.ln_dropped = ln_sum(self.ln_dropped, self.ln_face_score(penalty));
        }
        is_dropped
    }

    /// Keeps a new codeword at its `place`.
    pub(crate) fn insert(&mut self, place: usize, penalty: f64) {
        self.entries.insert(place, Entry { penalty, ln_nearness: None });
        if place == 0 && !self.is_exhaustive {
            self.ln_unfound = 0.0;
        }
    }

    /// Drops the least likely codeword if there are too many, and returns the place that it had.
    pub(crate) fn drop_excess(&mut self) -> Option<usize> {
        let excess = self.entries.get(self.capacity..)?;
        let place = self.capacity + excess.iter().rposition(|entry| entry.ln_nearness.is_none())?;
        let penalty = self.entries.remove(place).penalty;
        self.ln_dropped = ln_sum(self.ln_dropped, self.ln_face_score(penalty));
        Some(place)
    }

    /// Notes that hard decoding gives the codeword at `place`, which has these keys, as its answer.
    pub(crate) fn mark_nearest(&mut self, place: usize, keys: &[u64]) {
        if self.has_ratios() && !self.is_settled() {
            self.entries[place].ln_nearness = Some(ln_nearness(self.word, self.code, keys));
        }
    }

    /// Takes note of the word's dependent bits. The best codeword then needs an [`update`](Self::update).
    pub(crate) fn set_dependent(&mut self, dependent: DependentBits) {
        self.dependent = Some(dependent);
    }

    /// Decides anew whether the search may stop, after the codeword at `place`, which has these keys,
    /// was inserted or marked. The costly sums are made only while the answer is no.
    pub(crate) fn update(&mut self, place: usize, keys: &[u64]) {
        if place > 1 && self.entries[place].ln_nearness.is_none() {
            return;
        }
        if place == 0 {
            self.count_weak_rivals(keys);
        }
        self.is_sure = self.has_sure_codeword();
        if !self.is_sure && place == 0 && self.can_refine_unfound() {
            self.ln_unfound = ln_far(self.word, keys, self.distance);
            self.is_sure = self.has_sure_codeword();
        }
        // Ratios that are too large can leave no room for a rival, and still give too low a score.
        let is_low = self.ln_face_score(self.entries[0].penalty) < self.ln_least_unfound - LN_SURE;
        if (!self.is_sure || is_low) && self.scales.is_none() && self.has_ratios() {
            self.scales = Some(Scales::new(self.word, self.code));
            self.is_sure = self.has_sure_codeword();
        }
    }

    /// Prepares for a trial that will add each codeword once, and so makes the sums exact. It
    /// forgets all codewords but the answers of hard decoding, and says for each place if it stays.
    pub(crate) fn expect_every_codeword(&mut self) -> Vec<bool> {
        let stays = self.entries.iter().map(|entry| entry.ln_nearness.is_some()).collect();
        self.entries.retain(|entry| entry.ln_nearness.is_some());
        self.is_exhaustive = true;
        self.dependent = None;
        self.ln_weak_rivals = [f64::NEG_INFINITY; 2];
        self.ln_dropped = f64::NEG_INFINITY;
        self.ln_unfound = f64::NEG_INFINITY;
        stays
    }

    /// The reliabilities that the trials should plan with. Ratios are scaled to describe a word that
    /// is hard but not hopeless, since only such a word gains from the trials.
    pub(crate) fn word_for_planning(&mut self) -> Cow<'a, Reliabilities> {
        let scales = self.scales.get_or_insert_with(|| Scales::new(self.word, self.code));
        let factor = scales.planning_factor(self.word, self.code);
        let scaled = factor.and_then(|factor| self.word.scaled(factor));
        scaled.map_or(Cow::Borrowed(self.word), Cow::Owned)
    }

    /// The probability of each kept codeword, by place.
    pub(crate) fn probabilities(&self) -> Vec<f64> {
        let verdict = self.verdict();
        let mut scores =
            Vec::from_iter(self.entries.iter().map(|entry| self.ln_score(entry, verdict)));
        let ln_others = match verdict {
            Verdict::FaceValue => self.ln_face_others(),
            Verdict::Contradicted { .. } => self.ln_unfound_under(verdict),
        };
        let ln_total = scores.iter().copied().fold(ln_others, ln_sum);
        scores.iter_mut().for_each(|score| *score = (*score - ln_total).exp());
        scores
    }

    /// Estimates the rivals that the best codeword, which has these keys, has in the dependent bits.
    fn count_weak_rivals(&mut self, keys: &[u64]) {
        let Some(dependent) = &self.dependent else { return };
        let penalty = self.entries[0].penalty;
        let at_face_value = self.ln_face_score(penalty) - dependent.ln_score(keys, 1.0);
        let scales = self.scales.get_or_insert_with(|| Scales::new(self.word, self.code));
        let ln_rescaled = self.ln_checks + scales.ln_probability(penalty);
        let rescaled =
            ln_rescaled - scales.ln_mean_score(|factor| dependent.ln_score(keys, factor));
        // A word without other readings gives NaN, which `max` passes over.
        self.ln_weak_rivals = [at_face_value, rescaled.max(f64::NEG_INFINITY)];
    }

    /// The estimated total score of the codewords that no trial has found, which is R or K.
    fn ln_unfound_under(&self, verdict: Verdict) -> f64 {
        let [at_face_value, rescaled] = self.ln_weak_rivals;
        match verdict {
            Verdict::FaceValue => self.ln_unfound.max(at_face_value),
            Verdict::Contradicted { ln_noise_odds } => ln_noise_odds.max(rescaled),
        }
    }

    /// What counts against the kept codewords in the end, at face value.
    fn ln_face_others(&self) -> f64 {
        let ln_unfound = self.ln_unfound_under(Verdict::FaceValue);
        let ln_least = if ln_unfound.is_finite() { self.ln_least_unfound } else { ln_unfound };
        ln_sum(self.ln_dropped, ln_unfound.max(ln_least))
    }

    /// Whether the first codeword found is sure at face value, whatever R is. Most words end so, and
    /// need no other reading.
    fn is_settled(&self) -> bool {
        let ln_needed = self.ln_least_unfound.max(0.0) - LN_SURE;
        matches!(self.entries[..], [only] if self.ln_face_score(only.penalty) > ln_needed)
    }

    /// Whether the word is made of ratios, and the code has enough parity bits to tell a wrong scale.
    fn can_test_scale(&self) -> bool {
        self.ln_least_unfound.is_finite()
    }

    fn has_ratios(&self) -> bool {
        self.word.ratio_sizes().is_some()
    }

    /// Whether [`ln_far`] could change the result. If the best codeword of a large code has a low
    /// score, only the other readings can make it likely, however small R is.
    fn can_refine_unfound(&self) -> bool {
        let is_hopeless =
            self.can_test_scale() && self.ln_face_score(self.entries[0].penalty) < -LN_CONVINCING;
        !self.is_exhaustive && !is_hopeless
    }

    fn has_sure_codeword(&self) -> bool {
        let verdict = self.verdict();
        let mut best = f64::NEG_INFINITY;
        let mut rival = self.ln_unfound_under(verdict);
        for score in self.leaders().map(|entry| self.ln_score(entry, verdict)) {
            rival = rival.max(score.min(best));
            best = best.max(score);
        }
        rival - best < LN_SURE
    }

    /// Takes the word at face value, unless it is made of ratios and contradicts them.
    fn verdict(&self) -> Verdict {
        let Some(best) = self.entries.first().filter(|_| self.has_ratios() && !self.is_settled())
        else {
            return Verdict::FaceValue;
        };
        // The total score says how much better than noise the face value explains the word.
        let scores = self.entries.iter().map(|entry| self.ln_face_score(entry.penalty));
        let ln_kept = scores.fold(f64::NEG_INFINITY, ln_sum);
        let ln_total = ln_sum(ln_kept, ln_sum(self.ln_dropped, self.ln_unfound));
        let ln_noise_odds = (self.ln_checks / NOISE_ODDS_ROOT).min(LN_NOISE_ODDS);
        if ln_total < -LN_CONVINCING {
            return Verdict::Contradicted { ln_noise_odds };
        }
        // Another reading may explain the word far better. Face value must also not lose an answer
        // that hard decoding finds convincing.
        let ln_probability =
            self.ln_face_score(best.penalty) - ln_sum(ln_kept, self.ln_face_others());
        let has_answer = Outcome::is_likely(ln_probability.exp());
        // The sum over every codeword is exact for true ratios, so only convincing odds displace it.
        let ln_better = match self.is_exhaustive {
            true => LN_CONVINCING,
            false => (ln_noise_odds + LN_2).clamp(LN_LEAST_CONTRADICTION, LN_CONVINCING),
        };
        let contradicts = |(place, entry): (usize, &Entry)| {
            let is_face_answer = place == 0 && has_answer;
            self.ln_other_score(entry) > ln_total + ln_better
                || !is_face_answer && entry.ln_nearness.is_some_and(|score| score >= LN_CONVINCING)
        };
        if self.leaders().enumerate().any(contradicts) {
            Verdict::Contradicted { ln_noise_odds }
        } else {
            Verdict::FaceValue
        }
    }

    /// The entries that can have one of the two highest scores, under any reading.
    fn leaders(&self) -> impl Iterator<Item = &Entry> {
        let (first, rest) = self.entries.split_at(self.entries.len().min(2));
        first.iter().chain(rest.iter().filter(|entry| entry.ln_nearness.is_some()))
    }

    fn ln_score(&self, entry: &Entry, verdict: Verdict) -> f64 {
        match verdict {
            Verdict::FaceValue => self.ln_face_score(entry.penalty),
            Verdict::Contradicted { .. } => self.ln_other_score(entry),
        }
    }

    #[inline]
    fn ln_face_score(&self, penalty: f64) -> f64 {
        self.ln_checks + self.word.ln_hard() - penalty
    }

    /// S, the score under the readings other than face value.
    fn ln_other_score(&self, entry: &Entry) -> f64 {
        let rescaled = self.scales.as_ref().map(|scales| scales.ln_probability(entry.penalty));
        let ln_rescaled = self.ln_checks + rescaled.unwrap_or(f64::NEG_INFINITY);
        // Nearness must be convincing to count for a codeword that is not the likeliest.
        let is_likeliest = entry.penalty == self.entries[0].penalty;
        let ln_nearness = entry.ln_nearness.filter(|&score| is_likeliest || score >= LN_CONVINCING);
        ln_sum(ln_rescaled, ln_nearness.unwrap_or(f64::NEG_INFINITY))
    }
}

/// The least that R counts as in the end. It is zero unless the word is made of ratios, and the code
/// has enough parity bits to tell a wrong scale.
fn ln_least_unfound(word: &Reliabilities, parity_bits: f64) -> f64 {
    let can_test_scale = parity_bits >= TESTING_PARITY_BITS;
    let Some(sizes) = word.ratio_sizes().filter(|_| can_test_scale) else {
        return f64::NEG_INFINITY;
    };
    // A narrow count is vectorised best, and no word has 2^32 bits.
    let lost: u32 = sizes.iter().map(|&size| u32::from(size < NEARLY_LOST)).sum();
    let further = parity_bits - f64::from(lost) - FREE_PARITY_BITS;
    if further > 0.0 {
        (further / PARITY_BITS_PER_DOUBLING * LN_2).min(LN_MOST_UNFOUND)
    } else {
        LN_LEAST_UNFOUND
    }
}
