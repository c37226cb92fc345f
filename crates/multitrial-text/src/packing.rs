//! Symbols as bytes: the raw format, in and out.

use multitrial_dyn::multitrial::grs::ByteOrder;
use multitrial_dyn::{Field, Slice, Symbols};

/// How the raw format holds a field's symbols: each in the fewest whole bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packing {
    width: usize,
    order: ByteOrder,
}

impl Packing {
    /// One byte for each symbol.
    pub const BYTES: Self = Self { width: 1, order: ByteOrder { little_endian: false } };

    /// The packing of a field's symbols, with the low or the high byte first.
    pub fn new(field: &Field, little_endian: bool) -> Self {
        Self { width: field.bits().div_ceil(8), order: ByteOrder { little_endian } }
    }

    /// The bytes of a symbol.
    pub fn width(self) -> usize {
        self.width
    }

    /// Appends the whole symbols that `bytes` hold. They need not be elements.
    pub fn read(self, symbols: &mut Symbols, bytes: &[u8]) {
        match self.width {
            1 => symbols.extend_from_slice(bytes),
            2 => {
                let pairs = bytes.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair));
                symbols.extend_from_slice(&Vec::from_iter(pairs.map(|pair| self.ordered(pair))));
            }
            3 | 4 => symbols.extend_from_slice(&self.words(bytes, |word| word as u32)),
            5..=8 => symbols.extend_from_slice(&self.words(bytes, |word| word)),
            _ => bytes
                .chunks_exact(self.width)
                .for_each(|bytes| symbols.push(&self.order.number(bytes).into())),
        }
    }

    /// Appends the bytes of elements.
    pub fn write(self, out: &mut Vec<u8>, symbols: Slice<'_>) {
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
            match number.to_u64().filter(|_| self.width <= 8) {
                Some(small) => self.order.push(&[small], self.width, out),
                None => self.order.push(number.to_integer().words(), self.width, out),
            }
        }
    }

    /// Converts, in either direction, between a symbol and its two bytes read as a little-endian number.
    fn ordered(self, pair: u16) -> u16 {
        if self.order.little_endian { pair } else { pair.swap_bytes() }
    }

    fn words<T>(self, bytes: &[u8], narrow: impl Fn(u64) -> T) -> Vec<T> {
        bytes.chunks_exact(self.width).map(|bytes| narrow(self.order.small(bytes))).collect()
    }
}
