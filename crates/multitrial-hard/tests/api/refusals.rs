//! `ListDecoder` refuses what does not fit, with a typed error and an empty result.

use multitrial_hard::{ListDecoder, TrialError};
use multitrial_plan::Request;
use multitrial_word::{Decoding, Evidence, Reliabilities, Word};

use crate::exhaustive::TinyCode;

#[test]
fn a_refused_word_empties_the_result_and_leaves_the_worker_usable() {
    let decoder = ListDecoder::new(TinyCode::new(5, 5, 2).code, &Request::new()).unwrap();
    let mut worker = decoder.worker();
    let good = Word::new(&[0, 0, 0, 0, 1]);
    let mut refusal = |word| {
        let mut found = Decoding::default();
        worker.decode_into(good, &mut found, None).unwrap();
        assert_eq!(found.answer().unwrap().codeword(), [0; 5]);
        let error = worker.decode_into(word, &mut found, None).unwrap_err();
        assert_eq!((found.evidence(), found.candidates().len()), (Evidence::None, 0));
        error
    };
    for word in [
        Word::new(&[]),
        Word::new(&[0; 4]).with_erasures(&[4]),
        Word::new(&[0; 6]),
        Word::new(&[0, 0, 5, 0, 0]),
        Word::new(&[0; 4]).with_alternatives(&[(4, 1)]),
        good.with_erasures(&[5]),
        good.with_erasures(&[usize::MAX]).with_alternatives(&[(0, 1)]),
        good.with_alternatives(&[(5, 1)]),
        good.with_alternatives(&[(0, 5)]),
    ] {
        assert!(matches!(refusal(word), TrialError::Code(_)), "{word:?}");
    }

    let fitting = Reliabilities::symbols(&5.into(), &[1.0; 25]).unwrap();
    let too_short = Reliabilities::symbols(&5.into(), &[1.0; 20]).unwrap();
    let other_field = Reliabilities::symbols(&7.into(), &[1.0; 35]).unwrap();
    for word in [
        Word::soft(&fitting).with_alternatives(&[(0, 1)]),
        Word::soft(&too_short),
        Word::soft(&other_field),
    ] {
        assert!(matches!(refusal(word), TrialError::Soft(_)), "{word:?}");
    }
}

#[test]
fn a_radius_past_the_redundancy_is_refused() {
    let request = Request::new().with_search(true).with_radius(4);
    let refused = ListDecoder::new(TinyCode::new(5, 5, 2).code, &request);
    assert!(matches!(refused, Err(TrialError::Plan(_))));
}
