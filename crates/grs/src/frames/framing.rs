//! The choices that shape a frame.

use std::sync::Arc;

use super::ByteOrder;

/// A short mask is kept repeated to this length, so that it is applied a vector at a time.
const LONG_MASK: usize = 256;

/// How words are laid out in a stream of bytes. A frame is a marker, and then interleaved words
/// under a mask. A symbol takes the fewest whole bytes.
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
}

impl Default for Framing {
    fn default() -> Self {
        let (marker, mask) = Default::default();
        let byte_order = ByteOrder { little_endian: false };
        Self { interleave: 1, marker, mask, short_last: false, byte_order }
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
}
