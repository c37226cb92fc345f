//! Finding out why a stream's markers were missed.

use convolutional::{Code, Synchroniser};
use grs::FrameFormat;

/// A sample has this many bits.
const SAMPLE_BITS: u64 = 1 << 18;

/// The first sample is the start of the stream. Each later one starts this many times as far into the stream as
/// the last one ended, so that a few samples reach a signal that begins late.
const SPACING: u64 = 3;
const MAX_SAMPLES: usize = 8;

/// A marker counts if it stands a frame apart often enough to make up this many bits.
const TELLING_BITS: usize = 32;

/// The logarithm of the odds that a marker needs under the inner code. Noise has them once in 200 million bits.
const TELLING_ODDS: f64 = 20.5;

/// A form in which a stream has its marker, though the framing does not seek it so.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Misreading {
    /// The marker does not start at a byte. The frames are [unaligned](grs::Framing::unaligned).
    Shifted,
    /// The marker is inverted. It is found if the frames are taken to be [unaligned](grs::Framing::unaligned).
    Inverted,
    /// The marker is under neither NRZ-M nor an inner code.
    Plain,
    /// The marker is under NRZ-M alone.
    Nrzm,
    /// The marker is under the inner code of CCSDS alone.
    Inner,
    /// The marker is under both NRZ-M and the inner code of CCSDS.
    InnerNrzm,
}

impl Misreading {
    /// The name that Python uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shifted => "shifted",
            Self::Inverted => "inverted",
            Self::Plain => "plain",
            Self::Nrzm => "nrzm",
            Self::Inner => "inner",
            Self::InnerNrzm => "inner-nrzm",
        }
    }
}

/// Some stretches of a stream. They lie at fixed offsets, and so do not depend on its pieces.
#[derive(Debug, Default)]
pub(super) struct Samples {
    samples: Vec<Vec<u8>>,
    /// Whether the samples hold the stream's bytes. Otherwise they hold a bit in each byte.
    is_packed: bool,
    /// How many bytes or values the stream has had, and where the next sample starts among them.
    seen: u64,
    next_start: u64,
}

impl Samples {
    pub(super) fn add_bytes(&mut self, bytes: &[u8]) {
        self.is_packed = true;
        self.add(bytes, SAMPLE_BITS / 8, |&byte| byte);
    }

    pub(super) fn add_values(&mut self, values: &[f32]) {
        self.add(values, SAMPLE_BITS, |&value| u8::from(value < 0.0));
    }

    fn add<T>(&mut self, piece: &[T], sample_len: u64, convert: impl Fn(&T) -> u8) {
        let start = self.seen;
        self.seen += piece.len() as u64;
        while self.next_start < self.seen {
            if self.next_start >= start {
                self.samples.push(Vec::new());
            }
            let end = self.next_start + sample_len;
            let part = &piece[self.next_start.saturating_sub(start) as usize
                ..(end.min(self.seen) - start) as usize];
            self.samples
                .last_mut()
                .into_iter()
                .for_each(|last| last.extend(part.iter().map(&convert)));
            if end > self.seen {
                break;
            }
            self.next_start =
                if self.samples.len() < MAX_SAMPLES { SPACING * end } else { u64::MAX };
        }
    }

    /// The first other form in which the samples have the marker. Other line codes are tried only if the stream
    /// has given no frame.
    pub(super) fn misreading(&self, format: &FrameFormat, has_frames: bool) -> Option<Misreading> {
        self.samples.iter().find_map(|sample| {
            let bits = if self.is_packed { unpack(sample) } else { sample.clone() };
            let unaligned = if self.is_packed { seek_unaligned(format, &bits) } else { None };
            unaligned
                .or_else(|| if has_frames { None } else { seek_under_line_codes(format, &bits) })
        })
    }
}

fn seek_unaligned(format: &FrameFormat, bits: &[u8]) -> Option<Misreading> {
    markers(format, bits).find_map(|(offset, is_inverted)| match (offset % 8, is_inverted) {
        (0, false) => None,
        (_, false) => Some(Misreading::Shifted),
        (_, true) => Some(Misreading::Inverted),
    })
}

fn seek_under_line_codes(format: &FrameFormat, bits: &[u8]) -> Option<Misreading> {
    let has_inner = format.inner_code().is_some();
    let is_under_inner = |is_differential| {
        let values = Vec::from_iter(bits.iter().map(|&bit| 1.0 - 2.0 * f32::from(bit)));
        let mut synchroniser =
            Synchroniser::new(Code::CCSDS.differential(is_differential), format.marker());
        !synchroniser.find(&values, TELLING_ODDS).is_empty()
    };
    let is_there = |misreading| match misreading {
        Misreading::Plain => format.has_line_code() && markers(format, bits).next().is_some(),
        Misreading::Nrzm if has_inner || !format.is_nrzm() => {
            let changes = Vec::from_iter(bits.windows(2).map(|pair| pair[0] ^ pair[1]));
            markers(format, &changes).any(|(_, is_inverted)| !is_inverted)
        }
        _ if 8 * format.marker().len() < TELLING_BITS => false,
        Misreading::Inner => (!has_inner || format.is_nrzm()) && is_under_inner(false),
        Misreading::InnerNrzm => !(has_inner && format.is_nrzm()) && is_under_inner(true),
        _ => false,
    };
    let forms = [Misreading::Plain, Misreading::Nrzm, Misreading::Inner, Misreading::InnerNrzm];
    forms.into_iter().find(|&misreading| is_there(misreading))
}

/// The offsets at which the exact marker stands among `bits`, each with whether it is inverted.
fn markers<'a>(
    format: &FrameFormat,
    bits: &'a [u8],
) -> impl Iterator<Item = (usize, bool)> + use<'a> {
    let marker = unpack(format.marker());
    let frame_len = marker.len() + 8 * format.body_len();
    let repeats = TELLING_BITS.div_ceil(marker.len());
    // Only the offsets with the marker's first byte are compared in full.
    let first_byte = format.marker()[0];
    let mut byte = 0u8;
    bits.iter().enumerate().filter_map(move |(index, &bit)| {
        byte = byte << 1 | bit;
        let offset = index.checked_sub(7).filter(|_| byte == first_byte || byte == !first_byte)?;
        let flip = u8::from(byte != first_byte);
        let stands_at = |start: usize| {
            let cells = bits.get(start..start + marker.len());
            cells.is_some_and(|cells| {
                cells.iter().zip(&marker).all(|(cell, bit)| cell ^ flip == *bit)
            })
        };
        (0..repeats)
            .all(|repeat| stands_at(offset + repeat * frame_len))
            .then_some((offset, flip == 1))
    })
}

fn unpack(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1)).collect()
}
