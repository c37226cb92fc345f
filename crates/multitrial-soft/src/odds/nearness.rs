//! The reading that trusts only the signs of the ratios, as hard decoding does.

use std::f64::consts::{LN_2, LN_10};

use gs_interp::Dimensions;
use multitrial_word::{Reliabilities, log10_chance_codewords};

/// The logarithm of a codeword's score under this reading: one over the number of codewords that
/// noise has as near, on average. It is −∞ for a word that is not made of ratios.
///
/// A bit whose ratio is zero has no sign. It cannot be wrong, and it uses up one parity bit.
pub(super) fn ln_nearness(word: &Reliabilities, code: Dimensions, keys: &[u64]) -> f64 {
    let Some(sizes) = word.ratio_sizes() else { return f64::NEG_INFINITY };
    let width = sizes.len() / word.len();
    let is_lost = |size: &f32| *size == 0.0;
    let lost_bits = sizes.iter().filter(|size| is_lost(size)).count();
    let lost_symbols = sizes.chunks(width).filter(|symbol| symbol.iter().all(is_lost)).count();
    let Ok(punctured) = Dimensions::new(code.length() - lost_symbols, code.dimension()) else {
        return f64::NEG_INFINITY;
    };
    let log10_chance = log10_chance_codewords(punctured, word.order(), word.disagreements(keys));
    -log10_chance * LN_10 - (lost_bits - width * lost_symbols) as f64 * LN_2
}
