//! A stored result comes back with its candidates, and never looks surer than it was.

use multitrial_word::{Decoding, Evidence, Grounds, Reason};
use serde_json::json;

use crate::results::{hard, joint, soft, with_erasures};

/// Results on every kind of grounds, on both sides of each threshold.
fn samples() -> Vec<Decoding<u8>> {
    let mut samples = vec![Decoding::default()];
    for chance in [0.0, 1e-9, 0.01, 0.499, 0.501, 7.0, f64::INFINITY] {
        for distance in [0, 6, 8] {
            samples.extend((0..3).map(|count| hard(Grounds::List(8), count, distance, chance)));
            samples.push(hard(Grounds::EachSymbol, 1, distance, chance));
            samples.push(joint(distance, chance));
        }
        samples.push(with_erasures(&hard(Grounds::List(2), 1, 2, chance), 9));
    }
    let probabilities: [&[f64]; 6] = [&[], &[1.0], &[0.1], &[0.0], &[0.7, 0.2], &[0.5, 0.5]];
    samples.extend(probabilities.map(soft));
    let reasons = [Reason::TooManyErasures, Reason::TooManyAlternatives, Reason::NoDimension];
    samples.extend(reasons.map(|reason| hard(Grounds::None(reason), 0, 0, 1.0)));
    samples
}

#[test]
fn json_keeps_the_evidence_and_the_figures() {
    for result in samples() {
        let text = serde_json::to_string(&result).unwrap();
        let restored: Decoding<u8> = serde_json::from_str(&text).unwrap();
        assert_eq!(restored, result);
        let before = result.outcome();
        let after = restored.outcome();
        assert_eq!(after.evidence(), before.evidence(), "{text}");
        assert_eq!(after.has_answer(), before.has_answer(), "{text}");
        assert!(after.is_doubtful() || !before.is_doubtful(), "{text}");
        assert_eq!(after.probability(), before.probability(), "{text}");
        assert_eq!(after.together().map(|t| t.columns()), before.together().map(|t| t.columns()));
        assert_eq!(after.log10_chance().is_some(), before.log10_chance().is_some(), "{text}");
        if let Some(chance) = before.log10_chance().filter(|chance| chance.is_finite()) {
            assert!((after.log10_chance().unwrap() - chance).abs() < 1e-12, "{text}");
        }
    }
}

/// A binary format has no room for chances and probabilities.
#[test]
fn postcard_gives_unchecked_candidates_and_no_new_answer() {
    for result in samples() {
        let bytes = postcard::to_allocvec(&result).unwrap();
        let restored: Decoding<u8> = postcard::from_bytes(&bytes).unwrap();
        assert_eq!(restored, result);
        let is_empty = result.candidates().is_empty();
        let expected = if is_empty { result.evidence() } else { Evidence::Unchecked };
        assert_eq!(restored.evidence(), expected, "{result:?}");
        if result.radius().is_some() || result.answer().is_none() {
            assert_eq!(restored.answer(), result.answer(), "{result:?}");
        }
        for end in 0..bytes.len() {
            assert!(postcard::from_bytes::<Decoding<u8>>(&bytes[..end]).is_err());
        }
    }
}

#[test]
fn json_that_contradicts_itself_is_refused() {
    let list = hard(Grounds::List(8), 2, 2, 1e-9);
    let weighed = soft(&[0.7, 0.2]);
    for (result, pointer, value) in [
        (&list, "/radius", json!(1)),
        (&list, "/candidates/0/distance", json!(1)),
        (&list, "/candidates/0/errors", json!([1, 1])),
        (&list, "/candidates/0/errors", json!([0, 16])),
        (&list, "/candidates/0/codeword", json!(vec![1; 16])),
        (&list, "/candidates/0/codeword", json!(vec![0; 15])),
        (&weighed, "/candidates/0/probability", json!(1.5)),
        (&weighed, "/candidates/0/probability", json!(0.1)),
    ] {
        let mut stored = serde_json::to_value(result).unwrap();
        *stored.pointer_mut(pointer).unwrap() = value;
        assert!(serde_json::from_value::<Decoding<u8>>(stored.clone()).is_err(), "{stored}");
    }
}
