//! Berlekamp's dual basis, in which CCSDS writes its symbols.

use gf::FiniteField;

pub(crate) static TO_DUAL: [u8; 256] = linear([0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d]);
pub(crate) static FROM_DUAL: [u8; 256] = linear([0xcc, 0xac, 0x79, 0xf0, 0xfd, 0x2e, 0x42, 0xc5]);

/// The table of the map, linear over GF(2), that sends bit i to `images[i]`.
const fn linear(images: [u8; 8]) -> [u8; 256] {
    let mut table = [0; 256];
    let mut byte = 1usize;
    while byte < 256 {
        table[byte] = table[byte & (byte - 1)] ^ images[byte.trailing_zeros() as usize];
        byte += 1;
    }
    table
}

/// Maps each symbol through `table`. The field must have 256 elements.
pub(crate) fn convert<F: FiniteField>(field: &F, symbols: &mut [F::Elem], table: &[u8; 256]) {
    for symbol in symbols {
        let converted = table[field.number_u64(*symbol) as usize % 256];
        *symbol = field.element_u64(converted.into()).unwrap_or(*symbol);
    }
}
