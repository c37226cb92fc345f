//! Checks that the order of a field is a prime, or a power of a prime.

use ruint::aliases::U1024;

use super::pollard_rho::prime_factors;
use super::{baillie_psw, miller_rabin};
use crate::{FieldError, Integer};

/// Factors of up to this many bits are found by trial division, and are named in the error.
const SMALL_FACTOR_BITS: usize = 12;

/// The answer is exact below 2^64. Above, the test is Baillie–PSW, which has no known mistake.
fn is_prime(number: &Integer) -> bool {
    match number.to_u64() {
        Some(word) => miller_rabin::is_prime(word),
        None => baillie_psw::is_probable_prime(&number.0),
    }
}

pub(crate) fn require_prime(number: Integer) -> Result<(), FieldError> {
    if is_prime(&number) { Ok(()) } else { Err(FieldError::NotPrime { number: Box::new(number) }) }
}

/// The check for the types that use Montgomery multiplication, which needs an odd modulus.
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
    let refusal = |factor| FieldError::NotPrimePower { order: Box::new(order), factor };
    if order.bits() <= 1 {
        return Err(refusal(None));
    }
    if order.0.is_power_of_two() {
        return Ok((2.into(), order.bits() as u32 - 1));
    }
    if is_prime(&order) {
        return Ok((order, 1));
    }
    if let Some(word) = order.to_u64() {
        let primes = prime_factors(word);
        return match primes[..] {
            [prime] => Ok((prime.into(), word.ilog(prime))),
            _ => Err(refusal(Some(primes[0]).filter(|least| least >> SMALL_FACTOR_BITS == 0))),
        };
    }
    let divides = |divisor: &u64| (order.0 % U1024::from(*divisor)).is_zero();
    if let Some(factor) = (2..1 << SMALL_FACTOR_BITS).find(divides) {
        let degree = (order.log2() / (factor as f64).log2()).round() as u32;
        let is_power = U1024::from(factor).checked_pow(U1024::from(degree)) == Some(order.0);
        return if is_power { Ok((factor.into(), degree)) } else { Err(refusal(Some(factor))) };
    }
    // No factor is small, which bounds the exponent.
    let found = (2..=order.bits() / SMALL_FACTOR_BITS).find_map(|degree| {
        let root = Integer(order.0.root(degree));
        let is_base = root.0.pow(U1024::from(degree)) == order.0 && is_prime(&root);
        is_base.then_some((root, degree as u32))
    });
    found.ok_or_else(|| refusal(None))
}

/// The order `prime`^`degree`, if it fits an [`Integer`].
pub(crate) fn extension_order(prime: Integer, degree: u32) -> Result<Integer, FieldError> {
    prime.0.checked_pow(U1024::from(degree)).map(Integer).ok_or_else(|| {
        let supported = "an order of at most 1024 bits";
        FieldError::UnsupportedOrder { order: format!("{prime}^{degree}"), supported }
    })
}
