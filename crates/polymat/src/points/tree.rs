//! The subproduct tree: evaluation and its transpose in O(M(n) log n).
//!
//! Both work on fractions, as series in Z = 1/X. A node's polynomial is kept reversed, as
//! P = ∏ (1 − αZ) over its points α.

use std::sync::OnceLock;

use gf::Field;

use super::table::Table;
use crate::{Poly, Product};

/// A leaf has up to this many points, or one vector of points if that is more.
const LEAST_LEAF: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct Tree<E> {
    /// The coefficients of P.
    reversed: Vec<E>,
    /// 1/P, to as many terms as there are points.
    reciprocal: OnceLock<Poly<E>>,
    below: Below<E>,
}

#[derive(Clone, Debug)]
enum Below<E> {
    Halves(Box<[Tree<E>; 2]>),
    /// The polynomials P / (1 − αZ), as columns and as rows.
    Leaf {
        by_power: Table<E>,
        by_point: Table<E>,
    },
}

impl<E: Copy> Tree<E> {
    pub(super) fn new<F: Field<Elem = E>>(field: &F, points: &[E]) -> Self {
        let len = points.len();
        if len > field.lanes().max(LEAST_LEAF) {
            let (left, right) = points.split_at(len.next_power_of_two() / 2);
            let halves = Box::new([Self::new(field, left), Self::new(field, right)]);
            let mut reversed = vec![field.zero(); len + 1];
            Product::Auto.add_to(field, &mut reversed, 0, &halves[0].reversed, &halves[1].reversed);
            return Self { reversed, reciprocal: OnceLock::new(), below: Below::Halves(halves) };
        }
        let mut reversed = Poly::from_roots(field, points).into_coefficients();
        reversed.reverse();
        let by_power = Table::recurrence(field, 0..len, vec![field.one(); len], |power, row| {
            field.mul_slice(row, points);
            row.iter_mut().for_each(|entry| *entry = field.add(*entry, reversed[power]));
        });
        let by_point = by_power.transposed(field, len, len);
        Self { reversed, reciprocal: OnceLock::new(), below: Below::Leaf { by_power, by_point } }
    }

    pub(super) fn vanishing<F: Field<Elem = E>>(&self, field: &F) -> Poly<E> {
        Poly::new(field, self.reversed.iter().rev().copied().collect())
    }

    /// Adds to `values` the values of a polynomial with no more coefficients than there are points.
    pub(super) fn evaluate<F: Field<Elem = E>>(&self, field: &F, values: &mut [E], poly: &[E]) {
        if let Some([left, right]) = self.halves_of_at_least(poly.len()) {
            let (left_values, right_values) = values.split_at_mut(left.len().min(values.len()));
            left.evaluate(field, left_values, poly);
            right.evaluate(field, right_values, poly);
            return;
        }
        let reversed: Vec<E> = poly.iter().rev().copied().collect();
        let mut series = vec![field.zero(); self.len()];
        let top = &mut series[self.len() - poly.len()..];
        Product::Auto.add_to(field, top, 0, &reversed, self.reciprocal(field));
        self.descend(field, values, &series);
    }

    /// Adds the first power sums, at most as many as there are points, to `sums`.
    pub(super) fn power_sums<F: Field<Elem = E>>(&self, field: &F, sums: &mut [E], weights: &[E]) {
        if let Some([left, right]) = self.halves_of_at_least(sums.len()) {
            let (left_weights, right_weights) = weights.split_at(left.len().min(weights.len()));
            left.power_sums(field, sums, left_weights);
            right.power_sums(field, sums, right_weights);
            return;
        }
        let numerator = self.numerator(field, weights);
        Product::Auto.add_to(field, sums, 0, &numerator, self.reciprocal(field));
    }

    /// The two halves, if each has at least `len` points. For so few powers, the work on the levels
    /// above the halves would be wasted.
    fn halves_of_at_least(&self, len: usize) -> Option<&[Self; 2]> {
        match &self.below {
            Below::Halves(halves) if halves[1].len() >= len => Some(halves),
            _ => None,
        }
    }

    fn reciprocal<F: Field<Elem = E>>(&self, field: &F) -> &[E] {
        let divide = || {
            let mut reciprocal = Poly::one(field);
            let divided = reciprocal.divide_series(field, &self.reversed, self.len());
            debug_assert!(divided, "the constant term is 1");
            reciprocal
        };
        self.reciprocal.get_or_init(divide).coefficients()
    }

    fn len(&self) -> usize {
        self.reversed.len() - 1
    }

    /// Adds to `values` the values of f at this node's points. `series` is the start of the
    /// fractional part of f divided by the node's polynomial. Multiplying it by one half's
    /// polynomial gives that series for the other half, and in the end gives f(α) / (X − α).
    fn descend<F: Field<Elem = E>>(&self, field: &F, values: &mut [E], series: &[E]) {
        match &self.below {
            Below::Leaf { by_power, .. } => {
                let weights: Vec<E> = series.iter().rev().copied().collect();
                by_power.combine(field, values, &weights);
            }
            Below::Halves(halves) => {
                let [left, right] = &**halves;
                let (left_values, right_values) = values.split_at_mut(left.len().min(values.len()));
                for (half, other, values) in
                    [(left, right, left_values), (right, left, right_values)]
                {
                    let mut part = vec![field.zero(); half.len()];
                    Product::Auto.add_to(field, &mut part, other.len(), series, &other.reversed);
                    half.descend(field, values, &part);
                }
            }
        }
    }

    /// Σ `weights[i]` · ∏_{j ≠ i} (1 − αⱼZ).
    pub(super) fn numerator<F: Field<Elem = E>>(&self, field: &F, weights: &[E]) -> Vec<E> {
        let mut numerator = vec![field.zero(); self.len()];
        match &self.below {
            Below::Leaf { by_point, .. } => by_point.combine(field, &mut numerator, weights),
            Below::Halves(halves) => {
                let [left, right] = &**halves;
                let (left_weights, right_weights) = weights.split_at(left.len().min(weights.len()));
                for (half, other, weights) in
                    [(left, right, left_weights), (right, left, right_weights)]
                {
                    let part = half.numerator(field, weights);
                    Product::Auto.add_to(field, &mut numerator, 0, &part, &other.reversed);
                }
            }
        }
        numerator
    }
}
