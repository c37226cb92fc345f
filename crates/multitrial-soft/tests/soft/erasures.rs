//! Words with erasures, in all three forms, against the likelihood of every codeword.

use gf::FiniteField;
use multitrial_soft::{LikelihoodDecoder, SoftOptions};
use multitrial_word::{Decoding, Reliabilities, Word};

use crate::link::Link;

/// The probability of each of the 8 symbols at each position.
fn rows(ratios: &[f64]) -> Vec<f64> {
    let probability = |bits: &[f64], symbol: usize| {
        let against =
            |(bit, &ratio): (usize, &f64)| if symbol >> bit & 1 == 1 { ratio } else { -ratio };
        bits.iter().rev().enumerate().map(against).map(|x| 1.0 / (1.0 + x.exp())).product()
    };
    ratios.chunks(3).flat_map(|bits| (0..8).map(move |symbol| probability(bits, symbol))).collect()
}

fn forms(ratios: &[f64]) -> [Reliabilities; 3] {
    let rows = rows(ratios);
    let lists = rows.chunks(8).map(|row| (0u64..).zip(row.iter().copied()));
    [
        Reliabilities::bits(&8.into(), ratios).unwrap(),
        Reliabilities::symbols(&8.into(), &rows).unwrap(),
        Reliabilities::listed(&8.into(), lists).unwrap(),
    ]
}

/// The likeliest codeword of a code over GF(8) with k = 3, and its exact probability.
fn likeliest(link: &Link, ratios: &[f64], erasures: &[usize]) -> (Vec<u8>, f64) {
    let rows = rows(ratios);
    let weigh = |number: u16| {
        let message = [0, 3, 6].map(|shift| (number >> shift & 7) as u8);
        let codeword = link.code.encode(&message).unwrap();
        let kept = (0..codeword.len()).filter(|i| !erasures.contains(i));
        let likelihood: f64 = kept.map(|i| rows[8 * i + usize::from(codeword[i])]).product();
        (codeword, likelihood)
    };
    let all = Vec::from_iter((0..512).map(weigh));
    let total: f64 = all.iter().map(|entry| entry.1).sum();
    let (best, likelihood) = all.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
    (best, likelihood / total)
}

/// A word whose erased positions insist on random symbols.
fn misleading(link: &mut Link, erasures: &[usize]) -> Vec<f64> {
    let sent = link.random_codeword();
    let mut ratios = link.bpsk(&sent, -0.5);
    for &position in erasures {
        let symbol = link.random_symbols(1);
        ratios[3 * position..][..3].copy_from_slice(&link.signs(&symbol, f64::INFINITY));
    }
    ratios
}

const ERASURES: [&[usize]; 6] =
    [&[], &[6], &[4, 0, 4], &[5, 1, 2], &[0, 1, 2, 3], &[6, 5, 4, 3, 2]];

#[test]
fn the_highest_effort_is_exact() {
    let mut link = Link::new(3, 7, 3, SoftOptions::new().effort(9));
    let mut answers = 0;
    for erasures in ERASURES.into_iter().cycle().take(120) {
        let ratios = misleading(&mut link, erasures);
        let (best, probability) = likeliest(&link, &ratios, erasures);
        for word in forms(&ratios) {
            let found = link.decode(&word, erasures);
            assert_eq!(found.answer().is_some(), probability > 0.5, "{erasures:?}");
            let Some(answer) = found.answer() else { continue };
            assert_eq!(answer.codeword(), best);
            // An estimate stands if it was high enough to stop the search.
            let given = answer.probability().unwrap();
            assert!((given - probability).abs() < 1e-4 || given > 0.9997 && probability > 0.99);
            let hard = word.hard_decision(link.code.field());
            let errors = (0..7).filter(|i| !erasures.contains(i) && hard[*i] != best[*i]);
            assert_eq!(answer.errors(), Vec::from_iter(errors));
            assert_eq!(found.outcome().erasures(), (0..7).filter(|i| erasures.contains(i)).count());
            answers += 1;
        }
    }
    assert!((120..300).contains(&answers), "both outcomes must be common: {answers}");
}

#[test]
fn the_trials_mostly_find_the_likeliest_codeword() {
    // At this effort the codewords are too many to try.
    let mut link = Link::new(3, 7, 3, SoftOptions::new().effort(1));
    let mut clear = 0;
    let mut agreeing = 0;
    for erasures in ERASURES.into_iter().cycle().take(180) {
        let ratios = misleading(&mut link, erasures);
        let (best, probability) = likeliest(&link, &ratios, erasures);
        for word in forms(&ratios) {
            let found = link.decode(&word, erasures);
            assert!(erasures.len() < 5 || found.answer().is_none());
            if probability > 0.9 {
                clear += 1;
                agreeing += usize::from(found.answer().is_some_and(|own| own.codeword() == best));
            }
        }
    }
    assert!(clear > 150 && 100 * agreeing >= 97 * clear, "{agreeing} of {clear}");
}

#[test]
fn an_erasure_past_the_end_is_refused() {
    let link = Link::new(3, 7, 3, SoftOptions::new());
    let decoder = LikelihoodDecoder::new(link.code.clone(), &SoftOptions::new()).unwrap();
    let word = Reliabilities::bits(&link.code.field().order(), &[9.0; 21]).unwrap();
    let mut found = Decoding::default();
    decoder.decode_into(Word::soft(&word).with_erasures(&[6]), &mut found).unwrap();
    assert!(found.answer().is_some());
    assert!(decoder.decode_into(Word::soft(&word).with_erasures(&[7]), &mut found).is_err());
    assert!(found.candidates().is_empty());
}
