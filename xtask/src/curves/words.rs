//! The link that sends single codewords.
//!
//! FSK sends each symbol as a tone. The other modems send the bits of each symbol's number, high
//! bit first, and as many for each symbol as the largest number has.

use anyhow::{Context, Result, ensure};
use multitrial::Spread;
use multitrial_dyn::gf::Integer;
use multitrial_dyn::{
    Code, Decoder, Decoding, Field, Number, Options, Reliabilities, Symbols, Word,
};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use crate::converse::least_loss;
use crate::link::{Description, Fate, Link, Verdict};
use crate::modem::{Modem, ln_sum};
use crate::receiver::Receiver;

/// The most likelihoods that a word may have, at eight bytes each on every thread.
const MAX_LIKELIHOODS: usize = 1 << 26;
/// The most bits in a symbol that [`Reliabilities::bits`] takes.
const MAX_RATIO_BITS: usize = 64;
/// Up to this many bits, every element of a field that is not binary gets its own likelihood.
const MAX_WEIGHED_BITS: usize = 10;
/// A longer symbol is listed with all the values of this many of its least reliable bits.
const FLIPPED_BITS: usize = 4;
/// So many of a decoder's best candidates are compared with the codeword that was sent. The first
/// need not be the likeliest, since a decoder may know less than the channel's likelihoods.
const MAX_RIVALS: usize = 16;
/// A codeword must be likelier than the one sent by this much in the logarithm, so that rounding
/// cannot turn a tie into a win.
const TIE: f64 = 1e-6;

pub(crate) struct Words {
    code: Code,
    modem: Modem,
    decoders: Vec<NamedDecoder>,
}

struct NamedDecoder {
    decoder: Decoder,
    label: String,
    is_soft: bool,
}

pub(crate) struct Signal {
    message: Symbols,
    labels: Vec<usize>,
    /// The rows of [`Modem::transmit`].
    likelihoods: Vec<f64>,
    reliabilities: Reliabilities,
    hard_decision: Symbols,
}

impl Words {
    pub(crate) fn new(
        code: &Code,
        modem: Modem,
        receivers: &[Receiver],
        options: &Options,
    ) -> Result<Self> {
        // The trials already fill the threads.
        let options = options.clone().spread(Spread::Never);
        let open = |receiver: &Receiver| {
            let (decoder, label) = receiver.open(code, &options).context("--decoders")?;
            Ok(NamedDecoder { decoder, label, is_soft: matches!(receiver, Receiver::Soft(..)) })
        };
        let link = Self {
            code: code.clone(),
            modem,
            decoders: receivers.iter().map(open).collect::<Result<_>>()?,
        };
        ensure!(
            link.uses().saturating_mul(link.modem.alphabet()) <= MAX_LIKELIHOODS,
            "a word would have over {MAX_LIKELIHOODS} likelihoods; choose a shorter code or another --channel"
        );
        Ok(link)
    }

    /// The field of the symbols that are sent.
    fn field(&self) -> &Field {
        self.code.symbol_field()
    }

    /// The uses of the channel that a word takes.
    fn uses(&self) -> usize {
        let length = self.code.length();
        self.modem.bits().map_or(length, |bits| (length * self.field().bits()).div_ceil(bits))
    }

    fn data_bits(&self) -> f64 {
        self.code.dimension() as f64 * self.field().order().log2()
    }

    fn random_element(&self, rng: &mut ChaCha8Rng) -> Number {
        if let Some(order) = self.field().order().to_u64() {
            return rng.random_range(0..order).into();
        }
        let draws = std::iter::repeat_with(|| from_bits(self.field().bits(), |_| rng.random()));
        draws.map(Number::from).find(|number| self.field().contains(number)).unwrap_or_default()
    }

    /// The labels that carry a codeword. Zeros fill up the last label.
    fn labels(&self, codeword: &Symbols) -> Vec<usize> {
        let Some(label_bits) = self.modem.bits() else {
            return codeword.as_slice().to_vec().unwrap_or_default();
        };
        let width = self.field().bits();
        let mut bits = Vec::with_capacity(self.uses() * label_bits);
        for symbol in codeword.iter().map(|symbol| symbol.to_integer()) {
            bits.extend((0..width).rev().map(|bit| usize::from(symbol.bit(bit))));
        }
        bits.resize(self.uses() * label_bits, 0);
        bits.chunks(label_bits)
            .map(|label| label.iter().fold(0, |high, bit| 2 * high + bit))
            .collect()
    }

    /// The log-likelihood ratio of each bit of a word, which is positive for 0.
    fn ratios(&self, likelihoods: &[f64], label_bits: usize) -> Vec<f64> {
        let rows = likelihoods.chunks_exact(1 << label_bits);
        if label_bits == 1 {
            return rows.map(|row| row[0] - row[1]).collect();
        }
        let ratio = |row: &[f64], bit: usize| {
            let side = |value| {
                ln_sum(
                    (0..row.len())
                        .filter(|label| label >> bit & 1 == value)
                        .map(|label| row[label]),
                )
            };
            side(0) - side(1)
        };
        let ratios = rows.flat_map(|row| (0..label_bits).rev().map(move |bit| ratio(row, bit)));
        ratios.take(self.code.length() * self.field().bits()).collect()
    }

