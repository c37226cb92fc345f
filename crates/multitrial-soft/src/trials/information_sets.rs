//! Trials that take k − 1 symbols as right, and let the others vote.
//!
//! Through k − 1 points pass q codewords, which differ in their last divided difference. Each other
//! likely symbol lies on one of them, and gives it a vote that is weighed by its likelihood. Symbols
//! are drawn at random by their odds, since sets that overlap little cover more words.

use gf::FiniteField;
use polymat::Interrupt;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use super::context::Context;
use crate::found::FoundCodewords;
use crate::ranking::{Choice, Ranking};

/// About one trial in this many has its winner weighed in full.
const WEIGHED: u32 = 64;
/// The power of its odds by which a voter is drawn.
const SHARPNESS: f64 = 1.2;
/// This many of a set's last symbols are each drawn twice, which shares the work on the others.
const FORKS: usize = 4;
/// The tables grow as the square of the number of voters.
const MAX_VOTERS: usize = 2048;
/// There are about n voters, rounded up to fill a vector of this many.
const VOTERS_PER_VECTOR: usize = 32;
/// A vote's weight counts its gain in likelihood, in this many steps for each bit.
const STEPS_PER_BIT: f64 = 4.0;
/// A position's symbols without a vote count as at least this likely, which bounds a weight.
const LEAST_UNVOTED: f64 = 0.02;
/// A voter counts as wrong with at least this probability, which keeps its odds finite.
const LEAST_DOUBT: f64 = 1e-9;
/// The logarithm of the scale of the odds is sought within ± this range, in so many halvings.
const LN_SCALE_RANGE: f64 = 40.0;
const BISECTIONS: usize = 12;
/// The votes for a larger field are counted in this many bins, by a hash.
const BINS: usize = 1024;
/// 2^64 over the golden ratio, for Fibonacci hashing.
const HASH_MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

/// The *voters* are the likeliest choices, in order.
struct Voters {
    /// A voter is drawn if a random `u32` is below its threshold.
    thresholds: Vec<u32>,
    /// The weight of each voter's vote.
    weights: Vec<u8>,
    /// For each voter, all the voters at its position.
    rivals: Vec<Vec<usize>>,
}

/// The voters, after some symbols have been taken into the set.
#[derive(Clone)]
struct Level<E> {
    /// Each voter's divided difference with the symbols of the set.
    differences: Vec<E>,
    /// Each voter's weight, which is zero if the set has taken its position.
    weights: Vec<u8>,
}

pub(crate) struct InformationSets<E> {
    voters: Voters,
    /// For each voter, 1 over the distance from its point to each voter's point. A row is empty
    /// until it is needed.
    inverses: Vec<Vec<E>>,
    /// Entry i is the level after the first i voters of `chosen`.
    levels: Vec<Level<E>>,
    /// The voters in the current set, in rising order.
    chosen: Vec<usize>,
    random: Xoshiro256PlusPlus,
    /// The vote that a winner needs to be weighed in full, times `WEIGHED`. It adapts to the votes.
    bar: u32,
    work_left: f64,
    ones: Vec<E>,
}

impl Voters {
    fn new(ranking: &Ranking, dimension: usize, order_bits: f64) -> Self {
        let count = ranking.first.len().next_multiple_of(VOTERS_PER_VECTOR).min(MAX_VOTERS);
        let choices = &ranking.choices[..ranking.choices.len().min(count)];
        let mut by_position = vec![Vec::new(); ranking.first.len()];
        let mut unvoted = vec![1.0; ranking.first.len()];
        for (index, choice) in choices.iter().enumerate() {
            by_position[choice.position].push(index);
            unvoted[choice.position] -= choice.probability;
        }
        // The gain is how many bits likelier a voter is than a symbol without a vote. A large field
        // counts only as large as the number of bins.
        let field_bits = order_bits.min(BINS.ilog2().into());
        let weight = |choice: &Choice| {
            let odds = choice.probability / f64::max(unvoted[choice.position], LEAST_UNVOTED);
            let gain = odds.log2() + field_bits - 1.0;
            (STEPS_PER_BIT * gain).max(1.0) as u8
        };
        Self {
            thresholds: thresholds(choices, dimension),
            weights: choices.iter().map(weight).collect(),
            rivals: choices.iter().map(|choice| by_position[choice.position].clone()).collect(),
        }
    }
}

