//! The parity checks: the sums Σ uᵢ cᵢ αᵢ^j of a word c, with uᵢ = 1 / (G′(αᵢ) · wᵢ).

use gf::Field;
use polymat::{Points, Table};

/// The largest table. For codes this small, the passes over the word that a table saves are a good
/// part of the word's time.
const TABLE_BYTES: usize = 1 << 16;

#[derive(Debug)]
pub(crate) struct Checks<E> {
    /// The uᵢ.
    pub(crate) weights: Vec<E>,
    /// Row i has the terms of position i in the first n − k sums, with the last sum first.
    pub(crate) table: Option<Table<E>>,
}

impl<E: Copy + Eq> Checks<E> {
    /// Prepares the first `count` checks, where `count` is n − k.
    #[cold]
    pub(crate) fn new<F: Field<Elem = E>>(
        field: &F,
        points: &Points<E>,
        multipliers: &[E],
        count: usize,
    ) -> Self {
        let mut weights = vec![field.zero(); multipliers.len()];
        field.inv_slice(&mut weights, multipliers);
        field.mul_slice(&mut weights, points.weights());
        let points = points.as_slice();
        let row_bytes = count.next_multiple_of(field.lanes()) * size_of::<E>();
        let table = (row_bytes.saturating_mul(points.len()) <= TABLE_BYTES).then(|| {
            let raise = |_, row: &mut [E]| field.mul_slice(row, points);
            let by_power = Table::recurrence(field, (0..count).rev(), weights.clone(), raise);
            by_power.transposed(field, points.len(), count)
        });
        Self { weights, table }
    }
}
