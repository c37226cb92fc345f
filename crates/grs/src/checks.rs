//! The parity checks: the sums Σ uᵢ cᵢ αᵢ^j of a word c, with uᵢ = 1 / (G′(αᵢ) · wᵢ).

use gf::FiniteField;
use polymat::Table;

use crate::{Code, dual_basis};

/// Up to this size, the passes that a table spares are a good part of a word's time.
const TABLE_BYTES: usize = 1 << 16;

#[derive(Debug)]
pub(crate) struct Checks<E> {
    /// The uᵢ.
    pub(crate) weights: Vec<E>,
    /// Row i has the terms of position i in the first n − k sums, the last first.
    table: Option<Table<E>>,
}

impl<E: Copy + Eq> Checks<E> {
    #[cold]
    pub(crate) fn of<F: FiniteField<Elem = E>>(code: &Code<F>) -> Self {
        let (field, points) = (code.field(), code.points().as_slice());
        let mut weights = vec![field.zero(); points.len()];
        field.inv_slice(&mut weights, code.multipliers());
        field.mul_slice(&mut weights, code.points().weights());
        let count = points.len() - code.dimension();
        let row_bytes = count.next_multiple_of(field.lanes()) * size_of::<E>();
        let table = (row_bytes.saturating_mul(points.len()) <= TABLE_BYTES).then(|| {
            let raise = |_, row: &mut [E]| field.mul_slice(row, points);
            let by_power = Table::recurrence(field, (0..count).rev(), weights.clone(), raise);
            by_power.transposed(field, points.len(), count)
        });
        Self { weights, table }
    }
}

impl<F: FiniteField> Code<F> {
    /// Sets `sums` to the first syndromes of a checked word, at most n, the last first. Hidden: it
    /// is the first step of the decoders.
    #[doc(hidden)]
    #[inline]
    pub fn reversed_syndromes(
        &self,
        sums: &mut [F::Elem],
        word: &[F::Elem],
        scratch: &mut Vec<F::Elem>,
    ) {
        let (field, Checks { weights, table }) = (self.field(), self.checks());
        let table = table.as_ref().filter(|_| sums.len() + 1 == self.minimum_distance());
        if table.is_none() || self.has_dual_basis() {
            word.clone_into(scratch);
        }
        if self.has_dual_basis() {
            dual_basis::convert(field, scratch, &dual_basis::FROM_DUAL);
        }
        if let Some(table) = table {
            sums.fill(field.zero());
            return table.combine(field, sums, if self.has_dual_basis() { scratch } else { word });
        }
        field.mul_slice(scratch, weights);
        self.points().power_sums(field, sums, scratch);
        sums.reverse();
    }
}