/// Each voter is drawn or not by itself. Its odds are scaled so that most draws have enough voters.
fn thresholds(voters: &[Choice], dimension: usize) -> Vec<u32> {
    let odds_of = |voter: &Choice| voter.probability / (1.0 - voter.probability).max(LEAST_DOUBT);
    let odds = Vec::from_iter(voters.iter().map(|voter| odds_of(voter).powf(SHARPNESS)));
    let chances = |ln_scale: f64| {
        let scale = ln_scale.exp();
        odds.iter().map(move |odds| odds / (odds + scale))
    };
    let wanted = (dimension - 1) as f64 + (dimension as f64).sqrt();
    // In a word that says nearly nothing, a set needs voters whose odds are below the usual range.
    // Draws that never fill a set would cost far more than their price.
    let last_needed = odds[(wanted as usize).min(odds.len() - 1)];
    let mut low = (last_needed.ln() - LN_SCALE_RANGE / 4.0).min(-LN_SCALE_RANGE);
    let mut high = LN_SCALE_RANGE;
    for _ in 0..BISECTIONS {
        let middle = f64::midpoint(low, high);
        if chances(middle).sum::<f64>() > wanted {
            low = middle;
        } else {
            high = middle;
        }
    }
    chances(low).map(|chance| (chance * f64::from(u32::MAX)) as u32).collect()
}

impl<E: Copy + Eq> InformationSets<E> {
    pub(crate) fn new<F: FiniteField<Elem = E>>(context: &Context<'_, F>) -> Self {
        let field = context.code.field();
        let dimension = context.code.dimension();
        let voters = Voters::new(&context.ranking, dimension, field.order().log2());
        let count = voters.weights.len();
        let differences =
            context.ranking.choices[..count].iter().map(|choice| context.value(choice)).collect();
        Self {
            inverses: vec![Vec::new(); count],
            levels: vec![
                Level { differences, weights: voters.weights.clone() };
                dimension.min(count + 1)
            ],
            chosen: Vec::new(),
            random: Xoshiro256PlusPlus::seed_from_u64(0),
            bar: 0,
            work_left: 0.0,
            ones: vec![field.one(); count],
            voters,
        }
    }

    /// Tries the sets that the work pays for. There are none if the voters are fewer than k − 1.
    pub(crate) fn run<F: FiniteField<Elem = E>>(
        &mut self,
        context: &Context<'_, F>,
        work: f64,
        found: &mut FoundCodewords<'_, F>,
    ) {
        self.work_left += work;
        while self.work_left > 0.0
            && !found.is_sure()
            && self.levels.len() == context.code.dimension()
        {
            Interrupt::checkpoint();
            self.work_left -= context.prices.descent();
            self.descend(context, found);
        }
    }

    /// Completes the current set by random draws, and holds the vote on each full set.
    fn descend<F: FiniteField<Elem = E>>(
        &mut self,
        context: &Context<'_, F>,
        found: &mut FoundCodewords<'_, F>,
    ) {
        let field = context.code.field();
        let depth = self.chosen.len();
        let count = self.ones.len();
        if depth + 1 == self.levels.len() {
            self.vote(context, found);
            return;
        }
        let mut branches = if depth + FORKS + 1 >= self.levels.len() { 2 } else { 1 };
        let mut next = self.chosen.last().map_or(0, |last| last + 1);
        while let Some(voter) = self.draw(depth, next) {
            next = voter + 1;
            self.work_left -= context.prices.divided_differences(count);
            self.prepare(context, voter);
            let [lower, Level { differences, weights }] = &mut self.levels[depth..=depth + 1]
            else {
                return;
            };
            differences.copy_from_slice(&lower.differences);
            field.axpy(differences, field.neg(lower.differences[voter]), &self.ones);
            field.mul_slice(differences, &self.inverses[voter]);
            weights.copy_from_slice(&lower.weights);
            self.voters.rivals[voter].iter().for_each(|&rival| weights[rival] = 0);
            self.chosen.push(voter);
            self.descend(context, found);
            self.chosen.pop();
            branches -= 1;
            if branches == 0 {
                return;
            }
        }
    }

