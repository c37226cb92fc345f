//! Modulations and their noise. The noise has the density N0 = 1, and an `energy` is Es/N0.
//!
//! One *use* of the channel sends a *label*, and yields the likelihood of every label. A use is one
//! real dimension of an amplitude modulation, or one symbol of FSK.

use std::f64::consts::FRAC_1_SQRT_2;

use anyhow::{Context, Result};
use multitrial::Channel;
use multitrial::gf::{FieldVisitor, FiniteField};
use multitrial_dyn::Field;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::{Exp1, StandardNormal};

use crate::converse::Atom;

const MAX_TONES: u64 = 1 << 16;
/// Integrals over Gaussian noise reach this many standard deviations, in steps of [`NOISE_STEP`].
const NOISE_REACH: f64 = 9.0;
const NOISE_STEP: f64 = 1.0 / 256.0;
/// The integral over a faded bit's log-likelihood ratio reaches this far, in steps of
/// [`RATIO_STEP`].
const RATIO_REACH: f64 = 45.0;
const RATIO_STEP: f64 = 1.0 / 128.0;
/// The surprise of FSK has no closed form, and is sampled this often for each symbol of a word.
const SAMPLES_A_USE: usize = 1024;
/// The most tones that the samples may have in all.
const MAX_SAMPLED_TONES: usize = 1 << 23;
/// With fewer samples than this for each symbol, the bound would be too unsure to show.
const LEAST_SAMPLES_A_USE: usize = 64;

/// [`Channel::fsk`] over a field whose type is hidden.
type Tones = Box<dyn Fn(&mut Channel, &[usize], f64) -> Result<Vec<f32>> + Sync>;

pub(crate) enum Modem {
    /// 2^`bits` levels in Gray's code, in each of a symbol's real dimensions.
    ///
    /// The labels pass a random scrambler that the receiver knows. Every label then fares alike,
    /// which the bound needs.
    Amplitudes {
        bits: usize,
        dimensions: usize,
    },
    HardBpsk,
    FadingBpsk,
    Fsk {
        tones: usize,
        send: Tones,
    },
    FadingFsk {
        tones: usize,
    },
}

struct HideField;

impl FieldVisitor for HideField {
    type Output = Tones;

    fn visit<F: FiniteField + 'static>(self, field: F) -> Tones {
        Box::new(move |channel, labels, decibels| {
            let word =
                Vec::from_iter(labels.iter().flat_map(|&label| field.element_u64(label as u64)));
            Ok(channel.fsk(&field, &word, decibels)?)
        })
    }
}

impl Modem {
    pub(crate) const BPSK: Self = Self::Amplitudes { bits: 1, dimensions: 1 };

    /// Square QAM with an even number of `bits` in a symbol.
    pub(crate) fn qam(bits: usize) -> Self {
        Self::Amplitudes { bits: bits / 2, dimensions: 2 }
    }

    /// Non-coherent FSK with a tone for each element of `field`.
    pub(crate) fn fsk(field: &Field, fades: bool) -> Result<Self> {
        let tones = field.order().to_u64().filter(|&order| order <= MAX_TONES);
        let tones = tones
            .context("FSK takes a field of at most 2^16 elements; choose another --channel")?
            as usize;
        Ok(if fades {
            Self::FadingFsk { tones }
        } else {
            Self::Fsk { tones, send: field.spec().visit(HideField)? }
        })
    }

    pub(crate) fn name(&self) -> String {
        match *self {
            Self::Amplitudes { bits: 1, dimensions: 1 } => "BPSK in white noise".into(),
            Self::Amplitudes { bits: 1, .. } => "QPSK in white noise".into(),
            Self::Amplitudes { bits, dimensions: 1 } => format!("PAM{} in white noise", 1 << bits),
            Self::Amplitudes { bits, .. } => format!("{}-QAM in white noise", 1 << (2 * bits)),
            Self::HardBpsk => "BPSK with hard decisions".into(),
            Self::FadingBpsk => "BPSK in Rayleigh fading".into(),
            Self::Fsk { tones, .. } => format!("non-coherent {tones}-FSK in white noise"),
            Self::FadingFsk { tones } => format!("non-coherent {tones}-FSK in Rayleigh fading"),
        }
    }

