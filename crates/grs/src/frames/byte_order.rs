//! A number as the bytes of a symbol.

use gf::Integer;

/// The order of the bytes in a symbol, with the conversions between those bytes and its number.
///
/// [`FrameFormat::byte_order`](crate::FrameFormat::byte_order) gives the order that a frame uses.
///
/// ```
/// use grs::ByteOrder;
///
/// let order = ByteOrder { little_endian: false };
/// let mut bytes = Vec::new();
/// order.push(&[0x1234], 3, &mut bytes);
/// assert_eq!(bytes, [0, 0x12, 0x34]);
/// assert_eq!(order.small(&bytes), 0x1234);
/// assert_eq!(order.number(&bytes), 0x1234.into());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteOrder {
    /// Whether the lowest byte comes first.
    pub little_endian: bool,
}

impl ByteOrder {
    /// Reads the number in a symbol of at most eight bytes. Of a longer symbol, only the lowest 64
    /// bits are returned.
    #[inline]
    pub fn small(self, bytes: &[u8]) -> u64 {
        let append = |high: u64, &byte: &u8| high << 8 | u64::from(byte);
        match self.little_endian {
            true => bytes.iter().rfold(0, append),
            false => bytes.iter().fold(0, append),
        }
    }

    /// Reads the number in a symbol of any field.
    ///
    /// An [`Integer`] holds 128 bytes, which is enough for every field. A longer slice is not a
    /// symbol of any field, and reads as zero.
    pub fn number(self, bytes: &[u8]) -> Integer {
        let read = if self.little_endian { Integer::from_le_bytes } else { Integer::from_be_bytes };
        read(bytes).unwrap_or_default()
    }

    /// Appends a number to `bytes`, as a symbol of `width` bytes.
    ///
    /// `words` are the number's base-2^64 digits, lowest first, as [`Integer::words`] gives them. A
    /// shorter number is padded with zeros, and a longer number loses its high bytes.
    #[inline]
    pub fn push(self, words: &[u64], width: usize, bytes: &mut Vec<u8>) {
        let word = |index: usize| words.get(index).copied().unwrap_or(0);
        let rising = (0..width).map(|index| (word(index / 8) >> (index % 8 * 8)) as u8);
        if self.little_endian { bytes.extend(rising) } else { bytes.extend(rising.rev()) }
    }
}
