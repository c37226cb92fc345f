//! A set of points, and the choice between its ways to evaluate.

use std::sync::OnceLock;

use gf::{Digits, Field};

use super::chirp::{Chirp, add_hankel};
use super::geometric::{self, Blocks};
use super::horner;
use super::subspace::Subspace;
use super::table::Table;
use super::tree::Tree;
use crate::{PointsError, Poly, Product};

/// A table larger than this leaves the cache, and the tree is then faster. With wide vectors of
/// two-byte elements, a table of twice this size still keeps up.
const TABLE_BYTES: usize = 1 << 20;
/// Tables come in every power-of-two length that can fit.
const TABLE_SIZES: usize = TABLE_BYTES.ilog2() as usize + 1;
/// A table has at least this many powers, which spares a set many tiny tables.
const LEAST_TABLE_POWERS: usize = 32;
/// The tables of a progression may have this many times the powers of Horner's rule, and this many
/// times the bytes of a plain table.
const BLOCKS_ADVANTAGE: usize = 4;

/// Distinct points α₀, …, αₙ₋₁, ready for evaluation and interpolation.
///
/// Short polynomials take one product for each coefficient and point, without allocating. Long
/// polynomials go through a subproduct tree, in O(M(n) log n). They take O(M(n)) if the points are
/// a geometric progression, and O(n log² n) if the points count up from 0 or 1 in a binary field.
/// The tables and the tree are built when first needed.
///
/// Every method must get the field that the set was made with. Output slices are overwritten as far
/// as the result goes.
#[derive(Clone, Debug)]
pub struct Points<E> {
    points: Vec<E>,
    vanishing: Poly<E>,
    weights: Vec<E>,
    /// The ratio between neighbouring points, if they are a geometric progression.
    ratio: Option<E>,
    subspace: Option<Subspace<E>>,
    /// The tables for each size, indexed by the base-2 logarithm of the number of powers.
    tables: Vec<Tables<E>>,
    lagrange: OnceLock<Table<E>>,
    tree: OnceLock<Tree<E>>,
    chirp: OnceLock<Chirp<E>>,
}

#[derive(Clone, Debug)]
struct Tables<E> {
    /// A row for each power, for evaluation.
    by_power: OnceLock<Table<E>>,
    /// A row for each point, for power sums.
    by_point: OnceLock<Table<E>>,
    blocks: OnceLock<Blocks<E>>,
}

impl<E: Copy + Eq> Points<E> {
    /// Prepares the points, in O(M(n) log n), or in O(n) if they are a geometric progression.
    ///
    /// # Errors
    /// If two points are equal, or a point is outside the field.
    pub fn new<F: Field<Elem = E>>(field: &F, points: Vec<E>) -> Result<Self, PointsError> {
        if let Some(position) = points.iter().position(|&point| !field.contains(point)) {
            return Err(PointsError::NotAnElement { position });
        }
        let len = points.len();
        let ratio = geometric::ratio(field, &points);
        let empty = || Tables {
            by_power: OnceLock::new(),
            by_point: OnceLock::new(),
            blocks: OnceLock::new(),
        };
        let mut set = Self {
            subspace: Subspace::new(field, &points),
            points,
            vanishing: Poly::zero(),
            weights: vec![field.zero(); len],
            ratio,
            tables: std::iter::repeat_with(empty).take(TABLE_SIZES).collect(),
            lagrange: OnceLock::new(),
            tree: OnceLock::new(),
            chirp: OnceLock::new(),
        };
        let mut slopes = set.weights.clone();
        if let Some(ratio) = ratio {
            set.vanishing = geometric::vanishing(field, &set.points, ratio, &mut slopes);
        } else {
            set.vanishing = match (&set.subspace, set.table_size(field, len)) {
                (Some(subspace), _) => subspace.vanishing(field),
                (None, Some(_)) => Poly::from_roots(field, &set.points),
                (None, None) => set.tree(field).vanishing(field),
            };
            let mut derivative = set.vanishing.clone();
            derivative.differentiate(field);
            set.evaluate(field, &mut slopes, derivative.coefficients());
        }
        if let Some(first) = slopes.iter().position(|&slope| field.is_zero(slope)) {
            let second = (first + 1..len).find(|&i| set.points[i] == set.points[first]);
            return Err(PointsError::Repeated { first, second: second.unwrap_or(first) });
        }
        field.inv_slice(&mut set.weights, &slopes);
        Ok(set)
    }

