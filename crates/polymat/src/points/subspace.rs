//! Points that count through a subspace in characteristic two, as the points 1 to n do.
//!
//! Point t is the sum of the basis elements bᵢ for the bits i of t. The first 2^j points are the
//! roots of a polynomial sⱼ with j + 1 terms. That polynomial is additive, and so is constant on
//! each later run of 2^j points. A polynomial that is written in products of the sⱼ can therefore
//! be reduced to such runs by butterflies (Lin, Chung and Han).

use std::sync::OnceLock;

use gf::Field;

use super::table::Table;
use crate::{Interrupt, Poly};

/// The butterflies stop at runs of this many points, or at one vector if that is longer.
const LEAST_LEAF: usize = 16;

#[derive(Clone, Debug)]
pub(super) struct Subspace<E> {
    /// The set holds the points numbered from `first`, which is 0 or 1, to just before `end`.
    first: usize,
    end: usize,
    /// The length of the runs that are evaluated by tables.
    leaf: usize,
    levels: Vec<Level<E>>,
    by_power: OnceLock<Vec<Table<E>>>,
    by_point: OnceLock<Vec<Table<E>>>,
}

/// One subspace polynomial sⱼ.
#[derive(Clone, Debug)]
struct Level<E> {
    /// The coefficients of X, X², X⁴, …, without the leading 1.
    terms: Vec<E>,
    /// The values of sⱼ at the bᵢ.
    images: Vec<E>,
}

impl<E: Copy + Eq> Subspace<E> {
    /// `None` if the points do not count through a subspace, or are too few to gain by it.
    pub(super) fn new<F: Field<Elem = E>>(field: &F, points: &[E]) -> Option<Self> {
        let leaf = field.lanes().max(LEAST_LEAF);
        if points.len() <= leaf || !field.is_zero(field.add(field.one(), field.one())) {
            return None;
        }
        let first = usize::from(!field.is_zero(points[0]));
        let end = first + points.len();
        let point = |t: usize| if t == 0 { field.zero() } else { points[t - first] };
        if (1..end).any(|t| point(t) != field.add(point(t & (t - 1)), point(t & !(t - 1)))) {
            return None;
        }
        let depth = end.next_power_of_two().ilog2() as usize;
        let images = (0..depth).map(|i| point(1 << i)).collect();
        let mut levels = vec![Level { terms: Vec::new(), images }];
        for j in 0..depth {
            // sⱼ₊₁ = sⱼ · (sⱼ + sⱼ(bⱼ)).
            let Level { mut terms, mut images } = levels[j].clone();
            let step = images[j];
            let mut square = field.zero();
            terms.push(field.one());
            for term in &mut terms {
                let next_square = field.mul(*term, *term);
                *term = field.add(square, field.mul(step, *term));
                square = next_square;
            }
            images.iter_mut().for_each(|image| *image = field.mul(*image, field.add(*image, step)));
            levels.push(Level { terms, images });
        }
        let by_power = OnceLock::new();
        let by_point = OnceLock::new();
        Some(Self { first, end, leaf, levels, by_power, by_point })
    }

    /// Whether `len` powers are enough to repay the tables, and no more than there are points.
    pub(super) fn suits(&self, len: usize) -> bool {
        len > self.leaf && len <= self.end - self.first
    }

    /// The vanishing polynomial. Each set bit j of `end` stands for a run of 2^j points, which
    /// gives a factor sⱼ + c.
    pub(super) fn vanishing<F: Field<Elem = E>>(&self, field: &F) -> Poly<E> {
        let mut product = vec![field.one()];
        for j in (0..self.levels.len()).filter(|j| self.end >> j & 1 == 1) {
            let mut next = [vec![field.zero(); 1 << j], product.clone()].concat();
            field.axpy(&mut next, self.value(field, j, self.end >> (j + 1) << (j + 1)), &product);
            for (i, &term) in self.levels[j].terms.iter().enumerate() {
                field.axpy(&mut next[1 << i..], term, &product);
            }
            product = next;
        }
        Poly::new(field, product.split_off(self.first))
    }

    /// Sets `values` to the values of a polynomial whose length [suits](Self::suits) the subspace.
    pub(super) fn evaluate<F: Field<Elem = E>>(&self, field: &F, values: &mut [E], poly: &[E]) {
        let mut expanded = poly.to_vec();
        expanded.resize(poly.len().next_power_of_two(), field.zero());
        self.expand(field, &mut expanded);
        let mut all = self.zeros(field);
        let mut part = expanded.clone();
        for start in (0..self.end).step_by(part.len()) {
            part.copy_from_slice(&expanded);
            self.descend(field, &mut all, &mut part, start);
        }
        values.copy_from_slice(&all[self.first..][..values.len()]);
    }