    /// The number of bits in a label, or `None` if a label is an element of the field.
    pub(crate) fn bits(&self) -> Option<usize> {
        match *self {
            Self::Amplitudes { bits, .. } => Some(bits),
            Self::HardBpsk | Self::FadingBpsk => Some(1),
            Self::Fsk { .. } | Self::FadingFsk { .. } => None,
        }
    }

    /// The number of different labels.
    pub(crate) fn alphabet(&self) -> usize {
        match *self {
            Self::Fsk { tones, .. } | Self::FadingFsk { tones } => tones,
            _ => 1 << self.bits().unwrap_or(0),
        }
    }

    /// The number of uses in a symbol of the modulation.
    pub(crate) fn uses_a_symbol(&self) -> usize {
        if let Self::Amplitudes { dimensions, .. } = *self { dimensions } else { 1 }
    }

    /// Sends `labels`. Returns a row for each use, with the logarithm of each label's likelihood up
    /// to a constant.
    pub(crate) fn transmit(
        &self,
        labels: &[usize],
        energy: f64,
        rng: &mut ChaCha8Rng,
    ) -> Result<Vec<f64>> {
        let mut rows = vec![0.0; labels.len() * self.alphabet()];
        let uses = rows.chunks_exact_mut(self.alphabet()).zip(labels);
        let noise = |rng: &mut ChaCha8Rng| FRAC_1_SQRT_2 * rng.sample::<f64, _>(StandardNormal);
        match self {
            &Self::Amplitudes { bits, dimensions } => {
                let levels = levels(bits, energy / dimensions as f64);
                for (row, &label) in uses {
                    let scrambler =
                        if bits == 1 { 0 } else { usize::from(rng.random::<u8>()) % levels.len() };
                    let received = levels[label ^ scrambler] + noise(rng);
                    for (other, entry) in row.iter_mut().enumerate() {
                        *entry = -square(received - levels[other ^ scrambler]);
                    }
                }
            }
            Self::HardBpsk => {
                let flip = bit_error_rate(energy);
                let certainty = ((1.0 - flip) / flip).ln();
                uses.for_each(|(row, &label)| {
                    row[label ^ usize::from(rng.random_bool(flip))] = certainty
                });
            }
            Self::FadingBpsk => {
                for (row, &label) in uses {
                    let amplitude = (energy * rng.sample::<f64, _>(Exp1)).sqrt();
                    row[label] = 4.0 * amplitude * (amplitude + noise(rng));
                }
            }
            Self::Fsk { send, .. } => {
                let weights = send(&mut Channel::new(rng.random()), labels, 10.0 * energy.log10())?;
                rows.iter_mut()
                    .zip(weights)
                    .for_each(|(entry, weight)| *entry = weight.ln().into());
            }
            // A tone's power is exponential, with the mean 1 + Es/N0 if it was sent and 1 if not.
            Self::FadingFsk { .. } => {
                for (row, &label) in uses {
                    row.fill_with(|| rng.sample::<f64, _>(Exp1) * energy / (1.0 + energy));
                    row[label] *= 1.0 + energy;
                }
            }
        }
        Ok(rows)
    }

    /// How many samples [`surprises`](Self::surprises) takes for a word of so many uses: none if it
    /// integrates, and `None` if it would need too many.
    pub(crate) fn samples(&self, uses: usize) -> Option<usize> {
        if self.bits().is_some() {
            return Some(0);
        }
        let samples = (SAMPLES_A_USE * uses).min(MAX_SAMPLED_TONES / self.alphabet());
        (samples >= LEAST_SAMPLES_A_USE * uses).then_some(samples)
    }

    /// The distribution of the [surprise](crate::converse) of one use, for a word of so many uses.
    pub(crate) fn surprises(&self, energy: f64, uses: usize) -> Result<Vec<Atom>> {
        Ok(match *self {
            Self::Amplitudes { bits, dimensions } => {
                gaussian_surprises(&levels(bits, energy / dimensions as f64))
            }
            Self::HardBpsk => {
                let flip = bit_error_rate(energy);
                [1.0 - flip, flip].map(|mass| Atom { surprise: -mass.ln(), mass }).into()
            }
            Self::FadingBpsk => faded_surprises(energy),
            _ => self.sampled_surprises(energy, self.samples(uses).unwrap_or(uses))?,
        })
    }

