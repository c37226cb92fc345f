//! Finding a marker under the code, at any offset and in any convention.

use std::f64::consts::LN_2;

use fearless_simd::{Level, dispatch};

use super::convention::Convention;
use super::forward_backward::ForwardBackward;
use super::scale::{MEAN_SIZE, quantise};
use super::trellis::MEMORY;
use crate::code::Code;

/// The correlation takes at most this many of the marker's steps, so that its sums fit an `i16`.
const MAX_CORRELATED_STEPS: usize = 58;

/// The correlation is computed for this many offsets at once.
const OFFSETS: usize = 64;

/// In the weakest signal that can be decoded, the values that disagree with the code have this share of the
/// total size. The share of N values may be larger by the allowance over √N, which is four standard deviations.
const USUAL_DISAGREEMENT: f32 = 0.06;
const DISAGREEMENT_ALLOWANCE: f32 = 0.94;

/// The log-likelihood ratio of a value of the mean size in that weakest signal. Markers are weighed as if every
/// signal were that weak, so that an impulse in a strong one does not hide them.
const MEAN_RATIO: f32 = 2.6;

/// Finds where a marker, a run of known data bytes, lies among a demodulator's values.
///
/// After its first six bits, a marker fixes the coded bits. A correlation with those picks out about one offset
/// in 1,500 of noise, for a marker of four bytes. A pass through the trellis then weighs each of these offsets.
/// That test is far sharper, because it also asks how well other data would explain the values.
#[derive(Clone, Debug)]
pub struct Synchroniser {
    code: Code,
    level: Level,
    /// The marker's bits, after free steps for the margin before it.
    pins: Vec<Option<bool>>,
    /// For each step that the marker fixes, the signs of the two outputs.
    pattern: Vec<[i16; 2]>,
    pass: ForwardBackward,
    integers: Vec<i16>,
    ratios: Vec<f32>,
}

/// A place where the marker may stand.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sighting {
    /// The index of the marker's first value.
    pub start: usize,
    /// The order and the signs under which the values spell the marker.
    pub convention: Convention,
    /// What [`Synchroniser::ln_odds`] gives there.
    pub ln_odds: f64,
}

impl Synchroniser {
    /// How many values before a marker and after it are read with it.
    pub const MARGIN: usize = 32;

    /// The synchroniser for this `marker`. One of fewer than three bytes is slow to seek, and noise often
    /// spells it.
    pub fn new(code: Code, marker: &[u8]) -> Self {
        let bit_at = |bytes: &[u8], index: usize| bytes[index / 8] >> (7 - index % 8) & 1 == 1;
        let mut pins = vec![None; Self::MARGIN / 2];
        pins.extend((0..8 * marker.len()).map(|index| Some(bit_at(marker, index))));
        let mut coded = Vec::new();
        code.encoder().encode(marker, &mut coded);
        let sign_at = |index| if bit_at(&coded, index) { -1 } else { 1 };
        let fixed_steps = (MEMORY..8 * marker.len()).take(MAX_CORRELATED_STEPS);
        Self {
            code,
            level: Level::new(),
            pins,
            pattern: fixed_steps.map(|step| [sign_at(2 * step), sign_at(2 * step + 1)]).collect(),
            pass: ForwardBackward::new(code),
            integers: Vec::new(),
            ratios: Vec::new(),
        }
    }

    /// The number of values of a marker with both of its margins.
    pub fn span(&self) -> usize {
        2 * self.pins.len() + Self::MARGIN
    }

    /// The natural logarithm of how much likelier `values` are if they hold the marker, in this
    /// `convention` and after a margin, than if they hold random data. Values past the
    /// [`span`](Self::span) are not read.
    ///
    /// It is at most ln 2 for each bit of the marker. Random data and noise reach x with a probability of at
    /// most e^(−x).
    pub fn ln_odds(&mut self, values: &[f32], convention: Convention) -> f64 {
        quantise(self.level, &values[..values.len().min(self.span())], &mut self.integers);
        let ratio = |&integer: &i16| f32::from(integer) * (MEAN_RATIO / MEAN_SIZE);
        self.ratios.clear();
        self.ratios.extend(self.integers.iter().map(ratio));
        self.ratios.resize(self.span(), 0.0);
        convention.standardise(&mut self.ratios);
        let marker_bits = self.pins.len() - Self::MARGIN / 2;
        self.pass.ln_probability(&self.ratios, &self.pins) + marker_bits as f64 * LN_2
    }

