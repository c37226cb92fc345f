//! The forward and backward pass of Bahl, Cocke, Jelinek and Raviv, with the 64 states in four vectors of floats.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use super::trellis::{BUTTERFLIES, STATES, pin_at};
use crate::code::Code;

const LANES: usize = 16;

/// A ratio counts with at most this size, so that no branch is impossible.
const MAX_RATIO: f32 = 12.0;

/// After every second step the largest weight is scaled to 1, and every weight is raised by this much. No
/// weight then underflows, even where the pins contradict the ratios.
const FLOOR: f32 = 1e-15;

/// After this many of a byte's steps, the state still holds the register's last bit from before the byte.
/// The state and the byte's other steps together therefore fix the byte, under NRZ-M too.
const EARLY_STEPS: usize = 5;

/// A weight for each state, in proportion to its probability.
type Weights<S> = [f32x16<S>; STATES / LANES];

/// Gives the probabilities of the data's bytes and bits, given the ratios of all coded bits and some pins.
///
/// A decoding error is a burst, so the bits of a byte are far from independent. The probabilities of whole
/// bytes therefore tell an outer code much more than those of the bits. The pass keeps its memory from call
/// to call, which is about 75 bytes for each data bit.
#[derive(Clone, Debug)]
pub struct ForwardBackward {
    code: Code,
    level: Level,
    butterfly_signs: [[f32; BUTTERFLIES]; 2],
    /// The signs of the two outputs for each content of the register.
    register_signs: [[f32; 2 * STATES]; 2],
    /// The factor for each state's weight after a pinned step.
    pin_factors: [[f32; STATES]; 2],
    /// For each coded bit, P(0) − P(1).
    biases: Vec<f32>,
    pins: Vec<Option<bool>>,
    /// For each byte, the weights of the states after its early steps, given all that came before.
    forward: Vec<[f32; STATES]>,
    /// For each byte, the weights of the states after its last step, given all that follows.
    backward: Vec<[f32; STATES]>,
}

impl ForwardBackward {
    /// The pass for `code`.
    pub fn new(code: Code) -> Self {
        let register_signs =
            |output| std::array::from_fn(|register| code.sign(register, output).into());
        Self {
            code,
            level: Level::new(),
            butterfly_signs: code.butterfly_signs().map(|signs| signs.map(f32::from)),
            register_signs: [0, 1].map(register_signs),
            pin_factors: code.pin_tables(1.0, 0.0),
            biases: Vec::new(),
            pins: Vec::new(),
            forward: Vec::new(),
            backward: Vec::new(),
        }
    }

    /// Runs the pass on the `ratios` ln(P(0)/P(1)) of the coded bits, with the `pins` of
    /// [`Viterbi::decode`](crate::Viterbi::decode). A last byte that lacks some of its sixteen ratios gets
    /// zeros for them. NaN counts as zero too, and a size above 12 as 12.
    pub fn run(&mut self, ratios: &[f32], pins: &[Option<bool>]) {
        self.load(ratios);
        self.pins.clear();
        self.pins.extend_from_slice(pins);
        dispatch!(self.level, simd => {
            self.run_forward(simd, pins);
            self.run_backward(simd, pins);
        });
    }

    /// The number of data bytes in the last run.
    pub fn bytes(&self) -> usize {
        self.backward.len()
    }

    /// The probability of each value of the data byte at `index`, by the last run.
    ///
    /// # Panics
    /// If `index` is not below [`bytes`](Self::bytes).
    pub fn byte_probabilities(&self, index: usize) -> [f32; 256] {
        dispatch!(self.level, _ => self.weigh_byte(index))
    }

    /// The ratios ln(P(0)/P(1)) of the bits of the data byte at `index`, high bit first. A pinned bit gets
    /// an infinite ratio.
    ///
    /// # Panics
    /// If `index` is not below [`bytes`](Self::bytes).
    pub fn bit_ratios(&self, index: usize) -> [f32; 8] {
        let mut probabilities = self.byte_probabilities(index);
        // Each round sums the highest bit out.
        std::array::from_fn(|bit| {
            let (zeros, ones) = probabilities[..256 >> bit].split_at_mut(128 >> bit);
            let ln_sum = |part: &[f32]| part.iter().sum::<f32>().max(f32::MIN_POSITIVE).ln();
            let ratio = ln_sum(zeros) - ln_sum(ones);
            zeros.iter_mut().zip(ones).for_each(|(zero, one)| *zero += *one);
            let pin = pin_at(&self.pins, 8 * index + bit);
            if pin.is_some() { f32::INFINITY.copysign(ratio) } else { ratio }
        })
    }

