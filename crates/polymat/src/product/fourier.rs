//! Products by the field's own transform: an NTT, or an additive FFT.

use std::ops::Range;

use gf::{Field, Transform};

use super::factors::Factors;
use super::pieces::{self, Cut, Steps};
use super::shape::Shape;

/// Transforms that start at a multiple of this many bytes have no vector across two cache lines.
const CACHE_LINE: usize = 64;

/// Adds the product's coefficients from `skip` on to `sums`, with the transforms of `cut`.
pub(super) fn add<F: Field>(
    field: &F,
    transform: &dyn Transform<F::Elem>,
    cut: Cut,
    sums: &mut [&mut [F::Elem]],
    skip: usize,
    factors: &Factors<'_, F::Elem>,
) {
    let Factors { inner, columns, .. } = *factors;
    let [left, right] = &factors.lens();
    let wanted = &Vec::from_iter(sums.iter().map(|sum| sum.len()));
    let len = cut.len;
    let mut work = Work { field, transform, factors, sums, len, buffer: Vec::new(), start: 0 };
    pieces::multiply(&Shape { left, right, wanted, skip, inner, columns }, cut, &mut work);
}

struct Work<'a, 'b, F: Field> {
    field: &'a F,
    transform: &'a dyn Transform<F::Elem>,
    factors: &'a Factors<'a, F::Elem>,
    sums: &'a mut [&'b mut [F::Elem]],
    /// The number of points of each transform.
    len: usize,
    /// From `start` on: scratch space, one sum of products, and the transforms of the factors.
    buffer: Vec<F::Elem>,
    start: usize,
}

impl<F: Field> Steps for Work<'_, '_, F> {
    fn allocate(&mut self, points: usize) {
        let lanes = self.field.lanes();
        self.buffer = vec![self.field.zero(); lanes + 2 * self.len + points];
        self.start = self.buffer.as_ptr().align_offset(CACHE_LINE) & (lanes - 1);
    }

    fn transform(&mut self, start: usize, side: usize, entry: usize, piece: Range<usize>) {
        let (scratch, values) = self.buffer[self.start..].split_at_mut(2 * self.len);
        let coefficients = &[self.factors.left, self.factors.right][side][entry][piece];
        self.transform.forward(&mut values[start..][..self.len], coefficients, scratch);
    }

    fn add(&mut self, terms: &[[usize; 2]], from: usize, entry: usize, to: usize) {
        let (scratch, rest) = self.buffer[self.start..].split_at_mut(self.len);
        let (total, values) = rest.split_at_mut(self.len);
        total.fill(self.field.zero());
        self.transform.multiply_add_terms(total, values, terms);
        self.transform.inverse(total, scratch);
        self.field.add_slice(&mut self.sums[entry][to..], &total[from..]);
    }
}
