//! Decoding of bits does not depend on the scale of the ratios.

use crate::link::{Link, times};

#[test]
fn a_perfect_codeword_is_found_at_any_scale_and_effort() {
    for effort in [0, 1] {
        let mut link = Link::bytes(255, 223, effort);
        for sent in [vec![0; 255], vec![255; 255], link.random_codeword()] {
            for size in [5e-324, 1e-300, 1e-42, 0.01, 1.0, 127.0, 1e30, f64::MAX, f64::INFINITY] {
                let (found, probability) = link.answer(&link.signs(&sent, size), &[]).unwrap();
                assert!(found == sent && probability > 0.9999, "{size}");
            }
        }
    }
}

#[test]
fn no_scale_costs_many_words_or_gives_a_wrong_one() {
    const WORDS: usize = 60;
    let mut link = Link::bytes(60, 44, 2);
    let hard = Link::bytes(60, 44, 0);
    let sent = Vec::from_iter((0..WORDS).map(|_| link.random_codeword()));
    // The ratios are about 9 ± 4.
    let words = Vec::from_iter(sent.iter().map(|sent| link.bpsk(sent, 3.3)));
    let count = |link: &Link, form: &dyn Fn(f64) -> f64| {
        let answers =
            words.iter().map(|word| link.codeword(&Vec::from_iter(word.iter().map(|&x| form(x)))));
        let answers = answers.zip(&sent).filter_map(|(answer, sent)| Some((answer?, sent)));
        answers.inspect(|(answer, sent)| assert_eq!(answer, *sent)).count()
    };
    let at_face_value = count(&link, &|x| x);
    assert!(at_face_value >= count(&hard, &|x| x) + WORDS / 4, "{at_face_value}");
    for factor in [1e-300, 0.002, 0.3, 3.0, 3000.0, 1e300] {
        assert!(count(&link, &|x| x * factor) + 3 >= at_face_value, "{factor}");
    }
    let clipped_bytes = |x: f64| (16.0 * x).round().clamp(-127.0, 127.0);
    let pinned = |x: f64| if x.abs() > 12.0 { x * 1e300 } else { x / 100.0 };
    let flushed = |x: f64| if x.abs() < 0.3 { x * 1e-300 } else { x * 100.0 };
    assert!(count(&link, &clipped_bytes) + 3 >= at_face_value);
    assert!(count(&link, &pinned) + 3 >= at_face_value);
    assert!(count(&link, &flushed) + 3 >= at_face_value);
}

#[test]
fn lost_bits_among_equally_reliable_bits_are_recovered() {
    // Hard decoding would have to erase 19 symbols, and the code has 16 checks.
    let mut link = Link::bytes(44, 28, 5);
    for size in [0.01, 1.0, 8.0, 127.0, 1e30] {
        for wrong_bits in [0, 1, 2] {
            let sent = link.random_codeword();
            let mut ratios = link.signs(&sent, size);
            (0..19).for_each(|symbol| ratios[16 * symbol + symbol % 8] = 0.0);
            (0..wrong_bits).for_each(|symbol| ratios[16 * symbol + 11] *= -1.0);
            assert_eq!(link.codeword(&ratios), Some(sent), "{size} {wrong_bits}");
        }
    }
}

#[test]
fn true_ratios_give_calibrated_probabilities() {
    // The code has 16 parity bits, so that many answers are unsure.
    let mut link = Link::new(4, 12, 8, multitrial_soft::SoftOptions::new().effort(2));
    let mut expected = 0.0;
    let mut outcomes = Vec::new();
    for _ in 0..500 {
        let sent = link.random_codeword();
        let ratios = link.bpsk(&sent, 0.0);
        let Some((found, probability)) = link.answer(&ratios, &[]) else { continue };
        expected += probability;
        outcomes.push((probability, found == sent));
    }
    let right = outcomes.iter().filter(|outcome| outcome.1).count();
    assert!(right > 200 && right + 10 < outcomes.len(), "{right} of {}", outcomes.len());
    // The estimate for the codewords that were not found errs on the safe side.
    assert!((0.97..1.1).contains(&(right as f64 / expected)), "{right} for {expected}");
}

#[test]
fn sure_answers_are_right_at_any_scale_on_a_channel_that_loses_most_words() {
    let mut link = Link::bytes(20, 12, 1);
    let mut sure = 0;
    for _ in 0..120 {
        let sent = link.random_codeword();
        let ratios = link.bpsk(&sent, -1.0);
        for factor in [0.05, 2.0, 5.0, 1000.0] {
            let answer = link.answer(&times(&ratios, factor), &[]);
            if let Some((found, _)) = answer.filter(|answer| answer.1 >= 0.99) {
                assert_eq!(found, sent, "{factor}");
                sure += 1;
            }
        }
    }
    assert!((40..240).contains(&sure), "{sure}");
}

/// At some factor, the sizes of the wrong bits add up to just what the parity bits can bear.
#[test]
fn no_factor_between_true_and_far_too_large_loses_a_word() {
    for (length, dimension, snr) in [(255, 223, 4.4), (255, 239, 5.2), (40, 24, 2.0)] {
        let mut link = Link::bytes(length, dimension, 3);
        let sent = link.random_codeword();
        let ratios = link.bpsk(&sent, snr);
        for factor in (0..100).map(|step| 1.03f64.powi(step)) {
            let (found, probability) = link.answer(&times(&ratios, factor), &[]).unwrap();
            assert!(found == sent && probability > 0.999, "{length} {factor} {probability}");
        }
    }
}
