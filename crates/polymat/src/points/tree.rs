//! The subproduct tree: evaluation and its transpose in O(M(n) log n).
//!
//! Both work on fractions, as series in Z = 1/X. A node's polynomial is kept reversed, as
//! P = ∏ (1 − αZ) over its points α.

use gf::Field;

use super::table::Table;
use crate::{Poly, Product};

#[derive(Clone, Debug)]
pub(super) struct Tree<E> {
    root: Node<E>,
    /// 1/P of the root, to as many terms as there are points.
    reciprocal: Poly<E>,
}

#[derive(Clone, Debug)]
struct Node<E> {
    reversed: Vec<E>,
    below: Below<E>,
}

#[derive(Clone, Debug)]
enum Below<E> {
    Halves(Box<[Node<E>; 2]>),
    /// The polynomials P / (1 − αZ), as columns and as rows.
    Leaf {
        by_power: Table<E>,
        by_point: Table<E>,
    },
}

impl<E: Copy> Tree<E> {
    pub(super) fn new<F: Field<Elem = E>>(field: &F, points: &[E]) -> Self {
        let root = Node::new(field, points);
        let mut reciprocal = Poly::one(field);
        let divided = reciprocal.divide_series(field, &root.reversed, points.len());
        debug_assert!(divided, "the constant term is 1");
        Self { root, reciprocal }
    }

    pub(super) fn vanishing<F: Field<Elem = E>>(&self, field: &F) -> Poly<E> {
        Poly::new(field, self.root.reversed.iter().rev().copied().collect())
    }

    /// Adds to `values` those of a polynomial with no more coefficients than there are points.
    pub(super) fn evaluate<F: Field<Elem = E>>(&self, field: &F, values: &mut [E], poly: &[E]) {
        let len = self.root.len();
        let reversed: Vec<E> = poly.iter().rev().copied().collect();
        let mut series = vec![field.zero(); len];
        let top = &mut series[len - poly.len()..];
        Product::Auto.add_to(field, top, 0, &reversed, self.reciprocal.coefficients());
        self.root.descend(field, values, &series);
    }

    /// Σ weights[i] · ∏_{j ≠ i} (1 − αⱼZ).
    pub(super) fn numerator<F: Field<Elem = E>>(&self, field: &F, weights: &[E]) -> Vec<E> {
        self.root.ascend(field, weights)
    }

    /// Adds the first power sums, at most as many as there are points, to `sums`.
    pub(super) fn power_sums<F: Field<Elem = E>>(&self, field: &F, sums: &mut [E], weights: &[E]) {
        let numerator = self.numerator(field, weights);
        Product::Auto.add_to(field, sums, 0, &numerator, self.reciprocal.coefficients());
    }
}

impl<E: Copy> Node<E> {
    fn new<F: Field<Elem = E>>(field: &F, points: &[E]) -> Self {
        let len = points.len();
        if len > field.lanes().max(16) {
            let (left, right) = points.split_at(len.next_power_of_two() / 2);
            let halves = Box::new([Self::new(field, left), Self::new(field, right)]);
            let mut reversed = vec![field.zero(); len + 1];
            Product::Auto.add_to(field, &mut reversed, 0, &halves[0].reversed, &halves[1].reversed);
            return Self { reversed, below: Below::Halves(halves) };
        }
        let mut reversed = Poly::from_roots(field, points).into_coefficients();
        reversed.reverse();
        let by_power = Table::recurrence(field, 0..len, vec![field.one(); len], |power, row| {
            field.mul_slice(row, points);
            row.iter_mut().for_each(|entry| *entry = field.add(*entry, reversed[power]));
        });
        let by_point = by_power.transposed(field, len, len);
        Self { reversed, below: Below::Leaf { by_power, by_point } }
    }

    fn len(&self) -> usize {
        self.reversed.len() - 1
    }

    /// `series` starts the fractional part of f divided by the node's polynomial. Multiplying by
    /// one half's polynomial leaves the same for the other half, and in the end f(α) / (X − α).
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

    fn ascend<F: Field<Elem = E>>(&self, field: &F, weights: &[E]) -> Vec<E> {
        let mut numerator = vec![field.zero(); self.len()];
        match &self.below {
            Below::Leaf { by_point, .. } => by_point.combine(field, &mut numerator, weights),
            Below::Halves(halves) => {
                let [left, right] = &**halves;
                let (left_weights, right_weights) = weights.split_at(left.len().min(weights.len()));
                for (half, other, weights) in
                    [(left, right, left_weights), (right, left, right_weights)]
                {
                    let part = half.ascend(field, weights);
                    Product::Auto.add_to(field, &mut numerator, 0, &part, &other.reversed);
                }
            }
        }
        numerator
    }
}
