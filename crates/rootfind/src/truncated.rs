//! Q(X, Y) modulo a power of X, and the substitution that both algorithms repeat.

use gf::Field;
use polymat::{Poly, Product};
use smallvec::SmallVec;

use crate::univariate::INLINE_ROWS;

/// Q(X, Y) modulo X^`precision`. Row j holds the first terms of the coefficient of Y^j. X does not
/// divide all rows.
#[derive(Debug)]
pub(crate) struct Truncated<E> {
    data: Vec<E>,
    precision: usize,
}

/// The precision that decides the next `terms` terms of a root whose first term has this
/// multiplicity. Each term divides Q by at most that power of X, and multiplicities never rise.
pub(crate) fn precision_for(terms: usize, multiplicity: usize) -> usize {
    terms.saturating_sub(1).saturating_mul(multiplicity).saturating_add(1)
}

/// Q(0, Y), without trailing zeros.
pub(crate) fn constants<'a, F: Field>(
    field: &F,
    rows: impl Iterator<Item = &'a [F::Elem]>,
) -> SmallVec<[F::Elem; INLINE_ROWS]> {
    let mut constants: SmallVec<_> =
        rows.map(|row| row.first().copied().unwrap_or(field.zero())).collect();
    constants.truncate(constants.iter().rposition(|&c| !field.is_zero(c)).map_or(0, |top| top + 1));
    constants
}

impl<E: Copy> Truncated<E> {
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self { data: Vec::with_capacity(capacity), precision: 1 }
    }

    /// Sets this to the polynomial with these rows.
    pub(crate) fn set<'a, F: Field<Elem = E>>(
        &mut self,
        field: &F,
        rows: impl Iterator<Item = &'a [E]>,
        precision: usize,
    ) where
        E: 'a,
    {
        self.data.clear();
        self.precision = precision;
        for row in rows {
            let end = self.data.len() + precision;
            self.data.extend_from_slice(&row[..row.len().min(precision)]);
            self.data.resize(end, field.zero());
        }
    }

    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.data.clone_from(&other.data);
        self.precision = other.precision;
    }

    pub(crate) fn rows(&self) -> std::slice::Chunks<'_, E> {
        self.data.chunks(self.precision)
    }

    pub(crate) fn at_zero<F: Field<Elem = E>>(&self, field: &F) -> SmallVec<[E; INLINE_ROWS]> {
        constants(field, self.rows())
    }

    /// Sets this to Q(X, g + X^h Y), divided by the highest power of X that divides it, where g is
    /// the polynomial of the h terms in `start`. The result keeps the precision that `terms` more
    /// terms need. `q` is overwritten.
    pub(crate) fn substitute<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        q: &mut Self,
        start: &[E],
        terms: usize,
    ) {
        let step = start.len();
        let precision = q.precision;
        let count = q.rows().len();
        // Horner's rule, once for each power of Y that X^h does not push past the precision.
        let kept = count.min(precision.div_ceil(step));
        for power in 0..kept {
            let len = precision - power * step;
            for j in (power + 1..count).rev() {
                let (low, high) = q.data[(j - 1) * precision..].split_at_mut(precision);
                match *start {
                    [c] => field.axpy(&mut low[..len], c, high),
                    _ => Product::Auto.add_to(field, &mut low[..len], 0, start, &high[..len]),
                }
            }
        }
        let valuation = |power: usize| {
            let row = &q.data[power * precision..][..precision - power * step];
            power * step + row.iter().take_while(|&&c| field.is_zero(c)).count()
        };
        // The highest power of Y in the new Q(0, Y) bounds the multiplicities to come.
        let least =
            (0..kept).rev().map(|power| (valuation(power), power)).min_by_key(|pair| pair.0);
        let (divisor_power, degree) = least.unwrap_or_default();
        self.precision = precision_for(terms, degree).min(precision - divisor_power);
        self.data.clear();
        for power in (0..kept).take_while(|power| power * step < divisor_power + self.precision) {
            let zeros = (power * step).saturating_sub(divisor_power);
            self.data.resize(self.data.len() + zeros, field.zero());
            let row = &q.data[power * precision + divisor_power.saturating_sub(power * step)..];
            self.data.extend_from_slice(&row[..self.precision - zeros]);
        }
    }

    /// If Q is a + bY with b(0) ≠ 0, sets `root` to −a/b and returns true.
    pub(crate) fn solve_linear<F: Field<Elem = E>>(
        &self,
        field: &F,
        root: &mut [E],
        scratch: &mut Poly<E>,
    ) -> bool {
        if self.data.len() != 2 * self.precision {
            return false;
        }
        let (constant, linear) = self.data.split_at(self.precision);
        scratch.set(field, constant);
        let solved = scratch.divide_series(field, linear, root.len());
        root.fill(field.zero());
        field.sub_slice(root, scratch.coefficients());
        solved
    }
}
