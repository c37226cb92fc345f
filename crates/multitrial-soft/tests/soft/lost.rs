//! Lost bits are recovered whenever they are determined, and never guessed when they are not.

use gf::Binary16;
use grs::{Channel, CodeBuilder, Cyclic};
use multitrial_plan::Limits;
use multitrial_soft::{LikelihoodDecoder, SoftOptions};
use multitrial_word::{Decoding, Reliabilities, Word};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::index::sample;

use crate::link::{Link, times, words};

/// Whether no codeword but zero lies within the `lost` bits of a code over GF(256).
fn are_determined(link: &Link, lost: &[usize]) -> bool {
    let code = &link.code;
    let mut basis: Vec<Vec<u8>> = Vec::new();
    lost.iter().all(|&bit| {
        let mut word = vec![0; code.length()];
        word[bit / 8] = 0x80 >> (bit % 8);
        let mut rest = vec![0; code.length() - code.dimension()];
        code.reversed_syndromes(&mut rest, &word, &mut Vec::new());
        for known in &basis {
            let sum = Vec::from_iter(rest.iter().zip(known).map(|(a, b)| a ^ b));
            rest = rest.min(sum);
        }
        basis.push(rest.clone());
        rest.iter().any(|&byte| byte != 0)
    })
}

#[test]
fn all_but_thirty_parity_bits_may_be_lost_however_they_are_spread() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut outcomes = [0; 2];
    for (length, dimension) in [(255, 223), (26, 19), (40, 12), (204, 188)] {
        let mut link = Link::bytes(length, dimension, 1);
        let count = 8 * (length - dimension) - 30;
        let all = 8 * length;
        let by_planes = |planes: usize| {
            let planes = planes.max(count.div_ceil(length));
            Vec::from_iter((0..count).map(|index| index / planes * 8 + index % planes))
        };
        let mut spreads = [1, 2, 3, 4, 7, 8].map(by_planes).to_vec();
        spreads.push(Vec::from_iter((0..count).map(|index| index * all / count)));
        spreads.push(Vec::from_iter(all - count..all));
        spreads.extend((0..words(2)).map(|_| sample(&mut random, all, count).into_vec()));
        for (index, lost) in spreads.iter().enumerate() {
            let sent = link.random_codeword();
            let mut ratios = link.signs(&sent, [7.0, 0.01, f64::INFINITY, 1.0, 1e30][index % 5]);
            if index % 2 == 1 {
                ratios.iter_mut().zip(1..).for_each(|(ratio, at)| *ratio *= f64::from(at % 17 + 1));
            }
            lost.iter().for_each(|&bit| ratios[bit] = 0.0);
            let is_determined = are_determined(&link, lost);
            assert_eq!(link.codeword(&ratios), is_determined.then_some(sent), "{length} {index}");
            outcomes[usize::from(is_determined)] += 1;
        }
    }
    assert!(outcomes[0] >= 3 && outcomes[1] >= 25, "both outcomes must occur: {outcomes:?}");
}

#[test]
fn a_few_errors_beside_many_lost_bits_are_found() {
    let mut link = Link::bytes(60, 40, 4);
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for wrong in [1, 2, 3] {
        let sent = link.random_codeword();
        let mut ratios = link.signs(&sent, 7.0);
        for (index, bit) in sample(&mut random, 480, 90 + wrong).into_iter().enumerate() {
            ratios[bit] *= if index < wrong { -1.0 } else { 0.0 };
        }
        assert_eq!(link.codeword(&ratios), Some(sent), "{wrong}");
    }
}

/// The codewords that differ only in the high bits are a binary BCH code with 2^191 words.
#[test]
fn one_weak_bit_in_every_symbol_gives_no_wrong_answer() {
    let mut link = Link::bytes(255, 239, 2);
    let mut right = [0; 2];
    for round in 0..words(24) {
        let is_decodable = round % 3 == 0;
        let sent = link.random_codeword();
        let mut ratios = link.bpsk(&sent, [6.5, 9.0][round % 2]);
        let weak = link.bpsk(&sent, if is_decodable { 2.5 } else { -4.0 });
        (0..255).for_each(|symbol| ratios[8 * symbol] = weak[8 * symbol]);
        for factor in [1.0, 0.01] {
            if let Some((found, probability)) = link.answer(&times(&ratios, factor), &[]) {
                assert!(found == sent || probability < 0.9, "{round} {factor} {probability}");
                right[usize::from(is_decodable)] += usize::from(found == sent);
            }
        }
    }
    assert!(right[1] >= words(14), "{right:?}");
}

/// No level of effort 1 pays for an elimination with 2,400 rows, whose columns are not stored.
#[test]
fn lost_bits_of_a_long_code_are_solved_for_within_the_limits() {
    let field = Binary16::new(10).unwrap();
    let code = CodeBuilder::cyclic(field.clone(), 1023, 783, Cyclic::new(1)).build().unwrap();
    let message = Vec::from_iter(Channel::new(1).symbols(&field).take(783));
    let sent = code.encode(&message).unwrap();
    let mut ratios = Channel::new(2).bpsk(&field, &sent, 15.0).unwrap();
    let lost = sample(&mut Xoshiro256PlusPlus::seed_from_u64(3), ratios.len(), 2370);
    lost.into_iter().for_each(|bit| ratios[bit] = 0.0);
    let word = Reliabilities::bits(&1024.into(), &ratios).unwrap();
    for (limits, is_solved) in [
        (Limits::new(), true),
        // This leaves room for the matrix, but only for a shorter list of guesses.
        (Limits::new().max_bytes(5 << 20), true),
        (Limits::new().max_multiplications(50_000_000), false),
    ] {
        let options = SoftOptions::new().effort(1).limits(limits);
        let decoder = LikelihoodDecoder::new(code.clone(), &options).unwrap();
        let mut found = Decoding::default();
        decoder.decode_into(Word::soft(&word), &mut found).unwrap();
        let answer = found.answer().map(|answer| answer.codeword());
        assert_eq!(answer, is_solved.then_some(&sent[..]), "{limits:?}");
    }
}