    fn sampled_surprises(&self, energy: f64, samples: usize) -> Result<Vec<Atom>> {
        // Every energy gets the same noise, so that the curve is smooth.
        let rows = self.transmit(&vec![0; samples], energy, &mut ChaCha8Rng::seed_from_u64(0))?;
        let atom = |row: &[f64]| Atom { surprise: ln_sum(row.iter().copied()) - row[0], mass: 1.0 };
        Ok(rows.chunks_exact(self.alphabet()).map(atom).collect())
    }
}

/// The logarithm of the sum of the numbers that have these logarithms.
pub(crate) fn ln_sum(terms: impl Iterator<Item = f64> + Clone) -> f64 {
    let highest = terms.clone().fold(f64::MIN, f64::max);
    highest + terms.map(|term| (term - highest).exp()).sum::<f64>().ln()
}

fn square(x: f64) -> f64 {
    x * x
}

/// The error rate of BPSK, Q(√(2 Es/N0)), but never quite zero.
fn bit_error_rate(energy: f64) -> f64 {
    (libm::erfc(energy.sqrt()) / 2.0).max(f64::MIN_POSITIVE)
}

/// The amplitude of each label, for evenly spaced levels whose mean square is `energy`.
fn levels(bits: usize, energy: f64) -> Vec<f64> {
    let count = f64::from(1u32 << bits);
    let half_gap = (3.0 * energy / (count * count - 1.0)).sqrt();
    let mut levels = vec![0.0; 1 << bits];
    for rank in 0..levels.len() {
        levels[rank ^ rank >> 1] = half_gap * (count - 1.0 - 2.0 * rank as f64);
    }
    levels
}

fn gaussian_surprises(levels: &[f64]) -> Vec<Atom> {
    let steps = (NOISE_REACH / NOISE_STEP) as i32;
    let atom = |sent: f64, step: i32| {
        let noise = FRAC_1_SQRT_2 * NOISE_STEP * f64::from(step);
        let total = ln_sum(levels.iter().map(|level| -square(sent + noise - level)));
        Atom { surprise: total + square(noise), mass: (-square(noise)).exp() }
    };
    levels.iter().flat_map(|&sent| (-steps..=steps).map(move |step| atom(sent, step))).collect()
}

