//! Products over a field without roots of unity: its elements become integers, which
//! [`word_primes`] multiplies.

use gf::{Digits, Field};

use super::factors::Factors;
use super::pieces::Cut;
use super::shape::Shape;
use super::word_primes::{self, DIGIT_BITS, Rows};

/// The digits of a prime field that has only [`Field::lift`].
pub(super) struct Lifted<'a, F>(pub(super) &'a F);

impl<F: Field> Lifted<'_, F> {
    /// The field's own digits if it has any, and otherwise the digits of its lifts. `None` if the
    /// field cannot write its elements as integers at all.
    pub(super) fn digits(&self) -> Option<&dyn Digits<F::Elem>> {
        self.0.digits().or(self.0.lift(self.0.one()).map(|_| self as _))
    }
}

impl<F: Field> Digits<F::Elem> for Lifted<'_, F> {
    fn bits(&self) -> u32 {
        self.0.lift(self.0.neg(self.0.one())).unwrap_or(0).max(1).ilog2() + 1
    }

    fn multiplication_cost(&self) -> usize {
        if self.bits() > 32 && self.0.lanes() > 1 { 2 } else { 1 }
    }

    fn split(&self, rows: &mut [u32], stride: usize, src: &[F::Elem]) {
        for index in 0..self.bits().div_ceil(DIGIT_BITS) as usize {
            for (place, &a) in rows[index * stride..].iter_mut().zip(src) {
                *place = (self.0.lift(a).unwrap_or(0) >> (DIGIT_BITS as usize * index)) as u32
                    & u32::MAX >> 1;
            }
        }
    }

    fn add_rows(&self, dst: &mut [F::Elem], weights: &[F::Elem], rows: &[u32], stride: usize) {
        let mut elements = dst.to_vec();
        for (index, &weight) in weights.iter().enumerate() {
            let row = elements.iter_mut().zip(&rows[index * stride..]);
            row.for_each(|(element, &number)| *element = self.0.embed(number.into()));
            self.0.axpy(dst, weight, &elements);
        }
    }
}

/// How many primes it takes to hold a coefficient of the integer product, for digits with these
/// `bits` and this `spacing`. `None` if too few primes have a transform of the cut's length.
pub(super) fn primes_needed(
    bits: u32,
    spacing: usize,
    shape: &Shape<'_>,
    cut: Cut,
) -> Option<usize> {
    let [a, b] = shape.longest();
    let laps = if cut.is_whole() { a.max(b).div_ceil(cut.len) } else { 1 };
    let terms =
        [a.min(b), laps, spacing.div_ceil(2)].into_iter().fold(shape.inner, usize::saturating_mul);
    word_primes::count(2 * bits + terms.max(1).ilog2() + 1, cut.len * spacing)
}

/// Does the work of [`fourier::add`](super::fourier::add) over the integers, with `count` primes.
pub(super) fn add<F: Field>(
    field: &F,
    digits: &dyn Digits<F::Elem>,
    count: usize,
    cut: Cut,
    sums: &mut [&mut [F::Elem]],
    skip: usize,
    factors: &Factors<'_, F::Elem>,
) {
    let spacing = digits.spacing();
    let entries = [factors.left, factors.right].concat();
    let lens = &mut entries.iter().map(|entry| entry.len() * spacing);
    let mut input = Rows::zeros(digits.bits().div_ceil(DIGIT_BITS) as usize, lens);
    for (entry, place) in entries.iter().zip(&input.places) {
        digits.split(&mut input.numbers[place.start..], input.stride, entry);
    }
    let mut terms = Rows::zeros(count + 1, &mut sums.iter().map(|sum| sum.len() * spacing));
    let Factors { inner, columns, .. } = *factors;
    let shape = Factors { left: &[], right: &[], inner, columns };
    word_primes::multiply(
        &mut terms,
        skip * spacing,
        cut.spaced(spacing),
        &input,
        factors.left.len(),
        shape,
    );

    let weights = weights(field, count);
    // With one prime, the term is the integer itself, and no multiple of M is taken off.
    let weights = &weights[..if count == 1 { 1 } else { count + 1 }];
    for (sum, place) in sums.iter_mut().zip(&terms.places).filter(|(sum, _)| !sum.is_empty()) {
        digits.add_rows(sum, weights, &terms.numbers[place.start..], terms.stride);
    }
}

/// The weights of the Chinese remainder theorem in the field: M/Pᵢ for each prime Pᵢ, and then −M,
/// where M is the product of the primes.
fn weights<F: Field>(field: &F, count: usize) -> Vec<F::Elem> {
    let prime = |index| field.embed(word_primes::prime(index).into());
    let mut weights = vec![field.one(); count + 1];
    let mut above = field.one();
    for index in 0..count {
        weights[index + 1] = field.mul(weights[index], prime(index));
    }
    for index in (0..count).rev() {
        weights[index] = field.mul(weights[index], above);
        above = field.mul(above, prime(index));
    }
    weights[count] = field.neg(above);
    weights
}
