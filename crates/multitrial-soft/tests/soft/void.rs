//! Words that say nothing, or nearly nothing, get no answer and no more work than any other word.

use gf::{FiniteField, Prime64};
use grs::{Channel, Code};
use multitrial_soft::{LikelihoodDecoder, SoftMethod, SoftOptions};
use multitrial_word::{Decoding, Reliabilities, Word};

use crate::link::Link;

#[test]
fn a_large_field_needs_k_known_symbols() {
    let field = Prime64::new((1 << 61) - 1).unwrap();
    for (length, dimension) in [(6, 2), (6, 5), (40, 10)] {
        let code = Code::new(field.clone(), length, dimension).unwrap();
        let message = Vec::from_iter(Channel::new(1).symbols(&field).take(dimension));
        let sent = code.encode(&message).unwrap();
        for &method in SoftMethod::ALL {
            let options = SoftOptions::new().effort(3).method(method);
            let decoder = LikelihoodDecoder::new(code.clone(), &options).unwrap();
            for (known, probability, has_answer) in [
                (0, 1.0, false),
                (1, 1e-10, false),
                (dimension - 1, 1.0, false),
                (length, 1e-19, false),
                (dimension, 0.999, true),
            ] {
                let list = |i: usize| (i < known).then(|| (sent[i], probability));
                let word = Reliabilities::listed(&field.order(), (0..length).map(list)).unwrap();
                let erasures = Vec::from_iter(known..length);
                let mut found = Decoding::default();
                decoder
                    .decode_into(Word::soft(&word).with_erasures(&erasures), &mut found)
                    .unwrap();
                let answer = found.answer().map(|answer| answer.codeword());
                assert_eq!(answer, has_answer.then_some(&sent[..]), "{length} {known}");
            }
        }
    }
}

#[test]
fn zeros_and_equal_weights_get_no_answer() {
    let link = Link::bytes(255, 223, 2);
    assert_eq!(link.codeword(&[0.0; 2040]), None);
    assert_eq!(link.answer(&[5.0; 2040], &Vec::from_iter(0..255)), None);
    let weights = Reliabilities::symbols(&256.into(), &vec![1.0; 255 * 256]).unwrap();
    assert!(link.decode(&weights, &[]).candidates().is_empty());
}
