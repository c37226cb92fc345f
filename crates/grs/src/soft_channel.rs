//! Channels that say how sure each symbol is.

use gf::FiniteField;
use rand::RngExt;
use rand_distr::StandardNormal;

use crate::code::check_list;
use crate::{Channel, CodeError};

/// The largest field for FSK, since a row of weights has an entry for each element.
const MAX_TONES: u64 = 1 << 16;

/// The largest magnitude of a signal-to-noise ratio, in decibels.
const MAX_SNR: f64 = 100.0;

/// Above this argument, the Bessel function comes from its asymptotic series.
const ASYMPTOTIC_BESSEL: f64 = 50.0;

impl Channel {
    /// Sends each bit of a word over GF(2^m) as ±1 in white noise, high bit first. It returns the
    /// n·m log-likelihood ratios, which are positive for 0.
    ///
    /// `snr` is Es/N0 in decibels, for one bit as it is sent: Eb/N0 plus 10·log₁₀(k/n).
    ///
    /// # Errors
    /// If the field is not binary, a symbol is outside it, or `snr` is not within ±100.
    pub fn bpsk<F: FiniteField>(
        &mut self,
        field: &F,
        word: &[F::Elem],
        snr: f64,
    ) -> Result<Vec<f32>, CodeError> {
        let energy =
            check(field, word, snr, field.characteristic() == 2.into(), "a field GF(2^m)")?;
        let bits = field.order().bits() - 1;
        let mut ratios = Vec::new();
        for number in word.iter().map(|&symbol| field.number(symbol)) {
            ratios.extend((0..bits).rev().map(|bit| {
                let sent = if number.bit(bit) { -1.0 } else { 1.0 };
                (4.0 * energy * sent + (8.0 * energy).sqrt() * self.normal()) as f32
            }));
        }
        Ok(ratios)
    }

    /// Sends each symbol as one of q orthogonal tones in white noise, to a receiver that does not
    /// know their phase. It returns n rows of q weights, in proportion to each symbol's probability.
    ///
    /// `snr` is Es/N0 in decibels, for one symbol.
    ///
    /// # Errors
    /// If the field has over 2^16 elements, a symbol is outside it, or `snr` is not within ±100.
    pub fn fsk<F: FiniteField>(
        &mut self,
        field: &F,
        word: &[F::Elem],
        snr: f64,
    ) -> Result<Vec<f32>, CodeError> {
        let tones = field.order().to_u64().filter(|&order| order <= MAX_TONES);
        let energy = check(field, word, snr, tones.is_some(), "a field of at most 2^16 elements")?;
        // Each of a tone's two phases has noise of variance 1.
        let amplitude = (2.0 * energy).sqrt();
        let mut weights = Vec::new();
        for sent in word.iter().map(|&symbol| field.number_u64(symbol)) {
            let logarithms = Vec::from_iter((0..tones.unwrap_or(0)).map(|tone| {
                let in_phase = self.normal() + if tone == sent { amplitude } else { 0.0 };
                ln_bessel(amplitude * in_phase.hypot(self.normal()))
            }));
            let highest = logarithms.iter().copied().fold(0.0, f64::max);
            weights.extend(logarithms.iter().map(|ln| (ln - highest).exp() as f32));
        }
        Ok(weights)
    }

    fn normal(&mut self) -> f64 {
        self.0.sample(StandardNormal)
    }
}

/// Checks a soft channel's arguments, and returns the energy ratio that `snr` decibels stand for.
/// `fits` says whether the field is what the channel `needs`.
fn check<F: FiniteField>(
    field: &F,
    word: &[F::Elem],
    snr: f64,
    fits: bool,
    needs: &'static str,
) -> Result<f64, CodeError> {
    check_list(field, "word", word, word.len())?;
    match (fits, snr.abs() <= MAX_SNR) {
        (false, _) => Err(CodeError::Modulation { needs }),
        (_, false) => {
            Err(CodeError::Modulation { needs: "a signal-to-noise ratio within ±100 dB" })
        }
        _ => Ok(10f64.powf(snr / 10.0)),
    }
}

/// ln I₀(x), by its power series, or for large x by its asymptotic series. Both are good to 10⁻⁶.
fn ln_bessel(x: f64) -> f64 {
    if x > ASYMPTOTIC_BESSEL {
        let correction = 1.0 + (1.0 + 9.0 / (16.0 * x)) / (8.0 * x);
        return x + (correction / (std::f64::consts::TAU * x).sqrt()).ln();
    }
    let mut sum = 1.0;
    let mut term = 1.0;
    let mut index = 1.0;
    while term > 1e-9 * sum {
        term *= x * x / (4.0 * index * index);
        sum += term;
        index += 1.0;
    }
    f64::ln(sum)
}

#[test]
fn the_bessel_function_is_its_integral() {
    for x in [0.0, 0.5, 3.0, 20.0, 49.9, 50.1, 300.0] {
        let angles = (0..2000).map(|step| std::f64::consts::PI * (f64::from(step) + 0.5) / 2000.0);
        let mean = angles.map(|angle| f64::exp(x * (angle.cos() - 1.0))).sum::<f64>() / 2000.0;
        assert!((ln_bessel(x) - x - mean.ln()).abs() < 1e-6, "{x}");
    }
}
