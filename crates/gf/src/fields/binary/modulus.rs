//! The moduli of binary fields: defaults, and the check of a given one.

use crate::kernels::lanes::carryless::BinaryModulus;
use crate::kernels::software::portable_mul;
use crate::{FieldError, Integer};

/// The Conway polynomials of degree 1 to 64 without their leading terms, from Frank Lübeck's tables.
#[rustfmt::skip]
const CONWAY: [u64; 64] = [
    0x1, 0x3, 0x3, 0x3, 0x5, 0x1b, 0x3, 0x1d,
    0x11, 0x6f, 0x5, 0xeb, 0x1b, 0xa9, 0x35, 0x2d,
    0x9, 0x1403, 0x27, 0x6f3, 0x65, 0x1f61, 0x21, 0x1e6a9,
    0x145, 0x45d3, 0x16ad, 0x20e5, 0x5, 0x328af, 0x9, 0x8299,
    0x3d49, 0x199f7, 0xca5, 0xda6163, 0x3f, 0x4727, 0x9ee5, 0xa5b12b,
    0x9, 0x47141a67, 0x59, 0x10b001b, 0x12d841, 0xb24001, 0x21, 0x2821d89,
    0x55f, 0x380b7755, 0x19241, 0x1ea2c493, 0x47, 0x5ea27a097, 0xe91, 0x244486b1d,
    0x292d7f, 0xa7451deb, 0x7b, 0x3697464a113d, 0x27, 0x17f3f7043, 0x1c38b1f, 0x247f43cb7,
];

fn check_degree(degree: u32, max_degree: u32) -> Result<(), FieldError> {
    let supported = match max_degree {
        _ if (1..=max_degree).contains(&degree) => return Ok(()),
        8 => "2^1 to 2^8",
        16 => "2^1 to 2^16",
        _ => "2^1 to 2^64",
    };
    Err(FieldError::UnsupportedOrder { order: format!("2^{degree}"), supported })
}

/// The Conway polynomial of this degree, with its leading term.
pub(super) fn conway(degree: u32, max_degree: u32) -> Result<u128, FieldError> {
    check_degree(degree, max_degree)?;
    Ok(1 << degree | u128::from(CONWAY[degree as usize - 1]))
}

/// Checks that `modulus` is irreducible, by Ben-Or's test. X^(2^i) − X is the product of the
/// irreducible polynomials whose degrees divide i, so it must be coprime to the modulus for every
/// i ≤ m/2.
pub(super) fn check(modulus: u128, max_degree: u32) -> Result<BinaryModulus, FieldError> {
    let degree = modulus.checked_ilog2().unwrap_or(0);
    check_degree(degree, max_degree)?;
    let ring = BinaryModulus::new(modulus);
    let mut power = 0b10;
    for _ in 0..degree / 2 {
        power = ring.mul(power, power, portable_mul);
        if invert(power ^ 0b10, modulus).is_none() {
            let modulus = Box::new(Integer(ruint::Uint::from(modulus)));
            return Err(FieldError::ReducibleModulus { modulus });
        }
    }
    Ok(ring)
}

/// The inverse of `a` modulo `modulus` by Euclid's algorithm, if they are coprime.
pub(super) fn invert(a: u64, modulus: u128) -> Option<u64> {
    // Each pair is a remainder, and the cofactor that gives this remainder when multiplied by `a`.
    let mut high = (modulus, 0u128);
    let mut low = (u128::from(a), 1u128);
    loop {
        if high.0 < low.0 {
            (high, low) = (low, high);
        }
        match low.0 {
            0 => return None,
            1 => return Some(low.1 as u64),
            _ => {
                let gap = high.0.ilog2() - low.0.ilog2();
                high = (high.0 ^ low.0 << gap, high.1 ^ low.1 << gap);
            }
        }
    }
}
