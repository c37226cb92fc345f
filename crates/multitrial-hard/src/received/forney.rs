//! Forney's formula: the errors' values, once their positions are known.
//!
//! The polynomial through the errors is a·G/Λ, where Λ vanishes at their positions and a is Λ·R
//! divided by G. So the error at α is a(α)·G′(α)/Λ′(α).

use gf::Field;
use gs_interp::Syndromes;
use polymat::{Points, Poly};

const FEW_ERRORS: usize = 4;

#[derive(Clone, Debug)]
pub(super) struct Forney<E> {
    poly: Poly<E>,
    everywhere: Vec<E>,
    /// One element for each position.
    columns: [Vec<E>; 3],
}

impl<E: Copy + Eq> Forney<E> {
    pub(super) fn new<F: Field<Elem = E>>(field: &F, length: usize) -> Self {
        let mut poly = Poly::zero();
        poly.reserve(length + 1);
        Self {
            poly,
            everywhere: vec![field.zero(); length],
            columns: [(); 3].map(|()| Vec::with_capacity(length)),
        }
    }

    /// Removes the errors from `values`. `locator` has the points at `positions` as its roots.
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
            return Self::correct_few(field, points, syndromes, locator, positions, values);
        }
        syndromes.quotient(field, &mut self.poly, locator);
        self.evaluate(field, points, positions, 0);
        self.poly.clone_from(locator);
        self.poly.differentiate(field);
        self.evaluate(field, points, positions, 1);

        let [numerators, denominators, inverses] = &mut self.columns;
        inverses.clear();
        inverses.extend(positions.iter().map(|&position| points.weights()[position]));
        field.mul_slice(denominators, inverses);
        field.inv_slice(inverses, denominators);
        field.mul_slice(numerators, inverses);
        for (&position, &error) in positions.iter().zip(&*numerators) {
            values[position] = field.sub(values[position], error);
        }
    }

    /// Without the kernels, whose calls would cost more than the arithmetic. With Q = Λ/(X − α),
    /// a(α) is Σ Qᵢ·Sᵢ and Λ′(α) is Q(α).
    fn correct_few<F: Field<Elem = E>>(
        field: &F,
        points: &Points<E>,
        syndromes: &Syndromes<E>,
        locator: &Poly<E>,
        positions: &[usize],
        values: &mut [E],
    ) {
        let terms = &syndromes.reversed()[syndromes.count().saturating_sub(positions.len())..];
        let [mut numerators, mut denominators, mut inverses] = [[field.zero(); FEW_ERRORS]; 3];
        for ((&position, above), below) in
            positions.iter().zip(&mut numerators).zip(&mut denominators)
        {
            let (point, mut quotient) = (points.as_slice()[position], field.zero());
            for (&coefficient, &term) in locator.coefficients().iter().rev().zip(terms) {
                quotient = field.add(field.mul(quotient, point), coefficient);
                *above = field.add(*above, field.mul(quotient, term));
                *below = field.add(field.mul(*below, point), quotient);
            }
            *below = field.mul(*below, points.weights()[position]);
        }
        field.inv_slice(&mut inverses[..positions.len()], &denominators[..positions.len()]);
        for ((&position, above), inverse) in positions.iter().zip(numerators).zip(inverses) {
            values[position] = field.sub(values[position], field.mul(above, inverse));
        }
    }

    /// One position at a time, or all at once where vectors or the tree make that cheaper.
    fn evaluate<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        points: &Points<E>,
        positions: &[usize],
        column: usize,
    ) {
        let (column, list) = (&mut self.columns[column], points.as_slice());
        column.clear();
        if positions.len() * field.lanes() <= list.len() && positions.len() <= 256 {
            column.extend(
                positions.iter().map(|&position| self.poly.evaluate(field, list[position])),
            );
        } else {
            points.evaluate(field, &mut self.everywhere, self.poly.coefficients());
            column.extend(positions.iter().map(|&position| self.everywhere[position]));
        }
    }
}
