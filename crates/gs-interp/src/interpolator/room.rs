//! The check of a step's memory, and the room that is made for it.

use gf::Field;

use super::Interpolator;
use crate::InterpolationError;
use crate::basis::Basis;
use crate::layout::Layout;

/// An estimate that has saturated, or that no address space holds, is past every limit.
const MAX_BYTES: u64 = 1 << 48;
/// Room made ahead spares small bases their allocations, and does nothing for large ones.
const MAX_RESERVED_BYTES: u64 = 4 << 20;

/// A basis's columns, and a bound on the terms in each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Room {
    columns: usize,
    height: usize,
}

impl Room {
    fn bytes<E>(self) -> u64 {
        let factors = [self.columns, self.columns, self.height, size_of::<E>()];
        factors.into_iter().fold(4u64, |bytes, n| bytes.saturating_mul(n as u64))
    }

    fn make<E>(self, basis: &mut Basis<E>) {
        basis.reserve(self.columns + 1, self.columns * self.height);
    }
}

impl<F: Field> Interpolator<F> {
    pub(super) fn prepare_step(
        &mut self,
        more_s: usize,
        more_l: usize,
    ) -> Result<(), InterpolationError> {
        let old = self.reduced()?.layout;
        self.prepare(old.with_shape(old.multiplicity + more_s, old.list_size + more_l))
    }

    /// Checks the memory, and makes room for any word's basis.
    pub(super) fn prepare(&mut self, layout: Layout) -> Result<(), InterpolationError> {
        let Room { columns, height } = self.room_for(&layout);
        let (bytes, limit) =
            (Room { columns, height }.bytes::<F::Elem>(), self.max_bytes.min(MAX_BYTES));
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
        let (layout, room) = (self.basis.layout, self.room_for(&self.basis.layout));
        // In the paper's coordinates these bases are long, and only the last two are kept.
        let slot = if layout.rational.is_some() { layout.list_size } else { layout.list_size % 2 };
        if self.earlier.len() <= slot {
            self.earlier.resize_with(slot + 1, || Basis::new(layout));
        }
        if room.bytes::<F::Elem>() <= MAX_RESERVED_BYTES {
            room.make(&mut self.earlier[slot]);
        }
        self.earlier[slot].copy_from(&self.basis);
    }

    #[inline]
    fn room_for(&self, layout: &Layout) -> Room {
        let (code, passes) = (self.dimensions(), layout.passes());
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
