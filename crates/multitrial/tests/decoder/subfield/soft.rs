//! Reliabilities for the symbols of a subcode.

use multitrial::gf::{Binary16, OddExtension};
use multitrial::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::codes::{all_codewords, bch, random_codeword};

/// The ratios of a codeword on BPSK, at this Eb/N0 in decibels.
fn ratios(rng: &mut ChaCha8Rng, code: &Code<Binary16>, sent: &[u16], decibels: f64) -> Vec<f64> {
    let mean = 4.0 * code.dimension() as f64 / code.length() as f64 * 10f64.powf(decibels / 10.0);
    let ratio = |&bit: &u16| {
        let radius = (-2.0 * (1.0 - rng.random::<f64>()).ln()).sqrt();
        let noise = radius * (std::f64::consts::TAU * rng.random::<f64>()).cos();
        (1.0 - 2.0 * f64::from(bit)) * mean + (2.0 * mean).sqrt() * noise
    };
    sent.iter().map(ratio).collect()
}

#[test]
fn the_127_64_code_loses_at_most_one_word_in_100_at_3_db() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let code = bch(127, 10);
    let decoder = Decoder::new(code.clone()).unwrap();
    let is_lost = |_: &usize| {
        let sent = random_codeword(rng, &code);
        let word = Reliabilities::bits(&2.into(), &ratios(rng, &code, &sent, 3.0)).unwrap();
        let found = decoder.decode_word(Word::soft(&word)).unwrap();
        found
            .answer()
            .is_none_or(|answer| answer.codeword() != sent || answer.message() != &sent[..64])
    };
    assert!((0..300).filter(is_lost).count() <= 3);
}

#[test]
fn the_answer_is_the_likeliest_codeword() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let code = bch(31, 5);
    let codewords = all_codewords(&code);
    let decoder = Decoder::with_options(code.clone(), &Options::new().mode(Mode::All)).unwrap();
    for _ in 0..40 {
        let ratios = ratios(rng, &code, &codewords[77], 0.0);
        let weight = |word: &[u16]| {
            word.iter().zip(&ratios).map(|(&bit, ratio)| -f64::from(bit) * ratio).sum::<f64>().exp()
        };
        let best = codewords.iter().max_by(|a, b| weight(a).total_cmp(&weight(b))).unwrap();
        let probability = weight(best) / codewords.iter().map(|word| weight(word)).sum::<f64>();
        let found = decoder
            .decode_word(Word::soft(&Reliabilities::bits(&2.into(), &ratios).unwrap()))
            .unwrap();
        assert_eq!(found.candidates()[0].codeword(), best);
        assert!((found.candidates()[0].probability().unwrap() - probability).abs() < 0.01);
    }
}

#[test]
fn weights_of_ternary_symbols_reach_past_half_the_distance() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let code = Code::bch(OddExtension::new(3, 4).unwrap(), 80, 4).unwrap();
    let sent = random_codeword(rng, &code);
    let mut weights = vec![1e-4; 3 * sent.len()];
    for (position, &symbol) in sent.iter().enumerate() {
        weights[3 * position + symbol as usize] = 1.0;
        if position % 14 == 0 {
            weights[3 * position + (symbol as usize + 1) % 3] = 1.5;
        }
    }
    let word = Reliabilities::symbols(&3.into(), &weights).unwrap();
    let found = Decoder::new(code).unwrap().decode_word(Word::soft(&word)).unwrap();
    assert_eq!(found.answer().unwrap().codeword(), sent);
    assert_eq!(found.answer().unwrap().distance(), 6);
}
