//! Each stage against a plain computation, and the whole search against every error pattern.

use std::collections::BTreeSet;

use gf::{Backend, BitKernels};
use multitrial_plan::{Limits, SoftPrices};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::checks::{ParityChecks, StoredChecks};
use super::elimination::{Reduced, ones};
use super::halves::Halves;
use super::matching::Matches;
use super::rounds::OrderedStatistics;

/// A matrix as the rows in which each column has a one.
struct Sparse {
    rows: usize,
    columns: Vec<BTreeSet<usize>>,
}

impl Sparse {
    fn random(rows: usize, length: usize, density: f64, random: &mut Xoshiro256PlusPlus) -> Self {
        let mut column = |_| (0..rows).filter(|_| random.random_bool(density)).collect();
        Self { rows, columns: (0..length).map(&mut column).collect() }
    }

    fn sum(&self, bits: impl IntoIterator<Item = u32>) -> Vec<u64> {
        let mut sum = vec![0; self.width()];
        bits.into_iter().for_each(|bit| self.add_column(bit as usize, &mut sum));
        sum
    }

    /// The columns that are independent of all columns before them in this order.
    fn greedy_basis(&self, order: &[u32]) -> BTreeSet<u32> {
        let mut by_first_row = vec![BTreeSet::new(); self.rows];
        let mut is_independent = |&column: &u32| {
            let mut rest = self.columns[column as usize].clone();
            while let Some(&row) = rest.first() {
                if by_first_row[row].is_empty() {
                    by_first_row[row] = rest;
                    return true;
                }
                rest = &rest ^ &by_first_row[row];
            }
            false
        };
        order.iter().copied().filter(&mut is_independent).collect()
    }
}

impl ParityChecks for Sparse {
    fn rows(&self) -> usize {
        self.rows
    }

    fn add_column(&self, bit: usize, sum: &mut [u64]) {
        self.columns[bit].iter().for_each(|row| sum[row / 64] ^= 1 << (row % 64));
    }
}

fn search<'a>(
    checks: &'a dyn ParityChecks,
    syndrome: &[u64],
    sizes: &[f32],
    kernels: BitKernels,
) -> OrderedStatistics<'a> {
    let prices = SoftPrices::new(sizes.len(), 1, 1, Limits::new());
    OrderedStatistics::new(checks, syndrome.to_vec(), sizes, kernels, prices)
}

#[test]
fn elimination_takes_the_preferred_basis_of_any_matrix() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut reduced = Reduced::default();
    for (rows, length) in [(1, 5), (7, 30), (8, 8), (63, 80), (65, 40), (70, 100), (600, 30)] {
        for density in [0.0, 0.02, 0.1, 0.5, 1.0] {
            let matrix = Sparse::random(rows, length, density, &mut random);
            let bits = Vec::from_iter(0..length as u32);
            let mut preferred = bits.clone();
            preferred.shuffle(&mut random);
            let syndrome = matrix.sum(bits.iter().copied().step_by(3));
            reduced.reduce(BitKernels::best(), &matrix, &syndrome, &bits, &preferred);

            let pivots = BTreeSet::from_iter(reduced.pivots.iter().flatten().copied());
            assert_eq!(pivots, matrix.greedy_basis(&preferred), "{rows} {density}");
            // A reduced column names the pivots that add up to the column.
            let restore = |column| matrix.sum(ones(column).map(|row| reduced.pivots[row].unwrap()));
            assert!(
                bits.iter().all(|&bit| restore(reduced.column(bit as usize)) == matrix.sum([bit]))
            );
            assert!(reduced.is_solvable() && restore(reduced.syndrome()) == syndrome);
        }
    }
}

#[test]
fn the_halves_are_distinct_cheap_and_about_as_many_as_asked() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    let graded = Vec::from_iter((0..40).map(|bit| 100 + 7 * bit));
    let lost = Vec::from_iter((0..40).map(|bit| bit / 20 * 128));
    for costs in [graded, lost, vec![128; 40], vec![0; 40]] {
        let signatures = Vec::from_iter((0..40).map(|_| random.random::<u64>()));
        let mut halves = Halves::default();
        for length in [1, 100, 2000, 500] {
            halves.list(BitKernels::best(), &signatures, &costs, length);
            let count = halves.signatures.len();
            assert!((3 * length / 4..=length.max(41)).contains(&count), "{count} for {length}");
            let sets =
                Vec::from_iter((0..count).map(|half| BTreeSet::from_iter(halves.bits(half))));
            for (half, set) in sets.iter().enumerate() {
                let signature = set.iter().fold(0, |sum, &bit| sum ^ signatures[bit]);
                assert_eq!(halves.signatures[half], signature);
                assert_eq!(halves.costs[half], set.iter().map(|&bit| costs[bit]).sum());
            }
            let distinct = BTreeSet::from_iter(&sets);
            assert_eq!(distinct.len(), count);
            // With a set, the list has the set in which the last bit is replaced by a cheaper one.
            for set in &sets[1..] {
                let last = *set.last().unwrap();
                let cheaper = set ^ &BTreeSet::from([last, last.saturating_sub(1)]);
                assert!(cheaper.len() < set.len() || distinct.contains(&cheaper), "{set:?}");
            }
        }
    }
}