    /// The points.
    #[inline]
    pub fn as_slice(&self) -> &[E] {
        &self.points
    }

    /// G, the product of all X − αᵢ.
    pub fn vanishing(&self) -> &Poly<E> {
        &self.vanishing
    }

    /// The barycentric weights 1 / G′(αᵢ).
    pub fn weights(&self) -> &[E] {
        &self.weights
    }

    /// Sets `values[i]` to the value at αᵢ of the polynomial with these coefficients.
    pub fn evaluate<F: Field<Elem = E>>(&self, field: &F, values: &mut [E], coefficients: &[E]) {
        let len = self.points.len();
        let values = cleared(field, values, len);
        if let Some(size) = self.table_size(field, coefficients.len()) {
            // A longer table starts with the shorter tables, so the whole table is used if it fits.
            let size = self.table_size(field, len).map_or(size, |whole| whole.max(size));
            let table = self.tables[size]
                .by_power
                .get_or_init(|| Table::powers(field, &self.points, 1 << size));
            table.combine(field, values, coefficients);
        } else if let Some(blocks) = self.blocks(field, coefficients.len()) {
            blocks.evaluate(field, values, coefficients);
        } else if let Some(subspace) = self.subspace(coefficients.len()) {
            subspace.evaluate(field, values, coefficients);
        } else if coefficients.len() <= self.few_powers() {
            horner::evaluate(field, &self.points, values, coefficients);
        } else if coefficients.len() <= len {
            match self.chirp(field) {
                Some(chirp) => chirp.evaluate(field, values, coefficients),
                None => self.tree(field).evaluate(field, values, coefficients),
            }
        } else if let Some((_, rest)) =
            Poly::new(field, coefficients.to_vec()).div_rem(field, &self.vanishing)
        {
            self.evaluate(field, values, rest.coefficients());
        }
    }

    /// Sets `sums[j]` to Σ `weights[i]` · αᵢ^j, for j < n. This is evaluation transposed.
    pub fn power_sums<F: Field<Elem = E>>(&self, field: &F, sums: &mut [E], weights: &[E]) {
        let len = self.points.len();
        let sums = cleared(field, sums, len);
        let weights = &weights[..weights.len().min(len)];
        // A table's rows of a few sums would leave most of each vector empty.
        let is_narrow = 4 * sums.len() <= field.lanes() && len > 64 * sums.len() + 256;
        if let Some(size) = self.table_size(field, sums.len()).filter(|_| !is_narrow) {
            let rows = 1 << size;
            let new = || Table::powers(field, &self.points, rows).transposed(field, len, rows);
            self.tables[size].by_point.get_or_init(new).combine(field, sums, weights);
        } else if let Some(blocks) = self.blocks(field, sums.len()) {
            blocks.power_sums(field, sums, weights);
        } else if let Some(subspace) = self.subspace(sums.len()) {
            subspace.power_sums(field, sums, weights);
        } else if sums.len() <= self.few_powers() {
            horner::power_sums(field, &self.points, sums, weights);
        } else if let Some(chirp) = self.chirp(field) {
            chirp.power_sums(field, sums, weights);
        } else {
            self.tree(field).power_sums(field, sums, weights);
        }
    }

    /// Sets the n coefficients of the polynomial that takes `values[i]` at αᵢ. Missing values are
    /// zero.
    pub fn interpolate<F: Field<Elem = E>>(&self, field: &F, coefficients: &mut [E], values: &[E]) {
        let len = self.points.len();
        let coefficients = cleared(field, coefficients, len);
        let values = &values[..values.len().min(len)];
        if self.table_size(field, len).is_some() {
            let table = self.lagrange.get_or_init(|| self.lagrange(field));
            table.combine(field, coefficients, values);
            return;
        }
        let mut weights = values.to_vec();
        field.mul_slice(&mut weights, &self.weights);
        if self.ratio.is_some() || self.subspace.is_some() {
            // The interpolant divided by G, as a series in 1/X, has the power sums as its
            // coefficients.
            let mut sums = vec![field.zero(); len];
            self.power_sums(field, &mut sums, &weights);
            add_hankel(field, coefficients, &self.vanishing.coefficients()[1..], sums);
            return;
        }
        let reversed = self.tree(field).numerator(field, &weights);
        coefficients.iter_mut().zip(reversed.into_iter().rev()).for_each(|(dst, c)| *dst = c);
    }

