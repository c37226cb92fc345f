//! Ordered statistics serve every binary field, code and form of reliabilities.

use gf::{Binary8, Binary16, Binary64, FiniteField, Prime16};
use grs::{Channel, Code, CodeBuilder, Standard};
use multitrial_soft::{LikelihoodDecoder, SoftOptions};
use multitrial_word::{Decoding, Reliabilities, Word};

use crate::link::{Link, words};

/// Spoils weak bits in more symbols than the code has checks, and one sure bit. Only a trial on bits
/// can decode that.
fn check_code<F: FiniteField>(code: Code<F>) {
    let field = code.field().clone();
    let width = field.order().bits() - 1;
    let mut channel = Channel::new(1);
    let message = Vec::from_iter(channel.symbols(&field).take(code.dimension()));
    let sent = code.encode(&message).unwrap();
    let mut ratios = channel.bpsk(&field, &sent, 20.0).unwrap();
    ratios.iter_mut().for_each(|ratio| *ratio /= 40.0);
    for symbol in 0..=code.minimum_distance() {
        let damage = if symbol == 0 { -0.6 } else { -0.02 };
        ratios[symbol * width + symbol * symbol / 3 % width] *= damage;
    }
    let word = Reliabilities::bits(&field.order(), &ratios).unwrap();
    let decoder = LikelihoodDecoder::new(code, &SoftOptions::new().effort(4)).unwrap();
    let mut found = Decoding::default();
    decoder.decode_into(Word::soft(&word), &mut found).unwrap();
    assert_eq!(found.answer().map(|answer| answer.message()), Some(&message[..]), "GF(2^{width})");
}

#[test]
fn every_binary_field_and_basis_is_decoded() {
    check_code(Standard::CcsdsDual.byte_code(None, None).unwrap());
    check_code(Standard::CcsdsDual.byte_code(Some(50), None).unwrap());
    check_code(Standard::Rs41.byte_code(None, None).unwrap());
    check_code(Standard::Jt65.byte_code(Some(63), None).unwrap());
    check_code(Standard::Kp4.code(Binary16::with_modulus(0x409).unwrap(), None, None).unwrap());
    // These codes are not systematic, and the first has every element as a point.
    let field = Binary8::new(5).unwrap();
    let builder = CodeBuilder::with_points(field, Vec::from_iter(0..32), 16);
    check_code(builder.multipliers(Vec::from_iter((0..32).map(|i| i % 31 + 1))).build().unwrap());
    check_code(Code::new(Binary16::new(16).unwrap(), 3000, 2990).unwrap());
    for degree in [17, 33, 64] {
        check_code(Code::new(Binary64::new(degree).unwrap(), 20, 14).unwrap());
    }
}

#[test]
fn the_smallest_codes_and_those_without_checks_are_decoded() {
    for dimension in [1, 2] {
        let field = Prime16::new(2).unwrap();
        let code = CodeBuilder::with_points(field, vec![0, 1], dimension).build().unwrap();
        let word = Reliabilities::bits(&2.into(), &[-3.0, 1.0]).unwrap();
        let mut found = Decoding::default();
        let decoder = LikelihoodDecoder::new(code, &SoftOptions::new()).unwrap();
        decoder.decode_into(Word::soft(&word), &mut found).unwrap();
        assert_eq!(found.answer().unwrap().codeword(), [1, u16::from(dimension == 1)]);
    }
    // One check on 200 bytes finds the one weak bit that is wrong.
    let mut link = Link::bytes(200, 199, 1);
    let sent = link.random_codeword();
    let mut ratios = link.signs(&sent, 20.0);
    ratios[77] /= -10.0;
    assert_eq!(link.codeword(&ratios), Some(sent));
}

/// At 5 dB the hard decision loses two thirds of these words.
#[test]
fn coarse_and_saturated_ratios_lose_few_ccsds_words() {
    let mut link = Link::bytes(255, 223, 3);
    // The true ratios are about 11 ± 4.7.
    let forms: [&dyn Fn(f64) -> f64; 5] = [
        &|x| x,
        &|x| (x * 20.0).round().clamp(-127.0, 127.0),
        &|x| (x / 3.0).floor().clamp(-4.0, 3.0) + 0.5,
        &|x| (x / 4.0).round().clamp(-2.0, 2.0),
        &|x| if x.abs() > 14.0 { x * f64::INFINITY } else { x },
    ];
    let mut lost = [0; 5];
    for _ in 0..words(25) {
        let sent = link.random_codeword();
        let ratios = link.bpsk(&sent, 4.42);
        for (form, lost) in forms.iter().zip(&mut lost) {
            match link.codeword(&Vec::from_iter(ratios.iter().map(|&ratio| form(ratio)))) {
                Some(found) => assert_eq!(found, sent),
                None => *lost += 1,
            }
        }
    }
    assert!(lost[0] <= words(1) / 2 && lost.iter().all(|&own| own <= words(3)), "{lost:?}");
}

/// The sent symbol is the runner-up at 26 of 60 doubtful positions, and differs from the hard decision
/// in random bits. The 16 checks cannot erase those positions, but their 128 bits can choose.
#[test]
fn probabilities_of_symbols_are_searched_in_a_basis_of_likely_errors() {
    let mut link = Link::bytes(100, 84, 1);
    for _ in 0..3 {
        let sent = link.random_codeword();
        let others = link.random_symbols(100);
        let list = |position: usize| {
            let right = u64::from(sent[position]);
            let other = right ^ u64::from(others[position].max(1));
            match position {
                0..26 => vec![(other, 0.54), (right, 0.45)],
                26..60 => vec![(right, 0.54), (other, 0.45)],
                _ => vec![(right, 0.999)],
            }
        };
        let mut rows = vec![1e-6; 100 * 256];
        for (position, row) in rows.chunks_mut(256).enumerate() {
            list(position).into_iter().for_each(|(symbol, weight)| row[symbol as usize] = weight);
        }
        let listed = Reliabilities::listed(&256.into(), (0..100).map(list));
        for word in [listed, Reliabilities::symbols(&256.into(), &rows)] {
            let found = link.decode(&word.unwrap(), &[3, 70]);
            assert_eq!(found.answer().map(|answer| answer.codeword()), Some(&sent[..]));
        }
    }
}

/// The trials on symbols keep a share where whole symbols fade.
#[test]
fn faded_symbols_and_wrong_bits_of_equal_size_are_decoded_together() {
    let mut link = Link::bytes(255, 223, 1);
    let sent = link.random_codeword();
    let mut ratios = link.signs(&sent, 6.0);
    let faded = link.random_symbols(16);
    ratios[..128].copy_from_slice(&link.signs(&faded, 0.05));
    (1..=8).for_each(|symbol| ratios[201 * symbol] *= -1.0);
    assert_eq!(link.codeword(&ratios), Some(sent));
}