#[test]
fn matching_finds_every_pair_that_agrees_in_the_window() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    let mut matches = Matches::default();
    for (count, window) in [(2, 2), (64, 8), (300, 10), (129, 9)] {
        for syndrome in [0, 1 << (64 - window), u64::MAX, random.random()] {
            let halves = Vec::from_iter((0..count).map(|_| random.random::<u64>()));
            matches.find(&halves, syndrome, window);
            let found =
                BTreeSet::from_iter((0..matches.sums.len()).map(|index| matches.pair(index)));
            assert_eq!(found.len(), matches.sums.len());
            for pair in (1..count).flat_map(|a| (1..a).map(move |b| [a, b])) {
                let left = halves[pair[0]] ^ halves[pair[1]] ^ syndrome;
                assert!(left >> (64 - window) != 0 || found.contains(&pair), "{window} {pair:?}");
            }
        }
    }
    // Halves that all match give a number of pairs that is not quadratic.
    matches.find(&[0; 1000], 0, 12);
    assert!(matches.sums.len() < 2000);
}

#[test]
fn the_search_finds_the_cheapest_pattern_of_a_short_binary_code() {
    const LENGTH: usize = 14;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(4);
    for round in 0..60 {
        let matrix = Sparse::random(6 + round % 7, LENGTH, [0.5, 0.25][round % 2], &mut random);
        let size = |_| match random.random_range(0..16u8) {
            15 => f32::INFINITY,
            number => f32::from(number.div_ceil(2)),
        };
        let sizes = Vec::from_iter((0..LENGTH).map(size));
        let syndrome = matrix.sum((0..LENGTH as u32).filter(|_| random.random_bool(0.2)));
        let cost = |bits: &Vec<u32>| bits.iter().map(|&bit| sizes[bit as usize]).sum::<f32>();

        let columns = Vec::from_iter((0..LENGTH as u32).map(|bit| matrix.sum([bit])[0]));
        let mut sums = vec![0];
        columns.iter().for_each(|column| sums.extend(sums.clone().iter().map(|sum| sum ^ column)));
        let solutions = (0..1 << LENGTH).filter(|&set| sums[set as usize] == syndrome[0]);
        let bits = |set: u64| Vec::from_iter(ones(&[set]).map(|bit| bit as u32));
        let cheapest = solutions.map(|set| cost(&bits(set))).fold(f32::INFINITY, f32::min);

        let mut search = search(&matrix, &syndrome, &sizes, BitKernels::best());
        let patterns = Vec::from_iter((0..8).flat_map(|_| search.run_round().patterns));
        assert!(patterns.iter().all(|bits| matrix.sum(bits.iter().copied()) == syndrome));
        assert_eq!(patterns.iter().map(cost).fold(f32::INFINITY, f32::min), cheapest, "{round}");
    }
}

#[test]
fn matching_reaches_four_wrong_free_bits_alike_on_every_back_end() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(5);
    for rows in [60, 130] {
        let matrix = Sparse::random(rows, 400, 0.5, &mut random);
        let stored = StoredChecks::new(&matrix, 400);
        let sizes = Vec::from_iter((0..400).map(|bit| bit as f32 + 1.0));
        let free = [12, 17, 25, 31].map(|past| rows as u32 + past);
        let wrong = [[0, 3, 8, 20], free].concat();
        let syndrome = matrix.sum(wrong.iter().copied());
        let transcript = |backend| {
            let mut search = search(&stored, &syndrome, &sizes, BitKernels::new(backend).unwrap());
            let rounds = (0..3).map(|_| search.run_round());
            Vec::from_iter(rounds.map(|findings| (findings.patterns, findings.extra_work)))
        };
        let portable = transcript(Backend::Portable);
        assert!(portable.iter().any(|(patterns, _)| patterns.first() == Some(&wrong)), "{rows}");
        Backend::available().for_each(|backend| assert_eq!(transcript(backend), portable));
    }
}
