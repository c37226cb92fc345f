//! Symbols as bytes: the raw format, in and out.

use multitrial_dyn::gf::Integer;
use multitrial_dyn::{Field, Number, Slice, Symbols};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Packing {
    /// The bytes of a symbol.
    pub(crate) width: usize,
    little_endian: bool,
}

impl Packing {
    pub(crate) const BYTES: Self = Self { width: 1, little_endian: false };

    pub(crate) fn new(field: &Field, little_endian: bool) -> Self {
        Self { width: field.bits().div_ceil(8), little_endian }
    }

    /// Appends the symbols of `bytes`, which hold whole ones. They need not be elements.
    pub(crate) fn read(self, symbols: &mut Symbols, bytes: &[u8]) {
        match self.width {
            1 => symbols.extend_from_slice(bytes),
            2 => {
                let pairs = bytes.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair));
                symbols.extend_from_slice(&Vec::from_iter(pairs.map(|pair| self.ordered(pair))));
            }
            3 | 4 => symbols.extend_from_slice(&self.words(bytes, |word| word as u32)),
            5..=8 => symbols.extend_from_slice(&self.words(bytes, |word| word)),
            _ => bytes.chunks_exact(self.width).for_each(|bytes| symbols.push(&self.wide(bytes))),
        }
    }

    /// Appends the bytes of elements.
    pub(crate) fn write(self, out: &mut Vec<u8>, symbols: Slice<'_>) {
        if let Some(bytes) = symbols.as_bytes().filter(|_| self.width == 1) {
            return out.extend_from_slice(bytes);
        }
        // Decoding a two-byte symbol costs less than a turn of the general loop.
        if let Some(pairs) = symbols.as_pairs().filter(|_| self.width == 2) {
            let start = out.len();
            out.extend_from_slice(pairs.as_flattened());
            for pair in out[start..].as_chunks_mut().0 {
                *pair = self.ordered(u16::from_ne_bytes(*pair)).to_le_bytes();
            }
            return;
        }
        for number in symbols.iter() {
            let start = out.len();
            match number.to_u64() {
                Some(small) => out.extend(small.to_le_bytes()),
                None => {
                    out.extend(number.to_integer().words().iter().flat_map(|w| w.to_le_bytes()))
                }
            }
            out.resize(start + self.width, 0);
            if !self.little_endian {
                out[start..].reverse();
            }
        }
    }

    /// Between a symbol and its two bytes, read with the lowest first.
    fn ordered(self, pair: u16) -> u16 {
        if self.little_endian { pair } else { pair.swap_bytes() }
    }

    fn words<T>(self, bytes: &[u8], narrow: impl Fn(u64) -> T) -> Vec<T> {
        bytes.chunks_exact(self.width).map(|bytes| narrow(self.word(bytes))).collect()
    }

    /// Of at most eight bytes.
    fn word(self, bytes: &[u8]) -> u64 {
        let append = |high: u64, &byte: &u8| high << 8 | u64::from(byte);
        if self.little_endian {
            bytes.iter().rfold(0, append)
        } else {
            bytes.iter().fold(0, append)
        }
    }

    fn wide(self, bytes: &[u8]) -> Number {
        let read = if self.little_endian { Integer::from_le_bytes } else { Integer::from_be_bytes };
        // No field has more bytes than an `Integer` holds.
        read(bytes).unwrap_or_default().into()
    }
}
