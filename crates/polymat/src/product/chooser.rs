//! Which product is fastest, by counting multiplications of the field's quadratic kernel.

use std::ops::Range;

use gf::Field;

use super::factors::Factors;
use super::karatsuba;
use super::multi_prime::Lifted;
use super::plan::Plan;
use crate::Interrupt;

/// A way to multiply polynomials. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Product {
    /// The fastest for the field and the lengths.
    #[default]
    Auto,
    /// The field's quadratic kernel. It allocates nothing.
    Schoolbook,
    /// Karatsuba's, in O(n^1.59).
    Karatsuba,
    /// In O(n log n): the field's own NTT or additive FFT, or NTTs modulo other primes.
    /// Where neither is possible, Karatsuba's.
    Fourier,
}

impl Product {
    /// Whether [`Fourier`](Self::Fourier) is possible over this field.
    pub fn is_quasi_linear<F: Field>(field: &F) -> bool {
        field.transform().is_some() || Lifted(field).digits().is_some()
    }

    /// The length up to which quadratic algorithms always run, and nothing is allocated. It
    /// covers whole words over a field of bytes.
    #[inline]
    pub(crate) fn quadratic_limit<F: Field>(field: &F) -> usize {
        if size_of::<F::Elem>() == 1 { 1024 } else { (4 * field.lanes()).max(32) }
    }

    /// The length above which Karatsuba's split pays.
    fn karatsuba_limit<F: Field>(field: &F) -> usize {
        Self::quadratic_limit(field).max(16 * field.lanes())
    }

    /// Adds to `dst[i]` the coefficient of X^(`skip` + i) in `a · b`.
    #[inline]
    pub fn add_to<F: Field>(
        self,
        field: &F,
        dst: &mut [F::Elem],
        skip: usize,
        a: &[F::Elem],
        b: &[F::Elem],
    ) {
        let shortest = a.len().min(b.len()).min(dst.len());
        match self {
            Self::Schoolbook => field.convolve(dst, skip, a, b),
            Self::Auto if shortest <= Self::quadratic_limit(field) => {
                field.convolve(dst, skip, a, b)
            }
            _ => self.add_long(field, dst, skip, a, b),
        }
    }

    fn add_long<F: Field>(
        self,
        field: &F,
        dst: &mut [F::Elem],
        skip: usize,
        a: &[F::Elem],
        b: &[F::Elem],
    ) {
        Interrupt::checkpoint();
        let end = skip.saturating_add(dst.len());
        let [a, b] = [a, b].map(|factor| &factor[..factor.len().min(end)]);
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() || dst.is_empty() || skip >= short.len() + long.len() - 1 {
            return;
        }
        let unused = (skip + 1).saturating_sub(short.len());
        if unused > 0 {
            return self.add_to(field, dst, skip - unused, short, &long[unused..]);
        }
        // The quadratic kernel passes over zeros, a scalar one in both factors. The other ways do not.
        let terms = |factor: &[F::Elem]| factor.iter().filter(|&&c| !field.is_zero(c)).count();
        let weights = terms(short);
        if self == Self::Auto && weights <= Self::quadratic_limit(field) {
            return add_quadratic(field, dst, skip, [short, long], weights);
        }
        let row = if field.lanes() == 1 { terms(long) } else { long.len() };
        let sparse_cost = weights as f64 * (row.min(dst.len()) / field.lanes() + 2) as f64;
        let dense_cost = direct_cost(field, short.len(), long.len(), dst.len());
        let quadratic_cost = sparse_cost * fill(short.len(), long.len(), skip..end);
        let (left, right) = ([short], [long]);
        let (factors, sums) = (Factors::single(&left, &right), &mut [dst]);
        match Plan::new(field, sums, skip, &factors) {
            Some(plan) if self == Self::Fourier => plan.run(field, sums, skip, &factors),
            Some(plan) if self == Self::Auto && plan.cost < dense_cost.min(sparse_cost) => {
                // A few coefficients too many would double the transform; they go apart.
                let excess = plan.needed - plan.len / 2;
                if excess > 8.min(short.len() - 1) {
                    return plan.run(field, sums, skip, &factors);
                }
                let (low, top) = short.split_at(short.len() - excess);
                self.add_to(field, sums[0], skip, low, long);
                add_piece(field, sums[0], skip, (low.len(), top), long);
            }
            _ if short.len().min(sums[0].len()) > Self::karatsuba_limit(field)
                && (self != Self::Auto || dense_cost < quadratic_cost) =>
            {
                let smaller = |dst: &mut _, skip, a: &_, b: &_| self.add_to(field, dst, skip, a, b);
                karatsuba::add(field, sums[0], skip, [short, long], smaller);
            }
            _ => add_quadratic(field, sums[0], skip, [short, long], weights),
        }
    }

