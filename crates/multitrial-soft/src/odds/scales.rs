//! The readings of ratios whose scale is unknown, and the scale that the trials plan with.
//!
//! The scales are tied to the word's [`anchor`], so the readings are the same whatever factor the
//! ratios came with.

use std::f64::consts::{LN_2, SQRT_2};

use gs_interp::Dimensions;
use multitrial_word::{Reliabilities, ln_sum};

use crate::ordered::anchor;

/// The readings give the anchor the sizes 1, √2, 2 and so on, up to 16. On BPSK its true size is
/// about 3 to 8 where the hard decision fails.
const READINGS: usize = 9;
/// The trials plan for a word that is about as noisy as they can decode. If J = (n/2) ln(n/k) is the
/// noise at the Johnson bound, that is `JOHNSON_SHARE` · J + `DEVIATIONS` · (k/n) √J + `LEAST_NOISE`.
/// The constants were chosen by the words lost on BPSK, with codes from (15, 7) to (255, 239).
const JOHNSON_SHARE: f64 = 1.35;
const DEVIATIONS: f64 = 3.0;
const LEAST_NOISE: f64 = 1.0;

/// The word's ratios, times a factor.
#[derive(Clone, Copy, Debug)]
struct Reading {
    factor: f64,
    /// The logarithm of the probability that the whole hard decision is right.
    ln_hard: f64,
}

/// The readings of one word, by rising factor. There are none if no ratio depends on the scale.
#[derive(Debug)]
pub(super) struct Scales {
    readings: Vec<Reading>,
}

impl Scales {
    /// It costs about four passes over the ratios.
    pub(super) fn new(word: &Reliabilities, code: Dimensions) -> Self {
        let sizes = word.ratio_sizes().unwrap_or_default();
        let parity_bits = sizes.len() / code.length() * (code.length() - code.dimension());
        let readings = anchor(sizes, parity_bits).and_then(|anchor| {
            let lowest = f64::from(anchor).recip();
            // Every second reading doubles the factor.
            let even = word.ln_hard_doubling::<{ READINGS.div_ceil(2) }>(lowest)?;
            let odd = word.ln_hard_doubling::<{ READINGS / 2 }>(lowest * SQRT_2)?;
            let reading = |index: usize| Reading {
                factor: lowest * SQRT_2.powi(index as i32),
                ln_hard: if index.is_multiple_of(2) { even[index / 2] } else { odd[index / 2] },
            };
            Some((0..READINGS).map(reading).collect())
        });
        Self { readings: readings.unwrap_or_default() }
    }

    /// The logarithm of the mean probability, over the readings, of a word with this `penalty` at
    /// face value. Taking the mean and not the best is the price of trying several scales.
    pub(super) fn ln_probability(&self, penalty: f64) -> f64 {
        ln_mean(self.readings.iter().map(|reading| reading.ln_hard - reading.factor * penalty))
    }

    /// The logarithm of the mean, over the readings, of a score that depends on the factor.
    pub(super) fn ln_mean_score(&self, ln_score: impl Fn(f64) -> f64) -> f64 {
        ln_mean(self.readings.iter().map(|reading| ln_score(reading.factor)))
    }

    /// The factor that gives the word the [`planned_noise`], or comes nearest to that.
    pub(super) fn planning_factor(&self, word: &Reliabilities, code: Dimensions) -> Option<f64> {
        let sizes = word.ratio_sizes()?;
        let planned = planned_noise(sizes, code);
        let ln_lost = -(count_lost(sizes) as f64) * LN_2;
        // The noise falls as the factor rises, and its logarithm is smooth enough to interpolate.
        let excess =
            |reading: &Reading| ((ln_lost - reading.ln_hard).max(f64::MIN_POSITIVE) / planned).ln();
        let noisier = self.readings.iter().take_while(|reading| excess(reading) > 0.0).count();
        let (below, above) = self.readings.split_at(noisier);
        match (below.last(), above.first()) {
            (Some(low), Some(high)) => {
                Some(low.factor * SQRT_2.powf(excess(low) / (excess(low) - excess(high))))
            }
            (low, high) => low.or(high).map(|reading| reading.factor),
        }
    }
}

/// The logarithm of the mean of one number for each reading, from their logarithms.
fn ln_mean(logarithms: impl Iterator<Item = f64>) -> f64 {
    logarithms.fold(f64::NEG_INFINITY, ln_sum) - (READINGS as f64).ln()
}

/// How noisy the trials should take a word with ratios of these sizes to be.
///
/// A word's *noise* is minus the logarithm of the probability that its hard decision is right in all
/// bits that are not lost. That is a little more than the expected number of wrong bits.
fn planned_noise(sizes: &[f32], code: Dimensions) -> f64 {
    // A symbol with one lost bit is half an error. With more it is at worst an erasure, which costs
    // the same.
    let damaged = sizes.chunks(sizes.len() / code.length()).filter(|bits| bits.contains(&0.0));
    let length = (code.length() - damaged.count()).max(code.dimension()) as f64;
    let rate = code.dimension() as f64 / length;
    let at_johnson_bound = length / 2.0 * rate.recip().ln();
    JOHNSON_SHARE * at_johnson_bound + DEVIATIONS * rate * at_johnson_bound.sqrt() + LEAST_NOISE
}

fn count_lost(sizes: &[f32]) -> usize {
    sizes.iter().filter(|&&size| size == 0.0).count()
}
