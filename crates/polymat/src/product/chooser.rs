//! Chooses the fastest product, by estimating each in multiplications of the field's quadratic
//! kernel.

use std::ops::Range;

use gf::Field;

use super::factors::Factors;
use super::karatsuba;
use super::multi_prime::Lifted;
use super::pieces::Cut;
use super::plan::Routes;
use super::shape::Shape;
use crate::Interrupt;

/// Up to this many coefficients past a power of two are multiplied apart, by the quadratic kernel,
/// so that they do not double the transform.
pub(super) const MOST_EXCESS: usize = 8;

/// The share of the cost that one of Karatsuba's splits leaves: three products in four, and the
/// additions.
const KARATSUBA_COST_RATIO: f64 = 0.8;

/// The quadratic limit over a field of bytes, which is well above the length of any word there.
const BYTE_QUADRATIC_LIMIT: usize = 1024;

/// The quadratic limit of another field is four vectors, but at least this.
const LEAST_QUADRATIC_LIMIT: usize = 32;

/// Karatsuba's split pays only on factors of more vectors than this.
const KARATSUBA_VECTORS: usize = 16;

/// A way to multiply polynomials. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Product {
    /// The fastest for the field and the lengths.
    #[default]
    Auto,
    /// The field's quadratic kernel. It allocates nothing.
    Schoolbook,
    /// Karatsuba's product, in O(n^1.59).
    Karatsuba,
    /// A product in O(n log n), by the field's own NTT or additive FFT, or by NTTs modulo other
    /// primes. Where neither is possible, it is Karatsuba's product.
    Fourier,
}

impl Product {
    /// Whether [`Fourier`](Self::Fourier) is possible over this field.
    pub fn is_quasi_linear<F: Field>(field: &F) -> bool {
        field.transform().is_some() || Lifted(field).digits().is_some()
    }

    /// The length up to which quadratic algorithms always run, and nothing is allocated.
    #[inline]
    pub(crate) fn quadratic_limit<F: Field>(field: &F) -> usize {
        if size_of::<F::Elem>() == 1 {
            BYTE_QUADRATIC_LIMIT
        } else {
            (4 * field.lanes()).max(LEAST_QUADRATIC_LIMIT)
        }
    }

    /// The length above which Karatsuba's split pays.
    fn karatsuba_limit<F: Field>(field: &F) -> usize {
        Self::quadratic_limit(field).max(KARATSUBA_VECTORS * field.lanes())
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
            self.add_to(field, dst, skip - unused, short, &long[unused..]);
            return;
        }
        // The quadratic kernel skips the zeros of the short factor, and a scalar kernel skips those
        // of both factors. The other algorithms skip nothing.
        let non_zeros = |factor: &[F::Elem]| factor.iter().filter(|&&c| !field.is_zero(c)).count();
        let short_terms = non_zeros(short);
        if self == Self::Auto && short_terms <= Self::quadratic_limit(field) {
            add_quadratic(field, dst, skip, short, long, short_terms);
            return;
        }
        let row = if field.lanes() == 1 { non_zeros(long) } else { long.len() };
        let sparse_cost = short_terms as f64 * (row.min(dst.len()) / field.lanes() + 2) as f64;
        let dense_cost = DirectCosts::of(field).cost(short.len(), long.len(), dst.len());
        let quadratic_cost = sparse_cost * window_fill(short.len(), long.len(), skip..end);
        let factors = Factors { left: &[short], right: &[long], inner: 1, columns: 1 };
        let wanted = &[dst.len()];
        let shape = Shape {
            left: &[short.len()],
            right: &[long.len()],
            wanted,
            skip,
            inner: 1,
            columns: 1,
        };
        let routes = Routes::of(field);
        let needed = shape.points_needed(&[short.len() + long.len() - 1], routes.is_cyclic());
        let sums = &mut [dst];
        match routes.plan(&shape, Cut::whole(needed.next_power_of_two())) {
            Some(plan) if self == Self::Fourier => plan.run(field, sums, skip, &factors),
            Some(plan) if self == Self::Auto && plan.cost < dense_cost.min(sparse_cost) => {
                let excess = needed - plan.cut.len / 2;
                if excess > MOST_EXCESS.min(short.len() - 1) {
                    plan.run(field, sums, skip, &factors);
                    return;
                }
                let (low, top) = short.split_at(short.len() - excess);
                self.add_to(field, sums[0], skip, low, long);
                add_piece(field, sums[0], skip, low.len(), top, long);
            }
            _ if short.len().min(sums[0].len()) > Self::karatsuba_limit(field)
                && (self != Self::Auto || dense_cost < quadratic_cost) =>
            {
                let smaller = |dst: &mut _, skip, a: &_, b: &_| self.add_to(field, dst, skip, a, b);
                karatsuba::add(field, sums[0], skip, short, long, smaller);
            }
            _ => add_quadratic(field, sums[0], skip, short, long, short_terms),
        }
    }
}