    /// Whether `len` powers of the points cost less by the chirp's one product than by any table.
    /// An element whose digits take several places makes the product longer, but not the table.
    #[inline]
    fn takes_one_product<F: Field<Elem = E>>(&self, field: &F, len: usize) -> bool {
        let len = len.min(self.points.len());
        // An additive transform cannot wrap the product around, and so is twice as long.
        let wraps = || field.transform().is_none_or(|transform| transform.is_cyclic());
        len > (2 * Product::quadratic_limit(field)).max(self.few_powers())
            && self.ratio.is_some()
            && Product::is_quasi_linear(field)
            && len > 8 * field.digits().map_or(1, Digits::spacing)
            && (len > 48 * field.lanes().min(8) || wraps())
    }

    /// Whether `len` powers of the points cost less by the subspace's butterflies than by a table.
    #[inline]
    fn takes_butterflies<F: Field<Elem = E>>(&self, field: &F, len: usize) -> bool {
        len > Product::quadratic_limit(field).max(16 * field.lanes().min(8))
            && self.subspace.is_some()
    }

    fn subspace(&self, len: usize) -> Option<&Subspace<E>> {
        self.subspace.as_ref().filter(|subspace| subspace.suits(len))
    }

    /// Row i is the polynomial that is 1 at αᵢ and 0 at the others: G / (X − αᵢ), scaled.
    fn lagrange<F: Field<Elem = E>>(&self, field: &F) -> Table<E> {
        let len = self.points.len();
        let by_power =
            Table::recurrence(field, (0..len).rev(), self.weights.clone(), |power, row| {
                field.mul_slice(row, &self.points);
                field.axpy(row, self.vanishing.coefficients()[power + 1], &self.weights);
            });
        by_power.transposed(field, len, len)
    }

    /// Up to this many powers, Horner's rule at each point costs less than the tree.
    fn few_powers(&self) -> usize {
        (self.points.len().max(1).ilog2() as usize).pow(2)
    }

    /// The tables of a geometric progression for `len` powers, if they are small and beat the tree.
    /// They multiply slices by a constant, which costs a fraction of what Horner's product of two
    /// slices does.
    fn blocks<F: Field<Elem = E>>(&self, field: &F, len: usize) -> Option<&Blocks<E>> {
        if self.ratio.is_none()
            || len > BLOCKS_ADVANTAGE * self.few_powers()
            || self.takes_one_product(field, len)
        {
            return None;
        }
        let len = len.max(LEAST_TABLE_POWERS).next_power_of_two();
        let bytes = len * Blocks::<E>::row_len(self.points.len()) * size_of::<E>();
        let new = || Blocks::new(field, &self.points, len);
        (bytes <= BLOCKS_ADVANTAGE * TABLE_BYTES)
            .then(|| self.tables[len.ilog2() as usize].blocks.get_or_init(new))
    }

    fn chirp<F: Field<Elem = E>>(&self, field: &F) -> Option<&Chirp<E>> {
        let ratio = self.ratio?;
        let points = &self.points;
        Some(self.chirp.get_or_init(|| Chirp::new(field, points[0], ratio, points.len())))
    }

    fn tree<F: Field<Elem = E>>(&self, field: &F) -> &Tree<E> {
        self.tree.get_or_init(|| Tree::new(field, &self.points))
    }

    /// The base-2 logarithm of the number of powers in the table that serves `len` powers. `None`
    /// if that table would be too large, or another method is faster.
    #[inline]
    fn table_size<F: Field<Elem = E>>(&self, field: &F, len: usize) -> Option<usize> {
        if self.takes_one_product(field, len) || self.takes_butterflies(field, len) {
            return None;
        }
        let len = len.max(self.points.len().min(LEAST_TABLE_POWERS)).next_power_of_two();
        let bytes =
            len.saturating_mul(self.points.len().max(1)).saturating_mul(size_of::<E>().max(1));
        let has_wide_short_lanes = size_of::<E>() == 2 && field.lanes() >= 32;
        (bytes <= TABLE_BYTES << u8::from(has_wide_short_lanes)).then(|| len.ilog2() as usize)
    }
}

/// The first `len` elements of `output`, or all if it is shorter, set to zero.
#[inline]
fn cleared<'a, F: Field>(field: &F, output: &'a mut [F::Elem], len: usize) -> &'a mut [F::Elem] {
    let len = len.min(output.len());
    output[..len].fill(field.zero());
    &mut output[..len]
}
