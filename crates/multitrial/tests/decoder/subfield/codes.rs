//! The codes that the tests share, and errors within a subfield.

use multitrial::gf::{Binary16, Field, FiniteField};
use multitrial::grs::{bch_degree, least_primitive_modulus};
use multitrial::{Code, CodeError};
use rand::RngExt;
use rand::seq::{SliceRandom, index};
use rand_chacha::ChaCha8Rng;

pub(super) fn field_for(length: usize) -> Binary16 {
    Binary16::with_modulus(least_primitive_modulus(bch_degree(length)).unwrap() as u32).unwrap()
}

pub(super) fn bch(length: usize, errors: usize) -> Code<Binary16> {
    Code::bch(field_for(length), length, errors).unwrap()
}

/// The Goppa code of a random polynomial, on at most `length` random points that are not its roots.
pub(super) fn goppa(
    rng: &mut ChaCha8Rng,
    bits: u32,
    length: usize,
    degree: usize,
) -> Result<Code<Binary16>, CodeError> {
    let field = Binary16::new(bits).unwrap();
    let mut polynomial = Vec::from_iter((0..degree).map(|_| rng.random_range(0..1 << bits)));
    polynomial.push(rng.random_range(1..1 << bits));
    let value = |x: u16| polynomial.iter().rfold(0, |high, &c| field.mul(high, x) ^ c);
    let mut points = Vec::from_iter((0..1 << bits).filter(|&x| value(x) != 0));
    points.shuffle(rng);
    points.truncate(length);
    let code = Code::goppa(field.clone(), points.clone(), &polynomial)?;

    // The definition, in the form of its parity checks.
    let mut terms = random_codeword(rng, &code);
    field.mul_slice(
        &mut terms,
        &Vec::from_iter(points.iter().map(|&x| field.inv(value(x)).unwrap())),
    );
    for _ in 0..degree {
        assert_eq!(terms.iter().fold(0, |sum, term| sum ^ term), 0);
        field.mul_slice(&mut terms, &points);
    }
    Ok(code)
}

pub(super) fn random_codeword<F: FiniteField>(
    rng: &mut ChaCha8Rng,
    code: &Code<F>,
) -> Vec<F::Elem> {
    let order = code.subfield().unwrap().order();
    let symbol = |_| code.field().embed(rng.random_range(0..order));
    code.encode(&Vec::from_iter((0..code.dimension()).map(symbol))).unwrap()
}

/// The word with so many symbols changed within the subfield.
pub(super) fn damaged<F: FiniteField>(
    rng: &mut ChaCha8Rng,
    code: &Code<F>,
    word: &[F::Elem],
    errors: usize,
) -> Vec<F::Elem> {
    let field = code.field();
    let mut word = word.to_vec();
    for position in index::sample(rng, word.len(), errors) {
        let error = field.embed(rng.random_range(1..code.subfield().unwrap().order()));
        word[position] = field.add(word[position], error);
    }
    word
}

/// Every codeword. Each is checked against the parent, which knows nothing of the subfield.
pub(super) fn all_codewords<F: FiniteField>(code: &Code<F>) -> Vec<Vec<F::Elem>> {
    let field = code.field();
    let mut words = vec![vec![field.zero(); code.length()]];
    for position in 0..code.dimension() {
        let mut message = vec![field.zero(); code.dimension()];
        message[position] = field.one();
        let row = code.encode(&message).unwrap();
        assert!(code.parent().contains(&row));
        for earlier in 0..words.len() * (code.subfield().unwrap().order() as usize - 1) {
            let mut word = words[earlier].clone();
            field.add_slice(&mut word, &row);
            words.push(word);
        }
    }
    words
}