    /// The first voter from `start` on that is drawn, and whose position is still free at `depth`.
    #[inline]
    fn draw(&mut self, depth: usize, start: usize) -> Option<usize> {
        let mut voters =
            self.voters.thresholds[start..].iter().zip(&self.levels[depth].weights[start..]);
        // A copy of the generator stays in registers.
        let mut random = self.random.clone();
        let drawn =
            voters.position(|(&threshold, &weight)| random.next_u32() < threshold && weight > 0);
        self.random = random;
        drawn.map(|offset| start + offset)
    }

    /// Computes the voter's row of `inverses`, if it is still empty.
    fn prepare<F: FiniteField<Elem = E>>(&mut self, context: &Context<'_, F>, voter: usize) {
        if self.inverses[voter].is_empty() {
            let field = context.code.field();
            let choices = &context.ranking.choices[..self.ones.len()];
            let point = context.point(choices[voter].position);
            let distances = Vec::from_iter(
                choices.iter().map(|other| field.sub(context.point(other.position), point)),
            );
            self.inverses[voter].clone_from(&distances);
            field.inv_slice(&mut self.inverses[voter], &distances);
        }
    }

    /// Lets the voters choose among the q codewords through the current set.
    fn vote<F: FiniteField<Elem = E>>(
        &mut self,
        context: &Context<'_, F>,
        found: &mut FoundCodewords<'_, F>,
    ) {
        let field = context.code.field();
        let Level { differences, weights } = &self.levels[self.chosen.len()];
        self.work_left -= context.prices.vote(weights.len());
        let bin = |a: E| match size_of::<E>() {
            1 => field.number_u64(a) as usize % 256,
            _ => {
                (field.number_u64(a).wrapping_mul(HASH_MULTIPLIER) >> (64 - BINS.ilog2())) as usize
            }
        };
        let mut few;
        let mut many;
        let votes: &mut [u16] = if size_of::<E>() == 1 {
            few = [0; 256];
            &mut few
        } else {
            many = [0; BINS];
            &mut many
        };
        let mut highest = 0;
        for (&difference, &weight) in differences.iter().zip(weights) {
            let vote = &mut votes[bin(difference)];
            *vote = vote.wrapping_add(weight.into());
            highest = highest.max(*vote);
        }
        if u32::from(highest) * WEIGHED < self.bar {
            self.bar -= 1;
            return;
        }
        self.bar += WEIGHED;
        let winner = differences
            .iter()
            .zip(weights)
            .find(|&(&difference, &weight)| weight > 0 && votes[bin(difference)] == highest);
        if let Some((&last, _)) = winner {
            self.weigh(context, last, found);
        }
    }

    /// Evaluates Newton's form, whose last coefficient has won the vote.
    #[cold]
    fn weigh<F: FiniteField<Elem = E>>(
        &mut self,
        context: &Context<'_, F>,
        last: E,
        found: &mut FoundCodewords<'_, F>,
    ) {
        let field = context.code.field();
        let points = context.code.points().as_slice();
        let mut values = vec![last; points.len()];
        let mut higher = values.clone();
        for (&voter, level) in self.chosen.iter().zip(&self.levels).rev() {
            std::mem::swap(&mut values, &mut higher);
            values.fill(level.differences[voter]);
            field.axpy(
                &mut values,
                field.neg(context.point(context.ranking.choices[voter].position)),
                &higher,
            );
            field.mul_slice(&mut higher, points);
            field.add_slice(&mut values, &higher);
        }
        self.work_left -= context.prices.reencoding();
        found.add_values(&mut values);
    }
}
