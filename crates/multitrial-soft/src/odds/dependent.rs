//! The codewords that differ from the best one only in weak bits.
//!
//! The estimate for the codewords that were not found takes each parity bit as a test of the weak
//! bits. That fails if the weak bits' columns are dependent, as when one bit of every symbol is weak.
//! Very many codewords then agree in all other bits, and each has a high score. So a codeword must
//! also stand out among those, in the shorter code that consists of the weak bits alone.

use std::f64::consts::LN_2;

use multitrial_word::Reliabilities;

/// With up to this many dependent bits there are so few rivals that the search finds the likely ones.
const FEW_DEPENDENT: usize = 8;
/// The weakest bits of an ordinary word have more dependent bits only when fewer than this many parity
/// bits are left.
const FEW_LEFT: usize = 4;

/// One of the weakest bits.
#[derive(Clone, Copy, Debug)]
struct WeakBit {
    position: usize,
    /// The bit within its symbol.
    mask: u64,
    /// The key of the position's hard decision.
    hard: u64,
    size: f32,
    /// Whether its column is independent of the columns of all weaker bits.
    is_independent: bool,
}

/// The weakest bits in rising order, as far as they leave some parity bits unused.
#[derive(Debug)]
pub(super) struct DependentBits(Vec<WeakBit>);

impl DependentBits {
    /// Takes the `weakest` bits of a word in rising order, and whether each is independent of those
    /// before it. The result is `None` for an ordinary word.
    pub(super) fn new(
        word: &Reliabilities,
        weakest: &[u32],
        is_independent: &[bool],
        parity_bits: usize,
    ) -> Option<Self> {
        let mut rank = 0;
        let leaves_checks = |&&is_independent: &&bool| {
            rank += usize::from(is_independent);
            rank + FEW_LEFT <= parity_bits
        };
        let prefix = &is_independent[..is_independent.iter().take_while(leaves_checks).count()];
        if prefix.iter().filter(|&&is_independent| !is_independent).count() <= FEW_DEPENDENT {
            return None;
        }
        let sizes = word.ratio_sizes()?;
        let width = sizes.len() / word.len();
        let hard = word.hard_numbers().map(|number| number.to_u64()).collect::<Option<Vec<_>>>()?;
        let weak_bit = |(&bit, &is_independent): (&u32, &bool)| {
            let bit = bit as usize;
            let position = bit / width;
            let mask = 1 << (width - 1 - bit % width);
            WeakBit { position, mask, hard: hard[position], size: sizes[bit], is_independent }
        };
        Some(Self(weakest.iter().zip(prefix).map(weak_bit).collect()))
    }

    /// The logarithm of the lowest score that the codeword with these keys has in a code of the
    /// weakest bits, if their ratios are multiplied by `factor`.
    pub(super) fn ln_score(&self, keys: &[u64], factor: f64) -> f64 {
        let mut lowest = f64::INFINITY;
        let mut score = 0.0;
        let mut dependent = 0;
        for bit in &self.0 {
            let size = factor * f64::from(bit.size);
            let is_flipped = (keys[bit.position] ^ bit.hard) & bit.mask != 0;
            score -= (-size).exp().ln_1p() + if is_flipped { size } else { 0.0 };
            if bit.is_independent {
                score += LN_2;
            } else {
                dependent += 1;
            }
            if dependent > FEW_DEPENDENT {
                lowest = lowest.min(score);
            }
        }
        lowest
    }
}