/// Multiplies by the quadratic kernel. That kernel looks at every zero of `short` again for each
/// stretch of `dst`. So if `short` has few non-zero `terms`, it is given only the pieces around
/// those terms.
#[inline(never)]
fn add_quadratic<F: Field>(
    field: &F,
    dst: &mut [F::Elem],
    skip: usize,
    short: &[F::Elem],
    long: &[F::Elem],
    terms: usize,
) {
    const PIECE: usize = 32;
    if short.len() <= PIECE * (terms + 1) {
        field.convolve(dst, skip, short, long);
        return;
    }
    for (start, piece) in (0..).step_by(PIECE).zip(short.chunks(PIECE)) {
        let is_term = |&c: &F::Elem| !field.is_zero(c);
        if let Some((first, last)) =
            piece.iter().position(is_term).zip(piece.iter().rposition(is_term))
        {
            add_piece(field, dst, skip, start + first, &piece[first..=last], long);
        }
    }
}

/// The quadratic kernel, for the `piece` of a factor that begins at its coefficient `start`.
fn add_piece<F: Field>(
    field: &F,
    dst: &mut [F::Elem],
    skip: usize,
    start: usize,
    piece: &[F::Elem],
    other: &[F::Elem],
) {
    if let Some(rest) = dst.get_mut(start.saturating_sub(skip)..) {
        field.convolve(rest, skip.saturating_sub(start), piece, other);
    }
}

/// For factors of `a` and `b` coefficients, the number of pairs whose product falls in `window`, as
/// a share of the most that a window of this length can hold. The quadratic kernel computes only
/// these pairs, but Karatsuba's product also computes others.
fn window_fill(a: usize, b: usize, window: Range<usize>) -> f64 {
    let triangle = |side: usize| side as f64 * (side as f64 + 1.0) / 2.0;
    let below = |end: usize| {
        let end = end.min(a + b);
        triangle(end) - triangle(end.saturating_sub(a)) - triangle(end.saturating_sub(b))
    };
    (below(window.end) - below(window.start)) / (a as f64 * b.min(window.len()) as f64)
}

/// The costs of products without transforms over one field.
pub(super) struct DirectCosts {
    pub(super) lanes: usize,
    karatsuba_limit: usize,
}

impl DirectCosts {
    pub(super) fn of<F: Field>(field: &F) -> Self {
        Self { lanes: field.lanes(), karatsuba_limit: Product::karatsuba_limit(field) }
    }

    /// The vector multiplications for a window of the product of factors of lengths `a` and `b`.
    #[inline]
    pub(super) fn cost(&self, a: usize, b: usize, window: usize) -> f64 {
        let mut least = a.min(b).min(window);
        let middle = a.max(b).min(window).max(a.min(b));
        // The number of lanes is a power of two, and a division here would be most of the time.
        let vectors = (middle + self.lanes - 1) >> self.lanes.trailing_zeros();
        let mut cost = least as f64 * (vectors + usize::from(least >= self.lanes)) as f64;
        while least > self.karatsuba_limit {
            least /= 2;
            cost *= KARATSUBA_COST_RATIO;
        }
        cost
    }
}