    /// Sets `sums` to the first power sums. It runs the transpose of each step of
    /// [`evaluate`](Self::evaluate), in reverse order.
    pub(super) fn power_sums<F: Field<Elem = E>>(&self, field: &F, sums: &mut [E], weights: &[E]) {
        let mut all = self.zeros(field);
        all[self.first..][..weights.len()].copy_from_slice(weights);
        let mut total = vec![field.zero(); sums.len().next_power_of_two()];
        let mut part = total.clone();
        for start in (0..self.end).step_by(part.len()) {
            part.fill(field.zero());
            self.ascend(field, &all, &mut part, start);
            field.add_slice(&mut total, &part);
        }
        self.expand_transposed(field, &mut total);
        sums.copy_from_slice(&total[..sums.len()]);
    }

    fn zeros<F: Field<Elem = E>>(&self, field: &F) -> Vec<E> {
        vec![field.zero(); self.end.next_multiple_of(self.leaf)]
    }

    /// sⱼ at point t.
    fn value<F: Field<Elem = E>>(&self, field: &F, j: usize, t: usize) -> E {
        let images = self.levels[j].images.iter().enumerate().filter(|(i, _)| t >> i & 1 == 1);
        images.fold(field.zero(), |sum, (_, &image)| field.add(sum, image))
    }

    /// For each leaf, the table of the powers of its points.
    fn powers<F: Field<Elem = E>>(&self, field: &F) -> impl Iterator<Item = Table<E>> {
        (0..self.end).step_by(self.leaf).map(move |start| {
            let points = (start..start + self.leaf).map(|t| self.value(field, 0, t));
            Table::powers(field, &Vec::from_iter(points), self.leaf)
        })
    }

    /// Replaces 2^(j+1) coefficients by their remainder and quotient on division by sⱼ, and then
    /// expands both halves in the same way. No lower term of sⱼ passes X^(2^(j−1)), so half the
    /// quotient is known at a time.
    fn expand<F: Field<Elem = E>>(&self, field: &F, poly: &mut [E]) {
        if poly.len() > self.leaf {
            Interrupt::checkpoint();
            let half = poly.len() / 2;
            let quarter = poly.len() / 4;
            for start in [half + quarter, half] {
                let (low, quotient) = poly.split_at_mut(start);
                for (i, &term) in self.levels[half.ilog2() as usize].terms.iter().enumerate() {
                    field.axpy(&mut low[start - half + (1 << i)..], term, &quotient[..quarter]);
                }
            }
            poly.chunks_mut(half).for_each(|part| self.expand(field, part));
        }
    }

    /// The transpose of [`expand`](Self::expand).
    fn expand_transposed<F: Field<Elem = E>>(&self, field: &F, sums: &mut [E]) {
        if sums.len() > self.leaf {
            Interrupt::checkpoint();
            let half = sums.len() / 2;
            let quarter = sums.len() / 4;
            sums.chunks_mut(half).for_each(|part| self.expand_transposed(field, part));
            for start in [half, half + quarter] {
                let (low, high) = sums.split_at_mut(start);
                for (i, &term) in self.levels[half.ilog2() as usize].terms.iter().enumerate() {
                    field.axpy(&mut high[..quarter], term, &low[start - half + (1 << i)..]);
                }
            }
        }
    }

    /// Adds to `all` the values of an expanded `part`, on the run of `part.len()` points from
    /// `start`.
    fn descend<F: Field<Elem = E>>(&self, field: &F, all: &mut [E], part: &mut [E], start: usize) {
        if part.len() == self.leaf {
            let tables = self.by_power.get_or_init(|| self.powers(field).collect());
            tables[start / self.leaf].combine(field, &mut all[start..][..self.leaf], part);
            return;
        }
        Interrupt::checkpoint();
        let (low, high) = part.split_at_mut(part.len() / 2);
        let j = low.len().ilog2() as usize;
        let middle = start + low.len();
        field.axpy(low, self.value(field, j, start), high);
        if middle < self.end {
            field.scale(high, self.levels[j].images[j]);
            field.add_slice(high, low);
            self.descend(field, all, high, middle);
        }
        self.descend(field, all, low, start);
    }

    /// The transpose of [`descend`](Self::descend). `part` must start as zeros.
    fn ascend<F: Field<Elem = E>>(&self, field: &F, all: &[E], part: &mut [E], start: usize) {
        if part.len() == self.leaf {
            let transpose = |table: Table<E>| table.transposed(field, self.leaf, self.leaf);
            let tables = self.by_point.get_or_init(|| self.powers(field).map(transpose).collect());
            tables[start / self.leaf].combine(field, part, &all[start..][..self.leaf]);
            return;
        }
        Interrupt::checkpoint();
        let (low, high) = part.split_at_mut(part.len() / 2);
        let j = low.len().ilog2() as usize;
        let middle = start + low.len();
        self.ascend(field, all, low, start);
        if middle < self.end {
            self.ascend(field, all, high, middle);
            field.add_slice(low, high);
            field.scale(high, self.levels[j].images[j]);
        }
        field.axpy(high, self.value(field, j, start), low);
    }
}