/// Under Rayleigh fading, the log-likelihood ratio in favour of the bit sent has an exponential
/// tail on each side of zero.
fn faded_surprises(energy: f64) -> Vec<Atom> {
    let root = (1.0 + 1.0 / energy).sqrt();
    let error_rate = (1.0 - 1.0 / root) / 2.0;
    let below = |ratio: f64| match ratio < 0.0 {
        true => error_rate * (ratio * (root + 1.0) / 2.0).exp(),
        false => 1.0 - (1.0 - error_rate) * (-ratio * (root - 1.0) / 2.0).exp(),
    };
    let steps = (RATIO_REACH / RATIO_STEP) as i32;
    let atom = |step: i32| {
        let from = RATIO_STEP * f64::from(step);
        let surprise = (-from - RATIO_STEP / 2.0).exp().ln_1p();
        Atom { surprise, mass: below(from + RATIO_STEP) - below(from) }
    };
    (-steps..steps)
        .map(atom)
        .chain([Atom { surprise: 0.0, mass: 1.0 - below(RATIO_REACH) }])
        .collect()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::{LN_2, SQRT_2};

    use super::*;
    use crate::converse::least_loss;

    const USES: usize = 40_000;

    fn q(x: f64) -> f64 {
        libm::erfc(x / SQRT_2) / 2.0
    }

    /// Each modem, and the textbook's rate of wrong labels at this Es/N0.
    fn modems(energy: f64) -> Vec<(Modem, f64)> {
        let fsk = |fades| Modem::fsk(&"4".parse().unwrap(), fades).unwrap();
        let over_rivals = |term: &dyn Fn(f64) -> f64| 3.0 * term(1.0) - 3.0 * term(2.0) + term(3.0);
        vec![
            (Modem::BPSK, q((2.0 * energy).sqrt())),
            (Modem::HardBpsk, q((2.0 * energy).sqrt())),
            (Modem::qam(2), q(energy.sqrt())),
            (Modem::Amplitudes { bits: 2, dimensions: 1 }, 1.5 * q((0.4 * energy).sqrt())),
            (Modem::qam(6), 1.75 * q((energy / 21.0).sqrt())),
            (Modem::FadingBpsk, (1.0 - (energy / (1.0 + energy)).sqrt()) / 2.0),
            (fsk(false), over_rivals(&|j| (-j * energy / (j + 1.0)).exp() / (j + 1.0))),
            (fsk(true), over_rivals(&|j| 1.0 / (1.0 + j + j * energy))),
        ]
    }

    /// The likelihoods are true if the doubt that they express matches the errors.
    #[test]
    fn errors_come_at_the_textbook_rates_and_as_the_likelihoods_say() {
        for (modem, expected) in modems(2.0) {
            let labels = Vec::from_iter((0..USES).map(|index| index % modem.alphabet()));
            let rows = modem.transmit(&labels, 2.0, &mut ChaCha8Rng::seed_from_u64(1)).unwrap();
            let mut errors = 0.0;
            let mut doubt = 0.0;
            for (row, &label) in rows.chunks(modem.alphabet()).zip(&labels) {
                let highest = row.iter().copied().fold(f64::MIN, f64::max);
                errors += f64::from(row[label] < highest);
                doubt += 1.0 - (highest - ln_sum(row.iter().copied())).exp();
            }
            let expected = expected * USES as f64;
            for count in [errors, doubt] {
                assert!(
                    (count - expected).abs() < 4.0 * expected.sqrt(),
                    "{}: {count}, {expected}",
                    modem.name()
                );
            }
        }
    }

    #[test]
    fn neighbouring_levels_differ_in_one_bit() {
        let levels = levels(4, 1.0);
        let mut labels = Vec::from_iter(0..16usize);
        labels.sort_by(|&a, &b| levels[a].total_cmp(&levels[b]));
        assert!(labels.windows(2).all(|pair| (pair[0] ^ pair[1]).count_ones() == 1));
    }

    /// Without a code, the best decoder decides each label by itself.
    #[test]
    fn the_bound_for_one_uncoded_use_is_at_most_its_error_rate() {
        for (modem, rate) in modems(2.0) {
            let bound = least_loss(&modem.surprises(2.0, 40).unwrap(), 1, 0.0);
            let least = if modem.alphabet() == 2 { 0.999 } else { 0.75 };
            assert!((least..1.001).contains(&(bound / rate)), "{}: {bound}, {rate}", modem.name());
        }
    }

    fn mean_and_variance(atoms: &[Atom]) -> (f64, f64) {
        let moment =
            |power| atoms.iter().map(|atom| atom.mass * atom.surprise.powi(power)).sum::<f64>();
        let mean = moment(1) / moment(0);
        (mean, moment(2) / moment(0) - mean * mean)
    }

    #[test]
    fn the_integrals_describe_the_simulated_channels() {
        for (modem, _) in modems(1.0).into_iter().filter(|(modem, _)| modem.bits().is_some()) {
            let (mean, variance) = mean_and_variance(&modem.surprises(1.0, 1).unwrap());
            let sampled = mean_and_variance(&modem.sampled_surprises(1.0, USES).unwrap());
            assert!(
                (sampled.0 - mean).abs() < 4.0 * (variance / USES as f64).sqrt(),
                "{}",
                modem.name()
            );
            assert!((sampled.1 / variance - 1.0).abs() < 0.1, "{}", modem.name());
        }
    }

    /// The normal approximation is ln M = NC − √(NV) Q⁻¹(ε) + ½ ln N, up to a constant.
    #[test]
    fn a_long_code_over_bpsk_follows_the_normal_approximation() {
        // BPSK has the capacity ½ at an Eb/N0 of 0.187 dB.
        let atoms = Modem::BPSK.surprises(10f64.powf(0.0187) / 2.0, 1).unwrap();
        let (mean, variance) = mean_and_variance(&atoms);
        assert!((mean / LN_2 - 0.5).abs() < 1e-4);
        let uses = 20_000f64;
        for deviations in [0.0, 2.0] {
            let redundancy = uses * mean + deviations * (uses * variance).sqrt() - uses.ln() / 2.0;
            let bound = least_loss(&atoms, uses as usize, redundancy);
            assert!((bound / q(deviations) - 1.0).abs() < 0.1, "{bound}");
        }
    }
}
