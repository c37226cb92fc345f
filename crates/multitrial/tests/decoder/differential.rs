//! Whole lists against exhaustive search, on random small codes under every option.
//!
//! `cargo xtask differential` runs the same test for longer, through `DIFFERENTIAL_WORDS`.

use multitrial::gf::{Backend, FieldSpec, FieldVisitor, FiniteField};
use multitrial::*;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::exhaustive::search;

/// Small fields have the long lists, so they come more often.
const ORDERS: [&str; 24] = [
    "2",
    "3",
    "4",
    "5",
    "7",
    "8",
    "9",
    "11",
    "11",
    "13",
    "13",
    "16",
    "16",
    "17",
    "27",
    "256",
    "257",
    "1024",
    "2^16",
    "2^64",
    "2013265921",
    "2^64-59",
    "2^127-1",
    "2^521-1",
];
const WORDS_PER_CODE: usize = 10;

/// What the words covered.
#[derive(Debug, Default)]
struct Coverage {
    words: usize,
    empty: usize,
    several: usize,
    past_half: usize,
    past_johnson: usize,
    with_erasures: usize,
    given_steps: usize,
    /// Words that took these.
    rational: usize,
    interpolant: usize,
    guesses: usize,
}

struct Round<'a> {
    rng: ChaCha8Rng,
    codes: usize,
    coverage: &'a mut Coverage,
}

impl FieldVisitor for Round<'_> {
    type Output = ();

    fn visit<F: FiniteField>(mut self, field: F) {
        // Roots in a multi-word field cost a hundred times as much, so those get fewer codes.
        for _ in 0..if field.order().bits() > 65 { self.codes.div_ceil(10) } else { self.codes } {
            let mut channel = Channel::new(self.rng.random());
            let code = self.code(&field, &mut channel);
            let (decoder, options) = self.decoder(&code);
            let (mut worker, mut decoding) = (decoder.worker(), Decoding::default());
            for _ in 0..WORDS_PER_CODE {
                let (word, erased) = self.word(&decoder, &mut channel);
                let (mut rational, mut interpolant, mut guesses) = (false, false, false);
                let observe = |event: Event<'_, F::Elem>| match event {
                    Event::Constructed { step, basis, .. } => {
                        rational |= basis.is_rational();
                        interpolant |= matches!(step, Some(Step::Interpolate { .. }));
                    }
                    Event::Guessing { .. } => guesses = true,
                    _ => {}
                };
                worker.decode_observed(&word, &erased, &mut decoding, observe).unwrap();
                self.coverage.rational += usize::from(rational);
                self.coverage.interpolant += usize::from(interpolant);
                self.coverage.guesses += usize::from(guesses);
                let context = || {
                    format!(
                        "order {}, {:?}, {:?}, {options:?}, {word:?}, erased {erased:?}",
                        field.order(),
                        code.points().as_slice(),
                        code.multipliers()
                    )
                };
                self.compare(&decoder, &word, &erased, &decoding, context);
            }
        }
    }
}

