//! Noise gets no answer, whatever its ratios claim.

use gf::FiniteField;
use multitrial_word::Reliabilities;

use crate::link::{Link, times, words};

const SIZES: [f64; 10] = [1e-300, 0.01, 1.0, 30.0, 87.5, 88.0, 127.0, 32767.0, 1e30, 1e300];

#[test]
fn noise_of_one_size_gets_no_answer() {
    for (length, dimension) in [(255, 223), (204, 188), (26, 18)] {
        let mut link = Link::bytes(length, dimension, 1);
        for size in SIZES {
            for _ in 0..3 {
                let noise = link.random_symbols(length);
                assert_eq!(link.codeword(&link.signs(&noise, size)), None, "{length} {size}");
            }
        }
    }
}

/// Noise comes nearest to an answer where its ratios are those of a signal just too weak to decode.
#[test]
fn ccsds_words_of_noise_get_no_answer_at_any_scale() {
    let mut link = Link::bytes(255, 223, if words(1) > 1 { 5 } else { 2 });
    // At −60 dB a ratio is all noise, with this standard deviation.
    let deviation = 8e-6f64.sqrt();
    let gaussian = [1.0, 14.0, 20.0, 1000.0].map(|size| (-60.0, size / deviation));
    for (snr, factor) in gaussian.into_iter().chain([(2.5, 1.0), (3.5, 1.0)]) {
        for _ in 0..words(10) {
            let noise = link.random_symbols(255);
            let ratios = times(&link.bpsk(&noise, snr), factor);
            assert_eq!(link.codeword(&ratios), None, "{snr} {factor}");
        }
    }
}

#[test]
fn periodic_signs_get_no_answer() {
    let link = Link::bytes(255, 223, 1);
    for period in [7, 11, 13] {
        let sign = |i: usize| if i * i % period < 2 { 1.0 } else { -1.0 };
        let signs = Vec::from_iter((1..=2040).map(sign));
        for size in SIZES {
            assert_eq!(link.codeword(&times(&signs, size)), None, "{period} {size}");
        }
    }
}

#[test]
fn noise_with_the_sizes_of_a_signal_gets_no_answer() {
    let mut link = Link::bytes(26, 18, 1);
    for factor in SIZES {
        for round in 0..20 {
            let noise = link.random_symbols(26);
            let ratios = link.bpsk(&noise, f64::from(round % 8));
            assert_eq!(link.codeword(&times(&ratios, factor)), None, "{factor}");
        }
    }
}

#[test]
fn noise_with_huge_and_tiny_sizes_gets_no_answer() {
    let mut link = Link::bytes(40, 24, 1);
    for (huge, tiny) in [(127.0, 1.0), (1e30, 1e-30), (1e300, 1e-300), (1e300, 5.0), (1e300, 0.0)] {
        // The tiny ratios leave at least 64 of the 128 parity bits.
        for step in [5, 8, 31, 320] {
            let noise = link.random_symbols(40);
            let mut ratios = link.signs(&noise, huge);
            ratios.iter_mut().step_by(step).for_each(|ratio| *ratio = tiny * ratio.signum());
            assert_eq!(link.codeword(&ratios), None, "{huge} {tiny} {step}");
        }
    }
}

#[test]
fn lost_bits_are_no_evidence_for_the_zero_word() {
    let link = Link::bytes(26, 18, 1);
    for size in SIZES {
        // Only half of the bits are known, which is fewer than a message has.
        let ratios = Vec::from_iter((0..208).map(|i| if i % 2 == 0 { size } else { 0.0 }));
        assert_eq!(link.codeword(&ratios), None, "{size}");
    }
}

#[test]
fn a_tiny_doubt_is_not_certainty_in_weights_or_lists() {
    let mut link = Link::new(4, 15, 9, multitrial_soft::SoftOptions::new().effort(1));
    let order = link.code.field().order();
    for (right, wrong) in [(1.0, 1e-30), (1.0, 1e-300), (1e200, 1e-200)] {
        let sent = link.random_codeword();
        let mut received = sent.clone();
        let row = |symbol: u8| (0..16).map(move |own| if own == symbol { right } else { wrong });
        let words = |received: &[u8]| {
            let weights = Vec::from_iter(received.iter().flat_map(|&symbol| row(symbol)));
            let lists = received.iter().map(|&symbol| (0u64..).zip(row(symbol)));
            let listed = Reliabilities::listed(&order, lists).ok();
            [Reliabilities::symbols(&order, &weights).unwrap()].into_iter().chain(listed)
        };
        received[3] ^= 1;
        for word in words(&received) {
            assert!((0..15).all(|i| word.doubt(i, received[i].into()) > 0.0), "{wrong}");
            assert!(word.penalty(&Vec::from_iter(sent.iter().map(|&a| a.into()))).is_finite());
        }
        // A word of noise mostly lies 4 from several codewords, and none of them is likely.
        for _ in 0..10 {
            for word in words(&link.random_symbols(15)) {
                assert!(link.decode(&word, &[]).answer().is_none_or(|own| own.distance() <= 3));
            }
        }
    }
}

#[test]
fn large_ratios_cannot_make_a_codeword_sure_that_nothing_has_checked() {
    let mut link = Link::bytes(26, 18, 1);
    let erasures = Vec::from_iter(0..8);
    for size in [30.0, 127.0, 1e30, f64::INFINITY] {
        let noise = link.random_symbols(26);
        let (found, probability) = link.answer(&link.signs(&noise, size), &erasures).unwrap();
        assert_eq!(found[8..], noise[8..]);
        assert_eq!(probability >= 0.99, size.is_infinite(), "{size}");
    }
}
