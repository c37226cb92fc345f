//! Finding codes that were drawn at random, and none in noise.

use multitrial::gf::{Binary8, Binary16, FieldSpec, FiniteField, Prime16};
use multitrial::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn received<F: FiniteField>(
    code: &Code<F>,
    count: usize,
    errors: usize,
    seed: u64,
) -> Vec<Vec<u16>> {
    let (field, mut channel) = (code.field(), Channel::new(seed));
    let word = |_| {
        let message: Vec<_> = channel.symbols(field).take(code.dimension()).collect();
        let mut word = code.encode(&message).unwrap();
        channel.add_errors(field, &mut word, errors).unwrap();
        word.iter().map(|&a| field.number_u64(a) as u16).collect()
    };
    (0..count).map(word).collect()
}

fn flags(words: &[Vec<u16>], field: Option<&FieldSpec>) -> Vec<String> {
    identify(words, field).unwrap().iter().map(Identified::flags).collect()
}

#[test]
fn random_codes_are_found_with_a_quarter_of_their_parity_in_error() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for (seed, degree) in (0..).zip([4, 5, 6].repeat(25).into_iter().chain([8; 2])) {
        let order = 1 << degree;
        let code = loop {
            let length = if degree == 8 { 255 } else { rng.random_range(order / 2..order) };
            let roots = Cyclic::new(rng.random_range(0..255))
                .root_step(rng.random_range(1..255))
                .generator(rng.random_range(2..order as u64).into())
                .lowest_first(rng.random());
            let Ok(field) = Binary8::with_modulus(rng.random_range(order..2 * order) as u16) else {
                continue;
            };
            let dimension = rng.random_range(3..length - 4);
            if let Ok(code) = CodeBuilder::cyclic(field, length, dimension, roots).build() {
                break code;
            }
        };
        let words = received(&code, 8, (code.length() - code.dimension()) / 4, seed);
        let found =
            identify(&words, Some(&FieldSpec::new((order as u64).into()).unwrap())).unwrap();
        assert_eq!(found.len(), 2, "{seed}");
        for named in found {
            assert_eq!(named.field().modulus(), Some(u64::from(code.field().modulus()).into()));
            assert_eq!(named.dimension(), code.dimension(), "{seed}");
            let builder = CodeBuilder::cyclic(
                code.field().clone(),
                named.length(),
                named.dimension(),
                named.cyclic(),
            );
            let sent = code.encode(&Vec::from_iter((1..8).cycle().take(code.dimension()))).unwrap();
            assert!(builder.build().unwrap().contains(&sent), "{seed}");
        }
    }
}

#[test]
fn conventions_get_their_usual_names() {
    for (standard, length, dimension, name) in [
        (Standard::CcsdsDual, 60, 28, "--code ccsds-dual -n 60 -k 28"),
        (Standard::Jt65, 63, 12, "--code jt65"),
        (Standard::Dmr, 12, 9, "--code dmr"),
        (Standard::Qr, 26, 19, "--code qr -n 26 -k 19"),
        (Standard::Uat, 48, 34, "--code uat -n 48 -k 34"),
    ] {
        let code = standard.byte_code(Some(length), Some(dimension)).unwrap();
        assert_eq!(flags(&received(&code, 3, (length - dimension) / 4, 1), None)[0], name);
    }
    let roots = Cyclic::new(1).generator(3.into()).lowest_first(true);
    let code =
        CodeBuilder::cyclic(Binary8::with_modulus(0x11b).unwrap(), 30, 20, roots).build().unwrap();
    let mut words = received(&code, 3, 2, 2);
    // Noise and an idle word come first.
    words.splice(..0, [vec![0; 30], received(&code, 1, 30, 3).remove(0)]);
    assert_eq!(
        flags(&words, None),
        [
            "--field 256 --modulus 0x11b -n 30 -k 20 --first-root 1 --generator 3 --lowest-first",
            "--field 256 --modulus 0x11b -n 30 -k 20 --first-root 245 --generator 3"
        ]
    );
    let code = Standard::Pdf417.code(Prime16::new(929).unwrap(), Some(20), Some(12)).unwrap();
    assert_eq!(
        flags(&received(&code, 2, 2, 4), Some(&Standard::Pdf417.field()))[0],
        "--code pdf417 -n 20 -k 12"
    );
    let code = CodeBuilder::cyclic(Binary16::with_modulus(0x211).unwrap(), 20, 12, Cyclic::new(5))
        .build()
        .unwrap();
    assert_eq!(
        flags(&received(&code, 2, 2, 5), None)[0],
        "--field 512 --modulus 0x211 -n 20 -k 12 --first-root 5"
    );
}

#[test]
fn noise_has_no_code() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for set in 0..1000 {
        let order = if set % 20 == 0 { 64 } else { 16 };
        let length = rng.random_range(1..order);
        let mut words: Vec<Vec<u16>> = (0..rng.random_range(1..6))
            .map(|_| (0..length).map(|_| rng.random_range(0..order)).collect())
            .collect();
        if set % 4 == 1 {
            // Copies of a word, and constant words, are no further evidence.
            words = (0..usize::from(length))
                .map(|at| [&words[0][..at], &[1], &words[0][at + 1..]].concat())
                .collect();
            words.extend((0..3).map(|symbol| vec![symbol; length.into()]));
        }
        assert_eq!(
            flags(&words, Some(&FieldSpec::new(u64::from(order).into()).unwrap())),
            [""; 0],
            "{set}"
        );
    }
}

#[test]
fn unfit_words_are_refused() {
    use IdentifyError::*;
    let refusal = |words: &[&[u16]], order: u64| match identify(
        words,
        Some(&FieldSpec::new(order.into()).unwrap()),
    ) {
        Err(Error::Identify(error)) => error,
        other => panic!("{other:?}"),
    };
    assert_eq!(refusal(&[], 16), NoWords);
    assert!(matches!(refusal(&[&[1, 2], &[1]], 16), Length { index: 1, .. }));
    assert!(matches!(refusal(&[&[1, 16]], 16), Symbol { symbol: 16, .. }));
    assert!(matches!(refusal(&[&[0; 16]], 16), TooLong { .. }));
    assert!([2, 9, 65537].iter().all(|&order| matches!(refusal(&[&[1]], order), Field { .. })));
    let reducible = FieldSpec::new(4.into()).unwrap().with_modulus(5.into()).unwrap();
    assert!(matches!(identify(&[[1, 2, 3]], Some(&reducible)), Err(Error::Field(_))));
}
