//! List recovery against every codeword of small codes.
//!
//! `cargo xtask differential` runs the same test for longer, through `DIFFERENTIAL_WORDS`.

use multitrial::gf::{Binary8, FiniteField, OddExtension, Prime16};
use multitrial::*;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::exhaustive::every_codeword;

const WORDS_PER_CODE: usize = 10;

/// How many words were interpolated, and how many had a list of several.
fn check<F: FiniteField>(field: &F, rng: &mut ChaCha8Rng) -> [usize; 2] {
    let (order, mut channel) =
        (field.order().to_u64().unwrap() as usize, Channel::new(rng.random()));
    let mut points =
        Vec::from_iter((0..order as u64).filter_map(|number| field.element_u64(number)));
    points.shuffle(rng);
    points.truncate(rng.random_range(5..=order));
    let (length, dimension) = (points.len(), rng.random_range(1..=3));
    let multipliers = channel.symbols(field).filter(|&w| !field.is_zero(w)).take(length).collect();
    let code = CodeBuilder::with_points(field.clone(), points, dimension).multipliers(multipliers);
    let code = code.systematic(rng.random()).build().unwrap();
    let (codewords, plain) =
        (every_codeword(&code), Decoder::new(code.clone()).unwrap().plan().radius());
    let radius =
        [Radius::Default, Radius::Max, rng.random_range(0..=plain).into()][rng.random_range(0..3)];
    let mode = if rng.random() { Mode::All } else { Mode::Closest };
    let options = Options::new()
        .radius(radius)
        .mode(mode)
        .limits(Limits::new().max_multiplications(2_000_000));
    let decoder = Decoder::with_options(code, &options).unwrap();

    let mut coverage = [0; 2];
    for _ in 0..WORDS_PER_CODE {
        let mut sources = Vec::new();
        for _ in 0..rng.random_range(2..=3) {
            sources.push(codewords[rng.random_range(0..codewords.len())].clone());
            channel
                .add_noise(field, sources.last_mut().unwrap(), rng.random_range(0.0..0.5))
                .unwrap();
        }
        let (share, lost) = (rng.random_range(0.1..1.0), rng.random_range(-0.3..0.3f64).max(0.0));
        let others = sources[1..].iter().flat_map(|own| own.iter().copied().enumerate());
        let alternatives = Vec::from_iter(others.filter(|_| rng.random_bool(share)));
        let erased = Vec::from_iter((0..length).filter(|_| rng.random_bool(lost)));
        let found = decoder.decode_with_alternatives(&sources[0], &erased, &alternatives).unwrap();

        let errors = |codeword: &[F::Elem]| {
            let is_there = |&i: &usize| {
                codeword[i] == sources[0][i] || alternatives.contains(&(i, codeword[i]))
            };
            Vec::from_iter((0..length).filter(|i| !is_there(i) && !erased.contains(i)))
        };
        let all = codewords.iter().map(|codeword| (errors(codeword), codeword.clone()));
        let mut expected = Vec::from_iter(all.filter(|own| Some(own.0.len()) <= found.radius()));
        expected.sort_by_cached_key(|own| {
            (own.0.len(), Vec::from_iter(own.1.iter().map(|&a| field.number_u64(a))))
        });
        let least = expected.first().map(|own| own.0.len());
        expected.retain(|own| mode == Mode::All || Some(own.0.len()) == least);
        let listed =
            found.candidates().iter().map(|own| (own.errors().to_vec(), own.codeword().to_vec()));
        assert_eq!(
            Vec::from_iter(listed),
            expected,
            "{options:?} {sources:?} {alternatives:?} {erased:?}"
        );
        for candidate in found.candidates() {
            assert_eq!(decoder.code().encode(candidate.message()).unwrap(), candidate.codeword());
        }
        coverage[0] += usize::from(alternatives.len() > 9 && !expected.is_empty());
        coverage[1] += usize::from(expected.len() > 1);
    }
    coverage
}

#[test]
fn differential_recovery() {
    let number =
        |name, default| std::env::var(name).map_or(default, |text: String| text.parse().unwrap());
    let (words, seed) = (number("DIFFERENTIAL_WORDS", 8000) / 10, number("DIFFERENTIAL_SEED", 1));
    let (mut rng, mut coverage) = (ChaCha8Rng::seed_from_u64(seed), [0; 2]);
    for round in 0..words / WORDS_PER_CODE as u64 {
        let own = match round % 4 {
            0 => check(&Binary8::new(rng.random_range(3..=4)).unwrap(), &mut rng),
            1 => check(&OddExtension::new(3, 2).unwrap(), &mut rng),
            _ => check(&Prime16::new([7, 11, 13][rng.random_range(0..3)]).unwrap(), &mut rng),
        };
        coverage = [0, 1].map(|index| coverage[index] + own[index]);
    }
    println!(
        "{words} words with alternatives: {} with ten or more and a candidate, {} with several",
        coverage[0], coverage[1]
    );
    assert!(coverage.iter().all(|&count| count as u64 > words / 10), "{coverage:?}");
}

#[test]
fn a_few_alternatives_keep_the_radius_of_a_high_rate_code() {
    let decoder = Decoder::new(Standard::Ccsds.byte_code(None, None).unwrap()).unwrap();
    let mut word = [0; 255];
    word[..19].fill(7);
    let found =
        decoder.decode_with_alternatives(&word, &[], &[(0, 0), (1, 9), (1, 0), (18, 0)]).unwrap();
    assert_eq!((found.radius(), found.unique().unwrap().distance()), (Some(16), 16));
    assert!(decoder.decode_with_alternatives(&word, &[], &[(255, 0)]).is_err());
}

#[test]
fn a_given_radius_holds_with_more_alternatives_than_interpolation_bears() {
    let code = Standard::Ccsds.byte_code(None, None).unwrap();
    let mut word = [0; 255];
    word[..23].fill(7);
    let right = Vec::from_iter((0..7).map(|position| (position, 0)));
    let [usual, given] = [Options::new(), Options::new().radius(16)].map(|options| {
        let decoder = Decoder::with_options(code.clone(), &options).unwrap();
        decoder.decode_with_alternatives(&word, &[], &right).unwrap()
    });
    assert!(usual.radius() < Some(16) && usual.candidates().is_empty());
    assert_eq!((given.radius(), given.unique().unwrap().codeword()), (Some(16), &[0; 255][..]));
}

#[test]
fn the_chance_with_alternatives_is_a_count_of_words() {
    // Of the 7^5 words, those that miss sets of these sizes in at most so many positions.
    let (sizes, mut chances) =
        ([3, 1, 2, 1, 1], Chances::new(Dimensions::new(6, 2).unwrap(), &7.into()));
    let misses =
        |word: u32| (0..5).filter(|&i| word / 7u32.pow(i) % 7 >= sizes[i as usize]).count();
    for distance in 0..=5 {
        let near = (0..7u32.pow(5)).filter(|&word| misses(word) <= distance).count();
        let found = chances.log10_with_alternatives(distance, 1, &[2, 0, 0]);
        assert!((found - (near as f64 / 343.0).log10()).abs() < 1e-9, "{distance}");
    }
}
