//! Interpolation with unequal multiplicities, after Kötter and Vardy.
//!
//! Subtracting the polynomial through k of the zeros moves them to Y = 0. A zero of multiplicity v
//! at (x, 0) asks only that (X − x)^(v−t) divide the coefficient of Y^t. So those factors are
//! divided out of the columns, and only the other zeros remain as conditions.

use std::cmp::Reverse;

use gf::Field;
use minimise::{Algorithm, Conditions};
use polymat::{Interrupt, Points, Poly};

use crate::conditions::{push_zero, taylor_terms};
use crate::error::check_elements;
use crate::limits::{ADDRESSABLE_BYTES, DEFAULT_MAX_BYTES};
use crate::{Dimensions, InterpolationError};

/// The number of terms that the memory estimate allows for each entry of the basis.
const ESTIMATED_ENTRY_LEN: f64 = 32.0;

/// The zeros that a Q(X, Y) must have, each with its own multiplicity. Several may share an x.
///
/// The *score* of a polynomial f is the sum of the multiplicities of the zeros that f passes
/// through. If the score is above the weighted degree of Q, then f is a root.
///
/// ```
/// use gs_interp::Zeros;
///
/// let field = gf::Prime16::new(7)?;
/// let points = polymat::Points::new(&field, vec![1, 2, 3])?;
/// let mut zeros = Zeros::new();
/// // The line 1 + X has the score 5.
/// for (position, y, multiplicity) in [(0, 2, 2), (1, 3, 2), (1, 6, 1), (2, 4, 1)] {
///     zeros.push(position, y, multiplicity);
/// }
/// let found = zeros.interpolate(&field, &points, 2, 2)?;
/// assert!(found.weighted_degree() < 5);
/// assert_eq!(found.offset().coefficients(), [1, 1]);
/// assert!(found.q()[0].is_zero());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Zeros<E> {
    list: Vec<Zero<E>>,
    max_bytes: u64,
}

#[derive(Clone, Copy, Debug)]
struct Zero<E> {
    position: usize,
    y: E,
    multiplicity: usize,
}

/// The result of [`Zeros::interpolate`].
#[derive(Clone, Debug)]
pub struct Interpolant<E> {
    q: Vec<Poly<E>>,
    offset: Poly<E>,
    weighted_degree: usize,
}

impl<E> Default for Zeros<E> {
    fn default() -> Self {
        Self { list: Vec::new(), max_bytes: DEFAULT_MAX_BYTES }
    }
}

impl<E: Copy + Eq> Zeros<E> {
    /// An empty set of zeros.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the limit on the estimated memory, in bytes. It starts as 2 GiB.
    #[must_use]
    pub fn max_bytes(self, max_bytes: u64) -> Self {
        Self { max_bytes, ..self }
    }

    /// Adds a zero at (x, `y`), where x is the point at `position`.
    pub fn push(&mut self, position: usize, y: E, multiplicity: usize) {
        self.list.extend((multiplicity > 0).then_some(Zero { position, y, multiplicity }));
    }

    /// A Q of least (1, k − 1)-weighted degree with these zeros, and a degree in Y of at most
    /// `list_size`. It re-encodes on the k positions with the highest multiplicities. For σ
    /// conditions at the other zeros, it costs at most O(ℓ σ²).
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n, each zero has a position below n and an element as its y, and the work
    /// is within the memory limit.
    pub fn interpolate<F: Field<Elem = E>>(
        &self,
        field: &F,
        points: &Points<E>,
        dimension: usize,
        list_size: usize,
    ) -> Result<Interpolant<E>, InterpolationError> {
        let xs = points.as_slice();
        Dimensions::new(xs.len(), dimension)?;
        self.check(field, xs.len(), list_size)?;
        let [surest, others] = self.split(xs.len(), dimension);
        let mut offset = vec![field.zero(); surest.len()];
        if !surest.is_empty() {
            let surest_points =
                Points::new(field, surest.iter().map(|zero| xs[zero.position]).collect());
            let surest_points =
                surest_points.expect("they are at different positions of a set of points");
            surest_points.interpolate(
                field,
                &mut offset,
                &Vec::from_iter(surest.iter().map(|zero| zero.y)),
            );
        }
        let mut offsets = vec![field.zero(); xs.len()];
        points.evaluate(field, &mut offsets, &offset);

        let factors = column_factors(field, xs, &surest, list_size + 1);
        let order = others.iter().map(|zero| zero.multiplicity).max().unwrap_or(0);
        let terms =
            Vec::from_iter(factors.iter().map(|factor| taylor_terms(field, points, factor, order)));
        let mut conditions = Conditions::new(list_size + 1).max_bytes(self.max_bytes);
        let mut factor_series = vec![Poly::zero(); list_size + 1];
        for &Zero { position, y, multiplicity } in &others {
            Interrupt::checkpoint();
            for (series, terms) in factor_series.iter_mut().zip(&terms) {
                series.edit(field, |coefficients| {
                    coefficients.clear();
                    coefficients.extend(terms[..multiplicity].iter().map(|term| term[position]));
                });
            }
            let moved_y = field.sub(y, offsets[position]);
            push_zero(
                field,
                &mut conditions,
                xs[position],
                Some(moved_y),
                multiplicity,
                &factor_series,
            )?;
        }

        let weight = |t: usize| t * (dimension - 1) + factors[t].degree().unwrap_or(0);
        let shift = Vec::from_iter((0..=list_size).map(|t| weight(t) as i64));
        let basis = conditions.interpolant_basis(field, &shift, Algorithm::Auto)?;
        // Row t leads in column t.
        let degree = |t: usize| basis[t][t].degree().unwrap_or(0) + weight(t);
        let least = (0..=list_size).min_by_key(|&t| degree(t)).unwrap_or(0);
        let q = basis[least]
            .iter()
            .zip(&factors)
            .map(|(entry, factor)| entry.mul(field, factor))
            .collect();
        Ok(Interpolant { q, offset: Poly::new(field, offset), weighted_degree: degree(least) })
    }

