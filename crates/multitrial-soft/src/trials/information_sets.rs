//! Trials that take k − 1 symbols as right, and let the others vote.
//!
//! Through k − 1 points pass q codewords, which differ in their last divided difference. Each other
//! likely symbol lies on one of them, and gives it a vote that is weighed by its likelihood. Symbols
//! are drawn at random by their odds, since sets that overlap little cover more words.

use gf::FiniteField;
use polymat::Interrupt;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use super::Word;
use crate::met::Met;
use crate::ranking::Ranking;

/// About one trial in this many has its winner weighed in full.
const WEIGHED: u32 = 64;
/// The power of its odds by which a voter is drawn.
const SHARPNESS: f64 = 1.2;
/// The last so many symbols of a set are each drawn twice, which shares the work on the others.
const FORKS: usize = 4;
const MAX_VOTERS: usize = 2048;
/// The votes for a larger field are counted in this many bins, by a hash.
const BINS: usize = 1024;

/// The *voters* are the likeliest choices, in order.
struct Voters {
    /// Of 2^32 draws, how many take each.
    thresholds: Vec<u32>,
    weights: Vec<u8>,
    /// For each, the voters at its position.
    rivals: Vec<Vec<usize>>,
}

pub(crate) struct InformationSets<E> {
    voters: Voters,
    /// For each voter, 1 over the distance from its point to each voter's; empty until needed.
    inverses: Vec<Vec<E>>,
    /// For each start of `chosen`, the voters' divided differences and their weights.
    levels: Vec<(Vec<E>, Vec<u8>)>,
    chosen: Vec<usize>,
    random: Xoshiro256PlusPlus,
    /// The vote from which a winner is weighed, times `WEIGHED`.
    bar: u32,
    work_left: f64,
    ones: Vec<E>,
}

impl Voters {
    fn new(ranking: &Ranking, dimension: usize, order_bits: f64) -> Self {
        let count = ranking.first.len().next_multiple_of(32).min(MAX_VOTERS);
        let choices = &ranking.choices[..ranking.choices.len().min(count)];
        let mut by_position = vec![Vec::new(); ranking.first.len()];
        let mut left = vec![1.0; ranking.first.len()];
        for (index, choice) in choices.iter().enumerate() {
            by_position[choice.position].push(index);
            left[choice.position] -= choice.probability;
        }
        // How much likelier than a symbol without a vote, which over a large field is cut short.
        let gain = |position: usize, probability: f64| {
            (probability / f64::max(left[position], 0.02)).log2() + order_bits.min(10.0) - 1.0
        };
        let weights =
            choices.iter().map(|own| (4.0 * gain(own.position, own.probability)).max(1.0) as u8);

        // Each voter is drawn or not by itself, with the odds scaled so that enough mostly are.
        let odds = Vec::from_iter(
            choices
                .iter()
                .map(|own| (own.probability / (1.0 - own.probability).max(1e-9)).powf(SHARPNESS)),
        );
        let shares = |scale: f64| odds.iter().map(move |odds| odds / (odds + scale.exp()));
        let (mut low, mut high) = (-40.0, 40.0);
        let wanted = (dimension - 1) as f64 + (dimension as f64).sqrt();
        for _ in 0..12 {
            let middle = f64::midpoint(low, high);
            (low, high) =
                if shares(middle).sum::<f64>() > wanted { (middle, high) } else { (low, middle) };
        }
        Self {
            thresholds: shares(low).map(|share| (share * f64::from(u32::MAX)) as u32).collect(),
            weights: weights.collect(),
            rivals: choices.iter().map(|own| by_position[own.position].clone()).collect(),
        }
    }
}

impl<E: Copy + Eq> InformationSets<E> {
    pub(crate) fn new<F: FiniteField<Elem = E>>(word: &Word<'_, F>) -> Self {
        let (field, dimension) = (word.code.field(), word.code.dimension());
        let voters = Voters::new(word.ranking, dimension, field.order().log2());
        let count = voters.weights.len();
        let values =
            word.ranking.choices[..count].iter().map(|choice| word.value(choice)).collect();
        Self {
            inverses: vec![Vec::new(); count],
            levels: vec![(values, voters.weights.clone()); dimension.min(count + 1)],
            chosen: Vec::new(),
            random: Xoshiro256PlusPlus::seed_from_u64(0),
            bar: 0,
            work_left: 0.0,
            ones: vec![field.one(); count],
            voters,
        }
    }

