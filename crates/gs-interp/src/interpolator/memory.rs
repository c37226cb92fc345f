//! Checks the memory that a step needs, and reserves it.

use gf::Field;

use super::room::Room;
use super::state::Interpolator;
use crate::InterpolationError;
use crate::basis::Basis;
use crate::layout::Layout;
use crate::limits::ADDRESSABLE_BYTES;

/// Memory is reserved in advance only up to this size. That spares small bases their allocations,
/// and would do nothing for large bases.
const MAX_RESERVED_BYTES: u64 = 4 << 20;

impl<F: Field> Interpolator<F> {
    /// Prepares for a step that raises s and ℓ by these amounts.
    pub(super) fn prepare_step(
        &mut self,
        added_multiplicity: usize,
        added_list_size: usize,
    ) -> Result<(), InterpolationError> {
        let old = self.reduced()?.layout;
        self.prepare(
            old.with_shape(old.multiplicity + added_multiplicity, old.list_size + added_list_size),
        )
    }

    /// Checks the memory, and makes room for any word's basis.
    pub(super) fn prepare(&mut self, layout: Layout) -> Result<(), InterpolationError> {
        let Room { columns, height } = self.room_for(&layout);
        let bytes = Room { columns, height }.bytes::<F::Elem>();
        let limit = self.max_bytes.min(ADDRESSABLE_BYTES);
        if bytes > limit {
            return Err(InterpolationError::Memory { bytes, limit });
        }
        let room =
            Room { columns: columns.max(self.room.columns), height: height.max(self.room.height) };
        if room != self.room && room.bytes::<F::Elem>() <= MAX_RESERVED_BYTES {
            self.reserve(room);
        }
        Ok(())
    }

    /// Keeps the reduced basis for product steps to multiply by.
    pub(super) fn keep_factor(&mut self) {
        let layout = self.basis.layout;
        let room = self.room_for(&self.basis.layout);
        // In the paper's coordinates these bases are long, so only the last two are kept.
        let slot = if layout.rational.is_some() { layout.list_size } else { layout.list_size % 2 };
        if self.earlier.len() <= slot {
            self.earlier.resize_with(slot + 1, || Basis::new(layout));
        }
        if room.bytes::<F::Elem>() <= MAX_RESERVED_BYTES {
            room.make(&mut self.earlier[slot]);
        }
        self.earlier[slot].copy_from(&self.basis);
    }

    /// The room that any word's basis needs in this layout.
    #[inline]
    fn room_for(&self, layout: &Layout) -> Room {
        let code = self.dimensions();
        let passes = layout.passes();
        let spread = match layout.rational {
            None => (layout.list_size - passes).saturating_mul(code.dimension()),
            Some(_) => layout.list_size.saturating_mul(code.minimum_distance()),
        };
        let height = passes.saturating_mul(self.generators.longest()).saturating_add(spread);
        Room { columns: layout.list_size + 1, height }
    }

    #[cold]
    fn reserve(&mut self, room: Room) {
        let Self { basis, next, factors, scratch, first_locators, q, .. } = self;
        [basis, next].into_iter().chain(&mut factors.0).for_each(|basis| room.make(basis));
        q.resize_with(q.len().max(room.columns), Default::default);
        let entries = q.iter_mut().chain(scratch).chain(first_locators);
        entries.chain([&mut self.generators.entry]).for_each(|entry| entry.reserve(room.height));
        self.reducer.reserve(room.columns + 1, room.columns * room.height);
        self.room = room;
    }
}
