//! A log-likelihood ratio for each bit.

use std::f32::consts::{LN_2, LOG2_E};

use gf::Integer;

use super::error::{SoftError, check_shape};

/// A position's alternatives come from this many of its weakest bits.
const FLIPPED_BITS: usize = 5;
/// From this size on, the odds e^(−size) that a bit is wrong are too small for a normal `f32`.
const UNDERFLOW: f32 = 87.0;
/// A word whose ratios are all above this size, or all below its inverse, is moved to that bound if
/// it does not fit `f32`s. Such ratios are as good as certain or as void before and after the move.
const EXTREME: f64 = 1e20;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Bits {
    /// The number of bits in a symbol.
    width: usize,
    /// The sizes of the ratios, high bit first.
    sizes: Vec<f32>,
}

/// The ratios as `f32`s. A finite ratio stays finite, and only a zero gives zero.
pub(super) fn narrow_all<T: Copy + Into<f64>>(ratios: &[T]) -> Vec<f32> {
    let wide = || ratios.iter().map(|&ratio| ratio.into());
    let narrowed = Vec::from_iter(wide().map(|ratio| ratio as f32));
    let is_damaged = |ratio: f64| f64::from(ratio as f32) != ratio && !(ratio as f32).is_normal();
    // A smaller type cannot hold a number that is out of range. The fold has no early exit, so that
    // it is vectorised.
    if size_of::<T>() <= size_of::<f32>() || !wide().fold(false, |any, own| any | is_damaged(own)) {
        return narrowed;
    }
    narrow_extremes(&Vec::from_iter(wide()))
}

/// [`narrow_all`] for a word that has a ratio outside the range of an `f32`.
fn narrow_extremes(ratios: &[f64]) -> Vec<f32> {
    let sizes = || ratios.iter().map(|ratio| ratio.abs()).filter(|&size| is_scalable(size));
    let smallest = sizes().fold(f64::MAX, f64::min);
    let largest = sizes().fold(0.0, f64::max);
    let divisor = if smallest > EXTREME {
        smallest / EXTREME
    } else if largest < 1.0 / EXTREME {
        largest * EXTREME
    } else {
        1.0
    };
    let narrow = |&ratio: &f64| match is_scalable(ratio.abs()) {
        true => clamp(ratio.abs() / divisor).copysign(ratio as f32),
        false => ratio as f32,
    };
    ratios.iter().map(narrow).collect()
}

/// Whether a ratio of this size says something, but is not certain.
fn is_scalable(size: f64) -> bool {
    size > 0.0 && size < f64::INFINITY
}

/// The nearest `f32` that is neither zero nor infinite.
fn clamp(size: f64) -> f32 {
    (size as f32).clamp(f32::MIN_POSITIVE, f32::MAX)
}

impl Bits {
    /// Takes the ratios apart into their sizes and the hard decision.
    pub(super) fn new(
        order: &Integer,
        mut ratios: Vec<f32>,
    ) -> Result<(Self, Vec<u64>), SoftError> {
        let width = order.bits().saturating_sub(1);
        if !(1..=64).contains(&width) || (0..width).any(|bit| order.bit(bit)) {
            let needs = "GF(2^m) with m ≤ 64";
            return Err(SoftError::Form {
                form: "ratios for bits",
                needs,
                order: Box::new(*order),
            });
        }
        check_shape(ratios.len(), width)?;
        // The fold has no early exit, so that it is vectorised.
        if ratios.iter().fold(false, |any, ratio| any | ratio.is_nan()) {
            let position = ratios.iter().take_while(|ratio| !ratio.is_nan()).count() / width;
            let expected = "0 for a bit that is unknown";
            return Err(SoftError::Value { position, kind: "ratio", value: f64::NAN, expected });
        }
        let symbol =
            |bits: &[f32]| bits.iter().fold(0, |high, &bit| high << 1 | u64::from(bit < 0.0));
        let hard = ratios.chunks_exact(width).map(symbol).collect();
        ratios.iter_mut().for_each(|ratio| *ratio = ratio.abs());
        Ok((Self { width, sizes: ratios }, hard))
    }

