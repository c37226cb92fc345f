//! Codes with few checks and words with few errors, on both sides of the scalar paths' cut-offs.

use multitrial::gf::{Backend, Binary8, FiniteField, OddExtension, Prime16};
use multitrial::*;

use crate::contract::transmit;
use crate::exhaustive::search;

fn compare<F: FiniteField<Elem: std::fmt::Debug>>(field: &F) {
    let mut channel = Channel::new(1);
    for (checks, mode) in (1..=11).flat_map(|checks| [(checks, Mode::Closest), (checks, Mode::All)])
    {
        // Zero is a point, which a recurrence sees only in its first term.
        let points = Vec::from_iter((0..checks as u64 + 2).map(|i| field.element_u64(i).unwrap()));
        let code = CodeBuilder::with_points(field.clone(), points, 2).build().unwrap();
        let decoder = Decoder::with_options(code.clone(), &Options::new().mode(mode)).unwrap();
        for round in 0..48 {
            let [_, word] = transmit(&code, &mut channel, round % (checks / 2 + 3));
            let erased =
                Vec::from_iter((1..=(round / 16).min(checks)).map(|i| (i + round) % word.len()));
            let (found, mut observed) =
                (decoder.decode_with_erasures(&word, &erased).unwrap(), Decoding::default());
            decoder.worker().decode_observed(&word, &erased, &mut observed, |_| {}).unwrap();
            assert_eq!(found, observed);

            let mut expected = search(&code, &word, &erased, found.radius().unwrap());
            let least = expected.first().map(|closest| closest.1.len());
            expected.retain(|other| mode == Mode::All || Some(other.1.len()) == least);
            let found =
                found.candidates().iter().map(|c| (c.codeword().to_vec(), c.errors().to_vec()));
            assert_eq!(Vec::from_iter(found), expected, "{checks} checks, round {round}");
        }
    }
}

#[test]
fn lists_equal_those_of_bases_and_of_exhaustive_search() {
    for backend in Backend::available() {
        compare(&Binary8::new(4).unwrap().with_backend(backend).unwrap());
        compare(&Prime16::new(13).unwrap().with_backend(backend).unwrap());
    }
    compare(&OddExtension::new(3, 3).unwrap());
}
