//! Results with chosen figures, for a code of length 16 and dimension 4.

use gs_interp::Dimensions;
use multitrial_word::{Candidate, Decoding, Grounds, Together};

fn candidate(symbol: u8, distance: usize) -> Candidate<u8> {
    Candidate::new(vec![symbol; 4], vec![symbol; 16], (0..distance).collect())
}

/// A result whose candidates all have this distance and this chance.
pub(crate) fn hard(grounds: Grounds, count: u8, distance: usize, chance: f64) -> Decoding<u8> {
    let mut result = Decoding::default();
    result.restart(Dimensions::new(16, 4).unwrap(), 0, grounds);
    for symbol in 0..count {
        let mut candidate = candidate(symbol, distance);
        candidate.set_log10_chance(chance.log10());
        result.push(candidate);
    }
    result
}

/// A result that was found with the help of other words.
pub(crate) fn joint(distance: usize, chance: f64) -> Decoding<u8> {
    hard(Grounds::Together(Together::new(distance, chance.log10())), 1, distance, chance)
}

/// A result from reliabilities. The likelier candidates lie further from the hard decision.
pub(crate) fn soft(probabilities: &[f64]) -> Decoding<u8> {
    let mut result = hard(Grounds::Reliabilities, 0, 0, 1.0);
    for (index, &probability) in probabilities.iter().enumerate() {
        let mut candidate = candidate(index as u8, 9 - index);
        candidate.set_probability(probability);
        result.push(candidate);
    }
    result
}

/// The same result for a word with so many erasures.
pub(crate) fn with_erasures(result: &Decoding<u8>, erasures: usize) -> Decoding<u8> {
    let mut erased = Decoding::default();
    erased.restart(Dimensions::new(16, 4).unwrap(), erasures, result.outcome().grounds());
    result.candidates().iter().for_each(|candidate| erased.push(candidate.clone()));
    erased
}
