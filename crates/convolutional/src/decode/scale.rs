//! Values of unknown scale, as small integers and as log-likelihood ratios.

use fearless_simd::{Level, dispatch};

use crate::code::Code;

/// Values are scaled in blocks of this many. A path competes only with others that leave it for a few dozen
/// steps, so the blocks need not agree.
const BLOCK: usize = 256;

/// The mean size of the integers that [`quantise`] makes of values other than zero.
pub(super) const MEAN_SIZE: f32 = 40.0;

/// A value counts towards its block's mean size with at most this many times the geometric mean. An impulse
/// then costs only itself.
const OUTLIER: f32 = 6.0;

/// The signal and the noise are estimated in each block together with this many blocks on either side. That
/// gives a ratio's scale to about 5%, and still follows a fade.
const NEIGHBOURS: usize = 1;

/// An estimate of the noise's power is raised to this share of the signal's, so that no ratio is certain.
const LEAST_NOISE: f32 = 0.1;

/// Sets `integers` to `values` at a scale that gives them the [`MEAN_SIZE`]. NaN becomes zero.
pub(super) fn quantise(level: Level, values: &[f32], integers: &mut Vec<i16>) {
    integers.resize(values.len(), 0);
    // The last block takes the rest too, because a short block would have a poor mean.
    let blocks = (values.len() / BLOCK).max(1);
    for block in 0..blocks {
        let end = if block + 1 == blocks { values.len() } else { (block + 1) * BLOCK };
        let range = block * BLOCK..end;
        dispatch!(level, _ => quantise_block(&values[range.clone()], &mut integers[range]));
    }
}

/// All sums here are of integers, so that they are vectorised and are the same on every processor.
#[inline(always)]
fn quantise_block(values: &[f32], integers: &mut [i16]) {
    /// The sum of two blocks of floats' bits fits a `u32` once these low bits are dropped.
    const DROPPED_BITS: u32 = 9;
    /// The geometric mean is first scaled to this integer.
    const UNIT: f32 = 1024.0;

    // A float's bits are nearly in proportion to its logarithm.
    let mut known = 0u32;
    let mut sum_of_logarithms = 0u32;
    for value in values {
        let is_known = value.abs() > 0.0;
        known += u32::from(is_known);
        sum_of_logarithms += if is_known { value.abs().to_bits() >> DROPPED_BITS } else { 0 };
    }
    let geometric_mean = f32::from_bits((sum_of_logarithms / known.max(1)) << DROPPED_BITS);
    let to_units = (UNIT / geometric_mean).clamp(f32::MIN_POSITIVE, f32::MAX);

    let mut sum_of_sizes = 0u32;
    for value in values {
        sum_of_sizes += u32::from(rounded(value * to_units, OUTLIER * UNIT).unsigned_abs());
    }
    let factor = MEAN_SIZE * known as f32 / sum_of_sizes.max(1) as f32;
    for (integer, value) in integers.iter_mut().zip(values) {
        *integer = rounded(value * to_units * factor, i8::MAX.into());
    }
}

/// The nearest integer from −`limit` to `limit`, or zero for NaN. Unlike a cast, this is vectorised.
#[inline(always)]
fn rounded(value: f32, limit: f32) -> i16 {
    /// Adding 1.5 · 2^23 rounds a number to an integer, which then stands in the low bits.
    const ROUND: f32 = 12_582_912.0;
    let value = if value.is_nan() { 0.0 } else { value.clamp(-limit, limit) };
    (value + ROUND).to_bits() as i16
}

impl Code {
    /// Sets `ratios` to the log-likelihood ratios of `values`, whose scale and noise are unknown and may
    /// drift. Both are estimated by comparing the values with the code of `data`, which is what
    /// [`Viterbi::decode`](crate::Viterbi::decode) has made of them. The noise is taken to be Gaussian.
    pub fn calibrate(self, values: &[f32], data: &[u8], ratios: &mut Vec<f32>) {
        let mut integers = Vec::new();
        quantise(Level::new(), values, &mut integers);
        let mut coded = Vec::new();
        self.encoder().encode(data, &mut coded);
        coded.resize(integers.len().div_ceil(8), 0);

        let blocks = integers.chunks(BLOCK).zip(coded.chunks(BLOCK / 8));
        let moments = Vec::from_iter(blocks.map(|(block, coded)| Moments::of(block, coded)));
        ratios.clear();
        for (index, block) in integers.chunks(BLOCK).enumerate() {
            let near = index.saturating_sub(NEIGHBOURS)..moments.len().min(index + NEIGHBOURS + 1);
            let factor = Moments::factor(&moments[near]);
            ratios.extend(block.iter().map(|&integer| factor * f32::from(integer)));
        }
    }
}

/// Sums over a block's values that are not zero.
struct Moments {
    count: i32,
    /// The values, each with the sign that makes it positive if it agrees with the code.
    agreement: i32,
    energy: i32,
}

impl Moments {
    fn of(block: &[i16], coded: &[u8]) -> Self {
        let mut sums = Self { count: 0, agreement: 0, energy: 0 };
        for (index, &integer) in block.iter().enumerate() {
            let value = i32::from(integer);
            let is_one = coded[index / 8] >> (7 - index % 8) & 1 == 1;
            sums.count += i32::from(value != 0);
            sums.agreement += if is_one { -value } else { value };
            sums.energy += value * value;
        }
        sums
    }

    /// The factor 2a/σ² from a value to its ratio, for the amplitude a and the noise σ of these blocks.
    fn factor(blocks: &[Self]) -> f32 {
        let sum = |part: fn(&Self) -> i32| blocks.iter().map(part).sum::<i32>() as f32;
        let count = sum(|block| block.count).max(1.0);
        // Under NRZ-M the data does not fix the polarity, so a whole block may disagree.
        let amplitude = sum(|block| block.agreement.abs()) / count;
        let signal = amplitude * amplitude;
        let noise = (sum(|block| block.energy) / count - signal).max(LEAST_NOISE * signal);
        if noise > 0.0 { 2.0 * amplitude / noise } else { 0.0 }
    }
}