    fn check<F: Field<Elem = E>>(
        &self,
        field: &F,
        length: usize,
        list_size: usize,
    ) -> Result<(), InterpolationError> {
        if let Some(zero) = self.list.iter().find(|zero| zero.position >= length) {
            return Err(InterpolationError::Position { position: zero.position, length });
        }
        check_elements(field, "zeros", &Vec::from_iter(self.list.iter().map(|zero| zero.y)))?;
        // The estimate covers the columns' factors, their series at every point, and a basis with
        // short entries.
        let most = self.list.iter().map(|zero| zero.multiplicity).max().unwrap_or(0) as f64;
        let columns = list_size as f64 + 1.0;
        let bytes = (columns
            * (2.0 * most * length as f64 + ESTIMATED_ENTRY_LEN * columns)
            * size_of::<E>() as f64) as u64;
        if bytes > self.max_bytes.min(ADDRESSABLE_BYTES) {
            return Err(InterpolationError::Memory { bytes, limit: self.max_bytes });
        }
        Ok(())
    }

    fn split(&self, length: usize, dimension: usize) -> [Vec<Zero<E>>; 2] {
        let zeros = Vec::from_iter(self.list.iter().map(|zero| (zero.position, zero.multiplicity)));
        split(&zeros, length, dimension).map(|part| part.iter().map(|&i| self.list[i]).collect())
    }
}

/// The indices of the zeros to re-encode on, by falling multiplicity, and the indices of the other
/// zeros, by position. A zero is given as its position and multiplicity, so that this function is
/// compiled once for all fields.
fn split(zeros: &[(usize, usize)], length: usize, dimension: usize) -> [Vec<usize>; 2] {
    let mut ranked = Vec::from_iter(0..zeros.len());
    let mut taken = vec![false; length];
    ranked.sort_by_key(|&zero| Reverse(zeros[zero].1));
    let mut surest = Vec::new();
    let mut others = Vec::new();
    for zero in ranked {
        let is_free =
            surest.len() < dimension && !std::mem::replace(&mut taken[zeros[zero].0], true);
        if is_free { surest.push(zero) } else { others.push(zero) }
    }
    others.sort_by_key(|&zero| zeros[zero].0);
    [surest, others]
}

/// For each column t, the product of (X − x)^(v−t) over the zeros with a multiplicity v above t.
fn column_factors<F: Field>(
    field: &F,
    xs: &[F::Elem],
    surest: &[Zero<F::Elem>],
    columns: usize,
) -> Vec<Poly<F::Elem>> {
    let mut factors = vec![Poly::one(field); columns];
    let mut factor = Poly::one(field);
    let mut step = Poly::one(field);
    let mut joined = 0;
    for t in (0..surest.first().map_or(0, |zero| zero.multiplicity)).rev() {
        let above = surest.partition_point(|zero| zero.multiplicity > t);
        let roots = Vec::from_iter(surest[joined..above].iter().map(|zero| xs[zero.position]));
        step = step.mul(field, &Poly::from_roots(field, &roots));
        joined = above;
        factor = factor.mul(field, &step);
        if let Some(column_factor) = factors.get_mut(t) {
            column_factor.clone_from(&factor);
        }
    }
    factors
}

impl<E> Interpolant<E> {
    /// Q(X, Y + offset), by powers of Y. Each of its roots, plus the offset, is a root of Q.
    pub fn q(&self) -> &[Poly<E>] {
        &self.q
    }

    /// The polynomial that re-encoding has subtracted. Its degree is below k.
    pub fn offset(&self) -> &Poly<E> {
        &self.offset
    }

    /// The weighted degree of Q. Every polynomial of degree below k with a higher score is a root.
    pub fn weighted_degree(&self) -> usize {
        self.weighted_degree
    }
}

impl<E: Copy> Interpolant<E> {
    /// Q(X, Y) itself, by powers of Y, with the offset put back. It costs O(ℓ²) products.
    pub fn without_offset<F: Field<Elem = E>>(self, field: &F) -> Vec<Poly<E>> {
        let Self { mut q, mut offset, .. } = self;
        offset.scale(field, field.neg(field.one()));
        // This is Horner's rule for substituting Y − offset.
        for lowest in 0..q.len() {
            for power in (lowest + 1..q.len()).rev() {
                Interrupt::checkpoint();
                let (lower, higher) = q.split_at_mut(power);
                lower[power - 1].add_product(
                    field,
                    higher[0].coefficients(),
                    offset.coefficients(),
                );
            }
        }
        q
    }
}
