//! Viterbi's algorithm, with the 64 states in two vectors of 16-bit integers.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, i16x32};

use super::scale::{MEAN_SIZE, quantise};
use super::trellis::{BUTTERFLIES, MEMORY, STATES, pin_at};
use crate::code::Code;

/// The best score is taken off all scores after this many steps. A step moves a score by at most 254, so none
/// that can still win nears either end of an `i16`.
const STEPS_PER_RESET: usize = 32;

/// The standard deviation of the difference between the best scores of two stretches of noise, for each square
/// root of a value and in units of the mean size. It was measured on hard bits, and is a quarter less
/// for Gaussian noise or with erasures.
const NOISE_DEVIATION: f64 = 0.21;

/// Finds the data whose code agrees best with some values. It keeps its memory from call to call, which is
/// twelve bytes for each data bit.
#[derive(Clone, Debug)]
pub struct Viterbi {
    code: Code,
    level: Level,
    signs: [[i16; BUTTERFLIES]; 2],
    /// The highest score that each state may have after a pinned step.
    ceilings: [[i16; STATES]; 2],
    integers: Vec<i16>,
    /// For each step, which states were reached from the upper half of the states. The low 32 bits are for
    /// the even states.
    decisions: Vec<u64>,
}

/// The end of the best path.
struct Survivor {
    state: usize,
    /// The sum of the values, each with the sign that makes it positive if it agrees with the path.
    score: i64,
}

impl Viterbi {
    /// The decoder for `code`.
    pub fn new(code: Code) -> Self {
        Self {
            code,
            level: Level::new(),
            signs: code.butterfly_signs().map(|signs| signs.map(i16::from)),
            ceilings: code.pin_tables(i16::MAX, i16::MIN),
            integers: Vec::new(),
            decisions: Vec::new(),
        }
    }

    /// Sets `data` to the likeliest data for these `values`, high bit first and padded with zeros.
    ///
    /// Data bit i is sent as the values 2i and 2i + 1, and is forced to `pins[i]` where that is given. The
    /// register's content at either end is unknown. The values are rounded to about a fortieth of their
    /// local mean size.
    pub fn decode(&mut self, values: &[f32], pins: &[Option<bool>], data: &mut Vec<u8>) {
        quantise(self.level, values, &mut self.integers);
        let survivor = self.search(pins);
        self.trace_back(survivor.state, data);
    }

    /// By how many standard deviations `values` fit the code better than noise of the same sizes does. Noise
    /// seldom passes 4. A signal that can be decoded passes 10 in a few thousand values.
    pub fn significance(&mut self, values: &[f32]) -> f64 {
        /// The high bit of this multiple of an index's square serves as a random sign.
        const SCRAMBLER: u32 = 0x9e37_79b9;
        quantise(self.level, values, &mut self.integers);
        let own = self.search(&[]).score;
        let mut known = 0u32;
        for (integer, index) in self.integers.iter_mut().zip(0u32..) {
            known += u32::from(*integer != 0);
            let hash = index.wrapping_mul(index).wrapping_mul(SCRAMBLER);
            *integer = if hash.cast_signed() < 0 { -*integer } else { *integer };
        }
        let lead = (own - self.search(&[]).score) as f64 / f64::from(MEAN_SIZE);
        lead / (NOISE_DEVIATION * f64::from(known.max(1)).sqrt())
    }

    fn search(&mut self, pins: &[Option<bool>]) -> Survivor {
        self.decisions.resize(self.integers.len() / 2, 0);
        dispatch!(self.level, simd => self.search_with(simd, pins))
    }

    #[inline(always)]
    fn search_with<S: Simd>(&mut self, simd: S, pins: &[Option<bool>]) -> Survivor {
        let first_signs = i16x32::from_slice(simd, &self.signs[0]);
        let second_signs = i16x32::from_slice(simd, &self.signs[1]);
        let mut lower = i16x32::splat(simd, 0);
        let mut upper = lower;
        let mut score = 0;
        let pairs = self.integers.as_chunks::<2>().0;
        for (step, (pair, decision)) in pairs.iter().zip(&mut self.decisions).enumerate() {
            let gain = first_signs * pair[0] + second_signs * pair[1];
            let lower_to_even = lower.saturating_add(gain);
            let upper_to_even = upper.saturating_sub(gain);
            let lower_to_odd = lower.saturating_sub(gain);
            let upper_to_odd = upper.saturating_add(gain);
            *decision = upper_to_even.simd_gt(lower_to_even).to_bitmask()
                | upper_to_odd.simd_gt(lower_to_odd).to_bitmask() << BUTTERFLIES;
            let even = lower_to_even.max(upper_to_even);
            let odd = lower_to_odd.max(upper_to_odd);
            (lower, upper) = even.interleave(odd);
            if let Some(pin) = pin_at(pins, step) {
                let ceilings = &self.ceilings[usize::from(pin)];
                lower = lower.min(i16x32::from_slice(simd, &ceilings[..BUTTERFLIES]));
                upper = upper.min(i16x32::from_slice(simd, &ceilings[BUTTERFLIES..]));
            }
            if step % STEPS_PER_RESET == 0 {
                let best = lower.max(upper).reduce_max();
                lower = lower.saturating_sub(best);
                upper = upper.saturating_sub(best);
                score += i64::from(best);
            }
        }
        let scores = [lower.to_array(), upper.to_array()];
        let best = lower.max(upper).reduce_max();
        let state = scores.as_flattened().iter().take_while(|&&own| own < best).count();
        Survivor { state, score: score + i64::from(best) }
    }

    /// Each step waits for the last, so the state is kept as the index of its decision. That is the state with
    /// its newest bit moved to the top, and the earlier state's index then takes only three operations.
    fn trace_back(&self, state: usize, data: &mut Vec<u8>) {
        const NEWEST: u32 = MEMORY as u32 - 1;
        const OLDEST: u32 = NEWEST - 1;
        let rotated = |state: u32| state >> 1 | (state & 1) << NEWEST;
        let mut index = rotated(state as u32);
        data.resize(self.decisions.len().div_ceil(8), 0);
        for (byte, decisions) in data.iter_mut().zip(self.decisions.chunks(8)).rev() {
            let mut levels = 0;
            for (age, decision) in decisions.iter().rev().enumerate() {
                levels |= (index >> NEWEST) << age;
                let oldest_bit =
                    decision.rotate_left(OLDEST).rotate_right(index) as u32 & 1 << OLDEST;
                index = rotated(index % (1 << NEWEST)) | oldest_bit;
            }
            levels |= (index >> NEWEST) << decisions.len();
            *byte = (self.code.data_bits(levels as usize) << (8 - decisions.len())) as u8;
        }
    }
}

#[test]
fn every_instruction_set_finds_the_same_path() {
    let values = Vec::from_iter((0..3001).map(|index| ((index * index) as f32).sin()));
    let pins = Vec::from_iter((0..1200).map(|step| (step % 40 < 9).then_some(step % 3 == 0)));
    let results = Vec::from_iter(super::trellis::all_levels().into_iter().map(|level| {
        let mut viterbi = Viterbi { level, ..Viterbi::new(Code::CCSDS) };
        let mut data = Vec::new();
        viterbi.decode(&values, &pins, &mut data);
        (data, viterbi.significance(&values))
    }));
    assert!(results.iter().all(|result| *result == results[0]));
}
