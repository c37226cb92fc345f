//! Logarithm tables, for fields of at most 2^16 elements.

use std::iter::successors;

use crate::heap_table::heap_table;
use crate::primes::prime_factors;

/// The table's entry for zero, and for data that is not an element. Neither has a logarithm.
const NO_LOGARITHM: u16 = u16::MAX;

pub(super) struct Logarithms {
    /// The order of the multiplicative group.
    period: usize,
    logarithms: Box<[u16; 1 << 16]>,
    /// The generator's powers for two periods, so that a sum of logarithms needs no reduction.
    powers: Box<[u16]>,
}

/// The least generator of a field's multiplicative group.
pub(super) fn least_generator(period: u16, mul: impl Fn(u16, u16) -> u16) -> u16 {
    let factors = prime_factors(period.into());
    let generates = |a| factors.iter().all(|factor| pow(a, u64::from(period) / factor, &mul) != 1);
    (2..=period).find(|&a| generates(a)).unwrap_or(1)
}

/// `a` to the power `exponent`, under the multiplication `mul`.
pub(super) fn pow(a: u16, exponent: u64, mul: impl Fn(u16, u16) -> u16) -> u16 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |half, bit| {
        let even = mul(half, half);
        if exponent >> bit & 1 == 1 { mul(even, a) } else { even }
    })
}

impl Logarithms {
    /// The tables of the field whose largest element is `period`.
    pub(super) fn new(period: u16, mul: impl Fn(u16, u16) -> u16) -> Self {
        let generator = least_generator(period, &mul);
        let powers: Vec<u16> =
            successors(Some(1), |&a| Some(mul(a, generator))).take(period.into()).collect();
        let mut logarithms = heap_table(|_| NO_LOGARITHM);
        for (&power, exponent) in powers.iter().zip(0..period) {
            logarithms[usize::from(power)] = exponent;
        }
        Self { period: period.into(), logarithms, powers: powers.repeat(2).into() }
    }

    #[inline]
    pub(super) fn log(&self, a: u16) -> Option<usize> {
        Some(self.logarithms[usize::from(a)]).filter(|&log| log != NO_LOGARITHM).map(usize::from)
    }

    /// The generator to a power below twice the period.
    #[inline]
    pub(super) fn exp(&self, exponent: usize) -> u16 {
        self.powers[exponent]
    }

    #[inline]
    pub(super) fn mul(&self, a: u16, b: u16) -> u16 {
        self.log(a).zip(self.log(b)).map_or(0, |(i, j)| self.exp(i + j))
    }

    #[inline]
    pub(super) fn inv(&self, a: u16) -> Option<u16> {
        Some(self.exp(self.period - self.log(a)?))
    }
}
