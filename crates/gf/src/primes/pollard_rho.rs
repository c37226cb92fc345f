//! Factors a number below 2^64 by trial division and Brent's form of Pollard's rho method.

use super::miller_rabin::is_prime;
use crate::kernels::lanes::prime64::LongWordModulus;

/// Trial division stops here. That is enough to factor any number below 2^16.
const TRIAL_DIVISION_BOUND: u64 = 256;

/// The walk multiplies this many differences together, so that they share one costly GCD.
const STEPS_PER_GCD: u64 = 64;

/// The distinct primes that divide `number`, in rising order. The list is empty for 0 and 1.
///
/// An element generates a group of order n if its (n/p)-th power is not 1 for any of the primes p
/// that divide n.
///
/// ```
/// use gf::{Binary8, Field, prime_factors};
///
/// assert_eq!(prime_factors(255), [3, 5, 17]);
///
/// let aes = Binary8::with_modulus(0x11b)?;
/// let is_primitive = |a| prime_factors(255).iter().all(|p| aes.pow(a, 255 / p) != 1);
/// assert!(is_primitive(3) && !is_primitive(2));
/// # Ok::<(), gf::FieldError>(())
/// ```
pub fn prime_factors(number: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut rest = number;
    for divisor in [2].into_iter().chain((3..TRIAL_DIVISION_BOUND).step_by(2)) {
        if divisor * divisor > rest {
            break;
        }
        if rest.is_multiple_of(divisor) {
            primes.push(divisor);
            while rest.is_multiple_of(divisor) {
                rest /= divisor;
            }
        }
    }
    if rest > 1 {
        push_prime_factors(rest, &mut primes);
    }
    primes.sort_unstable();
    primes.dedup();
    primes
}

/// `number` is a prime, or has no factor below [`TRIAL_DIVISION_BOUND`].
fn push_prime_factors(number: u64, primes: &mut Vec<u64>) {
    let root = number.isqrt();
    if root < TRIAL_DIVISION_BOUND || is_prime(number) {
        primes.push(number);
    } else if root * root == number {
        push_prime_factors(root, primes);
    } else {
        let modulus = LongWordModulus::new(number);
        let divisor = (1..number).find_map(|constant| find_divisor(&modulus, constant));
        let divisor = divisor.expect("some walk splits a composite number");
        push_prime_factors(divisor, primes);
        push_prime_factors(number / divisor, primes);
    }
}

/// Walks x ↦ x² − `constant` until the walk repeats modulo a factor of an odd composite number,
/// which takes about √p steps for its least prime p. Returns `None` if the walk repeats modulo
/// every factor at the same step.
fn find_divisor(modulus: &LongWordModulus, constant: u64) -> Option<u64> {
    let number = modulus.prime;
    let step = |x| modulus.sub(modulus.mul_scaled(x, x), constant);
    let mut x = 2;
    let mut lap_len = STEPS_PER_GCD;
    loop {
        let lap_start = x;
        for _ in 0..lap_len / STEPS_PER_GCD {
            let mut replayed = x;
            let mut product = 1;
            for _ in 0..STEPS_PER_GCD {
                x = step(x);
                product = modulus.mul_scaled(product, x.abs_diff(lap_start));
            }
            let mut divisor = gcd(product, number);
            if divisor == number {
                // The batch took in every factor, so its steps are repeated one at a time.
                divisor = 1;
                while divisor == 1 {
                    replayed = step(replayed);
                    divisor = gcd(replayed.abs_diff(lap_start), number);
                }
            }
            if divisor > 1 {
                return (divisor < number).then_some(divisor);
            }
        }
        lap_len *= 2;
    }
}

/// The binary GCD, for a second argument that is odd.
fn gcd(mut other: u64, mut odd: u64) -> u64 {
    while other != 0 {
        other >>= other.trailing_zeros();
        let difference = other.abs_diff(odd);
        odd = odd.min(other);
        other = difference;
    }
    odd
}
