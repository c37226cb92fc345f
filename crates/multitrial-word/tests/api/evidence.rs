//! The rules for what a result proves.

use multitrial_word::{Decoding, Evidence, Grounds, Reason};

use crate::results::{hard, joint, soft, with_erasures};

#[track_caller]
fn assert_verdict(result: &Decoding<u8>, evidence: Evidence, has_answer: bool) {
    assert_eq!(result.evidence(), evidence);
    assert_eq!(result.outcome().has_answer(), has_answer);
    assert_eq!(result.answer(), result.candidates().first().filter(|_| has_answer));
}

#[test]
fn a_list_is_complete_even_if_it_is_empty_or_tied() {
    for count in 0..3 {
        assert_verdict(&hard(Grounds::List(8), count, 8, 1e-4), Evidence::Complete, count == 1);
    }
}

#[test]
fn a_chance_above_a_half_is_unchecked_on_any_grounds() {
    assert_verdict(&hard(Grounds::List(8), 1, 8, 0.499), Evidence::Complete, true);
    assert_verdict(&hard(Grounds::EachSymbol, 1, 8, 0.499), Evidence::Likely, true);
    assert_verdict(&joint(9, 0.499), Evidence::Likely, true);
    for chance in [0.501, 1.0, 1e9, f64::INFINITY] {
        assert_verdict(&hard(Grounds::List(8), 1, 8, chance), Evidence::Unchecked, true);
        assert_verdict(&hard(Grounds::List(8), 2, 8, chance), Evidence::Unchecked, false);
        assert_verdict(&hard(Grounds::EachSymbol, 1, 8, chance), Evidence::Unchecked, true);
        assert_verdict(&joint(9, chance), Evidence::Unchecked, true);
    }
}

#[test]
fn a_candidate_from_reliabilities_is_an_answer_only_if_it_is_likelier_than_not() {
    for probabilities in [&[1.0][..], &[0.51], &[0.6, 0.4]] {
        assert_verdict(&soft(probabilities), Evidence::Likely, true);
    }
    let rounded_tie = [0.5 + f64::EPSILON, 0.5 - f64::EPSILON];
    for probabilities in [&[][..], &[0.0], &[0.49], &[0.5, 0.5], &rounded_tie, &[f64::NAN]] {
        assert_verdict(&soft(probabilities), Evidence::None, false);
    }
}

#[test]
fn a_result_without_a_search_has_no_evidence() {
    assert_verdict(&Decoding::default(), Evidence::None, false);
    for reason in [Reason::TooManyErasures, Reason::TooManyAlternatives, Reason::NoDimension] {
        assert_verdict(&hard(Grounds::None(reason), 0, 0, 1.0), Evidence::None, false);
    }
    let mut cleared = hard(Grounds::List(6), 1, 0, 1e-9);
    cleared.clear();
    assert_verdict(&cleared, Evidence::None, false);
}

#[test]
fn a_chance_above_a_thousandth_is_doubtful_past_half_the_distance_and_a_half_anywhere() {
    // The code has 12 parity checks. An erasure takes one check, and an error takes two.
    for (erasures, unique_radius) in [(0, 6), (1, 5), (2, 5), (11, 0), (12, 0)] {
        let is_doubtful = |count, distance, chance| {
            let result = hard(Grounds::List(8), count, distance, chance);
            with_erasures(&result, erasures).outcome().is_doubtful()
        };
        assert!(is_doubtful(1, unique_radius + 1, 0.0011));
        assert!(!is_doubtful(1, unique_radius + 1, 0.0009));
        assert!(!is_doubtful(1, unique_radius, 0.49));
        assert!(is_doubtful(1, unique_radius, 0.51));
        assert!(!is_doubtful(0, unique_radius + 1, 1.0));
    }
    assert!(joint(9, 0.0011).outcome().is_doubtful());
    assert!(!joint(9, 0.0009).outcome().is_doubtful());
}

#[test]
fn evidence_has_the_names_that_scripts_read() {
    let all = [Evidence::Complete, Evidence::Likely, Evidence::Unchecked, Evidence::None];
    assert_eq!(all.map(|kind| kind.to_string()), ["complete", "likely", "unchecked", "none"]);
}