    /// The natural logarithm of the probability that the data agrees with all `pins`, given the `ratios`.
    /// The results of the last run are lost.
    pub(super) fn ln_probability(&mut self, ratios: &[f32], pins: &[Option<bool>]) -> f64 {
        self.load(ratios);
        self.backward.clear();
        self.ln_total_weight(pins) - self.ln_total_weight(&[])
    }

    fn ln_total_weight(&mut self, pins: &[Option<bool>]) -> f64 {
        dispatch!(self.level, simd => self.run_forward(simd, pins))
    }

    fn load(&mut self, ratios: &[f32]) {
        let bytes = ratios.len().div_ceil(16);
        self.biases.clear();
        self.biases.resize(16 * bytes, 0.0);
        dispatch!(self.level, _ => set_biases(&mut self.biases, ratios));
        self.forward.resize(bytes, [0.0; STATES]);
        self.backward.resize(bytes, [0.0; STATES]);
    }

    /// Returns the logarithm of the total weight of the paths that agree with the pins.
    #[inline(always)]
    fn run_forward<S: Simd>(&mut self, simd: S, pins: &[Option<bool>]) -> f64 {
        /// Two steps scale the weights by no less than 10^-36, so a product can wait until it passes this.
        const EXTREME_SCALE: f64 = 1e200;
        let mut weights = [f32x16::splat(simd, 1.0); STATES / LANES];
        let mut scale = 1.0f64;
        let mut ln_scale = 0.0;
        for step in 0..self.biases.len() / 2 {
            let old = weights;
            for half in 0..2 {
                let [straight, crossed] = self.branches(simd, step, half);
                let even = old[half] * straight + old[half + 2] * crossed;
                let odd = old[half] * crossed + old[half + 2] * straight;
                (weights[2 * half], weights[2 * half + 1]) = even.interleave(odd);
            }
            self.apply_pin(simd, &mut weights, pin_at(pins, step));
            if step % 2 == 0 {
                scale *= f64::from(normalise(&mut weights));
                if !(1.0 / EXTREME_SCALE..EXTREME_SCALE).contains(&scale) {
                    ln_scale += std::mem::replace(&mut scale, 1.0).ln();
                }
            }
            if step % 8 == EARLY_STEPS - 1 {
                self.forward[step / 8] = to_array(&weights);
            }
        }
        ln_scale + (scale * f64::from(to_array(&weights).iter().sum::<f32>())).ln()
    }

    #[inline(always)]
    fn run_backward<S: Simd>(&mut self, simd: S, pins: &[Option<bool>]) {
        let mut weights = [f32x16::splat(simd, 1.0); STATES / LANES];
        for step in (0..self.biases.len() / 2).rev() {
            if step % 2 == 1 {
                normalise(&mut weights);
            }
            if step % 8 == 7 {
                self.backward[step / 8] = to_array(&weights);
            }
            self.apply_pin(simd, &mut weights, pin_at(pins, step));
            let later = weights;
            for half in 0..2 {
                let [straight, crossed] = self.branches(simd, step, half);
                let (even, odd) = later[2 * half].deinterleave(later[2 * half + 1]);
                weights[half] = even * straight + odd * crossed;
                weights[half + 2] = even * crossed + odd * straight;
            }
        }
    }

    /// For one half of the butterflies, the weight of the branch from i to 2i, and of that from i to 2i + 1.
    #[inline(always)]
    fn branches<S: Simd>(&self, simd: S, step: usize, half: usize) -> [f32x16<S>; 2] {
        let lanes = half * LANES..(half + 1) * LANES;
        let first = f32x16::from_slice(simd, &self.butterfly_signs[0][lanes.clone()]);
        let second = f32x16::from_slice(simd, &self.butterfly_signs[1][lanes]);
        let first = first * self.biases[2 * step];
        let second = second * self.biases[2 * step + 1];
        let one = f32x16::splat(simd, 1.0);
        [(one + first) * (one + second), (one - first) * (one - second)]
    }

    #[inline(always)]
    fn apply_pin<S: Simd>(&self, simd: S, weights: &mut Weights<S>, pin: Option<bool>) {
        if let Some(pin) = pin {
            // A pin concerns only the lowest two bits of a state, so one vector serves all four.
            let factors = f32x16::from_slice(simd, &self.pin_factors[usize::from(pin)][..LANES]);
            for part in weights {
                *part *= factors;
            }
        }
    }