impl Round<'_> {
    fn code<F: FiniteField>(&mut self, field: &F, channel: &mut Channel) -> Code<F> {
        let (rng, order) = (&mut self.rng, field.order().to_u64().unwrap_or(u64::MAX));
        let most = if order == u64::MAX { 9 } else { 13 };
        let length =
            rng.random_range(1..=20).min(order).min(rng.random_range(most - 3..=most)) as usize;
        let dimension = rng.random_range(1..=length).min(rng.random_range(1..=2 * length));
        let mut points = vec![field.zero(); usize::from(rng.random_bool(0.5))];
        for point in channel.symbols(field) {
            if points.len() == length {
                break;
            }
            if !points.contains(&point) {
                points.push(point);
            }
        }
        points.shuffle(rng);
        let multipliers =
            channel.symbols(field).filter(|&w| !field.is_zero(w)).take(length).collect();
        let builder =
            CodeBuilder::with_points(field.clone(), points, dimension).systematic(rng.random());
        if rng.random() { builder.multipliers(multipliers) } else { builder }.build().unwrap()
    }

    fn decoder<F: FiniteField>(&mut self, code: &Code<F>) -> (Decoder<F>, Options) {
        use {minimise::Algorithm as Minimiser, rootfind::Algorithm as Finder};
        let rng = &mut self.rng;
        loop {
            let mut options = Options::new()
                .limits(Limits::new().max_multiplications(100_000))
                .mode(*[Mode::Closest, Mode::All].choose(rng).unwrap())
                .reencode(rng.random())
                .search(rng.random_bool(0.3))
                .shortcuts(rng.random_bool(0.7))
                .root_finder(
                    *[Finder::Auto, Finder::RothRuckenstein, Finder::DivideAndConquer]
                        .choose(rng)
                        .unwrap(),
                );
            let half = (code.minimum_distance() - 1) / 2;
            let radii = [
                Radius::Default,
                Radius::Max,
                (half + 1).into(),
                rng.random_range(0..code.length()).into(),
            ];
            options = options.radius(*radii.choose(rng).unwrap());
            let kind = rng.random_range(0..14);
            options = match kind {
                0 => options.method(Method::LeeOSullivan),
                1 => options.method(Method::BeelenBrander),
                2 => options.minimiser(Minimiser::Approximant),
                3 => options.method(Method::Interpolant),
                4..=7 => {
                    let (multiplicity, more) = (rng.random_range(1..4), rng.random_range(0..3));
                    let kinds = [
                        Step::RaiseListSize,
                        Step::RaiseMultiplicity,
                        Step::FindRoots,
                        Step::FindRoots,
                        Step::OneMore,
                        Step::Multiply { multiplicity: 0, list_size: 1 },
                        Step::Multiply { multiplicity: 1, list_size: rng.random_range(1..3) },
                        Step::Multiply { multiplicity, list_size: multiplicity + 1 },
                        Step::Interpolate { multiplicity, list_size: multiplicity + more },
                        Step::Guess { radius: rng.random_range(0..code.minimum_distance()) },
                    ];
                    let steps = (0..rng.random_range(1..7)).map(|_| *kinds.choose(rng).unwrap());
                    let first = (kind >= 6).then_some(Step::Rational);
                    options.steps(first.into_iter().chain(steps).collect::<Vec<_>>())
                }
                8 | 9 => {
                    let (multiplicity, more) = (rng.random_range(1..4), rng.random_range(1..3));
                    let at_once =
                        Step::Interpolate { multiplicity, list_size: multiplicity + more };
                    let widen = Step::Multiply { multiplicity: 1, list_size: 1 };
                    let steps =
                        if kind == 8 { vec![at_once] } else { vec![Step::Rational, widen, widen] };
                    options.steps(steps.into_iter().chain([Step::FindRoots]))
                }
                _ => options,
            };
            match Decoder::with_options(code.clone(), &options) {
                Ok(decoder) => {
                    self.coverage.given_steps +=
                        WORDS_PER_CODE * usize::from((4..=9).contains(&kind));
                    return (decoder, options);
                }
                Err(Error::OutOfReach { .. } | Error::PastLimits { .. } | Error::Steps { .. }) => {}
                Err(other) => panic!("{other}"),
            }
        }
    }

    /// A word near one codeword, or between up to four that agree on k − 1 positions.
    fn word<F: FiniteField>(
        &mut self,
        decoder: &Decoder<F>,
        channel: &mut Channel,
    ) -> (Vec<F::Elem>, Vec<usize>) {
        let (code, rng) = (decoder.code(), &mut self.rng);
        let (field, length, radius) = (code.field(), code.length(), decoder.plan().radius());
        let message: Vec<_> = channel.symbols(field).take(code.dimension()).collect();
        let mut word = code.encode(&message).unwrap();
        let mut positions: Vec<usize> = (0..length).collect();
        positions.shuffle(rng);
        if rng.random() {
            let errors =
                rng.random_range(0..=length).min(radius + usize::from(rng.random_bool(0.2)));
            channel.add_errors(field, &mut word, errors).unwrap();
        } else {
            let (shared, others) = positions.split_at(code.dimension() - 1);
            let (xs, scales): (_, Vec<_>) = (
                code.points().as_slice(),
                channel.symbols(field).take(rng.random_range(1..=4)).collect(),
            );
            for (index, &at) in others.iter().enumerate() {
                let start = field.mul(scales[index % scales.len()], code.multipliers()[at]);
                let difference = shared
                    .iter()
                    .fold(start, |product, &i| field.mul(product, field.sub(xs[at], xs[i])));
                word[at] = field.add(word[at], difference);
            }
            channel.add_errors(field, &mut word, usize::from(rng.random_bool(0.3))).unwrap();
        }
        positions.shuffle(rng);
        positions.truncate(if rng.random_bool(0.3) {
            rng.random_range(1..=code.minimum_distance())
        } else {
            0
        });
        (word, positions)
    }

    fn compare<F: FiniteField>(
        &mut self,
        decoder: &Decoder<F>,
        word: &[F::Elem],
        erased: &[usize],
        decoding: &Decoding<F::Elem>,
        context: impl Fn() -> String,
    ) {
        let (code, plan, coverage) = (decoder.code(), decoder.plan(), &mut *self.coverage);
        coverage.words += 1;
        let Ok(punctured) = Dimensions::new(code.length() - erased.len(), code.dimension()) else {
            return assert!(
                decoding.radius().is_none() && decoding.candidates().is_empty(),
                "{}",
                context()
            );
        };
        let radius = decoding.radius().unwrap();
        assert!(if erased.is_empty() {
            radius == plan.radius()
        } else {
            radius >= plan.radius().min(punctured.unique_radius())
        });
        let mut expected = search(code, word, erased, radius);
        if let (Mode::Closest, Some((_, errors))) = (plan.mode(), expected.first().cloned()) {
            expected.retain(|other| other.1.len() == errors.len());
        }
        let found: Vec<_> = decoding
            .candidates()
            .iter()
            .map(|c| (c.codeword().to_vec(), c.errors().to_vec()))
            .collect();
        assert_eq!(found, expected, "{}", context());
        for candidate in decoding.candidates() {
            assert_eq!(
                code.encode(candidate.message()).unwrap(),
                candidate.codeword(),
                "{}",
                context()
            );
        }
        let farthest = found.last().map(|(_, errors)| errors.len());
        coverage.empty += usize::from(found.is_empty());
        coverage.several += usize::from(found.len() > 1);
        coverage.past_half += usize::from(farthest > Some(punctured.unique_radius()));
        coverage.past_johnson += usize::from(farthest > Some(punctured.johnson_radius()));
        coverage.with_erasures += usize::from(!erased.is_empty());
    }
}

