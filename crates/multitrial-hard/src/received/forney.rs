//! Forney's formula, which gives the errors' values once their positions are known.
//!
//! As in the paper, R interpolates the word and G vanishes at all points. Let the locator Λ vanish
//! at the points of the errors, and let Ω be the quotient of Λ·R by G. The polynomial through the
//! errors is then Ω·G/Λ, so the error at a point α is Ω(α)·G′(α)/Λ′(α). The factor 1/G′(α) is the
//! point's barycentric weight.

use gf::Field;
use gs_interp::Syndromes;
use polymat::{Points, Poly};

/// Up to this many errors are corrected by scalar arithmetic, if they would fill at most half of
/// one of the field's vectors.
const FEW_ERRORS: usize = 4;

/// A polynomial is evaluated point by point at no more than this many positions. For more, a
/// multipoint evaluation at all points is cheaper.
const MAX_SINGLE_EVALUATIONS: usize = 256;

/// The memory for Forney's formula.
#[derive(Clone, Debug)]
pub(super) struct Forney<E> {
    evaluator: Evaluator<E>,
    /// Ω(α) for each error.
    numerators: Vec<E>,
    /// Λ′(α)/G′(α) for each error.
    denominators: Vec<E>,
    /// The weight of each error's point, and later the inverse of its denominator.
    factors: Vec<E>,
}

impl<E: Copy + Eq> Forney<E> {
    pub(super) fn new<F: Field<Elem = E>>(field: &F, length: usize) -> Self {
        let mut poly = Poly::zero();
        poly.reserve(length + 1);
        Self {
            evaluator: Evaluator { poly, all_values: vec![field.zero(); length] },
            numerators: Vec::with_capacity(length),
            denominators: Vec::with_capacity(length),
            factors: Vec::with_capacity(length),
        }
    }

    /// Removes the errors at `positions` from `values`. The roots of `locator` must be the points
    /// of those positions.
    pub(super) fn correct<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        points: &Points<E>,
        syndromes: &Syndromes<E>,
        locator: &Poly<E>,
        positions: &[usize],
        values: &mut [E],
    ) {
        if positions.len() <= FEW_ERRORS && field.lanes() >= 2 * FEW_ERRORS {
            Self::correct_few(field, points, syndromes, locator, positions, values);
            return;
        }
        let Self { evaluator, numerators, denominators, factors } = self;
        syndromes.quotient(field, &mut evaluator.poly, locator);
        evaluator.evaluate(field, points, positions, numerators);
        evaluator.poly.clone_from(locator);
        evaluator.poly.differentiate(field);
        evaluator.evaluate(field, points, positions, denominators);

        factors.clear();
        factors.extend(positions.iter().map(|&position| points.weights()[position]));
        field.mul_slice(denominators, factors);
        field.inv_slice(factors, denominators);
        field.mul_slice(numerators, factors);
        for (&position, &error) in positions.iter().zip(&*numerators) {
            values[position] = field.sub(values[position], error);
        }
    }

    /// Corrects a few errors without the slice kernels, whose calls would cost more than the
    /// arithmetic.
    ///
    /// With P = Λ/(X − α) and the syndromes Sᵢ, Ω(α) is Σ Pᵢ·Sᵢ and Λ′(α) is P(α). Synthetic
    /// division gives the coefficients Pᵢ from the highest down, so one pass computes both.
    fn correct_few<F: Field<Elem = E>>(
        field: &F,
        points: &Points<E>,
        syndromes: &Syndromes<E>,
        locator: &Poly<E>,
        positions: &[usize],
        values: &mut [E],
    ) {
        let count = positions.len();
        let terms = &syndromes.reversed()[syndromes.count().saturating_sub(count)..];
        let mut numerators = [field.zero(); FEW_ERRORS];
        let mut denominators = [field.zero(); FEW_ERRORS];
        let fractions = numerators.iter_mut().zip(&mut denominators);
        for (&position, (numerator, denominator)) in positions.iter().zip(fractions) {
            let point = points.as_slice()[position];
            let mut quotient = field.zero();
            for (&coefficient, &term) in locator.coefficients().iter().rev().zip(terms) {
                quotient = field.add(field.mul(quotient, point), coefficient);
                *numerator = field.add(*numerator, field.mul(quotient, term));
                *denominator = field.add(field.mul(*denominator, point), quotient);
            }
            *denominator = field.mul(*denominator, points.weights()[position]);
        }
        let mut inverses = [field.zero(); FEW_ERRORS];
        field.inv_slice(&mut inverses[..count], &denominators[..count]);
        for ((&position, numerator), inverse) in positions.iter().zip(numerators).zip(inverses) {
            values[position] = field.sub(values[position], field.mul(numerator, inverse));
        }
    }
}

/// A polynomial, with the memory to evaluate it at some of the code's points.
#[derive(Clone, Debug)]
struct Evaluator<E> {
    poly: Poly<E>,
    /// Room for the polynomial's value at every point.
    all_values: Vec<E>,
}

impl<E: Copy + Eq> Evaluator<E> {
    /// Sets `values` to the polynomial's values at `positions`. It evaluates at all points where
    /// vector kernels or the subproduct tree make that cheaper than one position at a time.
    fn evaluate<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        points: &Points<E>,
        positions: &[usize],
        values: &mut Vec<E>,
    ) {
        let xs = points.as_slice();
        let count = positions.len();
        values.clear();
        if count * field.lanes() <= xs.len() && count <= MAX_SINGLE_EVALUATIONS {
            values
                .extend(positions.iter().map(|&position| self.poly.evaluate(field, xs[position])));
        } else {
            points.evaluate(field, &mut self.all_values, self.poly.coefficients());
            values.extend(positions.iter().map(|&position| self.all_values[position]));
        }
    }
}
