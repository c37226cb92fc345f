//! The size of a basis, for estimating and reserving memory.

use crate::basis::Basis;

/// A step holds about this many bases at once: the old basis, the new one, and working copies.
const BASES_PER_STEP: u64 = 4;

/// A basis's number of columns, and a bound on the number of terms in each entry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Room {
    pub(super) columns: usize,
    pub(super) height: usize,
}

impl Room {
    /// The estimated memory of a step to a basis of this size.
    pub(super) fn bytes<E>(self) -> u64 {
        let factors = [self.columns, self.columns, self.height, size_of::<E>()];
        factors.into_iter().fold(BASES_PER_STEP, |bytes, n| bytes.saturating_mul(n as u64))
    }

    /// Reserves this room in `basis`, with one spare row for a product step.
    pub(super) fn make<E>(self, basis: &mut Basis<E>) {
        basis.reserve(self.columns + 1, self.columns * self.height);
    }
}
