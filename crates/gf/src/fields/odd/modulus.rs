//! Polynomials over a small odd prime field, modulo a monic polynomial. A polynomial is written as
//! the number whose base-p digits are its coefficients. The code is plain and slow, since it only
//! builds tables.

use crate::fields::logarithms::pow;
use crate::primes::prime_factors;

/// 3^10 is the highest power of an odd prime below 2^16.
const MAX_DEGREE: usize = 10;

/// The coefficients of a polynomial, lowest first, with room for an unreduced product.
type Digits = [u32; 2 * MAX_DEGREE];

#[derive(Clone, Copy)]
pub(super) struct OddModulus {
    pub(super) prime: u32,
    pub(super) degree: u32,
    /// The modulus as base-p digits, with its leading term.
    pub(super) number: u32,
}

impl OddModulus {
    /// The Conway polynomial, by its definition: the first primitive polynomial, in the order of
    /// its coefficients with alternating signs, whose root has the roots of the subfields' Conway
    /// polynomials as its norms.
    pub(super) fn conway(prime: u32, degree: u32) -> Option<Self> {
        let order = prime.pow(degree);
        let proper_divisors = (1..degree).filter(|&d| degree.is_multiple_of(d));
        let subfields: Vec<Self> =
            proper_divisors.map(|d| Self::conway(prime, d)).collect::<Option<_>>()?;
        let period = u64::from(order - 1);
        let factors = prime_factors((order - 1).into());
        let candidate = |rank: u32| {
            let mut ring = Self { prime, degree, number: 0 };
            let mut digits = ring.digits(order + rank);
            for digit in digits[..degree as usize].iter_mut().rev().step_by(2) {
                *digit = (prime - *digit) % prime;
            }
            ring.number = ring.join(&digits[..=degree as usize]);
            ring
        };
        (0..order).map(candidate).find(|ring| {
            let root = ring.reduce(ring.digits(prime));
            let power = |exponent| pow(root, exponent, |a, b| ring.mul(a, b));
            let is_norm = |sub: &Self| {
                ring.evaluate(sub, power(period / u64::from(prime.pow(sub.degree) - 1))) == 0
            };
            subfields.iter().all(is_norm)
                && power(period) == 1
                && factors.iter().all(|factor| power(period / factor) != 1)
        })
    }

    /// Tests by trial division, since there are at most a few hundred monic polynomials of up to
    /// half the degree.
    pub(super) fn is_irreducible(&self) -> bool {
        (1..=self.degree / 2).all(|degree| {
            let leading = self.prime.pow(degree);
            let divides =
                |number| Self { degree, number, ..*self }.reduce(self.digits(self.number)) == 0;
            !(leading..2 * leading).any(divides)
        })
    }

    /// `a + constant`.
    pub(super) fn add_constant(&self, a: u16, constant: u32) -> u16 {
        let low = u32::from(a) % self.prime;
        (u32::from(a) - low + (low + constant) % self.prime) as u16
    }

    pub(super) fn mul(&self, a: u16, b: u16) -> u16 {
        let a = self.digits(a.into());
        let b = self.digits(b.into());
        let degree = self.degree as usize;
        let mut product = [0; 2 * MAX_DEGREE];
        for (j, &y) in b[..degree].iter().enumerate().filter(|&(_, &y)| y != 0) {
            for (sum, &x) in product[j..].iter_mut().zip(&a[..degree]) {
                *sum = (*sum + x * y) % self.prime;
            }
        }
        self.reduce(product)
    }

    /// The value of another modulus, `polynomial`, at an element of this ring.
    fn evaluate(&self, polynomial: &Self, point: u16) -> u16 {
        let digits = self.digits(polynomial.number);
        let coefficients = digits[..=polynomial.degree as usize].iter().rev();
        coefficients.fold(0, |value, &c| self.add_constant(self.mul(value, point), c))
    }

    fn reduce(&self, mut digits: Digits) -> u16 {
        let modulus = self.digits(self.number);
        let degree = self.degree as usize;
        for top in (degree..digits.len()).rev() {
            if digits[top] != 0 {
                let factor = self.prime - digits[top];
                for (digit, &m) in digits[top - degree..top].iter_mut().zip(&modulus) {
                    *digit = (*digit + factor * m) % self.prime;
                }
            }
        }
        self.join(&digits[..degree]) as u16
    }

    fn digits(&self, mut number: u32) -> Digits {
        let mut digits = [0; 2 * MAX_DEGREE];
        for digit in &mut digits {
            if number == 0 {
                break;
            }
            *digit = number % self.prime;
            number /= self.prime;
        }
        digits
    }

    /// The number with these base-p digits, lowest first.
    fn join(&self, digits: &[u32]) -> u32 {
        digits.iter().rev().fold(0, |high, digit| high * self.prime + digit)
    }
}
