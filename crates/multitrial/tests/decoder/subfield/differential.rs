//! Whole lists against exhaustive search. `cargo xtask differential` runs this for longer.

use multitrial::gf::{FiniteField, OddExtension};
use multitrial::*;
use rand::seq::{IndexedRandom, SliceRandom, index};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::codes::{all_codewords, damaged, field_for, goppa, random_codeword};

const WORDS_PER_CODE: usize = 8;
/// Larger codes and dearer plans are passed over, to keep the test short.
const MAX_CODEWORDS: f64 = 2048.0;
const MAX_MULTIPLICATIONS: u64 = 3_000_000;

/// How many words of each kind have been compared.
#[derive(Debug, Default)]
struct Coverage {
    words: usize,
    several: usize,
    with_erasures: usize,
    with_zero_point: usize,
    ternary: usize,
    past_johnson: usize,
    by_binary_trials: usize,
    by_interpolation: usize,
}

fn compare<F: FiniteField>(
    rng: &mut ChaCha8Rng,
    code: Result<Code<F>, CodeError>,
    coverage: &mut Coverage,
) {
    let code = match code {
        Ok(code)
            if code.symbol_order().log2() * code.dimension() as f64 <= MAX_CODEWORDS.log2() =>
        {
            code
        }
        Ok(_) | Err(CodeError::NoMessage { .. }) => return,
        Err(error) => panic!("{error}"),
    };
    let field = code.field();
    let half = (code.minimum_distance() - 1) / 2;
    let mode = if rng.random() { Mode::All } else { Mode::Closest };
    let radius = match rng.random_range(0..8) {
        0 => Radius::Default,
        1 | 2 => Radius::Max,
        _ => Radius::Errors((half + rng.random_range(0..6)).saturating_sub(1)),
    };
    let options = Options::new()
        .radius(radius)
        .mode(mode)
        .search(rng.random())
        .method(if rng.random() { Method::MultiTrial } else { *Method::ALL.choose(rng).unwrap() })
        .shortcuts(rng.random_ratio(3, 4))
        .limits(Limits::new().max_multiplications(MAX_MULTIPLICATIONS));
    let Ok(decoder) = Decoder::with_options(code.clone(), &options) else { return };
    let codewords = all_codewords(&code);
    for _ in 0..WORDS_PER_CODE {
        let erasures = if rng.random() { 0 } else { rng.random_range(0..code.minimum_distance()) };
        let erased = index::sample(rng, code.length(), erasures).into_vec();
        let errors =
            (decoder.plan().radius() + 1).saturating_sub(rng.random_range(0..3) + erasures / 2);
        let sent = random_codeword(rng, &code);
        let word = damaged(rng, &code, &sent, errors.min(code.length()));
        let found = decoder.decode_with_erasures(&word, &erased).unwrap();
        let radius = found.radius().unwrap();

        let kept = Vec::from_iter((0..word.len()).filter(|position| !erased.contains(position)));
        let distance = |other: &[F::Elem]| kept.iter().filter(|&&i| other[i] != word[i]).count();
        let mut expected = Vec::from_iter(
            codewords.iter().map(|c| (distance(c), c.as_slice())).filter(|near| near.0 <= radius),
        );
        expected.sort_by_cached_key(|&(distance, c)| {
            (distance, Vec::from_iter(c.iter().map(|&a| field.number_u64(a))))
        });
        let least = expected.first().map(|near| near.0);
        expected.retain(|near| mode == Mode::All || Some(near.0) == least);
        let listed =
            Vec::from_iter(found.candidates().iter().map(|c| (c.distance(), c.codeword())));
        assert_eq!(listed, expected, "{word:?} without {erased:?} under {:?}", decoder.plan());
        for candidate in found.candidates() {
            assert_eq!(code.encode(candidate.message()).unwrap(), candidate.codeword());
        }
        if code.is_binary() && erasures == 0 {
            let mut bytes = code.pack(&word);
            assert!(decoder.worker().correct_packed(&mut bytes).unwrap() == found.outcome());
            assert_eq!(bytes, code.pack(found.answer().map_or(&word, Candidate::codeword)));
        }

        let farthest = expected.last().map_or(0, |near| near.0);
        coverage.words += 1;
        coverage.several += usize::from(expected.len() > 1);
        coverage.with_erasures += usize::from(erasures > 0);
        coverage.with_zero_point += usize::from(code.points().as_slice().contains(&field.zero()));
        coverage.ternary += usize::from(!code.is_binary());
        coverage.past_johnson += usize::from(farthest > decoder.plan().johnson_radius());
        coverage.by_interpolation += usize::from(
            decoder
                .plan()
                .binary_trials()
                .any(|(trial, radius)| radius == farthest && trial.shape().is_some()),
        );
        coverage.by_binary_trials +=
            usize::from(farthest > half && decoder.plan().binary_trials().len() > 0);
    }
}

/// The subcode of a cyclic code, or of an evaluation code on random points.
fn other_subcode<F: FiniteField>(rng: &mut ChaCha8Rng, field: F) -> Result<Code<F>, CodeError> {
    let order = field.order().to_u64().unwrap();
    let length = rng.random_range(order / 2..order) as usize;
    let dimension = rng.random_range(1..=length);
    let builder = if rng.random() {
        let roots = Cyclic::new(rng.random_range(0..3)).lowest_first(rng.random());
        CodeBuilder::cyclic(field, length, dimension, roots)
    } else {
        let mut points = Vec::from_iter((0..order).filter_map(|number| field.element_u64(number)));
        points.shuffle(rng);
        CodeBuilder::with_points(field, points[..=length].to_vec(), dimension)
    };
    builder.build()?.subfield_subcode()
}

#[test]
fn lists_equal_those_of_exhaustive_search() {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse::<usize>().unwrap());
    let words = setting("DIFFERENTIAL_WORDS").map_or(2000, |words| words / 5);
    let rng = &mut ChaCha8Rng::seed_from_u64(setting("DIFFERENTIAL_SEED").unwrap_or(1) as u64);
    let mut coverage = Coverage::default();
    while coverage.words < words {
        let length =
            if rng.random() { rng.random_range(5..64) } else { rng.random_range(100..128) };
        for _ in 0..2 {
            let errors = rng.random_range(if length < 64 { 1 } else { length / 5 }..=length / 4);
            compare(rng, Code::bch(field_for(length), length, errors), &mut coverage);
        }
        let bits = rng.random_range(3..=7);
        let degree = rng.random_range(1..=(1 << bits) / bits as usize);
        let length = degree * bits as usize + rng.random_range(1..10);
        let code = goppa(rng, bits, length, degree);
        compare(rng, code, &mut coverage);
        let code = other_subcode(rng, field_for((1 << bits.min(5)) - 1));
        compare(rng, code, &mut coverage);
        let ternary = OddExtension::new(3, rng.random_range(2..=3)).unwrap();
        let code = other_subcode(rng, ternary);
        compare(rng, code, &mut coverage);
    }
    println!("{coverage:?}");
    let Coverage { several, with_erasures, with_zero_point, ternary, .. } = coverage;
    let kinds = [
        several,
        with_erasures,
        with_zero_point,
        ternary,
        coverage.past_johnson,
        coverage.by_binary_trials,
        coverage.by_interpolation,
    ];
    assert!(kinds.iter().all(|&count| count * 200 > words));
}
