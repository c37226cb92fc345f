//! Kötter's iteration: one condition at a time. It is also the leaf of the recursion.

use gf::Field;
use polymat::{Interrupt, Poly, PolyMatrix};

use super::conditions::Block;
use crate::mulders_storjohann::cancelling_factor;

/// The iteration lets an interrupt stop it once in this many conditions.
const CONDITIONS_PER_CHECKPOINT: usize = 64;

/// What a factor X does to a row's values under the conditions. Each value is multiplied by its
/// point, and then gains the old value that stands `lag` places before it.
pub(super) struct Action<E> {
    pub(super) points: Vec<E>,
    pub(super) lag: usize,
    /// Zero for a value that passes nothing on, and 1 for every other value. `None` if all are 1.
    pub(super) links: Option<Vec<E>>,
}

impl<E: Copy> Action<E> {
    /// The action of the Jordan matrix that has a Jordan block for each of the `blocks`.
    pub(super) fn jordan<F: Field<Elem = E>>(field: &F, blocks: &[Block<E>]) -> Self {
        let mut points = Vec::new();
        let mut links = Vec::new();
        for block in blocks {
            points.resize(points.len() + block.order, block.point);
            links.resize(points.len() - 1, field.one());
            links.push(field.zero());
        }
        if points.len() == blocks.len() {
            return Self { lag: points.len(), points, links: None };
        }
        Self { points, lag: 1, links: Some(links) }
    }

    /// Multiplies a row by X − `root`. `values` are the row's values from index `first` on, and its
    /// earlier values are zero. `copy` must start equal to `values`, and is overwritten.
    pub(super) fn apply<F: Field<Elem = E>>(
        &self,
        field: &F,
        root: E,
        first: usize,
        values: &mut [E],
        copy: &mut [E],
    ) {
        field.mul_slice(values, &self.points[first..]);
        field.axpy(values, field.neg(root), copy);
        if let Some(links) = &self.links {
            field.mul_slice(copy, &links[first..]);
        }
        field.add_slice(values.get_mut(self.lag..).unwrap_or_default(), copy);
    }
}

/// The basis for the conditions under which the unit rows have the values `rows`. `degrees` holds
/// the shift, and gets the shifted degrees of the result.
pub(super) fn basis<F: Field>(
    field: &F,
    mut rows: Vec<Vec<F::Elem>>,
    action: &Action<F::Elem>,
    degrees: &mut [i64],
) -> PolyMatrix<F::Elem> {
    // A row is its values, and then its entries interleaved, so that one `axpy` updates both.
    let size = rows.len();
    let count = action.points.len();
    let zero = field.zero();
    for (index, row) in rows.iter_mut().enumerate() {
        row.resize(count + size, zero);
        row[count + index] = field.one();
    }
    let mut old = Vec::new();
    for (condition, &point) in action.points.iter().enumerate() {
        if condition % CONDITIONS_PER_CHECKPOINT == 0 {
            Interrupt::checkpoint();
        }
        let failing = (0..size).filter(|&row| !field.is_zero(rows[row][condition]));
        let Some(pivot) = failing.min_by_key(|&row| degrees[row]) else { continue };
        old.clear();
        old.extend_from_slice(&rows[pivot][condition..]);
        let factor = cancelling_factor(field, old[0]);
        let end = rows[pivot].len();
        for (index, row) in rows.iter_mut().enumerate() {
            if index != pivot && !field.is_zero(row[condition]) {
                let c = field.mul(row[condition], factor);
                row.resize(row.len().max(end), zero);
                field.axpy(&mut row[condition..], c, &old);
            }
        }

        // The pivot meets the condition by a factor X − point.
        let row = &mut rows[pivot];
        row.truncate(count);
        row.resize(count + size, zero);
        row.extend_from_slice(&old[count - condition..]);
        let (values, entries) = row[condition..].split_at_mut(count - condition);
        let (old_values, old_entries) = old.split_at_mut(count - condition);
        field.axpy(entries, field.neg(point), old_entries);
        action.apply(field, point, condition, values, old_values);
        degrees[pivot] += 1;
    }
    PolyMatrix::from_fn(size, size, |i, j| {
        let mut entry = Poly::zero();
        entry.gather(field, &rows[i][count + j..], size);
        entry
    })
}
