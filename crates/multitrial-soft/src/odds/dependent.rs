//! The codewords that differ from the best one only in weak bits.
//!
//! The estimate for the codewords that were not found takes each parity bit as a test of the weak
//! bits. That fails if the weak bits' columns are dependent, as when one bit of every symbol is weak.
//! Very many codewords then agree in all other bits, and each has a high score. So a codeword must
//! also stand out among those, in the shorter code that consists of the weak bits alone.

use std::f64::consts::LN_2;

use multitrial_word::Reliabilities;

use crate::coordinates::{Axis, Coordinates};
use crate::ordered::OrderedStatistics;

/// With up to this many dependent bits there are so few rivals that the search finds the likely ones.
const FEW_DEPENDENT: usize = 8;
/// In an ordinary word, more dependent bits than that leave fewer than this many parity bits unused.
const FEW_UNUSED: usize = 4;

/// One of the weakest bits.
#[derive(Clone, Copy, Debug)]
struct WeakBit {
    axis: Axis,
    /// The key of the hard decision at the bit's position.
    hard: u64,
    size: f32,
    /// Whether its column is independent of the columns of the bits before it.
    is_independent: bool,
}

/// The weakest dependent bits and the bits that they depend on, as far as they leave some parity bits
/// unused.
#[derive(Debug)]
pub(crate) struct DependentBits(Vec<WeakBit>);

impl DependentBits {
    /// Reads the first round of a search on the word's `coordinates`. The result is `None` for an
    /// ordinary word.
    pub(crate) fn new(
        word: &Reliabilities,
        coordinates: &Coordinates<'_>,
        search: &OrderedStatistics<'_>,
    ) -> Option<Self> {
        let bits = search.dependencies(FEW_UNUSED);
        if bits.iter().filter(|(_, is_pivot)| !is_pivot).count() <= FEW_DEPENDENT {
            return None;
        }
        let hard = word.hard_numbers().map(|number| number.to_u64()).collect::<Option<Vec<_>>>()?;
        let weak_bit = |(bit, is_independent): (u32, bool)| {
            let axis = coordinates.axis(bit as usize);
            let size = coordinates.sizes[bit as usize];
            WeakBit { axis, hard: hard[axis.position], size, is_independent }
        };
        Some(Self(bits.into_iter().map(weak_bit).collect()))
    }

    /// The logarithm of the lowest score that the codeword with these keys has in a code of the
    /// weakest bits, if their ratios are multiplied by `factor`.
    pub(super) fn ln_score(&self, keys: &[u64], factor: f64) -> f64 {
        let mut lowest = f64::INFINITY;
        let mut score = 0.0;
        let mut dependent = 0;
        for bit in &self.0 {
            let size = factor * f64::from(bit.size);
            let is_flipped = bit.axis.is_in(keys[bit.axis.position] ^ bit.hard);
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
