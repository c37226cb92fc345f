//! GF(2^m) in a byte.

use std::array::from_fn;
use std::sync::Arc;

use super::modulus;
use crate::fields::logarithms::least_generator;
use crate::fields::methods::{
    backend_choice, binary_addition, inlined_routines, vector_kernels, word_numbers,
};
use crate::kernels::lanes::binary8::{ByteLanes, Multipliers};
use crate::kernels::software::portable_mul;
use crate::kernels::{Isa, Simd};
use crate::{Field, FieldError};

/// GF(2^m) for m ≤ 8, under any irreducible modulus. Clones share 13 KiB of tables.
#[derive(Clone)]
pub struct Binary8 {
    modulus: u16,
    largest: u8,
    isa: Isa,
    scalars: Arc<ScalarTables>,
    multipliers: Arc<Multipliers>,
}

/// The stand-in for the logarithm of zero. It is so large that every sum with it indexes a zero in
/// the table of powers, so products need no branch.
const LOG_ZERO: u16 = 511;

struct ScalarTables {
    logarithms: [u16; 256],
    /// Two periods of the generator's powers, followed by zeros.
    powers: [u8; 1024],
    inverses: [u8; 256],
}

impl ScalarTables {
    fn new(largest: u8, mul: impl Fn(u16, u16) -> u16) -> Self {
        let generator = least_generator(largest.into(), &mul);
        let period = usize::from(largest);
        let mut logarithms = [LOG_ZERO; 256];
        let mut powers = [0; 1024];
        let mut power = 1;
        for (exponent, entry) in powers[..2 * period].iter_mut().enumerate() {
            *entry = power as u8;
            logarithms[usize::from(power)] = (exponent % period) as u16;
            power = mul(power, generator);
        }
        let inverses =
            from_fn(|a| period.checked_sub(logarithms[a].into()).map_or(0, |i| powers[i]));
        Self { logarithms, powers, inverses }
    }

    #[inline]
    fn mul(&self, a: u8, b: u8) -> u8 {
        let sum = self.logarithms[usize::from(a)] + self.logarithms[usize::from(b)];
        self.powers[usize::from(sum) % self.powers.len()]
    }
}

impl Binary8 {
    /// GF(2^`degree`) under the Conway polynomial: 0x11d for degree 8.
    ///
    /// # Errors
    /// If `degree` is not 1 to 8.
    pub fn new(degree: u32) -> Result<Self, FieldError> {
        Self::with_modulus(modulus::conway(degree, 8)? as u16)
    }

    /// The field under the polynomial whose coefficients are the bits of `modulus`.
    ///
    /// # Errors
    /// If the polynomial is reducible, or its degree is not 1 to 8.
    pub fn with_modulus(modulus: u16) -> Result<Self, FieldError> {
        let ring = modulus::check(modulus.into(), 8)?;
        let largest = u8::MAX >> (8 - modulus.ilog2());
        let scalars =
            ScalarTables::new(largest, |a, b| ring.mul(a.into(), b.into(), portable_mul) as u16);
        let multipliers = Arc::new(Multipliers::new(modulus, |a, b| scalars.mul(a, b)));
        Ok(Self { modulus, largest, isa: Isa::best(), scalars: Arc::new(scalars), multipliers })
    }

    backend_choice!();

    /// The modulus, with its leading term.
    pub fn modulus(&self) -> u16 {
        self.modulus
    }

    fn with_isa(self, isa: Isa) -> Self {
        Self { isa, ..self }
    }

    #[inline(always)]
    fn vector<S: Simd>(&self, simd: S) -> ByteLanes<'_, S> {
        self.multipliers.lanes(simd)
    }

    fn portable_axpy(&self, dst: &mut [u8], c: u8, src: &[u8]) {
        let scalars = &*self.scalars;
        dst.iter_mut().zip(src).for_each(|(d, &s)| *d ^= scalars.mul(c, s));
    }
}

impl Field for Binary8 {
    binary_addition!(u8);
    vector_kernels!(binary, bytes_per_lane: 1);
    inlined_routines!(binary);

    #[inline]
    fn mul(&self, a: u8, b: u8) -> u8 {
        self.scalars.mul(a, b)
    }

    #[inline]
    fn inv(&self, a: u8) -> Option<u8> {
        (a != 0).then(|| self.scalars.inverses[usize::from(a)])
    }

    fn inv_slice(&self, dst: &mut [u8], src: &[u8]) {
        let inverses = &self.scalars.inverses;
        dst.iter_mut().zip(src).for_each(|(d, &s)| *d = inverses[usize::from(s)]);
    }
}

word_numbers!(Binary8, |field| characteristic: 2u8, key: field.modulus, isa: isa);

#[cfg(all(test, target_arch = "x86_64"))]
#[test]
fn gfni_kernels_obey_the_laws_with_the_instruction_in_software() {
    for (isa, modulus) in Isa::gfni_model().into_iter().cycle().zip([0x3, 0x13, 0x11b, 0x187]) {
        let field = Binary8::with_modulus(modulus).unwrap().with_isa(isa);
        assert_eq!(crate::laws::check_finite_field(&field), Ok(()));
    }
}