    /// Adds the coefficients of a matrix product from `skip` on to `sums`.
    pub(crate) fn add_matrices<F: Field>(
        field: &F,
        sums: &mut [&mut [F::Elem]],
        skip: usize,
        factors: &Factors<'_, F::Elem>,
    ) {
        let [left, right] = [factors.left, factors.right].map(|side| {
            let valuation =
                |entry: &[F::Elem]| entry.iter().take_while(|&&c| field.is_zero(c)).count();
            side.iter()
                .map(|entry| (valuation(entry), &entry[valuation(entry)..]))
                .collect::<Vec<_>>()
        });
        let terms = |index| factors.terms(index).map(|(a, b)| (left[a], right[b]));
        let costs: Vec<f64> = (0..sums.len())
            .map(|i| {
                terms(i).map(|(a, b)| direct_cost(field, a.1.len(), b.1.len(), sums[i].len())).sum()
            })
            .collect();
        let add_directly = |index: usize, sum: &mut [F::Elem]| {
            Interrupt::checkpoint();
            for ((i, a), (j, b)) in terms(index) {
                if let Some(rest) = sum.get_mut((i + j).saturating_sub(skip)..) {
                    Self::Auto.add_to(field, rest, skip.saturating_sub(i + j), a, b);
                }
            }
        };
        // Entries made of monomials and short factors cost less than their inverse transform.
        let one_transform =
            Plan::new(field, sums, skip, factors).map_or(f64::INFINITY, |plan| plan.each);
        let mut remaining_cost = 0.0;
        for (index, sum) in sums.iter_mut().enumerate() {
            if costs[index] <= one_transform {
                add_directly(index, std::mem::take(sum));
            } else {
                remaining_cost += costs[index];
            }
        }
        match Plan::new(field, sums, skip, factors) {
            Some(plan) if plan.cost < remaining_cost => plan.run(field, sums, skip, factors),
            _ => sums.iter_mut().enumerate().for_each(|(index, sum)| add_directly(index, sum)),
        }
    }
}

/// The quadratic kernel looks at every zero of `short` again for each stretch of `dst`. So if few of
/// its coefficients are non-zero `terms`, only the pieces around those are handed over.
#[inline(never)]
fn add_quadratic<F: Field>(
    field: &F,
    dst: &mut [F::Elem],
    skip: usize,
    [short, long]: [&[F::Elem]; 2],
    terms: usize,
) {
    const PIECE: usize = 32;
    if short.len() <= PIECE * (terms + 1) {
        return field.convolve(dst, skip, short, long);
    }
    for (start, piece) in (0..).step_by(PIECE).zip(short.chunks(PIECE)) {
        let is_term = |&c: &F::Elem| !field.is_zero(c);
        if let Some((first, last)) =
            piece.iter().position(is_term).zip(piece.iter().rposition(is_term))
        {
            add_piece(field, dst, skip, (start + first, &piece[first..=last]), long);
        }
    }
}

/// The quadratic kernel, for the `piece` of a factor that begins at its coefficient `start`.
fn add_piece<F: Field>(
    field: &F,
    dst: &mut [F::Elem],
    skip: usize,
    (start, piece): (usize, &[F::Elem]),
    other: &[F::Elem],
) {
    if let Some(rest) = dst.get_mut(start.saturating_sub(skip)..) {
        field.convolve(rest, skip.saturating_sub(start), piece, other);
    }
}

/// The terms of `a` by `b` coefficients that fall in `window`, as a share of the most that so long a
/// window holds. The quadratic kernel computes no others, but Karatsuba's does.
fn fill(a: usize, b: usize, window: Range<usize>) -> f64 {
    let triangle = |side: usize| side as f64 * (side as f64 + 1.0) / 2.0;
    let below = |end: usize| {
        let end = end.min(a + b);
        triangle(end) - triangle(end.saturating_sub(a)) - triangle(end.saturating_sub(b))
    };
    (below(window.end) - below(window.start)) / (a as f64 * b.min(window.len()) as f64)
}

/// The cost without transforms, in vector multiplications.
fn direct_cost<F: Field>(field: &F, a: usize, b: usize, window: usize) -> f64 {
    let mut lengths = [a, b, window];
    lengths.sort_unstable();
    let lanes = field.lanes();
    let mut cost =
        lengths[0] as f64 * (lengths[1].div_ceil(lanes) + lengths[0].min(lanes) / lanes) as f64;
    while lengths[0] > Product::karatsuba_limit(field) {
        (lengths[0], cost) = (lengths[0] / 2, cost * 0.8);
    }
    cost
}
