//! GF(2^m) on several words, and the search for a modulus.

use ruint::Uint;

use crate::kernels::lanes::long_carryless::{Bits, LongModulus};
use crate::kernels::software::portable_mul;
use crate::kernels::{Isa, dispatch};
use crate::{FieldError, Integer};

/// The arithmetic of a [`Wide`](crate::Wide) field of characteristic two.
#[derive(Clone)]
pub(crate) struct LongBinary {
    pub(crate) modulus: Bits,
    ring: LongModulus,
    pub(crate) isa: Isa,
}

/// Ben-Or's test takes its first GCD after this many squarings, since a GCD costs far more.
const FIRST_GCD_DEGREE: usize = 8;

fn check_degree(degree: usize, least: usize, supported: &'static str) -> Result<(), FieldError> {
    if (least..=LongModulus::MAX_DEGREE).contains(&degree) {
        Ok(())
    } else {
        Err(FieldError::UnsupportedOrder { order: format!("2^{degree}"), supported })
    }
}

/// The least irreducible X^m + X^a + X^b + X^c + 1, as a number.
pub(crate) fn least_pentanomial(degree: usize) -> Result<Integer, FieldError> {
    check_degree(degree, 4, if degree < 4 { "2^4 to 2^512" } else { "2^1 to 2^512" })?;
    let exponents =
        (3..degree).flat_map(|a| (2..a).flat_map(move |b| (1..b).map(move |c| [degree, a, b, c])));
    let mut moduli =
        exponents.map(|terms| terms.iter().fold(Bits::ONE, |sum, &i| sum | Bits::ONE << i));
    let least = moduli.find(|&modulus| LongBinary::ring(modulus).is_field());
    Ok(Integer(Uint::from(least.expect("every degree in range has an irreducible pentanomial"))))
}

impl LongBinary {
    pub(crate) fn new(modulus: Integer) -> Result<Self, FieldError> {
        check_degree(modulus.bits().saturating_sub(1), 1, "2^1 to 2^512")?;
        let ring = Self::ring(Bits::from(modulus.0));
        if ring.is_field() {
            Ok(ring)
        } else {
            Err(FieldError::ReducibleModulus { modulus: Box::new(modulus) })
        }
    }

    /// The quotient ring by `modulus`, which need not be a field.
    fn ring(modulus: Bits) -> Self {
        Self { modulus, ring: LongModulus::new(modulus), isa: Isa::best() }
    }

    /// Ben-Or's test, which requires the modulus to be coprime to X^(2^i) − X for all i ≤ m/2. Most
    /// polynomials have a small factor, so the running product of these is tested early, and then
    /// ever more rarely.
    fn is_field(&self) -> bool {
        let x = Bits::from(0b10);
        let last = self.degree() / 2;
        let mut power = x;
        let mut product = Bits::ONE;
        (1..=last).all(|i| {
            power = self.mul(power, power);
            product = self.mul(product, power ^ x);
            !(i.is_power_of_two() && i >= FIRST_GCD_DEGREE || i == last)
                || self.inv(product).is_some()
        })
    }

    pub(crate) fn degree(&self) -> usize {
        self.modulus.bit_len() - 1
    }

    fn mul(&self, a: Bits, b: Bits) -> Bits {
        let mut product = [0; Bits::LIMBS];
        self.mul_add(&mut product, [a.as_limbs(), b.as_limbs()]);
        Bits::from_limbs(product)
    }

    /// Adds the product of `factors` to `sum`, by [`LongModulus::mul_add`] on the best
    /// instructions.
    pub(crate) fn mul_add(&self, sum: &mut [u64], factors: [&[u64]; 2]) {
        dispatch!(
            words,
            self.isa,
            simd => self.ring.mul_add(sum, factors, #[inline(always)] |x, y| simd.carryless_mul(x, y)),
            self.ring.mul_add(sum, factors, portable_mul)
        )
    }

    /// The inverse of `a` by Euclid's algorithm, if `a` is coprime to the modulus.
    pub(crate) fn inv(&self, a: Bits) -> Option<Bits> {
        // Each pair is a remainder, and the cofactor that gives this remainder when multiplied by
        // `a`.
        let mut high = (self.modulus, Bits::ZERO);
        let mut low = (a, Bits::ONE);
        while low.0.bit_len() > 1 {
            let gap = high.0.bit_len() - low.0.bit_len();
            high = (high.0 ^ low.0 << gap, high.1 ^ low.1 << gap);
            if high.0 < low.0 {
                (high, low) = (low, high);
            }
        }
        low.0.bit(0).then_some(low.1)
    }
}
