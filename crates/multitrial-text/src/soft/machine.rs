//! The types of machine number that reliabilities come in.

use super::cells::HARD_BIT_RATIO;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Float,
    Signed,
    Unsigned,
    /// A byte of libfec's, which falls as the ratio rises and has its zero at 128.
    Offset,
    /// A byte that holds a hard bit.
    Bit,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct NumberType {
    pub(super) kind: Kind,
    /// The bytes of a number, from 1 to 8.
    pub(super) size: usize,
    pub(super) big_endian: bool,
}

impl NumberType {
    pub(super) const F32: Self = Self { kind: Kind::Float, size: 4, big_endian: false };
    pub(super) const I8: Self = Self { kind: Kind::Signed, size: 1, big_endian: false };
    pub(super) const U8: Self = Self { kind: Kind::Offset, size: 1, big_endian: false };

    pub(super) const BIT: Self = Self { kind: Kind::Bit, size: 1, big_endian: false };

    /// Whether this is one of the types that [`read_f32`](Self::read_f32) reads exactly and fast.
    pub(super) fn is_narrow(self) -> bool {
        [Self::F32, Self::I8, Self::U8, Self::BIT].contains(&self)
    }

    /// Sets `numbers` to those in `bytes`.
    pub(super) fn read_f32(self, bytes: &[u8], numbers: &mut Vec<f32>) {
        numbers.clear();
        match self {
            Self::F32 => {
                numbers.extend(bytes.as_chunks().0.iter().map(|&own| f32::from_le_bytes(own)))
            }
            Self::I8 => numbers.extend(bytes.iter().map(|&byte| f32::from(byte.cast_signed()))),
            Self::U8 => numbers.extend(bytes.iter().map(|&byte| 128.0 - f32::from(byte))),
            Self::BIT => numbers.extend(bytes.iter().map(|&bit| hard_ratio(bit != 0))),
            _ => numbers.extend(self.read(bytes).map(narrowed)),
        }
    }

    pub(super) fn read(self, bytes: &[u8]) -> impl Iterator<Item = f64> {
        let append = |high: u64, &byte: &u8| high << 8 | u64::from(byte);
        let spare_bits = 64 - 8 * self.size;
        bytes.chunks_exact(self.size).map(move |own| {
            let bits = match self.big_endian {
                true => own.iter().fold(0, append),
                false => own.iter().rfold(0, append),
            };
            match (self.kind, self.size) {
                (Kind::Float, 2) => half_precision(bits as u16),
                (Kind::Float, 4) => f32::from_bits(bits as u32).into(),
                (Kind::Float, _) => f64::from_bits(bits),
                (Kind::Signed, _) => ((bits << spare_bits).cast_signed() >> spare_bits) as f64,
                (Kind::Unsigned, _) => bits as f64,
                (Kind::Offset, _) => 128.0 - bits as f64,
                (Kind::Bit, _) => hard_ratio(bits != 0).into(),
            }
        })
    }
}

fn hard_ratio(is_one: bool) -> f32 {
    if is_one { -HARD_BIT_RATIO } else { HARD_BIT_RATIO }
}

/// The nearest `f32`, but a finite ratio never becomes a certainty, and a tiny one keeps its sign.
pub(super) fn narrowed(ratio: f64) -> f32 {
    if !ratio.is_finite() || ratio == 0.0 {
        return ratio as f32;
    }
    ratio.abs().clamp(f32::from_bits(1).into(), f32::MAX.into()).copysign(ratio) as f32
}

/// IEEE 754's binary16: a sign, five bits of exponent with a bias of 15, and ten bits of fraction.
fn half_precision(bits: u16) -> f64 {
    let fraction = f64::from(bits & 0x3ff) / 1024.0;
    let size = match bits >> 10 & 0x1f {
        0 => fraction / f64::from(1 << 14),
        0x1f if fraction == 0.0 => f64::INFINITY,
        0x1f => f64::NAN,
        exponent => (1.0 + fraction) * f64::from(1 << exponent) / f64::from(1 << 15),
    };
    if bits >> 15 == 1 { -size } else { size }
}
