//! `ListDecoder` gives the lists that exhaustive search gives.

use grs::Channel;
use multitrial_hard::ListDecoder;
use multitrial_plan::{Method, Mode, Request};
use multitrial_word::{Decoding, Evidence, Grounds, Reason, Reliabilities, Word};

use crate::exhaustive::{TinyCode, all_words, assert_list, below, distinct, errors, positions};

/// Checks a result against exhaustive search, for the radius that the result claims.
fn assert_complete(tiny: &TinyCode, mode: Mode, word: Word<'_, u16>, found: &Decoding<u16>) {
    let erasures = distinct(word.erasures());
    assert_eq!(found.outcome().erasures(), erasures);
    let Some(radius) = found.radius() else {
        let is_readable = erasures < tiny.code.minimum_distance();
        assert!(!is_readable || !word.alternatives().is_empty(), "no list for {word:?}");
        let reason =
            if is_readable { Reason::TooManyAlternatives } else { Reason::TooManyErasures };
        assert_eq!(found.outcome().grounds(), Grounds::None(reason));
        assert_eq!(found.evidence(), Evidence::None);
        assert_eq!(found.candidates(), []);
        return;
    };
    let mut expected = tiny.list(word, radius);
    if mode == Mode::Closest {
        let least = expected.first().map(|entry| errors(word, &entry.codeword).len());
        expected.retain(|entry| Some(errors(word, &entry.codeword).len()) == least);
    }
    assert_list(word, found, &expected);
}

/// So many random alternatives. They may repeat, equal the word's symbol or stand at an erasure.
fn alternatives(tiny: &TinyCode, channel: &mut Channel, count: usize) -> Vec<(usize, u16)> {
    let places = positions(channel, tiny.code.length(), count);
    places.into_iter().zip(channel.symbols(tiny.code.field())).collect()
}

#[test]
fn every_word_of_a_code_gets_its_list_at_every_radius() {
    let tiny = TinyCode::new(5, 5, 2);
    let mut found = Decoding::default();
    for radius in 0..tiny.code.minimum_distance() {
        let request = Request::new().with_mode(Mode::All).with_search(true).with_radius(radius);
        let decoder = ListDecoder::new(tiny.code.clone(), &request).unwrap();
        let mut worker = decoder.worker();
        for symbols in all_words(5, 5) {
            worker.decode_into(Word::new(&symbols), &mut found, None).unwrap();
            assert_eq!(found.radius(), Some(radius));
            assert_complete(&tiny, Mode::All, Word::new(&symbols), &found);
        }
    }
}

/// One worker takes all the words of a request, so anything that a word leaves behind would show.
#[test]
fn words_with_erasures_get_complete_lists_by_every_method() {
    let mut channel = Channel::new(1);
    let mut found = Decoding::default();
    let mut longest_list = 0;
    for (prime, length, dimension) in [(7, 7, 1), (7, 6, 3), (11, 10, 2), (17, 16, 2), (3, 3, 3)] {
        let tiny = TinyCode::new(prime, length, dimension);
        for (index, &method) in Method::ALL.iter().enumerate() {
            for mode in [Mode::Closest, Mode::All] {
                let request = Request::new().with_mode(mode).with_method(method);
                let request = request.with_reencode(index % 2 == 0 || mode == Mode::All);
                let decoder = ListDecoder::new(tiny.code.clone(), &request).unwrap();
                let mut worker = decoder.worker();
                for round in 0..30 {
                    let symbols = tiny.damaged_word(&mut channel, round % length);
                    let count = [0, 1, below(&mut channel, 2 * length)][round % 3];
                    let erased = positions(&mut channel, length, count);
                    let word = Word::new(&symbols).with_erasures(&erased);
                    worker.decode_into(word, &mut found, None).unwrap();
                    assert_complete(&tiny, mode, word, &found);
                    let checks = (length - dimension).checked_sub(distinct(&erased));
                    assert!(found.radius() >= checks.map(|checks| checks / 2), "{word:?}");
                    longest_list = longest_list.max(found.candidates().len());
                }
            }
        }
    }
    assert!(longest_list > 2);
}

