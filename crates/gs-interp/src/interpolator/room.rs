//! The check of a step's memory, and the room that is made for it.

use gf::Field;

use super::Interpolator;
use crate::InterpolationError;
use crate::layout::Layout;
use crate::parameters::check_shape;

const MAX_RESERVED_BYTES: u64 = 4 << 20;

impl<F: Field> Interpolator<F> {
    pub(super) fn prepare_step(
        &mut self,
        more_s: usize,
        more_l: usize,
    ) -> Result<(), InterpolationError> {
        let Layout { multiplicity, list_size, .. } = self.reduced()?.layout;
        self.prepare(multiplicity + more_s, list_size + more_l)
    }

    /// Checks (s, ℓ), and makes room for any word's basis.
    pub(super) fn prepare(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<(), InterpolationError> {
        check_shape(multiplicity, list_size)?;
        let (longest, dimension) = (self.generators.longest(), self.dimensions().dimension());
        // A bound on the weighted degrees.
        let height = |(s, l): (usize, usize)| {
            s.saturating_mul(longest).saturating_add((l - s).saturating_mul(dimension))
        };
        let bytes = |shape: (usize, usize)| {
            let factors = [shape.1 + 1, shape.1 + 1, height(shape), size_of::<F::Elem>()];
            factors.into_iter().fold(4u64, |bytes, n| bytes.saturating_mul(n as u64))
        };
        let (needed, limit) = (bytes((multiplicity, list_size)), self.max_bytes);
        if needed > limit {
            return Err(InterpolationError::Memory { bytes: needed, limit });
        }
        let room = (self.room.0.max(multiplicity), self.room.1.max(list_size));
        // Room made ahead spares small bases their allocations, and does nothing for large ones.
        if room != self.room && bytes(room) <= MAX_RESERVED_BYTES {
            self.reserve(room.1 + 1, height(room));
            self.room = room;
        }
        Ok(())
    }

    #[cold]
    fn reserve(&mut self, columns: usize, height: usize) {
        let Self { basis, next, earlier, factors, scratch, q, .. } = self;
        for basis in [basis, next].into_iter().chain(earlier).chain(&mut factors.0) {
            basis.reserve(columns + 1, columns * height);
        }
        q.resize_with(q.len().max(columns), Default::default);
        let entries = q.iter_mut().chain(scratch).chain([&mut self.generators.entry]);
        entries.for_each(|entry| entry.reserve(height));
        self.reducer.reserve(columns + 1, columns * height);
    }
}
