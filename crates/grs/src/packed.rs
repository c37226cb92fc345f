//! Binary words and messages as bytes: the high bit first, and zeros as padding.

use gf::FiniteField;

use crate::{Code, CodeError};

/// A product with this constant gathers the low bits of eight bytes in its top byte, with the first
/// byte's bit highest.
const GATHER_BITS: u64 = 0x8040_2010_0804_0201;

impl<F: FiniteField> Code<F> {
    /// The bytes of a binary word or message. A symbol other than zero is a 1.
    pub fn pack(&self, symbols: &[F::Elem]) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.pack_into(symbols, &mut bytes);
        bytes
    }

    /// Sets `bytes` to what [`pack`](Self::pack) gives, and reuses their memory.
    pub fn pack_into(&self, symbols: &[F::Elem], bytes: &mut Vec<u8>) {
        bytes.clear();
        pack(self.field().zero(), symbols, bytes);
    }

    /// The n symbols of a packed word. The padding is ignored.
    ///
    /// # Errors
    /// If the code is not binary, or there are not ⌈n/8⌉ bytes.
    pub fn unpack_word(&self, bytes: &[u8]) -> Result<Vec<F::Elem>, CodeError> {
        self.unpack("word", bytes, self.length())
    }

    /// The k symbols of a packed message. The padding is ignored.
    ///
    /// # Errors
    /// If the code is not binary, or there are not ⌈k/8⌉ bytes.
    pub fn unpack_message(&self, bytes: &[u8]) -> Result<Vec<F::Elem>, CodeError> {
        self.unpack("message", bytes, self.dimension())
    }

    /// The packed codeword of a packed message. For a BCH code whose message fills its bytes, that is
    /// the data and then the parity, as Linux's BCH library writes them.
    ///
    /// # Errors
    /// As for [`unpack_message`](Self::unpack_message).
    pub fn encode_packed(&self, message: &[u8]) -> Result<Vec<u8>, CodeError> {
        Ok(self.pack(&self.encode(&self.unpack_message(message)?)?))
    }

    fn unpack(
        &self,
        list: &'static str,
        bytes: &[u8],
        bits: usize,
    ) -> Result<Vec<F::Elem>, CodeError> {
        if !self.is_binary() {
            return Err(CodeError::Subcode { requirement: "over GF(2) is needed for packed bits" });
        }
        if bytes.len() != bits.div_ceil(8) {
            return Err(CodeError::PackedLength { list, len: bytes.len(), bits });
        }
        let mut symbols = Vec::new();
        unpack([self.field().zero(), self.field().one()], bytes, &mut symbols);
        symbols.truncate(bits);
        Ok(symbols)
    }
}

/// Appends a bit for each of the `symbols`, and then the padding.
pub(crate) fn pack<E: Copy + Eq>(zero: E, symbols: &[E], bytes: &mut Vec<u8>) {
    bytes.reserve(symbols.len().div_ceil(8));
    for part in symbols.chunks(256) {
        // The comparison and the gathering are separate loops, so that the first is vectorised.
        let mut flags = [0u8; 256];
        flags.iter_mut().zip(part).for_each(|(flag, &symbol)| *flag = (symbol != zero).into());
        let gather =
            |eight: &[u8; 8]| (u64::from_le_bytes(*eight).wrapping_mul(GATHER_BITS) >> 56) as u8;
        bytes.extend(flags.as_chunks().0[..part.len().div_ceil(8)].iter().map(gather));
    }
}

/// Sets `symbols` to the bits of the `bytes`, eight for each.
pub(crate) fn unpack<E: Copy>([zero, one]: [E; 2], bytes: &[u8], symbols: &mut Vec<E>) {
    let nibbles: [[E; 4]; 16] = std::array::from_fn(|nibble| {
        [8, 4, 2, 1].map(|mask| if nibble & mask == 0 { zero } else { one })
    });
    symbols.resize(8 * bytes.len(), zero);
    for (eight, &byte) in symbols.as_chunks_mut::<8>().0.iter_mut().zip(bytes) {
        eight[..4].copy_from_slice(&nibbles[usize::from(byte >> 4)]);
        eight[4..].copy_from_slice(&nibbles[usize::from(byte & 15)]);
    }
}
