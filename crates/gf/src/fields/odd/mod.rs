//! Small extension fields of odd characteristic.

mod modulus;

use std::sync::Arc;

use self::modulus::OddModulus;
use crate::fields::logarithms::Logarithms;
use crate::fields::methods::{word_constants, word_numbers};
use crate::kernels::lanes::prime::WordModulus;
use crate::primes::require_odd_prime;
use crate::{Digits, Field, FieldError};

/// GF(p^m) for an odd prime p and an order below 2^16, by logarithm tables.
#[derive(Clone)]
pub struct OddExtension {
    ring: OddModulus,
    largest: u16,
    prime: WordModulus,
    logarithms: Arc<Logarithms>,
    /// Entry i is 1 + g^i for the generator g, over two periods. It turns a sum into a product, as
    /// a + b = a · (1 + b/a).
    successors: Arc<[u16]>,
}

impl OddExtension {
    /// GF(`prime`^`degree`) under the Conway polynomial.
    ///
    /// # Errors
    /// If `prime` is not an odd prime, or the order is 1 or above 2^16.
    pub fn new(prime: u16, degree: u32) -> Result<Self, FieldError> {
        require_odd_prime(u64::from(prime).into())?;
        largest_element(prime, degree)?;
        let ring = OddModulus::conway(prime.into(), degree);
        Self::with_modulus(prime, ring.ok_or_else(|| unsupported(prime, degree))?.number)
    }

    /// The field under the polynomial whose coefficients are the base-`prime` digits of `modulus`.
    ///
    /// # Errors
    /// If `prime` is not an odd prime, the order is 1 or above 2^16, or the polynomial is reducible
    /// or not monic.
    pub fn with_modulus(prime: u16, modulus: u32) -> Result<Self, FieldError> {
        require_odd_prime(u64::from(prime).into())?;
        let degree = modulus.checked_ilog(prime.into()).unwrap_or(0);
        let largest = largest_element(prime, degree)?;
        let ring = OddModulus { prime: prime.into(), degree, number: modulus };
        let boxed_modulus = || Box::new(u64::from(modulus).into());
        if modulus / (u32::from(largest) + 1) != 1 {
            return Err(FieldError::ModulusDegree { modulus: boxed_modulus(), degree });
        }
        if !ring.is_irreducible() {
            return Err(FieldError::ReducibleModulus { modulus: boxed_modulus() });
        }
        let logarithms = Arc::new(Logarithms::new(largest, |a, b| ring.mul(a, b)));
        let exponents = 0..2 * usize::from(largest);
        let successors = exponents.map(|i| ring.add_constant(logarithms.exp(i), 1)).collect();
        Ok(Self {
            ring,
            largest,
            prime: WordModulus::new(prime.into(), 16),
            logarithms,
            successors,
        })
    }

    /// The modulus as base-p digits, with its leading term.
    pub fn modulus(&self) -> u32 {
        self.ring.number
    }
}

fn largest_element(prime: u16, degree: u32) -> Result<u16, FieldError> {
    let order = prime.checked_pow(degree).filter(|&order| order > 1);
    Ok(order.ok_or_else(|| unsupported(prime, degree))? - 1)
}

fn unsupported(prime: u16, degree: u32) -> FieldError {
    let supported = "an order of at most 2^16 for an extension of an odd prime";
    FieldError::UnsupportedOrder { order: format!("{prime}^{degree}"), supported }
}

impl Field for OddExtension {
    word_constants!(u16);

    #[inline]
    fn add(&self, a: u16, b: u16) -> u16 {
        match (self.logarithms.log(a), self.logarithms.log(b)) {
            (Some(i), Some(j)) => self.mul(a, self.successors[usize::from(self.largest) + j - i]),
            (None, _) => b,
            (_, None) => a,
        }
    }

    #[inline]
    fn sub(&self, a: u16, b: u16) -> u16 {
        self.add(a, self.neg(b))
    }

    #[inline]
    fn neg(&self, a: u16) -> u16 {
        self.mul(a, self.ring.prime as u16 - 1)
    }

    #[inline]
    fn mul(&self, a: u16, b: u16) -> u16 {
        self.logarithms.mul(a, b)
    }

    #[inline]
    fn inv(&self, a: u16) -> Option<u16> {
        self.logarithms.inv(a)
    }

    #[inline]
    fn embed(&self, count: u64) -> u16 {
        self.prime.reduce(count) as u16
    }

    fn axpy(&self, dst: &mut [u16], c: u16, src: &[u16]) {
        let logarithms = &*self.logarithms;
        let period = usize::from(self.largest);
        let Some(factor) = logarithms.log(c) else { return };
        for (d, &s) in dst.iter_mut().zip(src) {
            // The product c · s is kept as a logarithm, which saves a look-up.
            let Some(term) = logarithms.log(s).map(|log| log + factor) else { continue };
            let term = term.min(term.wrapping_sub(period));
            *d = match logarithms.log(*d) {
                Some(log_d) => {
                    let successor = logarithms.log(self.successors[period + term - log_d]);
                    successor.map_or(0, |log| logarithms.exp(log_d + log))
                }
                None => logarithms.exp(term),
            };
        }
    }

    #[inline]
    fn digits(&self) -> Option<&dyn Digits<u16>> {
        Some(self)
    }
}

impl Digits<u16> for OddExtension {
    fn bits(&self) -> u32 {
        (self.ring.prime - 1).ilog2() + 1
    }

    fn spacing(&self) -> usize {
        (2 * self.ring.degree as usize - 1).next_power_of_two()
    }

    fn multiplication_cost(&self) -> usize {
        2
    }

    fn split(&self, rows: &mut [u32], _: usize, src: &[u16]) {
        // Multiplying by this reciprocal gives the exact quotient of any 16-bit number by p.
        let prime = self.ring.prime;
        let reciprocal = u64::from(u32::MAX / self.ring.prime) + 1;
        for (places, &a) in rows.chunks_mut(self.spacing()).zip(src) {
            let mut rest = u32::from(a);
            for place in &mut places[..self.ring.degree as usize] {
                let quotient = ((u64::from(rest) * reciprocal) >> 32) as u32;
                *place = rest - quotient * prime;
                rest = quotient;
            }
        }
    }

    fn add_rows(&self, dst: &mut [u16], weights: &[u16], rows: &[u32], stride: usize) {
        let prime = self.ring.prime;
        let degree = self.ring.degree as usize;
        // A product has powers of y up to 2m − 2. `overflow` is y^m, which reduces the higher
        // powers.
        let overflow = self.neg((self.ring.number - u32::from(self.largest) - 1) as u16);
        let element = |places: &[u32]| {
            places.iter().rfold(0, |high, &n| high * prime + self.prime.reduce(n.into())) as u16
        };
        for (index, &weight) in weights.iter().enumerate() {
            for (d, places) in dst.iter_mut().zip(rows[index * stride..].chunks(self.spacing())) {
                let (low, high) = places[..2 * degree - 1].split_at(degree);
                let term = self.add(element(low), self.mul(element(high), overflow));
                *d = self.add(*d, self.mul(weight, term));
            }
        }
    }
}

word_numbers!(OddExtension, |field| characteristic: field.ring.prime, key: (field.ring.prime, field.ring.number));