#[test]
fn lists_equal_those_of_exhaustive_search() {
    let setting =
        |name, default: usize| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let (words, seed) = (setting("DIFFERENTIAL_WORDS", 5000), setting("DIFFERENTIAL_SEED", 1));
    let mut coverage = Coverage::default();
    let backends: Vec<Backend> = Backend::available().collect();
    let codes = words.div_ceil((ORDERS.len() - 2) * backends.len() * WORDS_PER_CODE);
    let mut rng = ChaCha8Rng::seed_from_u64(seed as u64);
    for (order, &backend) in
        ORDERS.iter().flat_map(|order| backends.iter().map(move |backend| (order, backend)))
    {
        let round =
            Round { rng: ChaCha8Rng::seed_from_u64(rng.random()), codes, coverage: &mut coverage };
        FieldSpec::new(order.parse().unwrap()).unwrap().with_backend(backend).visit(round).unwrap();
    }
    println!("{coverage:?}");
    let Coverage { words, empty, several, past_half, past_johnson, with_erasures, .. } = coverage;
    let Coverage { given_steps, rational, interpolant, guesses, .. } = coverage;
    let kinds = [empty, several, past_half, past_johnson, with_erasures];
    let ways = [given_steps, rational, interpolant, guesses];
    assert!(kinds.iter().chain(&ways).all(|&count| count * 400 > words));
}
