//! Lists of bits as bytes: the high bit first, and zeros as padding.

use super::number::Number;
use super::slice::Slice;
use super::symbols::Symbols;

impl Slice<'_> {
    /// Packs a binary word or message. A number other than zero is a 1.
    pub fn pack_bits(self) -> Vec<u8> {
        let mut bytes = vec![0; self.len().div_ceil(8)];
        for (index, number) in self.iter().enumerate() {
            bytes[index / 8] |= u8::from(number != Number::ZERO) << (7 - index % 8);
        }
        bytes
    }

    /// The first `len` bits of packed bytes. Only a number's low byte is read, and missing bits are
    /// zeros.
    pub fn unpack_bits(self, len: usize) -> Symbols {
        let bits = |number: Number| {
            [7, 6, 5, 4, 3, 2, 1, 0].map(|bit| (number.words()[0] >> bit & 1) as u8)
        };
        let mut bits = Vec::from_iter(self.iter().flat_map(bits));
        bits.resize(len, 0);
        Slice::from(&bits[..]).into()
    }
}
