//! Which sets of guesses to try first.
//!
//! A guess says that a position is wrong, and maybe what its symbol is. A set of guesses has a
//! cost, which is minus the logarithm of the odds that it is the first set to succeed. For that its
//! guesses must be right, and the remaining errors must avoid every earlier guess.

use crate::ranking::{Choice, Ranking};

/// Each guess makes the rows of a basis two entries longer.
const MAX_GUESSES: usize = 64;
/// Costs are whole multiples of this part of a natural logarithm, so that sets can be counted.
const GRAIN: f64 = 1.0 / 8.0;
/// No effort reaches a set of this cost, whose odds are e^−40.
const MAX_COST: usize = 320;
/// A hard decision counts as at least this likely, which keeps the odds against it finite.
const LEAST_FIRST: f64 = 1e-9;
/// At least this share of the errors is taken to lie outside the guesses.
const LEAST_UNGUESSED: f64 = 1e-3;

#[derive(Clone, Copy, Debug)]
pub(super) struct Guess {
    pub(super) position: usize,
    /// The guessed symbol. `None` erases the position.
    pub(super) symbol: Option<Choice>,
    /// What the guess adds to the cost of any set.
    pub(super) cost: usize,
    /// What the guess adds besides, if it is the last of its set.
    pub(super) tail: usize,
}

/// A possible guess, before the best are chosen and priced.
struct Proposal {
    position: usize,
    symbol: Option<Choice>,
    /// The odds that the guess is right, against the hard decision.
    odds: f64,
    /// Those odds, discounted if the guess is only an erasure.
    worth: f64,
}

#[derive(Debug)]
pub(super) struct Guesses {
    /// The guesses, by rising cost.
    pub(super) list: Vec<Guess>,
    /// How many sets there are with each cost.
    counts: Vec<f64>,
}

impl Guesses {
    /// The guesses for a word whose `erased` least sure positions are gone, and in which a trial then
    /// corrects `radius` errors.
    pub(super) fn new(ranking: &Ranking, erased: usize, radius: usize) -> Self {
        let kept = &ranking.by_doubt[erased..];
        let mut is_kept = vec![false; ranking.first.len()];
        kept.iter().for_each(|&position| is_kept[position] = true);
        let odds_of = |position: usize, probability: f64| {
            probability / ranking.first[position].max(LEAST_FIRST)
        };
        // For each position, the probability of the symbols that are neither decided nor guessed.
        let mut unguessed = Vec::from_iter(ranking.first.iter().map(|first| 1.0 - first));
        let total: f64 = kept.iter().map(|&position| odds_of(position, unguessed[position])).sum();

        let alternatives =
            ranking.choices.iter().filter(|choice| choice.rank > 0 && is_kept[choice.position]);
        let mut proposals = Vec::from_iter(alternatives.take(MAX_GUESSES).map(|&choice| {
            unguessed[choice.position] -= choice.probability;
            let odds = odds_of(choice.position, choice.probability);
            Proposal { position: choice.position, symbol: Some(choice), odds, worth: odds }
        }));
        // An erasure buys half of what a symbol does, and only when a second erasure joins it.
        let discount = ((radius as f64 + 0.5) / total.max(0.5)).sqrt().min(1.0) / 2.0;
        proposals.extend(kept.iter().take(MAX_GUESSES).map(|&position| {
            let odds = odds_of(position, unguessed[position].max(0.0));
            Proposal { position, symbol: None, odds, worth: odds * discount }
        }));
        proposals.retain(|proposal| proposal.worth > 0.0);
        proposals.sort_by(|a, b| b.worth.total_cmp(&a.worth));
        proposals.truncate(MAX_GUESSES);

        let grains = |odds: f64| ((-odds.ln() / GRAIN) as usize).min(MAX_COST);
        let mut rest = total;
        let mut list = Vec::new();
        for Proposal { position, symbol, odds, worth } in proposals {
            rest -= odds;
            let tail = grains((rest / total).max(LEAST_UNGUESSED).powf(radius as f64));
            list.push(Guess { position, symbol, cost: grains(worth) + 1, tail });
        }
        Self { counts: count_sets(&list), list }
    }

    /// The highest cost below which there are at most this many sets.
    pub(super) fn bound(&self, sets: f64) -> usize {
        let mut total = 0.0;
        let fits = |&&count: &&f64| {
            total += count;
            total <= sets
        };
        self.counts.iter().take_while(fits).count()
    }
}

/// How many sets of these guesses there are with each cost.
fn count_sets(list: &[Guess]) -> Vec<f64> {
    let mut counts = vec![0.0; MAX_COST];
    // This counts the sets of earlier guesses, by their cost without a tail.
    let mut earlier = counts.clone();
    earlier[0] = 1.0;
    for guess in list {
        for (count, sets) in counts.iter_mut().skip(guess.cost + guess.tail).zip(&earlier) {
            *count += sets;
        }
        (guess.cost..MAX_COST).rev().for_each(|cost| earlier[cost] += earlier[cost - guess.cost]);
    }
    counts
}
