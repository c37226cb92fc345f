//! A word that hard decoding finds convincingly is never lost, however reliable its errors look.

use multitrial_hard::ListDecoder;
use multitrial_plan::Request;
use multitrial_soft::{SoftMethod, SoftOptions};
use multitrial_word::Decoding;

use crate::link::{Link, times};

/// Inverts a burst of as many symbols as the default radius reaches with these erasures. Returns
/// whether hard decoding is convinced, after checking that soft decoding then agrees.
fn check_burst(link: &mut Link, erasures: &[usize], impulse: f64, factor: f64) -> bool {
    let hard = ListDecoder::new(link.code.clone(), &Request::new()).unwrap();
    let sent = link.random_codeword();
    let mut list = Decoding::default();
    hard.worker().decode_symbols_into(&sent, erasures, &mut list, None).unwrap();
    let radius = list.radius().unwrap();

    // The sizes vary as on a channel, but every sign outside the burst is right.
    let sizes = link.bpsk(&sent, 4.0);
    let mut ratios = link.signs(&sent, 1.0);
    ratios.iter_mut().zip(sizes).for_each(|(ratio, size)| *ratio *= size.abs());
    let width = ratios.len() / sent.len();
    ratios.iter_mut().rev().take(radius * width).for_each(|ratio| *ratio *= -impulse);
    let mut received = sent.clone();
    received.iter_mut().rev().take(radius).for_each(|symbol| *symbol ^= u8::MAX >> (8 - width));

    hard.worker().decode_symbols_into(&received, erasures, &mut list, None).unwrap();
    let is_convincing = list.unique().is_some_and(|own| own.log10_chance().unwrap() <= -3.0);
    if is_convincing {
        let answer = link.answer(&times(&ratios, factor), erasures).map(|answer| answer.0);
        // Past half the length, the complement of the sent codeword is the nearer one.
        let expected = list.unique().map(|own| own.codeword());
        assert_eq!(answer.as_deref(), expected, "{radius} {erasures:?} {impulse} {factor}");
    }
    is_convincing
}

#[test]
fn reliable_errors_within_the_default_radius_are_corrected() {
    // The default radius of the last three is past half the distance, and the last has so few
    // codewords that effort 3 tries them all.
    let codes = [(8, 255, 223), (8, 204, 188), (8, 26, 18), (8, 40, 12), (6, 63, 12), (4, 15, 2)];
    for (width, length, dimension) in codes {
        let mut convincing = 0;
        for options in [
            SoftOptions::new().effort(1),
            SoftOptions::new().effort(1).method(SoftMethod::KoetterVardy),
            SoftOptions::new().effort(if length < 30 { 3 } else { 2 }),
        ] {
            let mut link = Link::new(width, length, dimension, options);
            for erasures in [&[][..], &[0, 2, 3]] {
                for (impulse, factor) in [(1.0, 1.0), (1e6, 1.0), (1.0, 0.01), (3.0, 1e200)] {
                    convincing += usize::from(check_burst(&mut link, erasures, impulse, factor));
                }
            }
        }
        assert!(convincing >= 12, "{length}: {convincing}");
    }
}

#[test]
fn zeros_may_stand_for_the_erasures_beside_a_burst() {
    let mut link = Link::bytes(40, 12, 1);
    for lost_bits in [8, 3] {
        let sent = link.random_codeword();
        let mut ratios = link.signs(&sent, 5.0);
        // The 30 symbols that are left have the unique radius 9.
        ratios.chunks_mut(8).take(10).for_each(|bits| bits[..lost_bits].fill(0.0));
        ratios[8 * 30..].iter_mut().for_each(|ratio| *ratio *= -20.0);
        assert_eq!(link.codeword(&ratios), Some(sent), "{lost_bits}");
    }
}

#[test]
fn only_an_infinite_ratio_forbids_a_codeword() {
    let mut link = Link::bytes(26, 18, 1);
    let sent = link.random_codeword();
    for size in [1.0, 1e300] {
        let mut ratios = link.signs(&sent, size);
        let sign = ratios[9].signum();
        ratios[9] = -sign * f64::MAX;
        assert_eq!(link.codeword(&ratios).as_ref(), Some(&sent));
        ratios[9] = -sign * f64::INFINITY;
        assert_eq!(link.codeword(&ratios), None);
        assert_eq!(link.answer(&ratios, &[1]).unwrap().0, sent);
    }
}

/// Half of the differences between two codewords are stale, and every symbol is listed as sure.
#[test]
fn a_word_midway_between_two_codewords_has_no_likely_answer() {
    let code = grs::Standard::Qr.byte_code(Some(26), Some(9)).unwrap();
    let decoder =
        multitrial_soft::LikelihoodDecoder::new(code.clone(), &SoftOptions::new().effort(1));
    let decoder = decoder.unwrap();
    for byte in 1..=20 {
        let other = code.encode(&[0, 0, 0, 0, 0, 0, 0, 0, byte]).unwrap();
        for stale in [8..17, 17..26] {
            let symbol = |at| u64::from(if stale.contains(&at) { other[at] } else { 0 });
            let listed = (0..26).map(|at| [(symbol(at), 0.99)]);
            let word = multitrial_word::Reliabilities::listed(&256.into(), listed).unwrap();
            let mut found = Decoding::default();
            decoder.decode_into(multitrial_word::Word::soft(&word), &mut found).unwrap();
            assert!(found.answer().is_none(), "{found:?}");
        }
    }
}