    pub(super) fn select(&self, positions: &[Option<usize>]) -> Self {
        let mut sizes = vec![0.0; positions.len() * self.width];
        for (target, position) in sizes.chunks_exact_mut(self.width).zip(positions) {
            if let Some(position) = *position {
                target.copy_from_slice(self.sizes_at(position));
            }
        }
        Self { width: self.width, sizes }
    }

    pub(super) fn sizes(&self) -> &[f32] {
        &self.sizes
    }

    /// Multiplies every size by a positive factor. No size becomes zero or infinite.
    pub(super) fn scaled(&self, factor: f64) -> Self {
        let scale = |&size: &f32| {
            let scaled = clamp(f64::from(size) * factor);
            if (size > 0.0) & (size < f32::INFINITY) { scaled } else { size }
        };
        Self { width: self.width, sizes: self.sizes.iter().map(scale).collect() }
    }

    /// The logarithm of the probability that every bit of the hard decision is right.
    pub(super) fn ln_all_hard(&self) -> f64 {
        /// Each factor is at most 2, so a product of this many cannot overflow.
        const FACTORS: usize = 512;
        -self.sizes.chunks(FACTORS).map(|part| product_of_odds(part).ln()).sum::<f64>()
    }

    /// [`ln_all_hard`](Self::ln_all_hard) to about four digits, for the sizes times `factor`, 2 · `factor`,
    /// 4 · `factor` and so on. Doubling a size squares its odds, so all share one exponential.
    pub(super) fn ln_all_hard_doubling(&self, factor: f64, results: &mut [f64]) {
        const LANES: usize = 16;
        /// Each factor is at most 2, so a lane's product of this many cannot overflow.
        const FACTORS: usize = 32;
        /// Smaller odds count as zero, because their square would be subnormal and slow.
        const NEGLIGIBLE: f32 = 1e-15;
        results.fill(0.0);
        for part in self.sizes.chunks(FACTORS * LANES) {
            let mut all_odds = [0.0; FACTORS * LANES];
            for (own, &size) in all_odds.iter_mut().zip(part) {
                *own = odds((f64::from(size) * factor) as f32);
            }
            for result in results.iter_mut() {
                let mut lanes = [1.0f32; LANES];
                for row in &mut all_odds.as_chunks_mut::<LANES>().0[..part.len().div_ceil(LANES)] {
                    for (lane, own) in lanes.iter_mut().zip(row) {
                        let kept = if *own < NEGLIGIBLE { 0.0 } else { *own };
                        *lane *= 1.0 + kept;
                        *own = kept * kept;
                    }
                }
                *result -= lanes.iter().map(|&lane| f64::from(lane)).product::<f64>().ln();
            }
        }
    }

    /// The sum of the sizes of the bits that are set in `flipped`.
    pub(super) fn penalty(&self, position: usize, mut flipped: u64) -> f64 {
        let sizes = self.sizes_at(position);
        let mut penalty = 0.0;
        while flipped != 0 {
            penalty += f64::from(sizes[self.width - 1 - flipped.trailing_zeros() as usize]);
            flipped &= flipped - 1;
        }
        penalty
    }

    /// The logarithm of the probability that a position's hard decision is right. It is zero only if
    /// every bit is certain.
    pub(super) fn ln_hard(&self, position: usize) -> f64 {
        let wide_odds = |&size: &f32| match size {
            ..UNDERFLOW => f64::from(odds(size)),
            f32::INFINITY => 0.0,
            _ => (-f64::from(size)).exp().max(f64::MIN_POSITIVE),
        };
        // The fold gives the product of the terms 1 + odds, less one. That keeps its digits when the
        // odds are tiny.
        let each = self.sizes_at(position).iter().map(wide_odds);
        -each.fold(0.0, |all: f64, odds| all + odds + all * odds).ln_1p()
    }

