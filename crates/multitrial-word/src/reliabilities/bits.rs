//! A log-likelihood ratio for each bit.

use std::f32::consts::{LN_2, LOG2_E};

use gf::Integer;

use super::error::{SoftError, check_shape};

/// A position's alternatives come from this many of its weakest bits.
const FLIPPED_BITS: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Bits {
    width: usize,
    /// The sizes of the ratios, high bit first.
    sizes: Vec<f32>,
}

impl Bits {
    /// Takes the ratios apart into their sizes and the hard decision.
    pub(super) fn new(order: &Integer, mut sizes: Vec<f32>) -> Result<(Self, Vec<u64>), SoftError> {
        let width = order.bits().saturating_sub(1);
        if !(1..=64).contains(&width) || (0..width).any(|bit| order.bit(bit)) {
            let (form, needs) = ("ratios for bits", "GF(2^m) with m ≤ 64");
            return Err(SoftError::Form { form, needs, order: Box::new(*order) });
        }
        check_shape(sizes.len(), width)?;
        // No early exit, so that the loop is vectorised.
        if sizes.iter().fold(false, |any, ratio| any | ratio.is_nan()) {
            let position = sizes.iter().take_while(|ratio| !ratio.is_nan()).count() / width;
            let expected = "0 for a bit that is unknown";
            return Err(SoftError::Value { position, kind: "ratio", value: f64::NAN, expected });
        }
        let symbol =
            |bits: &[f32]| bits.iter().fold(0, |high, &bit| high << 1 | u64::from(bit < 0.0));
        let hard = sizes.chunks_exact(width).map(symbol).collect();
        sizes.iter_mut().for_each(|ratio| *ratio = ratio.abs());
        Ok((Self { width, sizes }, hard))
    }

    pub(super) fn select(&self, positions: &[Option<usize>]) -> Self {
        let mut sizes = vec![0.0; positions.len() * self.width];
        for (own, position) in sizes.chunks_exact_mut(self.width).zip(positions) {
            if let Some(position) = *position {
                own.copy_from_slice(self.of(position));
            }
        }
        Self { width: self.width, sizes }
    }

    /// The logarithm of the probability that every bit of the hard decision is right.
    pub(super) fn ln_all_hard(&self) -> f64 {
        // Each factor is at most 2, so a product of this many cannot overflow.
        -self.sizes.chunks(512).map(|part| product_of_odds(part).ln()).sum::<f64>()
    }

    pub(super) fn penalty(&self, position: usize, mut flipped: u64) -> f64 {
        let (own, mut penalty) = (self.of(position), 0.0);
        while flipped != 0 {
            penalty += f64::from(own[self.width - 1 - flipped.trailing_zeros() as usize]);
            flipped &= flipped - 1;
        }
        penalty
    }

    pub(super) fn ln_hard(&self, position: usize) -> f64 {
        // The product less one, which keeps its digits when it is tiny.
        let odds = self.of(position).iter().map(|&size| f64::from(odds(size)));
        -odds.fold(0.0, |all: f64, own| all + own + all * own).ln_1p()
    }

    /// Gives the penalties that can be below `most`.
    pub(super) fn alternatives(
        &self,
        position: usize,
        hard: u64,
        most: f64,
        add: &mut dyn FnMut(u64, f64),
    ) {
        let own = self
            .of(position)
            .iter()
            .rev()
            .zip(0..)
            .map(|(&size, bit)| (f64::from(size), 1u64 << bit));
        let mut weakest = Vec::from_iter(own.filter(|&(size, _)| size < most));
        weakest.sort_by(|a, b| a.0.total_cmp(&b.0));
        weakest.truncate(FLIPPED_BITS);
        for subset in 1..1usize << weakest.len() {
            let chosen = weakest.iter().enumerate().filter(|(index, _)| subset >> index & 1 == 1);
            let (penalty, key) =
                chosen.fold((0.0, hard), |all, (_, own)| (all.0 + own.0, all.1 ^ own.1));
            add(key, penalty);
        }
    }

    fn of(&self, position: usize) -> &[f32] {
        &self.sizes[position * self.width..][..self.width]
    }
}

/// The product of 1 + e^(−size), in several lanes.
fn product_of_odds(sizes: &[f32]) -> f64 {
    let (mut lanes, (whole, rest)) = ([1.0; 16], sizes.as_chunks::<16>());
    let mut multiply = |part: &[f32]| {
        lanes.iter_mut().zip(part).for_each(|(lane, &size)| *lane *= 1.0 + f64::from(odds(size)));
    };
    whole.iter().for_each(|part| multiply(part));
    multiply(rest);
    lanes.iter().product()
}

/// e^(−size), to five digits, and 0 past the range of an `f32`. Unlike `exp` it is vectorised, and
/// a word that the hard decision settles spends most of its time here.
#[inline(always)]
fn odds(size: f32) -> f32 {
    /// Adding it rounds to an integer, which then stands in the low bits.
    const ROUND: f32 = 12_582_912.0;
    let power = if size < 88.0 { -size * LOG2_E } else { -127.0 };
    let rounded = power + ROUND;
    let x = (power - (rounded - ROUND)) * LN_2;
    let series = 1.0 + x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x * (1.0 / 24.0 + x / 120.0))));
    series * f32::from_bits(rounded.to_bits().wrapping_add(127) << 23)
}

#[test]
fn the_quick_exponential_is_right() {
    for size in (0..8000).map(|step| step as f32 / 100.0) {
        assert!((odds(size) / (-size).exp() - 1.0).abs() < 2e-5, "{size}");
    }
    assert_eq!([odds(0.0), odds(1e30), odds(f32::INFINITY)], [1.0, 0.0, 0.0]);
}