/// A few alternatives are tried as combinations, and many alternatives are interpolated.
#[test]
fn words_with_alternatives_get_complete_lists() {
    let mut channel = Channel::new(2);
    let mut found = Decoding::default();
    for (prime, length, dimension) in [(7, 7, 2), (13, 12, 2), (11, 10, 3)] {
        let tiny = TinyCode::new(prime, length, dimension);
        for mode in [Mode::Closest, Mode::All] {
            let request = Request::new().with_mode(mode);
            let decoder = ListDecoder::new(tiny.code.clone(), &request).unwrap();
            let mut worker = decoder.worker();
            for count in [1, 3, 2 * length] {
                let mut answered = 0;
                for round in 0..length {
                    let symbols = tiny.damaged_word(&mut channel, round);
                    let erased = positions(&mut channel, length, [0, 2, 0, 3 * length][round % 4]);
                    let others = alternatives(&tiny, &mut channel, count);
                    let word =
                        Word::new(&symbols).with_erasures(&erased).with_alternatives(&others);
                    worker.decode_into(word, &mut found, None).unwrap();
                    assert_complete(&tiny, mode, word, &found);
                    answered += usize::from(!found.candidates().is_empty());
                }
                assert!(answered > 0, "no candidate with {count} alternatives");
            }
        }
    }
}

#[test]
fn each_chance_matches_a_count_of_all_words() {
    let mut channel = Channel::new(3);
    let mut found = Decoding::default();
    let mut checked = 0;
    for dimension in 1..=3 {
        let tiny = TinyCode::new(5, 5, dimension);
        let request = Request::new().with_mode(Mode::All);
        let decoder = ListDecoder::new(tiny.code.clone(), &request).unwrap();
        let mut worker = decoder.worker();
        for round in 0..60 {
            let symbols = tiny.damaged_word(&mut channel, round % 4);
            let erased = positions(&mut channel, 5, round % 3);
            let others = alternatives(&tiny, &mut channel, [0, 0, 1, 4, 14][round % 5]);
            let word = Word::new(&symbols).with_erasures(&erased).with_alternatives(&others);
            worker.decode_into(word, &mut found, None).unwrap();
            tiny.assert_chances(word, &found);
            checked += found.candidates().len();
        }
    }
    assert!(checked > 180, "{checked}");
}

#[test]
fn a_word_of_reliabilities_stands_for_its_hard_decision() {
    let mut channel = Channel::new(4);
    let tiny = TinyCode::new(5, 5, 2);
    let decoder = ListDecoder::new(tiny.code.clone(), &Request::new()).unwrap();
    let mut found = Decoding::default();
    for round in 0..30 {
        let symbols = tiny.damaged_word(&mut channel, round % 4);
        let mut weights = Vec::from_iter((0..25).map(|_| below(&mut channel, 9) as f64));
        for (position, &symbol) in symbols.iter().enumerate() {
            weights[5 * position + usize::from(symbol)] = 9.0;
        }
        let reliabilities = Reliabilities::symbols(&5.into(), &weights).unwrap();
        let erased = positions(&mut channel, 5, round % 3);
        let soft = Word::soft(&reliabilities).with_erasures(&erased);
        decoder.worker().decode_into(soft, &mut found, None).unwrap();
        let hard = Word::new(&symbols).with_erasures(&erased);
        assert_complete(&tiny, Mode::Closest, hard, &found);
        tiny.assert_chances(hard, &found);
    }
}

#[test]
fn a_warmed_worker_does_not_allocate() {
    let mut channel = Channel::new(5);
    let tiny = TinyCode::new(17, 16, 3);
    let words = Vec::from_iter((0..16).map(|errors| tiny.damaged_word(&mut channel, errors)));
    let decoder = ListDecoder::new(tiny.code.clone(), &Request::new()).unwrap();
    let mut worker = decoder.worker();
    let mut found = Decoding::default();
    let mut decode_all = || {
        for symbols in &words {
            worker.decode_into(Word::new(symbols), &mut found, None).unwrap();
        }
    };
    decode_all();
    decode_all();
    assert_eq!(allocation_counter::measure(decode_all).count_total, 0);
}
