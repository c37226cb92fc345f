//! A number as the bytes of a symbol.

use gf::Integer;

/// Which byte of a symbol comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteOrder {
    /// Whether the lowest byte comes first.
    pub little_endian: bool,
}

impl ByteOrder {
    /// The number in at most eight bytes.
    #[inline]
    pub fn small(self, bytes: &[u8]) -> u64 {
        let append = |high: u64, &byte: &u8| high << 8 | u64::from(byte);
        match self.little_endian {
            true => bytes.iter().rfold(0, append),
            false => bytes.iter().fold(0, append),
        }
    }

    /// The number in the bytes of a symbol of any field.
    pub fn number(self, bytes: &[u8]) -> Integer {
        let read = if self.little_endian { Integer::from_le_bytes } else { Integer::from_be_bytes };
        // No field has more bytes than an `Integer` holds.
        read(bytes).unwrap_or_default()
    }

    /// Adds the lowest `width` bytes of a number, whose `words` have at least as many.
    #[inline]
    pub fn push(self, words: &[u64], width: usize, bytes: &mut Vec<u8>) {
        let rising = (0..width).map(|index| (words[index / 8] >> (index % 8 * 8)) as u8);
        if self.little_endian { bytes.extend(rising) } else { bytes.extend(rising.rev()) }
    }
}
