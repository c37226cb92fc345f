//! Answers from ratios against the likelihood of every codeword, and their probabilities against how
//! often they are right.

use gf::FiniteField;
use multitrial_hard::ListDecoder;
use multitrial_plan::Request;
use multitrial_soft::SoftOptions;
use multitrial_word::{Decoding, Reliabilities};

use crate::link::{Link, times, words};

/// The exact probability of each codeword of a code over GF(16) with k = 3, by its message's number.
fn exact_probabilities(codewords: &[Vec<u8>], ratios: &[f64]) -> Vec<f64> {
    let cost = |bits: &[f64], symbol: usize| -> f64 {
        (0..4).filter(|bit| symbol >> (3 - bit) & 1 == 1).map(|bit| bits[bit]).sum()
    };
    let costs = ratios.chunks(4).map(|bits| std::array::from_fn(|symbol| cost(bits, symbol)));
    let costs: Vec<[f64; 16]> = costs.collect();
    let likelihood = |codeword: &Vec<u8>| {
        (-codeword.iter().zip(&costs).map(|(&a, own)| own[usize::from(a)]).sum::<f64>()).exp()
    };
    let all = Vec::from_iter(codewords.iter().map(likelihood));
    let total: f64 = all.iter().sum();
    all.iter().map(|own| own / total).collect()
}

/// The answer of hard decoding on the signs of the ratios, if its chance is at most 1/1,000.
fn convincing(link: &Link, ratios: &[f64]) -> Option<Vec<u8>> {
    let field = link.code.field();
    let hard = Reliabilities::bits(&field.order(), ratios).unwrap().hard_decision(field);
    let decoder = ListDecoder::new(link.code.clone(), &Request::new()).unwrap();
    let mut list = Decoding::default();
    decoder.worker().decode_symbols_into(&hard, &[], &mut list, None).unwrap();
    let answer = list.unique().filter(|answer| answer.log10_chance().unwrap() <= -3.0)?;
    Some(answer.codeword().to_vec())
}

#[test]
fn an_answer_is_the_likeliest_codeword_at_any_scale() {
    for (length, snr) in [(6, 0.0), (10, -2.5), (15, -4.5)] {
        // At this effort the 4,096 codewords are too many to try.
        let mut link = Link::new(4, length, 3, SoftOptions::new().effort(2));
        let message = |number: u16| [0, 4, 8].map(|shift| (number >> shift & 15) as u8);
        let codewords =
            Vec::from_iter((0..4096).map(|own| link.code.encode(&message(own)).unwrap()));
        let mut clear = 0;
        let mut answered = 0;
        let mut exceptions = 0;
        for _ in 0..words(40) {
            let sent = link.random_codeword();
            let ratios = link.bpsk(&sent, snr);
            let exact = exact_probabilities(&codewords, &ratios);
            let best = (0..4096).max_by(|&a, &b| exact[a].total_cmp(&exact[b])).unwrap();
            let answers = [1.0, 0.02, 50.0].map(|factor| link.codeword(&times(&ratios, factor)));
            // A codeword that hard decoding finds convincingly is never lost, even to a likelier one.
            for found in answers.iter().flatten().filter(|&found| *found != codewords[best]) {
                assert_eq!(Some(found), convincing(&link, &ratios).as_ref(), "{length}");
                exceptions += 1;
            }
            if exact[best] > 0.99 {
                clear += 1;
                answered += usize::from(answers[0].is_some());
            }
        }
        assert!(clear >= words(10) && 100 * answered >= 97 * clear, "{answered} of {clear}");
        assert!(exceptions <= 3 * (words(40) / 1000), "{length}: {exceptions}");
    }
}

#[test]
fn answers_are_wrong_no_more_often_than_their_probabilities_say() {
    for (width, length, dimension, snr) in [(4, 15, 7, -2.3), (8, 26, 19, 0.6), (8, 20, 10, -2.0)] {
        let mut link = Link::new(width, length, dimension, SoftOptions::new().effort(1));
        for factor in [1.0, 0.05, 20.0] {
            // The expected and the real number of wrong answers below 0.9, below 0.99 and above.
            let mut classes = [(0.0, 0.0); 3];
            let mut answers = 0;
            for _ in 0..words(60) {
                let sent = link.random_codeword();
                let ratios = times(&link.bpsk(&sent, snr), factor);
                let Some((found, probability)) = link.answer(&ratios, &[]) else { continue };
                let class = [0.9, 0.99].iter().filter(|&&edge| probability >= edge).count();
                classes[class].0 += 1.0 - probability;
                classes[class].1 += f64::from(found != sent);
                answers += 1;
            }
            // The number of wrong answers has about a Poisson distribution.
            let is_fair =
                |&(expected, real): &(f64, f64)| real <= expected + 3.0 * expected.sqrt() + 1.0;
            assert!(classes.iter().all(is_fair), "{length} {factor}: {classes:?}");
            assert!((words(15)..words(58)).contains(&answers), "{length} {factor}: {answers}");
        }
    }
}

#[test]
fn a_short_block_loses_few_more_words_at_a_wrong_scale() {
    let mut link = Link::bytes(26, 19, 2);
    let mut lost = [0; 4];
    for _ in 0..words(60) {
        let sent = link.random_codeword();
        let ratios = link.bpsk(&sent, 2.0);
        for (factor, lost) in [1.0, 0.02, 3.0, 1000.0].into_iter().zip(&mut lost) {
            *lost += usize::from(link.codeword(&times(&ratios, factor)).as_ref() != Some(&sent));
        }
    }
    assert!(lost.iter().all(|&own| own <= words(2)), "{lost:?}");
}
