//! An exact primality test for numbers below 2^64.

use crate::kernels::lanes::prime64::LongWordModulus;

const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// The least composite number without a factor in [`SMALL_PRIMES`].
const LEAST_ROUGH_COMPOSITE: u64 = 41 * 41;

/// No composite number below 2^32 is a strong probable prime to all of these bases (Jaeschke).
const BASES_32: [u64; 3] = [2, 7, 61];

/// No composite number below 2^64 is a strong probable prime to all of these bases (Sinclair).
const BASES_64: [u64; 7] = [2, 325, 9375, 28178, 450775, 9780504, 1795265022];

pub(super) fn is_prime(number: u64) -> bool {
    if let Some(factor) = SMALL_PRIMES.into_iter().find(|&prime| number.is_multiple_of(prime)) {
        return number == factor;
    }
    if number < LEAST_ROUGH_COMPOSITE {
        return number > 1;
    }
    // Each base is below the number, and so is not zero modulo it.
    let bases: &[u64] = if number >> 32 == 0 { &BASES_32 } else { &BASES_64 };
    let modulus = LongWordModulus::new(number);
    bases.iter().all(|&base| is_strong_probable_prime(&modulus, base))
}

/// With n − 1 = d · 2^s and d odd: whether base^d = 1, or base^(d · 2^r) = −1 for some r < s.
fn is_strong_probable_prime(modulus: &LongWordModulus, base: u64) -> bool {
    let number = modulus.prime;
    let twos = (number - 1).trailing_zeros();
    let odd_part = number >> twos;
    let one = modulus.scaled(1);
    let base = modulus.scaled(base);

    let mut power = base;
    for bit in (0..odd_part.ilog2()).rev() {
        power = modulus.mul_scaled(power, power);
        if odd_part >> bit & 1 == 1 {
            power = modulus.mul_scaled(power, base);
        }
    }
    if power == one {
        return true;
    }
    for _ in 0..twos {
        if power == number - one {
            return true;
        }
        power = modulus.mul_scaled(power, power);
    }
    false
}
