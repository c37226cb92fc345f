//! The usual field for the roots of a binary BCH code.

use gf::{Binary64, Field, prime_factors};

/// The largest degree for which [`least_primitive_modulus`] searches.
const MAX_DEGREE: u32 = 32;

/// The least m ≥ 2 for which GF(2^m) has the roots of a BCH code of this length.
pub fn bch_degree(length: usize) -> u32 {
    (usize::BITS - length.leading_zeros()).max(2)
}

/// The least primitive polynomial over GF(2) of a degree from 1 to 32, with its leading term. Linux
/// and the textbooks build their BCH codes on this modulus.
///
/// ```
/// assert_eq!(grs::least_primitive_modulus(grs::bch_degree(4200)), Some(0x201b));
/// ```
pub fn least_primitive_modulus(degree: u32) -> Option<u64> {
    if !(1..=MAX_DEGREE).contains(&degree) {
        return None;
    }
    let units = (1u64 << degree) - 1;
    let primes = prime_factors(units);
    let is_primitive =
        |field: Binary64| primes.iter().all(|prime| field.pow(0b10, units / prime) != 1);
    (units + 2..2 * (units + 1))
        .step_by(2)
        .find(|&modulus| Binary64::with_modulus(modulus.into()).is_ok_and(is_primitive))
}
