//! The chances match exact counts, in whatever order they are asked for.

use gs_interp::Dimensions;
use multitrial_word::{Chances, log10_chance_codewords};

fn dimensions(length: usize, dimension: usize) -> Dimensions {
    Dimensions::new(length, dimension).unwrap()
}

#[track_caller]
fn assert_close(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-9, "{actual} is not {expected}");
}

/// The logarithm of the chance, from a count of all words. Position i accepts `sizes[i]` symbols.
fn counted(order: u64, sizes: &[u64], dimension: usize, radius: usize) -> f64 {
    let words = order.pow(sizes.len() as u32);
    let misses = |word: u64| {
        (0..).zip(sizes).filter(|&(place, &size)| word / order.pow(place) % order >= size).count()
    };
    let near = (0..words).filter(|&word| misses(word) <= radius).count();
    (near as f64 * order.pow(dimension as u32) as f64 / words as f64).log10()
}

#[test]
fn the_formula_matches_a_count_of_all_words() {
    for (order, length) in [(2, 2), (4, 4), (5, 5), (7, 4)] {
        for dimension in 1..=length {
            for radius in (0..=length).chain([usize::MAX]) {
                let code = dimensions(length, dimension);
                let expected = counted(order, &vec![1; length], dimension, radius);
                assert_close(log10_chance_codewords(code, &order.into(), radius), expected);
            }
        }
    }
}

/// The long code has fewer rows than numbers of erasures, so its words evict each other's rows.
#[test]
fn changing_erasures_give_the_chances_of_the_punctured_code() {
    for (order, length, dimension) in [(17, 16, 4), (256, 255, 223), (1024, 1000, 400), (2, 1, 1)] {
        let mut chances = Chances::new(dimensions(length, dimension), &order.into());
        chances.reserve(length / 8);
        let minimum_distance = length - dimension + 1;
        for round in 0..600 {
            // Each number of erasures is asked for three times, with distances that rise and fall.
            let erasures = round / 3 * 32 % minimum_distance;
            let distance = round * round * 7 % (length + 3);
            let punctured = dimensions(length - erasures, dimension);
            let expected = log10_chance_codewords(punctured, &order.into(), distance);
            assert_close(chances.log10(distance, erasures), expected);
        }
    }
}

#[test]
fn a_shortened_code_keeps_its_parity_checks() {
    let mut chances = Chances::new(dimensions(255, 251), &256.into());
    chances.log10(2, 1);
    let expected = log10_chance_codewords(dimensions(9, 6), &256.into(), 2);
    assert_close(chances.shortened(10).log10(2, 1), expected);
}

#[test]
fn alternatives_match_a_count_of_all_words() {
    let mut chances = Chances::new(dimensions(5, 2), &5.into());
    // A size of 5 is a position that accepts every symbol, and a missing position is erased.
    let cases: [&[u64]; 6] =
        [&[1; 5], &[2, 1, 1, 1, 1], &[3, 1, 2, 4], &[2; 5], &[5, 1, 5, 2, 1], &[5, 5, 5]];
    for sizes in cases {
        let rounds = (1..5).flat_map(|taken| (0..sizes.len()).filter(move |&i| sizes[i] > taken));
        let positions = Vec::from_iter(rounds);
        for distance in 0..=sizes.len() {
            let chance = chances.log10_with_alternatives(distance, 5 - sizes.len(), &positions);
            assert_close(chance, counted(5, sizes, 2, distance));
        }
    }
}