    /// What the demodulator tells the decoders, in the best form that the field allows.
    fn reliabilities(&self, likelihoods: &[f64]) -> Result<Reliabilities> {
        let order = self.field().order();
        let Some(label_bits) = self.modem.bits() else {
            return Ok(Reliabilities::symbols(
                &order,
                &weights(likelihoods, self.modem.alphabet()),
            )?);
        };
        let width = self.field().bits();
        let ratios = self.ratios(likelihoods, label_bits);
        let symbols = ratios.chunks_exact(width);
        Ok(if !order.bit(0) && width <= MAX_RATIO_BITS {
            Reliabilities::bits(&order, &ratios)?
        } else if width <= MAX_WEIGHED_BITS {
            let count = order.words()[0] as usize;
            let ln_likelihood = |ratios: &[f64], number: usize| -> f64 {
                ratios
                    .iter()
                    .rev()
                    .enumerate()
                    .map(|(bit, ratio)| -ratio * (number >> bit & 1) as f64)
                    .sum()
            };
            let rows = symbols
                .flat_map(|ratios| (0..count).map(move |number| ln_likelihood(ratios, number)));
            Reliabilities::symbols(&order, &weights(&Vec::from_iter(rows), count))?
        } else {
            Reliabilities::listed(&order, symbols.map(|ratios| likeliest_symbols(ratios, &order)))?
        })
    }

    /// The logarithm of the likelihood of the word with these labels.
    fn ln_likelihood(&self, signal: &Signal, labels: &[usize]) -> f64 {
        let rows = signal.likelihoods.chunks_exact(self.modem.alphabet());
        rows.zip(labels).map(|(row, &label)| row[label]).sum()
    }

    fn verdict(&self, signal: &Signal, found: &Decoding, is_soft: bool) -> Verdict {
        let answer = if is_soft { found.answer() } else { found.unique() };
        let (fate, output) = match answer.map(|answer| answer.message()) {
            Some(message) if *message == signal.message => {
                return Verdict { fate: Fate::Right, bit_error_rate: 0.0, found_likelier: false };
            }
            Some(message) => (Fate::Wrong, message.clone()),
            None => (Fate::Lost, self.code.received_message(&signal.hard_decision)),
        };
        let bit_errors = |(a, b): (Number, Number)| -> u32 {
            let [a, b] = [a, b].map(|number| number.to_integer());
            a.words().iter().zip(b.words()).map(|(a, b)| (a ^ b).count_ones()).sum()
        };
        let errors: u32 = output.iter().zip(signal.message.iter()).map(bit_errors).sum();
        let best = found.candidates().iter().take(MAX_RIVALS);
        let mut rivals = best.map(|candidate| self.labels(candidate.codeword()));
        let to_beat = self.ln_likelihood(signal, &signal.labels) + TIE;
        Verdict {
            fate,
            bit_error_rate: f64::from(errors) / (output.len() * self.field().bits()) as f64,
            found_likelier: rivals.any(|labels| self.ln_likelihood(signal, &labels) > to_beat),
        }
    }
}

impl Link for Words {
    type Signal = Signal;

    fn description(&self) -> Description {
        let spec = self.field().spec();
        let field = match spec.degree() {
            _ if spec.characteristic().bits() > 64 => {
                format!("a field of {} bits", self.field().bits())
            }
            1 => format!("GF({})", spec.order()),
            degree => format!("GF({}^{degree})", spec.characteristic()),
        };
        let bound = self.modem.samples(self.uses()).map(|samples| match samples {
            0 => "meta-converse bound",
            _ => "meta-converse bound (sampled)",
        });
        Description {
            title: format!(
                "({}, {}) over {field}, {}",
                self.code.length(),
                self.code.dimension(),
                self.modem.name()
            ),
            units: "words",
            decoders: self.decoders.iter().map(|named| named.label.clone()).collect(),
            data_bits: self.data_bits(),
            channel_symbols: self.uses() as f64 / self.modem.uses_a_symbol() as f64,
            bound,
        }
    }

    fn send(&self, es_n0: f64, rng: &mut ChaCha8Rng) -> Result<Signal> {
        let message: Symbols =
            (0..self.code.dimension()).map(|_| self.random_element(rng)).collect();
        let labels = self.labels(&self.code.encode(&message)?);
        let likelihoods = self.modem.transmit(&labels, from_decibels(es_n0), rng)?;
        let reliabilities = self.reliabilities(&likelihoods)?;
        let hard_decision = Word::soft(&reliabilities).hard_decision();
        Ok(Signal { message, labels, likelihoods, reliabilities, hard_decision })
    }

