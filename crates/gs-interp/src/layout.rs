//! How a row Q(X, Y) is packed into one polynomial in Z.
//!
//! The term X^d Y^j stands at the power stride · (d + shiftⱼ − least shift) + j, which is the
//! paper's value function ψ. Rows stay packed from one step to the next, so a reduction needs no
//! rearranging. Where the shift is linear in j, a product of rows is a product of the packed
//! polynomials.

use gf::Field;
use polymat::Poly;

use crate::Dimensions;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) dimensions: Dimensions,
    /// The degree of L.
    pub(crate) reencoded: usize,
    pub(crate) multiplicity: usize,
    pub(crate) list_size: usize,
    /// The distance between a column's neighbouring terms, which is above ℓ. It is ℓ + 1, except in
    /// the factors of a product, which take the product's stride.
    pub(crate) stride: usize,
    /// Whether column j > s leaves out its factor L^(j−s). That saves multiplications, but makes
    /// the shift no longer linear.
    pub(crate) divided: bool,
    /// In rational coordinates, the degree of u. Nothing is re-encoded there.
    pub(crate) rational: Option<u32>,
}

impl Layout {
    /// The same way of packing, for another (s, ℓ).
    #[inline]
    pub(crate) fn with_shape(self, multiplicity: usize, list_size: usize) -> Self {
        Self { multiplicity, list_size, stride: list_size + 1, ..self }
    }

    /// How often a row passes through each point, in its own coordinates: s, or ℓ − s.
    #[inline]
    pub(crate) fn passes(&self) -> usize {
        if self.rational.is_some() { self.list_size - self.multiplicity } else { self.multiplicity }
    }

    /// In rational coordinates, how much more P₁ weighs than P₀.
    #[inline]
    pub(crate) fn slope(&self) -> i64 {
        2 * i64::from(self.rational.unwrap_or(0)) - self.dimensions.minimum_distance() as i64
    }

    /// How many factors L the column lacks, compared with the paper's φ(Q).
    #[inline]
    pub(crate) fn omitted(&self, column: usize) -> usize {
        if self.divided && self.reencoded > 0 {
            column.saturating_sub(self.multiplicity)
        } else {
            0
        }
    }

    /// The number to add to a stored entry's degree, to get the weighted degree of the term that
    /// the entry stands for.
    #[inline]
    pub(crate) fn shift(&self, column: usize) -> i64 {
        if let Some(degree) = self.rational {
            let first = (self.multiplicity * self.dimensions.length()) as i64;
            return first - self.list_size as i64 * i64::from(degree)
                + column as i64 * self.slope();
        }
        let powers = (self.multiplicity + self.omitted(column)) as i64 - column as i64;
        (column * (self.dimensions.dimension() - 1)) as i64 + self.reencoded as i64 * powers
    }

    #[inline]
    fn least_shift(&self) -> i64 {
        self.shift(match (self.reencoded, self.divided) {
            (0, _) if self.rational.is_none() || self.slope() >= 0 => 0,
            (0, _) | (_, false) => self.list_size,
            (_, true) => self.multiplicity.min(self.list_size),
        })
    }

    /// The power of Z at which the column's constant term stands.
    #[inline]
    fn origin(&self, column: usize) -> usize {
        (self.shift(column) - self.least_shift()) as usize * self.stride + column
    }

    /// The weighted degree of a row, and the column that it leads in.
    #[inline]
    pub(crate) fn lead<E>(&self, row: &Poly<E>) -> Option<(i64, usize)> {
        let power = row.degree()?;
        Some((self.least_shift() + (power / self.stride) as i64, power % self.stride))
    }

    /// Sets `entry` to one column of `row`.
    #[inline]
    pub(crate) fn read<F: Field>(
        &self,
        field: &F,
        entry: &mut Poly<F::Elem>,
        row: &Poly<F::Elem>,
        column: usize,
    ) {
        entry.gather(
            field,
            row.coefficients().get(self.origin(column)..).unwrap_or(&[]),
            self.stride,
        );
    }

    /// Writes `entry` into a column of `row`, over the terms that are there.
    #[inline]
    pub(crate) fn write<F: Field>(
        &self,
        field: &F,
        row: &mut Poly<F::Elem>,
        entry: &Poly<F::Elem>,
        column: usize,
    ) {
        let Some(degree) = entry.degree() else { return };
        let origin = self.origin(column);
        row.edit(field, |packed| {
            packed.resize(packed.len().max(origin + degree * self.stride + 1), field.zero());
            entry.scatter(&mut packed[origin..], self.stride);
        });
    }

    /// Sets `dst` to `row` repacked from the layout `narrow` into this layout, with each term at
    /// its weighted degree. `narrow` must have no greater stride, and no lower least shift.
    pub(crate) fn widen<F: Field>(
        &self,
        field: &F,
        dst: &mut Poly<F::Elem>,
        row: &Poly<F::Elem>,
        narrow: &Self,
    ) {
        let start = (narrow.least_shift() - self.least_shift()) as usize * self.stride;
        let Some(power) = row.degree() else {
            dst.clear();
            return;
        };
        let groups = power / narrow.stride;
        let last = power % narrow.stride;
        dst.edit(field, |packed| {
            packed.clear();
            packed.resize(start + groups * self.stride + last + 1, field.zero());
            spread(&mut packed[start..], self.stride, row.coefficients(), narrow.stride);
        });
    }
}

/// Copies each group of `narrow` elements to the next multiple of `wide`. The last group may be
/// shorter.
fn spread<E: Copy>(dst: &mut [E], wide: usize, src: &[E], narrow: usize) {
    #[inline(always)]
    fn groups<E: Copy>(dst: &mut [E], wide: usize, mut src: &[E], narrow: usize) {
        let mut start = 0;
        while let Some(group) = src.split_off(..narrow) {
            dst[start..start + narrow].copy_from_slice(group);
            start += wide;
        }
        dst.iter_mut().skip(start).zip(src).for_each(|(place, &c)| *place = c);
    }
    // A length that is known when compiling makes each copy a move or two, and not a call.
    match narrow {
        2 => groups(dst, wide, src, 2),
        3 => groups(dst, wide, src, 3),
        4 => groups(dst, wide, src, 4),
        5 => groups(dst, wide, src, 5),
        6 => groups(dst, wide, src, 6),
        _ => groups(dst, wide, src, narrow),
    }
}