    /// Follows each state through the byte's last three steps, without merging the 512 paths. The index of
    /// a path is its last nine register bits. Doubles keep these long products from underflowing.
    #[inline(always)]
    fn weigh_byte(&self, index: usize) -> [f32; 256] {
        let step = 8 * index + EARLY_STEPS;
        let paths = self.forward[index].map(f64::from);
        let paths: [f64; 128] = self.extend(&paths, step);
        let paths: [f64; 256] = self.extend(&paths, step + 1);
        let mut paths: [f64; 512] = self.extend(&paths, step + 2);
        for part in paths.as_chunks_mut::<STATES>().0 {
            for (path, &later) in part.iter_mut().zip(&self.backward[index]) {
                *path *= f64::from(later);
            }
        }

        // Two paths give each byte. They differ in the bit before it, and under NRZ-M in all others too.
        let mut weights = [0.0; 256];
        for (levels, path) in paths[..256].iter().enumerate() {
            let twin = if self.code.is_differential() { 511 - levels } else { 256 + levels };
            weights[self.code.data_bits(levels)] = path + paths[twin];
        }
        for bit in 0..8 {
            if let Some(pin) = pin_at(&self.pins, 8 * index + bit) {
                for (byte, weight) in weights.iter_mut().enumerate() {
                    *weight = if (byte >> (7 - bit) & 1 == 1) == pin { *weight } else { 0.0 };
                }
            }
        }
        let mut sums = [0.0; LANES];
        for part in weights.as_chunks::<LANES>().0 {
            sums.iter_mut().zip(part).for_each(|(sum, weight)| *sum += weight);
        }
        let factor = 1.0 / sums.iter().sum::<f64>();
        weights.map(|weight| (weight * factor) as f32)
    }

    /// The weights of the `N` paths that continue these `paths` by one step.
    #[inline(always)]
    fn extend<const N: usize>(&self, paths: &[f64], step: usize) -> [f64; N] {
        let first_bias = self.biases[2 * step];
        let second_bias = self.biases[2 * step + 1];
        let mut longer = [0.0; N];
        for (pair, &path) in longer.as_chunks_mut::<2>().0.iter_mut().zip(paths) {
            *pair = [path; 2];
        }
        let [first_signs, second_signs] = &self.register_signs;
        for part in longer.as_chunks_mut::<{ 2 * STATES }>().0 {
            for (register, path) in part.iter_mut().enumerate() {
                let first = 1.0 + first_signs[register] * first_bias;
                let second = 1.0 + second_signs[register] * second_bias;
                *path *= f64::from(first * second);
            }
        }
        longer
    }
}

/// Sets each bias to tanh(ratio / 2). Unlike the library's function this loop is vectorised, and gives the same
/// bits everywhere.
#[inline(always)]
fn set_biases(biases: &mut [f32], ratios: &[f32]) {
    /// The exponential is a short series for a small part of the ratio, squared this many times.
    const SQUARINGS: u32 = 6;
    for (bias, &ratio) in biases.iter_mut().zip(ratios) {
        let size = if ratio.is_nan() { 0.0 } else { ratio.abs().min(MAX_RATIO) };
        let x = size / (1 << SQUARINGS) as f32;
        let mut odds = 1.0 + x * (1.0 + x * (0.5 + x * (1.0 / 6.0 + x * (1.0 / 24.0))));
        for _ in 0..SQUARINGS {
            odds *= odds;
        }
        *bias = (1.0 - 2.0 / (odds + 1.0)).copysign(ratio);
    }
}

/// Scales the largest weight to 1, adds the [`FLOOR`], and returns the old largest weight.
#[inline(always)]
fn normalise<S: Simd>(weights: &mut Weights<S>) -> f32 {
    let largest = weights[0].max(weights[1]).max(weights[2].max(weights[3])).reduce_max();
    let factor = 1.0 / largest;
    for part in weights {
        *part = *part * factor + FLOOR;
    }
    largest
}

#[inline(always)]
fn to_array<S: Simd>(weights: &Weights<S>) -> [f32; STATES] {
    let mut array = [0.0; STATES];
    for (part, target) in weights.iter().zip(array.as_chunks_mut::<LANES>().0) {
        part.store_slice(target);
    }
    array
}

#[test]
fn every_instruction_set_gives_the_same_probabilities() {
    let ratios = Vec::from_iter((0..301).map(|index| 5.0 * ((index * index) as f32).sin()));
    let pins = Vec::from_iter((0..120).map(|step| (step % 40 < 9).then_some(step % 3 == 0)));
    let results = Vec::from_iter(super::trellis::all_levels().into_iter().map(|level| {
        let mut pass = ForwardBackward { level, ..ForwardBackward::new(Code::CCSDS) };
        let ln_probability = pass.ln_probability(&ratios, &pins);
        pass.run(&ratios, &pins);
        let bytes = (0..pass.bytes()).map(|index| pass.byte_probabilities(index));
        (Vec::from_iter(bytes), ln_probability)
    }));
    assert!(results.iter().all(|result| *result == results[0]));
}
