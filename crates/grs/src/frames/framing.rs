//! The choices that shape a frame.

use std::sync::Arc;

use super::ByteOrder;

/// A short mask is kept repeated to this length, so that it is applied a vector at a time.
const LONG_MASK: usize = 256;

/// How words are laid out in a stream of bytes. A frame is a marker, and then interleaved words
/// under a mask. A symbol takes the fewest whole bytes. The whole stream may then pass through NRZ-M and
/// an inner code.
///
/// ```
/// use grs::{Framing, Standard};
///
/// let framing = Framing::new().interleave(4).sync(&[0x1a, 0xcf, 0xfc, 0x1d]).mask(&Framing::CCSDS_MASK);
/// let stream = Standard::CcsdsDual.byte_code(None, None)?.encode_frames(&framing, &[0; 892])?;
/// assert_eq!(stream.len(), 1024);
/// assert_eq!(stream[..9], [0x1a, 0xcf, 0xfc, 0x1d, 0xff, 0x48, 0x0e, 0xc0, 0x9a]);
/// # Ok::<(), grs::CodeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Framing {
    pub(super) interleave: usize,
    pub(super) marker: Arc<[u8]>,
    pub(super) mask: Arc<[u8]>,
    pub(super) short_last: bool,
    pub(super) byte_order: ByteOrder,
    pub(super) grouped_parity: bool,
    pub(super) unaligned: bool,
    pub(super) nrzm: bool,
    pub(super) inner: Option<InnerCode>,
}

/// A code between a stream of frames and the channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InnerCode {
    /// The convolutional code of CCSDS: rate ½, constraint length 7, and the taps 171 and 133 in octal.
    Ccsds,
}

impl InnerCode {
    /// Every inner code.
    pub const ALL: &'static [Self] = &[Self::Ccsds];

    /// The name that the command and Python use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ccsds => "ccsds",
        }
    }

    /// A line of help on the code.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Ccsds => "Rate 1/2 and constraint length 7, with the taps 171 and 133 in octal",
        }
    }
}

impl Default for Framing {
    fn default() -> Self {
        let (marker, mask) = Default::default();
        let byte_order = ByteOrder { little_endian: false };
        Self {
            interleave: 1,
            marker,
            mask,
            short_last: false,
            byte_order,
            grouped_parity: false,
            unaligned: false,
            nrzm: false,
            inner: None,
        }
    }
}

impl Framing {
    /// One period of the randomiser of CCSDS: x⁸ + x⁷ + x⁵ + x³ + 1, from all ones.
    pub const CCSDS_MASK: [u8; 255] = {
        let (mut mask, mut register, mut bit) = ([0; 255], 0xff_u8, 0);
        while bit < 8 * mask.len() {
            if bit % 8 == 0 {
                mask[bit / 8] = register;
            }
            register = register << 1 | (register & 0b1001_0101).count_ones() as u8 & 1;
            bit += 1;
        }
        mask
    };

    /// One period of the long randomiser of CCSDS 131.0-B-5: x¹⁷ + x¹⁴ + 1, which starts 1C 71 B9 1B A9.
    pub fn ccsds_long_mask() -> Vec<u8> {
        const DEGREE: u32 = 17;
        const TAP: u32 = 14;
        // The register holds the next 17 bits, with the first as the highest.
        let mut register: u32 = 0x1c71b9 >> 7;
        let mut next_bit = || {
            let first = register >> (DEGREE - 1) & 1;
            register = register << 1 | (first ^ register >> (DEGREE - 1 - TAP) & 1);
            first as u8
        };
        (1..1 << DEGREE).map(|_| (0..8).fold(0, |byte, _| byte << 1 | next_bit())).collect()
    }

    /// The mask that the command and Python call by this name, which is `ccsds` or `ccsds-long`.
    pub fn named_mask(name: &str) -> Option<Vec<u8>> {
        match name {
            "ccsds" => Some(Self::CCSDS_MASK.into()),
            "ccsds-long" => Some(Self::ccsds_long_mask()),
            _ => None,
        }
    }

    /// Bare words, one after another.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the words in a frame, I. Symbol j of a frame belongs to word j mod I, and so does
    /// symbol j of its data.
    pub fn interleave(self, interleave: usize) -> Self {
        Self { interleave, ..self }
    }

    /// Sets the marker that starts each frame.
    pub fn sync(self, marker: &[u8]) -> Self {
        Self { marker: marker.into(), ..self }
    }

    /// Sets the bytes to XOR onto each frame after its marker. They repeat as needed.
    pub fn mask(self, mask: &[u8]) -> Self {
        Self { mask: mask.repeat(LONG_MASK.div_ceil(mask.len().max(1))).into(), ..self }
    }

    /// Whether the last frame may hold less data. Its words are then shortened.
    pub fn short_last(self, short_last: bool) -> Self {
        Self { short_last, ..self }
    }

    /// Whether a symbol of several bytes starts with its lowest. It starts as `false`.
    pub fn little_endian(self, little_endian: bool) -> Self {
        Self { byte_order: ByteOrder { little_endian }, ..self }
    }

    /// Whether only the data is interleaved, while each word's parity stands together, as in RS41
    /// radiosondes. The parities come first if a word starts with its parity, and otherwise last.
    pub fn grouped_parity(self, grouped_parity: bool) -> Self {
        Self { grouped_parity, ..self }
    }

    /// Whether a decoder seeks the marker at every bit of a stream of bytes, and in both polarities. It
    /// always does so among bits and ratios, and under [`nrzm`](Self::nrzm) or an [`inner`](Self::inner) code.
    pub fn unaligned(self, unaligned: bool) -> Self {
        Self { unaligned, ..self }
    }

    /// Whether the stream is differentially coded, so that a 1 is a change of level. This lies between the
    /// frames and the inner code.
    pub fn nrzm(self, nrzm: bool) -> Self {
        Self { nrzm, ..self }
    }

    /// Sets the inner code. It runs through the markers, and on from frame to frame.
    pub fn inner(self, inner: impl Into<Option<InnerCode>>) -> Self {
        Self { inner: inner.into(), ..self }
    }
}
