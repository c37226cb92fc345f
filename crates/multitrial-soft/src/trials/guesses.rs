//! Which sets of guesses to try first.
//!
//! A guess says that a position is wrong, and maybe what its symbol is. A set of guesses has a
//! cost, which is minus the logarithm of the odds that it is the first to succeed. For that its
//! guesses must be right, and the remaining errors must avoid every earlier guess.

use crate::ranking::{Choice, Ranking};

const MAX_GUESSES: usize = 64;
/// Costs are whole numbers of this part of a natural logarithm.
const GRAIN: f64 = 1.0 / 8.0;
const MAX_COST: usize = 320;

#[derive(Clone, Copy, Debug)]
pub(super) struct Guess {
    pub(super) position: usize,
    /// `None` erases it.
    pub(super) symbol: Option<Choice>,
    /// What it adds to the cost of a set, and what it adds besides as the set's last.
    pub(super) cost: usize,
    pub(super) tail: usize,
}

#[derive(Debug)]
pub(super) struct Guesses {
    /// By rising cost.
    pub(super) list: Vec<Guess>,
    /// How many sets there are with each cost.
    counts: Vec<f64>,
}

impl Guesses {
    /// For a word whose `erased` least sure positions are gone, and in which a trial then corrects
    /// `radius` errors.
    pub(super) fn new(ranking: &Ranking, erased: usize, radius: usize) -> Self {
        let kept = &ranking.by_doubt[erased..];
        let mut is_kept = vec![false; ranking.first.len()];
        kept.iter().for_each(|&position| is_kept[position] = true);
        let odds_of =
            |position: usize, probability: f64| probability / ranking.first[position].max(1e-9);
        let mut unguessed = Vec::from_iter(ranking.first.iter().map(|first| 1.0 - first));
        let total: f64 = kept.iter().map(|&position| odds_of(position, unguessed[position])).sum();

        // Each is a position, its symbol, its odds of being right, and what it is worth.
        let alternatives =
            ranking.choices.iter().filter(|choice| choice.rank > 0 && is_kept[choice.position]);
        let mut all = Vec::from_iter(alternatives.take(MAX_GUESSES).map(|&choice| {
            unguessed[choice.position] -= choice.probability;
            let odds = odds_of(choice.position, choice.probability);
            (choice.position, Some(choice), odds, odds)
        }));
        // An erasure buys half of what a symbol does, and only when another joins it.
        let half = ((radius as f64 + 0.5) / total.max(0.5)).sqrt().min(1.0) / 2.0;
        all.extend(kept.iter().take(MAX_GUESSES).map(|&position| {
            let odds = odds_of(position, unguessed[position].max(0.0));
            (position, None, odds, odds * half)
        }));
        all.retain(|guess| guess.3 > 0.0);
        all.sort_by(|a, b| b.3.total_cmp(&a.3));
        all.truncate(MAX_GUESSES);

        let grains = |odds: f64| ((-odds.ln() / GRAIN) as usize).min(MAX_COST);
        let mut rest = total;
        let list = Vec::from_iter(all.into_iter().map(|(position, symbol, odds, worth)| {
            rest -= odds;
            let tail = grains((rest / total).max(1e-3).powf(radius as f64));
            Guess { position, symbol, cost: grains(worth) + 1, tail }
        }));
        Self { counts: count_sets(&list), list }
    }

    /// The highest cost up to which there are about that many sets, or just more.
    pub(super) fn bound(&self, sets: f64) -> usize {
        let mut total = 0.0;
        let fits = |&&count: &&f64| {
            total += count;
            total <= sets
        };
        self.counts.iter().take_while(fits).count()
    }
}

fn count_sets(list: &[Guess]) -> Vec<f64> {
    // The sets of earlier guesses, by their cost without a tail.
    let (mut earlier, mut counts) = (vec![0.0; MAX_COST], vec![0.0; MAX_COST]);
    earlier[0] = 1.0;
    for guess in list {
        counts
            .iter_mut()
            .skip(guess.cost + guess.tail)
            .zip(&earlier)
            .for_each(|(count, own)| *count += own);
        (guess.cost..MAX_COST).rev().for_each(|cost| earlier[cost] += earlier[cost - guess.cost]);
    }
    counts
}
