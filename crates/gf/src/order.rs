//! Primality, and orders as prime powers.

use num_bigint::BigUint;
use num_prime::{PrimalityTestConfig, nt_funcs};

use crate::{FieldError, Integer};

fn to_big(number: &Integer) -> BigUint {
    BigUint::from_bytes_le(&number.0.to_le_bytes_vec())
}

/// Exact below 2^64; above, Baillie–PSW, for which no counterexample is known.
fn is_prime(number: &BigUint) -> bool {
    nt_funcs::is_prime(number, Some(PrimalityTestConfig::bpsw())).probably()
}

pub(crate) fn require_prime(number: Integer) -> Result<(), FieldError> {
    if is_prime(&to_big(&number)) {
        Ok(())
    } else {
        Err(FieldError::NotPrime { number: Box::new(number) })
    }
}

/// For the types that multiply in Montgomery's way, which needs an odd modulus.
pub(crate) fn require_odd_prime(number: Integer) -> Result<(), FieldError> {
    require_prime(number)?;
    if number.bit(0) {
        Ok(())
    } else {
        Err(FieldError::UnsupportedOrder {
            order: number.to_string(),
            supported: "an odd prime, or `Binary8` for two elements",
        })
    }
}

/// The prime p and the exponent m of `order` = p^m.
pub(crate) fn prime_power(order: Integer) -> Result<(Integer, u32), FieldError> {
    let big = to_big(&order);
    let found = (1..order.bits() as u32).find_map(|degree| {
        let root = big.nth_root(degree);
        let is_base = root.pow(degree) == big && is_prime(&root);
        Some((Integer::from_words(&root.to_u64_digits()).filter(|_| is_base)?, degree))
    });
    found.ok_or_else(|| FieldError::NotPrimePower {
        order: Box::new(order),
        factor: (2..1u64 << 12).find(|&d| order.bits() > 1 && &big % d == BigUint::ZERO),
    })
}

pub(crate) fn prime_factors(number: u64) -> Vec<u64> {
    nt_funcs::factorize64(number).into_keys().collect()
}