    pub(crate) fn run<F: FiniteField<Elem = E>>(
        &mut self,
        word: &Word<'_, F>,
        work: f64,
        met: &mut Met<'_, F>,
    ) {
        self.work_left += work;
        while self.work_left > 0.0 && !met.is_sure() && self.levels.len() == word.code.dimension() {
            Interrupt::checkpoint();
            self.work_left -= word.prices.descent();
            self.descend(word, met);
        }
    }

    fn descend<F: FiniteField<Elem = E>>(&mut self, word: &Word<'_, F>, met: &mut Met<'_, F>) {
        let (field, depth, count) = (word.code.field(), self.chosen.len(), self.ones.len());
        if depth + 1 == self.levels.len() {
            return self.vote(word, met);
        }
        let mut branches = if depth + FORKS + 1 >= self.levels.len() { 2 } else { 1 };
        for voter in self.chosen.last().map_or(0, |last| last + 1)..count {
            if self.random.next_u32() >= self.voters.thresholds[voter]
                || self.levels[depth].1[voter] == 0
            {
                continue;
            }
            self.work_left -= word.prices.divided_differences(count);
            self.prepare(word, voter);
            let [(lower, lower_weights), (differences, weights)] =
                &mut self.levels[depth..=depth + 1]
            else {
                return;
            };
            differences.copy_from_slice(lower);
            field.axpy(differences, field.neg(lower[voter]), &self.ones);
            field.mul_slice(differences, &self.inverses[voter]);
            weights.copy_from_slice(lower_weights);
            self.voters.rivals[voter].iter().for_each(|&rival| weights[rival] = 0);
            self.chosen.push(voter);
            self.descend(word, met);
            self.chosen.pop();
            branches -= 1;
            if branches == 0 {
                return;
            }
        }
    }

    fn prepare<F: FiniteField<Elem = E>>(&mut self, word: &Word<'_, F>, voter: usize) {
        if self.inverses[voter].is_empty() {
            let (field, choices) = (word.code.field(), &word.ranking.choices[..self.ones.len()]);
            let own = word.point(choices[voter].position);
            let distances = Vec::from_iter(
                choices.iter().map(|other| field.sub(word.point(other.position), own)),
            );
            self.inverses[voter].clone_from(&distances);
            field.inv_slice(&mut self.inverses[voter], &distances);
        }
    }

    fn vote<F: FiniteField<Elem = E>>(&mut self, word: &Word<'_, F>, met: &mut Met<'_, F>) {
        let (field, (differences, weights)) = (word.code.field(), &self.levels[self.chosen.len()]);
        self.work_left -= word.prices.vote(weights.len());
        let bin = |a: E| match size_of::<E>() {
            1 => field.number_u64(a) as usize % 256,
            _ => {
                (field.number_u64(a).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - BINS.ilog2()))
                    as usize
            }
        };
        let (mut few, mut many);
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
            return self.bar -= 1;
        }
        self.bar += WEIGHED;
        let winner = differences
            .iter()
            .zip(weights)
            .find(|(own, weight)| **weight > 0 && votes[bin(**own)] == highest);
        if let Some((&last, _)) = winner {
            self.weigh(word, last, met);
        }
    }

    /// Evaluates Newton's form, whose last coefficient has won the vote.
    #[cold]
    fn weigh<F: FiniteField<Elem = E>>(
        &mut self,
        word: &Word<'_, F>,
        last: E,
        met: &mut Met<'_, F>,
    ) {
        let (field, points) = (word.code.field(), word.code.points().as_slice());
        let (mut values, mut higher) = (vec![last; points.len()], vec![last; points.len()]);
        for (&voter, (differences, _)) in self.chosen.iter().zip(&self.levels).rev() {
            std::mem::swap(&mut values, &mut higher);
            values.fill(differences[voter]);
            field.axpy(
                &mut values,
                field.neg(word.point(word.ranking.choices[voter].position)),
                &higher,
            );
            field.mul_slice(&mut higher, points);
            field.add_slice(&mut values, &higher);
        }
        self.work_left -= word.prices.reencoding();
        met.add_values(&mut values);
    }
}
