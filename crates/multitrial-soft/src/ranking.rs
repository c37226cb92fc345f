//! A word's likely symbols, in the form that the trials plan from.

use multitrial_word::Reliabilities;

/// A position keeps no more choices.
pub(crate) const MAX_CHOICES: usize = 8;
/// No trial reaches a symbol that is less likely.
const LEAST_PROBABILITY: f64 = 1e-4;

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
    /// By falling probability.
    pub(crate) choices: Vec<Choice>,
    /// For each position, the probability of its hard decision, and that of its next choice.
    pub(crate) first: Vec<f64>,
    pub(crate) second: Vec<f64>,
    /// The positions, the least sure first.
    pub(crate) by_doubt: Vec<usize>,
}

impl Ranking {
    pub(crate) fn new(word: &Reliabilities) -> Self {
        let (mut choices, mut first, mut second, mut own) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for position in 0..word.len() {
            own.clear();
            word.choices(position, LEAST_PROBABILITY, &mut own);
            // The sort is stable, so the hard decision wins its ties.
            own.reverse();
            own.sort_by(|a, b| b.1.total_cmp(&a.1));
            let kept = own.iter().take(MAX_CHOICES).enumerate();
            choices.extend(kept.map(|(rank, &(key, probability))| Choice {
                position,
                rank,
                key,
                probability,
            }));
            first.push(own[0].1);
            second.push(own.get(1).map_or(0.0, |choice| choice.1));
        }
        choices.sort_by(|a, b| b.probability.total_cmp(&a.probability));
        let mut by_doubt = Vec::from_iter(0..word.len());
        by_doubt.sort_by(|&a, &b| first[a].total_cmp(&first[b]));
        Self { choices, first, second, by_doubt }
    }

    /// How many of the least sure positions to erase for the best odds in one trial, and the
    /// logarithm of its chance, by the normal approximation.
    pub(crate) fn best_erasures(&self, parity: usize) -> (usize, f64) {
        let moments = |position: usize| {
            (1.0 - self.first[position], self.first[position] * (1.0 - self.first[position]))
        };
        let all = (0..self.first.len()).map(moments);
        let (mut mean, mut variance) =
            all.fold((0.0, 0.05), |sum, own| (sum.0 + own.0, sum.1 + own.1));
        let mut best = (0, f64::NEG_INFINITY);
        for (erased, &position) in self.by_doubt.iter().enumerate().take(parity + 1) {
            let margin = (((parity - erased) / 2) as f64 + 0.5 - mean) / f64::sqrt(variance);
            if margin > best.1 {
                best = (erased, margin);
            }
            (mean, variance) = (mean - moments(position).0, variance - moments(position).1);
        }
        let shortfall = (-best.1).max(0.0);
        (best.0, -shortfall * shortfall / 2.0 - (2.0 + 2.0 * shortfall).ln())
    }

    /// The logarithm of the chance that the `count` surest positions are all right.
    pub(crate) fn ln_surest(&self, count: usize) -> f64 {
        self.by_doubt.iter().rev().take(count).map(|&position| self.first[position].ln()).sum()
    }
}
