//! Parity checks over a field of odd prime order.

use gf::{Field, Prime64};

/// Independent checks in reduced echelon form. The *pivot* of a row is its last position that is not
/// zero. The row is 1 there, and every other row is zero.
#[derive(Debug)]
pub(super) struct OddRows {
    field: Prime64,
    rows: Vec<Vec<u64>>,
    pub(super) pivots: Vec<usize>,
}

impl OddRows {
    pub(super) fn new(field: Prime64) -> Self {
        Self { field, rows: Vec::new(), pivots: Vec::new() }
    }

    /// Adds the check with these coefficients, unless the other checks imply it.
    pub(super) fn insert(&mut self, mut new: Vec<u64>) {
        let field = &self.field;
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            let factor = field.neg(new[pivot]);
            field.axpy(&mut new, factor, row);
        }
        let Some(pivot) = new.iter().rposition(|&entry| entry != 0) else { return };
        let inverse = field.inv(new[pivot]).expect("a pivot is not zero");
        field.scale(&mut new, inverse);
        for row in &mut self.rows {
            let factor = field.neg(row[pivot]);
            field.axpy(row, factor, &new);
        }
        self.rows.push(new);
        self.pivots.push(pivot);
    }

    /// Sets the symbols at the pivots, which must be zero, so that `word` passes every check.
    pub(super) fn complete(&self, word: &mut [u64]) {
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            word[pivot] = self.field.neg(self.field.dot(row, word));
        }
    }

    /// The coefficient of a position in a check.
    pub(super) fn entry(&self, check: usize, position: usize) -> u64 {
        self.rows[check][position]
    }
}