    fn receive(&self, decoder: usize, signal: &Signal) -> Result<Verdict> {
        let NamedDecoder { decoder, is_soft, .. } = &self.decoders[decoder];
        let word = if *is_soft {
            Word::soft(&signal.reliabilities)
        } else {
            Word::new(&signal.hard_decision)
        };
        Ok(self.verdict(signal, &decoder.decode_word(word)?, *is_soft))
    }

    fn bound(&self, es_n0: f64) -> Result<f64> {
        let uses = self.uses();
        let redundant_bits = uses as f64 * (self.modem.alphabet() as f64).log2() - self.data_bits();
        let surprises = self.modem.surprises(from_decibels(es_n0), uses)?;
        Ok(least_loss(&surprises, uses, redundant_bits * std::f64::consts::LN_2))
    }
}

fn from_decibels(decibels: f64) -> f64 {
    10f64.powf(decibels / 10.0)
}

/// The number whose bit of weight 2^i is `bit(i)`, for i below `width`.
fn from_bits(width: usize, mut bit: impl FnMut(usize) -> bool) -> Integer {
    let mut words = vec![0; width.div_ceil(64)];
    (0..width).for_each(|index| words[index / 64] |= u64::from(bit(index)) << (index % 64));
    Integer::from_words(&words).unwrap_or_default()
}

/// Turns rows of `width` logarithms into weights, of which each row's highest is 1.
fn weights(logarithms: &[f64], width: usize) -> Vec<f32> {
    let mut weights = Vec::with_capacity(logarithms.len());
    for row in logarithms.chunks_exact(width) {
        let highest = row.iter().copied().fold(f64::MIN, f64::max);
        weights.extend(row.iter().map(|logarithm| ((logarithm - highest) as f32).exp()));
    }
    weights
}

/// The likeliest numbers below `order` for a symbol with these ratios, and their probabilities.
fn likeliest_symbols(ratios: &[f64], order: &Integer) -> Vec<(Integer, f64)> {
    let width = ratios.len();
    let ratio = |bit: usize| ratios[width - 1 - bit];
    let mut weakest = Vec::from_iter(0..width);
    weakest.sort_by(|&a, &b| ratio(a).abs().total_cmp(&ratio(b).abs()));
    weakest.truncate(FLIPPED_BITS);
    let all_right: f64 = ratios.iter().map(|ratio| 1.0 / (1.0 + (-ratio.abs()).exp())).product();
    let symbol = |pattern: usize| {
        let flipped = || {
            weakest
                .iter()
                .enumerate()
                .filter(|(index, _)| pattern >> index & 1 == 1)
                .map(|(_, &bit)| bit)
        };
        let number = from_bits(width, |bit| (ratio(bit) < 0.0) != flipped().any(|own| own == bit));
        (number, all_right * (-flipped().map(|bit| ratio(bit).abs()).sum::<f64>()).exp())
    };
    (0..1 << FLIPPED_BITS).map(symbol).filter(|(number, _)| number < order).collect()
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use xtask::results::interval;

    use super::*;

    /// Every codeword of a short code is tried, which is decoding by maximum likelihood.
    #[test]
    fn both_bounds_are_below_an_exhaustive_search() {
        const TRIALS: u32 = 600;
        let field: Field = "8".parse().unwrap();
        let code = Code::new(&field, 5, 2).unwrap();
        let receivers = ["list", "soft:3"].map(|name| name.parse().unwrap());
        let modems = [
            (Modem::BPSK, -5.0),
            (Modem::HardBpsk, -3.0),
            (Modem::FadingBpsk, -3.0),
            (Modem::qam(4), 4.0),
            (Modem::fsk(&field, false).unwrap(), 3.0),
            (Modem::fsk(&field, true).unwrap(), 4.0),
        ];
        for (modem, es_n0) in modems {
            let link = Words::new(&code, modem, &receivers, &Options::new()).unwrap();
            let codeword = |index: u64| link.labels(&code.encode(&[index % 8, index / 8]).unwrap());
            let codewords = Vec::from_iter((0..64).map(codeword));
            let mut rng = ChaCha8Rng::seed_from_u64(1);
            let mut beaten_or_tied = 0;
            let mut found = 0;
            for _ in 0..TRIALS {
                let signal = link.send(es_n0, &mut rng).unwrap();
                let sent = link.ln_likelihood(&signal, &signal.labels);
                let rivals = codewords.iter().filter(|&labels| *labels != signal.labels);
                let best = rivals
                    .map(|labels| link.ln_likelihood(&signal, labels))
                    .fold(f64::MIN, f64::max);
                let found_likelier =
                    (0..2).any(|decoder| link.receive(decoder, &signal).unwrap().found_likelier);
                assert!(best > sent || !found_likelier);
                beaten_or_tied += u32::from(best > sent - TIE);
                found += u32::from(found_likelier);
            }
            let (low, high) = interval(beaten_or_tied, TRIALS);
            let bound = link.bound(es_n0).unwrap();
            let name = link.modem.name();
            assert!(low / 5.0 < bound && bound < high, "{name}: {bound}, {low} to {high}");
            assert!(5 * found > beaten_or_tied, "{name}: {found} of {beaten_or_tied}");
        }
    }
}
