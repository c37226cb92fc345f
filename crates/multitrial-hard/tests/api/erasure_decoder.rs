//! `ErasureDecoder` finds a codeword exactly if one agrees with the word outside its erasures.

use grs::Channel;
use multitrial_hard::ErasureDecoder;
use multitrial_word::{Decoding, Grounds, Reason, Word};

use crate::exhaustive::{TinyCode, assert_list};

#[test]
fn every_set_of_erasures_gives_the_list_for_the_radius_zero() {
    let mut channel = Channel::new(6);
    let mut found = Decoding::default();
    for dimension in [1, 3, 5] {
        let tiny = TinyCode::new(5, 5, dimension);
        let mut decoder = ErasureDecoder::new(tiny.code.clone());
        for (set, errors) in (0..32).flat_map(|set| [(set, 0), (set, 1), (set, 3)]) {
            let erased = Vec::from_iter((0..5).rev().filter(|position| set >> position & 1 == 1));
            let mut symbols = tiny.damaged_word(&mut channel, errors);
            // An erased position may hold a value outside the field.
            erased.iter().for_each(|&position| symbols[position] = u16::MAX);
            let checks = (5 - dimension).checked_sub(erased.len());
            assert_eq!(decoder.read(&symbols, &erased.repeat(2)), Ok(checks));

            let has_codeword = decoder.fill_in(&mut found).unwrap();
            assert_eq!(has_codeword, !found.candidates().is_empty());
            let Some(checks) = checks else {
                assert_eq!(found.outcome().grounds(), Grounds::None(Reason::TooManyErasures));
                assert!(!has_codeword);
                continue;
            };
            let word = Word::new(&symbols).with_erasures(&erased);
            assert_eq!(found.radius(), Some(0));
            assert_eq!(decoder.syndromes().count(), checks);
            assert_list(word, &found, &tiny.list(word, 0));
            tiny.assert_chances(word, &found);
        }
    }
}

#[test]
fn a_refused_word_does_not_get_the_codeword_of_the_word_before() {
    let mut decoder = ErasureDecoder::new(TinyCode::new(5, 5, 2).code);
    let mut found = Decoding::default();
    assert_eq!(decoder.fill_in(&mut found), Ok(false));
    let bad_words: [(&[u16], &[usize]); 3] = [(&[0; 4], &[]), (&[5; 5], &[]), (&[0; 5], &[5])];
    for (symbols, erased) in bad_words {
        assert_eq!(decoder.read(&[0; 5], &[1]), Ok(Some(2)));
        assert_eq!(decoder.fill_in(&mut found), Ok(true));
        assert!(decoder.read(symbols, erased).is_err());
        assert_eq!(decoder.fill_in(&mut found), Ok(false));
        assert_eq!((found.radius(), found.candidates().len()), (None, 0));
    }
}
