//! What names an extension, and the default modulus.

use ruint::aliases::U1024;

use crate::primes::{extension_order, prime_factors, require_odd_prime};
use crate::{FieldError, Integer};

/// A monic polynomial of degree at least 2 over an odd prime field. It may be reducible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Modulus {
    pub(crate) prime: Integer,
    pub(crate) degree: usize,
    /// The number of residues, p^m.
    pub(crate) order: Integer,
    /// The coefficients as base-p digits, with the leading term.
    pub(crate) number: Integer,
}

impl Modulus {
    /// The polynomial whose coefficients are the base-`prime` digits of `number`.
    pub(crate) fn new(prime: Integer, number: Integer) -> Result<Self, FieldError> {
        require_odd_prime(prime)?;
        let powers = std::iter::successors(Some(prime.0), |power| power.checked_mul(prime.0));
        let degree = powers.take_while(|&power| power <= number.0).count() as u32;
        let order = checked_order(prime, degree)?;
        if number.0 - order.0 >= order.0 {
            return Err(FieldError::ModulusDegree { modulus: Box::new(number), degree });
        }
        Ok(Self { prime, degree: degree as usize, order, number })
    }

    /// The irreducible x^m − c with the least c.
    ///
    /// That binomial is irreducible exactly if c is no r-th power for any prime r that divides m,
    /// and p ≡ 1 (mod 4) in case 4 divides m. Such a c exists if every r divides p − 1, since a
    /// primitive root will then do. So p − 1 need not be factored, and the search is short.
    pub(crate) fn least_binomial(prime: Integer, degree: u32) -> Result<Self, FieldError> {
        require_odd_prime(prime)?;
        let order = checked_order(prime, degree)?;
        let units = prime.0 - U1024::ONE;
        let primes = prime_factors(degree.into());
        let divides_units = |&r: &u64| (units % U1024::from(r)).is_zero();
        let exists =
            primes.iter().all(divides_units) && (!degree.is_multiple_of(4) || divides_units(&4));
        let is_power = |c: U1024, r: u64| c.pow_mod(units / U1024::from(r), prime.0) == U1024::ONE;
        let constants = (2u64..).map(U1024::from).take_while(|_| exists);
        let mut constants = constants.filter(|&c| !primes.iter().any(|&r| is_power(c, r)));
        let number = constants.next().and_then(|constant| order.0.checked_add(prime.0 - constant));
        let number = number
            .map(Integer)
            .ok_or_else(|| FieldError::NoDefaultModulus { prime: Box::new(prime), degree })?;
        Ok(Self { prime, degree: degree as usize, order, number })
    }
}

fn checked_order(prime: Integer, degree: u32) -> Result<Integer, FieldError> {
    if degree < 2 {
        let supported = "a degree of at least 2, or the type of a prime field";
        return Err(FieldError::UnsupportedOrder { order: format!("{prime}^{degree}"), supported });
    }
    extension_order(prime, degree)
}