    /// The markers among `values` whose [`ln_odds`](Self::ln_odds) reach `least_ln_odds`, in order. Only
    /// markers with both of their margins inside `values` are sought.
    pub fn find(&mut self, values: &[f32], least_ln_odds: f64) -> Vec<Sighting> {
        let offsets = (values.len() + 1).saturating_sub(self.span());
        quantise(self.level, values, &mut self.integers);
        self.integers.resize(values.len() + OFFSETS, 0);
        let suspects = dispatch!(self.level, _ => self.correlate(offsets));
        let weigh = |(offset, convention): (usize, Convention)| Sighting {
            start: offset + Self::MARGIN,
            convention,
            ln_odds: self.ln_odds(&values[offset..], convention),
        };
        suspects.into_iter().map(weigh).filter(|found| found.ln_odds >= least_ln_odds).collect()
    }

    /// The offsets of the spans that agree well with the pattern, each with its best convention.
    #[inline(always)]
    fn correlate(&self, offsets: usize) -> Vec<(usize, Convention)> {
        let values = 2.0 * self.pattern.len() as f32;
        let least_share = 1.0 - 2.0 * (USUAL_DISAGREEMENT + DISAGREEMENT_ALLOWANCE / values.sqrt());
        let mut suspects = Vec::new();
        // Each block also computes the sums of the next offset, which hold the second value of each pair.
        for first in (0..offsets).step_by(OFFSETS - 1) {
            let mut sums = [[0i16; OFFSETS]; 2];
            let mut sizes = [0i16; OFFSETS];
            for (step, signs) in self.pattern.iter().enumerate() {
                let start = first + Self::MARGIN + 2 * (MEMORY + step);
                let integers = &self.integers[start..][..OFFSETS];
                for index in 0..OFFSETS {
                    let integer = integers[index];
                    sums[0][index] = sums[0][index].wrapping_add(signs[0].wrapping_mul(integer));
                    sums[1][index] = sums[1][index].wrapping_add(signs[1].wrapping_mul(integer));
                    sizes[index] = sizes[index].wrapping_add(integer.wrapping_abs());
                }
            }
            let mut passes = [false; OFFSETS];
            for index in 0..OFFSETS - 1 {
                let straight = sums[0][index].abs() + sums[1][index + 1].abs();
                let swapped = sums[1][index].abs() + sums[0][index + 1].abs();
                let size = sizes[index] + sizes[index + 1];
                passes[index] = f32::from(straight.max(swapped)) > least_share * f32::from(size);
            }
            if passes.iter().fold(false, |any, &own| any | own) {
                for index in (0..OFFSETS.min(offsets - first)).filter(|&index| passes[index]) {
                    let straight = [sums[0][index], sums[1][index + 1]];
                    let swapped = [sums[0][index + 1], sums[1][index]];
                    suspects.extend(self.suspect(first + index, straight, swapped));
                }
            }
        }
        suspects
    }

    /// The best convention for the span at `offset`, given the correlations of the two outputs in both orders.
    /// There is none if so few values are known that they would agree with many patterns.
    fn suspect(
        &self,
        offset: usize,
        straight: [i16; 2],
        swapped: [i16; 2],
    ) -> Option<(usize, Convention)> {
        let agreement = |sums: [i16; 2]| sums[0].abs() + sums[1].abs();
        let is_swapped = agreement(swapped) > agreement(straight);
        let sums = if is_swapped { swapped } else { straight };
        let convention = Convention { is_swapped, is_negated: sums.map(|sum| sum < 0) };

        let fixed = &self.integers[offset + Self::MARGIN + 2 * MEMORY..][..2 * self.pattern.len()];
        let known = fixed.iter().filter(|&&integer| integer != 0).count();
        // Under NRZ-M both polarities are one convention.
        let is_redundant = self.code.is_differential() && convention.is_negated[0];
        let convention = if is_redundant { convention.inverted() } else { convention };
        (3 * known > fixed.len()).then_some((offset, convention))
    }
}
