//! The result for a word that is decoded several times, as an inner code learns more about it.

use grs::FrameFormat;
use multitrial_word::Outcome;

use super::decoded::DecodedFrame;
use super::packed::bit_positions;

/// An answer is sure from this probability on. A word gets up to about ten tries, which leaves one chance in a
/// thousand that one of them misleads.
const SURE: f64 = 0.9999;

/// Whether a word's answer is good enough for other words to build on.
pub(crate) fn is_sure(outcome: &Outcome) -> bool {
    outcome.has_answer() && probability_of(outcome) >= SURE
}

/// The probability of an answer. One from hard decoding has the odds of 1 to its chance.
pub(super) fn probability_of(outcome: &Outcome) -> f64 {
    let from_chance = |chance: f64| 1.0 / (1.0 + 10f64.powf(chance));
    outcome.probability().or(outcome.log10_chance().map(from_chance)).unwrap_or(0.0)
}

/// The positions outside the sorted `erasures` where the frame's word at `index` differs from `codeword`.
/// For packed words, the positions count bits and the erasures count bytes.
pub(super) fn errors_in(
    format: &FrameFormat,
    frame: &DecodedFrame,
    index: usize,
    codeword: &[u8],
    erasures: &[usize],
) -> Vec<usize> {
    let range = format.word_ranges(frame.words.len()).nth(index).unwrap_or_default();
    if format.is_packed() {
        let masks = frame.words[range].iter().zip(codeword).map(|(received, sent)| received ^ sent);
        let bits = masks.enumerate().flat_map(|(offset, mask)| bit_positions(offset, mask));
        return bits.filter(|position| erasures.binary_search(&(position / 8)).is_err()).collect();
    }
    let width = format.symbol_len();
    let pairs = frame.words[range].chunks(width).zip(codeword.chunks(width));
    let differing = pairs.enumerate().filter(|(_, (received, sent))| received != sent);
    differing
        .map(|(position, _)| position)
        .filter(|position| erasures.binary_search(position).is_err())
        .collect()
}