    /// Calls `add` with the key and the penalty of each symbol that differs from `hard` only in the
    /// weakest bits. Symbols with a penalty of `max_penalty` or more are left out.
    pub(super) fn alternatives(
        &self,
        position: usize,
        hard: u64,
        max_penalty: f64,
        add: &mut dyn FnMut(u64, f64),
    ) {
        let sizes = self.sizes_at(position).iter().rev().map(|&size| f64::from(size));
        let bits = sizes.zip(0..).map(|(size, bit)| (size, 1u64 << bit));
        let mut weakest = Vec::from_iter(bits.filter(|&(size, _)| size < max_penalty));
        weakest.sort_by(|a, b| a.0.total_cmp(&b.0));
        weakest.truncate(FLIPPED_BITS);
        // Each further bit doubles the subsets. Most subsets of several bits are too unlikely.
        let mut subsets = [(hard, 0.0); 1 << FLIPPED_BITS];
        let mut count = 1;
        for (size, mask) in weakest {
            let earlier = count;
            for index in 0..earlier {
                let (key, penalty) = subsets[index];
                if penalty + size < max_penalty {
                    add(key ^ mask, penalty + size);
                    subsets[count] = (key ^ mask, penalty + size);
                    count += 1;
                }
            }
        }
    }

    fn sizes_at(&self, position: usize) -> &[f32] {
        &self.sizes[position * self.width..][..self.width]
    }
}

/// The product of the terms 1 + e^(−size), computed in several lanes.
fn product_of_odds(sizes: &[f32]) -> f64 {
    const LANES: usize = 16;
    let mut lanes = [1.0; LANES];
    let (whole, rest) = sizes.as_chunks::<LANES>();
    let mut multiply = |part: &[f32]| {
        lanes.iter_mut().zip(part).for_each(|(lane, &size)| *lane *= 1.0 + f64::from(odds(size)));
    };
    whole.iter().for_each(|part| multiply(part));
    multiply(rest);
    lanes.iter().product()
}

/// e^(−size) to five digits, and 0 from [`UNDERFLOW`] on. Unlike `exp` this function is vectorised,
/// and a word that the hard decision settles spends most of its time here.
#[inline(always)]
fn odds(size: f32) -> f32 {
    /// Adding 1.5 · 2^23 rounds a number to an integer, which then stands in the low bits.
    const ROUND: f32 = 12_582_912.0;
    const EXPONENT_BIAS: u32 = 127;
    const MANTISSA_BITS: u32 = 23;
    let power = if size < UNDERFLOW { -size * LOG2_E } else { -(EXPONENT_BIAS as f32) };
    let rounded = power + ROUND;
    let x = (power - (rounded - ROUND)) * LN_2;
    let series = 1.0 + x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x * (1.0 / 24.0 + x / 120.0))));
    series * f32::from_bits(rounded.to_bits().wrapping_add(EXPONENT_BIAS) << MANTISSA_BITS)
}

#[test]
fn the_quick_exponential_is_right() {
    for size in (0..8000).map(|step| step as f32 / 100.0) {
        assert!((odds(size) / (-size).exp() - 1.0).abs() < 2e-5, "{size}");
    }
    assert_eq!([odds(0.0), odds(1e30), odds(f32::INFINITY)], [1.0, 0.0, 0.0]);
}

#[test]
fn doubling_agrees_with_scaling() {
    let extremes = [0.0, f32::INFINITY, f32::MAX, f32::MIN_POSITIVE];
    for len in [0, 15, 508, 509, 2000] {
        let sizes = (0..len).map(|i| (i * 37 % 101) as f32 / 7.0).chain(extremes);
        let bits = Bits { width: 1, sizes: sizes.collect() };
        for factor in [1e-39, 0.01, 0.3, 1.0, 1e38] {
            let mut results = [0.0; 5];
            bits.ln_all_hard_doubling(factor, &mut results);
            for (result, power) in results.into_iter().zip(0..) {
                let plain = bits.scaled(factor * 2f64.powi(power)).ln_all_hard();
                assert!((result / plain - 1.0).abs() < 2e-4, "{len} {factor}: {result} {plain}");
            }
        }
    }
}
