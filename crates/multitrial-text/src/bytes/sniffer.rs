//! Guessing the type of the samples in a binary input.

use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, PoisonError};

use crate::format::InputFormat;

/// The guess takes this many bytes, and needs at least the smaller number.
const SAMPLE_LEN: usize = 1 << 14;
const LEAST_LEN: usize = 512;

/// Silence is passed over in groups of this many zeros, which keeps samples of any size aligned.
const GROUP: usize = 8;

/// The high byte of a float without its sign, for sizes from about 10^-9 to 10^7, and the same for a double.
const FLOAT_EXPONENTS: RangeInclusive<u8> = 0x30..=0x4a;
const DOUBLE_EXPONENTS: RangeInclusive<u8> = 0x3e..=0x41;

/// A demodulator's bytes are seldom further than this from their zero. A quarter of random bytes are.
const USUAL_SIZE: u8 = 96;

/// The shares of the bytes that count as nearly all, as most, and as a fair part.
const NEARLY_ALL: f64 = 0.95;
const MOST: f64 = 0.85;
const FAIR_PART: RangeInclusive<f64> = 0.3..=0.7;

/// Looks at the start of an input, to explain a failure by a wrong choice of the format.
///
/// ```
/// use multitrial_text::{InputFormat, Sniffer, Source};
///
/// let floats = Vec::from_iter((0..1000).flat_map(|time| (time as f32).sin().to_le_bytes()));
/// let sniffer = Sniffer::default();
/// Source::from_bytes(floats).sniffed_by(&sniffer).start(4000)?;
/// assert!(sniffer.advice(InputFormat::I8).unwrap().ends_with("--from f32"));
/// assert_eq!(sniffer.advice(InputFormat::F32), None);
/// # Ok::<(), multitrial_text::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Sniffer {
    sample: Arc<Mutex<Vec<u8>>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Samples {
    Text,
    Bits,
    Floats,
    BigEndianFloats,
    Doubles,
    Shorts,
    SignedBytes,
    UnsignedBytes,
    /// Bytes whose sizes suit both readings.
    EitherBytes,
}

impl Sniffer {
    /// Takes the next bytes, and says whether it has enough.
    pub(super) fn add(&self, bytes: &[u8]) -> bool {
        let mut sample = self.sample.lock().unwrap_or_else(PoisonError::into_inner);
        for &byte in bytes {
            sample.push(byte);
            if sample.len().is_multiple_of(GROUP) && sample.ends_with(&[0; GROUP]) {
                let len = sample.len() - GROUP;
                sample.truncate(len);
            } else if sample.len() >= SAMPLE_LEN {
                return true;
            }
        }
        false
    }

    /// A sentence that names what the input looks like and what to do, if that is not what the `given` binary
    /// format holds. It is only a guess, and so is meant for an input that has failed.
    pub fn advice(&self, given: InputFormat) -> Option<String> {
        use InputFormat::{F32, I8, Raw, U8, Unpacked};
        let sample = self.sample.lock().unwrap_or_else(PoisonError::into_inner);
        if sample.len() < LEAST_LEN || !matches!(given, Raw | F32 | I8 | U8 | Unpacked) {
            return None;
        }
        let (looks, cure) = match (guess(&sample), given) {
            (None, F32) => ("no floats of 32 bits", "check --from"),
            (None, _)
            | (Some(Samples::Bits), Unpacked)
            | (Some(Samples::Floats), F32)
            | (Some(Samples::SignedBytes | Samples::EitherBytes), I8)
            | (Some(Samples::UnsignedBytes | Samples::EitherBytes), U8)
            // Raw symbols may well be letters, or numbers of two bytes.
            | (Some(Samples::Text | Samples::Shorts), Raw) => return None,
            (Some(Samples::Text), _) => ("text", "try --from text or --from bits"),
            (Some(Samples::Bits), _) => ("a bit in each byte", "try --from unpacked"),
            (Some(Samples::Floats), _) => ("floats of 32 bits", "try --soft bits --from f32"),
            (Some(Samples::SignedBytes), _) => ("signed bytes", "try --soft bits --from i8"),
            (Some(Samples::UnsignedBytes), _) => ("unsigned bytes around 128", "try --soft bits --from u8"),
            (Some(Samples::EitherBytes), _) => ("soft bits as bytes", "try --soft bits --from i8 or u8"),
            (Some(Samples::BigEndianFloats), _) => ("big-endian floats", "save them for --from npy"),
            (Some(Samples::Doubles), _) => ("floats of 64 bits", "save them for --from npy"),
            (Some(Samples::Shorts), _) => ("integers of 16 bits", "save them for --from npy"),
        };
        Some(format!("the input seems to hold {looks}; {cure}"))
    }
}

fn guess(sample: &[u8]) -> Option<Samples> {
    // The share of the bytes at one place of each number that pass a test.
    let share = |place: usize, size: usize, test: &dyn Fn(u8) -> bool| {
        let bytes = sample[place..].iter().step_by(size);
        bytes.clone().filter(|&&byte| test(byte)).count() as f64 / bytes.len() as f64
    };
    let has_exponents = |high: usize, other: usize, size: usize, exponents: RangeInclusive<u8>| {
        let is_exponent = |byte: u8| exponents.contains(&(byte & 0x7f));
        share(high, size, &|byte| byte == 0 || is_exponent(byte)) >= NEARLY_ALL
            && share(high, size, &is_exponent) >= *FAIR_PART.start()
            && share(other, size, &is_exponent) < *FAIR_PART.end()
    };
    let is_soft_around = |zero: u8, place: usize, size: usize| {
        let value = |byte: u8| byte.wrapping_sub(zero).cast_signed();
        share(place, size, &|byte| value(byte).unsigned_abs() < USUAL_SIZE) >= MOST
            && FAIR_PART.contains(&share(place, size, &|byte| value(byte) < 0))
    };
    let has_only_signs = share(1, 2, &|byte| byte == 0 || byte == u8::MAX) >= NEARLY_ALL;
    let low_bytes_differ = share(0, 2, &|byte| byte == 0 || byte == u8::MAX) < *FAIR_PART.end();
    let guesses = [
        (Samples::Bits, sample.iter().all(|&byte| byte <= 1)),
        (
            Samples::Text,
            sample.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace()),
        ),
        (Samples::Floats, has_exponents(3, 1, 4, FLOAT_EXPONENTS)),
        (Samples::BigEndianFloats, has_exponents(0, 2, 4, FLOAT_EXPONENTS)),
        (Samples::Doubles, has_exponents(7, 3, 8, DOUBLE_EXPONENTS)),
        (Samples::Shorts, has_only_signs && low_bytes_differ),
        (Samples::EitherBytes, is_soft_around(0, 0, 1) && is_soft_around(128, 0, 1)),
        (Samples::Shorts, is_soft_around(0, 1, 2) && !is_soft_around(0, 0, 2)),
        (Samples::SignedBytes, is_soft_around(0, 0, 1)),
        (Samples::UnsignedBytes, is_soft_around(128, 0, 1)),
    ];
    guesses.into_iter().find_map(|(samples, holds)| holds.then_some(samples))
}
