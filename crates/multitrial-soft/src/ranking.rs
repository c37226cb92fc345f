//! A word's likely symbols, in the form that the trials plan from.

use multitrial_word::Reliabilities;

/// A position keeps at most this many choices.
const MAX_CHOICES: usize = 8;
/// No trial reaches a symbol that is less likely than this, unless it is the hard decision.
const LEAST_PROBABILITY: f64 = 1e-4;
/// A choice counts as at least this likely, so that its powers and its inverse stay in range. Only
/// a position that says nothing, over a very large field, is less likely.
const TINY: f64 = 1e-100;
/// This is added to the variance of the number of errors, which is zero if all symbols are certain.
const LEAST_VARIANCE: f64 = 0.05;

/// One of a position's likeliest symbols.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub(crate) position: usize,
    /// 0 for the hard decision, 1 for the next likeliest, and so on.
    pub(crate) rank: usize,
    pub(crate) key: u64,
    pub(crate) probability: f64,
}

#[derive(Debug)]
pub(crate) struct Ranking {
    /// The choices of all positions, by falling probability.
    pub(crate) choices: Vec<Choice>,
    /// For each position, the probability of its hard decision.
    pub(crate) first: Vec<f64>,
    /// For each position, the probability of its next choice, or zero if it has none.
    pub(crate) second: Vec<f64>,
    /// The positions, the least sure first.
    pub(crate) by_doubt: Vec<usize>,
}

/// The single trial with erasures that is likeliest to succeed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BestErasures {
    /// How many of the least sure positions the trial erases.
    pub(crate) count: usize,
    /// About the logarithm of the chance that it succeeds.
    pub(crate) ln_chance: f64,
}

impl Ranking {
    pub(crate) fn new(word: &Reliabilities) -> Self {
        let mut choices = Vec::new();
        let mut first = Vec::with_capacity(word.len());
        let mut second = Vec::with_capacity(word.len());
        let mut symbols = Vec::new();
        for position in 0..word.len() {
            symbols.clear();
            word.choices(position, LEAST_PROBABILITY, &mut symbols);
            // The sort is stable, so the hard decision wins its ties.
            symbols.reverse();
            symbols.sort_by(|a, b| b.1.total_cmp(&a.1));
            for (rank, &(key, probability)) in symbols.iter().take(MAX_CHOICES).enumerate() {
                let probability = probability.max(TINY);
                choices.push(Choice { position, rank, key, probability });
            }
            first.push(symbols[0].1);
            second.push(symbols.get(1).map_or(0.0, |symbol| symbol.1));
        }
        choices.sort_by(|a, b| b.probability.total_cmp(&a.probability));
        let mut by_doubt = Vec::from_iter(0..word.len());
        by_doubt.sort_by(|&a, &b| first[a].total_cmp(&first[b]));
        Self { choices, first, second, by_doubt }
    }

    /// The best trial for a code with `parity` checks. The number of errors is taken to have a normal
    /// distribution.
    pub(crate) fn best_erasures(&self, parity: usize) -> BestErasures {
        let mut mean = 0.0;
        let mut variance = LEAST_VARIANCE;
        for right in &self.first {
            mean += 1.0 - right;
            variance += right * (1.0 - right);
        }
        let mut count = 0;
        // A margin is the number of standard deviations by which the radius exceeds the mean.
        let mut best_margin = f64::NEG_INFINITY;
        for (erased, &position) in self.by_doubt.iter().enumerate().take(parity + 1) {
            let margin = (((parity - erased) / 2) as f64 + 0.5 - mean) / variance.sqrt();
            if margin > best_margin {
                count = erased;
                best_margin = margin;
            }
            let right = self.first[position];
            mean -= 1.0 - right;
            variance -= right * (1.0 - right);
        }
        // The normal distribution's tail past x is about e^(−x²/2) / (2 + 2x).
        let shortfall = (-best_margin).max(0.0);
        let ln_chance = -shortfall * shortfall / 2.0 - (2.0 + 2.0 * shortfall).ln();
        BestErasures { count, ln_chance }
    }

    /// The logarithm of the chance that the `count` surest positions are all right.
    pub(crate) fn ln_surest(&self, count: usize) -> f64 {
        self.by_doubt.iter().rev().take(count).map(|&position| self.first[position].ln()).sum()
    }
}
