//! The steps from one reduced basis to the next.

use gf::Field;

use super::Interpolator;
use crate::parameters::check_shape;
use crate::{BasisView, InterpolationError, micro_step};

const MAX_RESERVED_BYTES: u64 = 2 << 20;

/// A basis that has been written down, and awaits minimisation. To drop it leaves the reduced basis as
/// it was, but may forget a factor for [`Interpolator::multiply`].
#[derive(Debug)]
#[must_use = "a step takes effect only when it is minimised"]
pub struct Unreduced<'a, F: Field> {
    interpolator: &'a mut Interpolator<F>,
    multiplicity: usize,
    kind: Kind,
}

/// What `next` holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Basis,
    /// One row, to join the basis.
    Row,
    /// The first products.
    Products,
}

impl<F: Field> Interpolator<F> {
    /// Writes down the paper's basis A for (s, ℓ).
    ///
    /// # Errors
    /// Unless 1 ≤ s ≤ ℓ, and the basis is within the memory limit.
    pub fn construct(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Unreduced<'_, F>, InterpolationError> {
        self.prepare(multiplicity, list_size)?;
        self.products.right[1..].iter_mut().for_each(|factor| factor.rows.reset(0, 0));
        self.next.reset(list_size + 1, list_size + 1);
        for t in 0..=list_size {
            self.generators.write_row(&self.field, &mut self.next[t], multiplicity, t);
        }
        Ok(Unreduced { interpolator: self, multiplicity, kind: Kind::Basis })
    }

    /// The micro-step of type I, from (s, ℓ) to (s, ℓ + 1).
    ///
    /// # Errors
    /// If there is no basis yet, or the next is past the memory limit.
    pub fn raise_list_size(&mut self) -> Result<Unreduced<'_, F>, InterpolationError> {
        let (multiplicity, list_size) = self.shape()?;
        self.prepare(multiplicity, list_size + 1)?;
        self.remember(1);
        micro_step::raise_list_size(
            &self.field,
            &mut self.generators,
            &mut self.next,
            multiplicity,
            list_size,
        );
        Ok(Unreduced { interpolator: self, multiplicity, kind: Kind::Row })
    }

    /// The micro-step of type II, from (s, ℓ) to (s + 1, ℓ + 1).
    ///
    /// # Errors
    /// As [`raise_list_size`](Self::raise_list_size).
    pub fn raise_multiplicity(&mut self) -> Result<Unreduced<'_, F>, InterpolationError> {
        let (multiplicity, list_size) = self.shape()?;
        self.prepare(multiplicity + 1, list_size + 1)?;
        self.remember(2);
        let Self { field, generators, next, basis, .. } = self;
        micro_step::raise_multiplicity(field, generators, next, multiplicity, basis.matrix());
        Ok(Unreduced { interpolator: self, multiplicity: multiplicity + 1, kind: Kind::Basis })
    }

    /// A product step, from (s, ℓ) to (s + `multiplicity`, ℓ + `list_size`). It reaches the same
    /// module as micro-steps do, typically in a fifth of their row reductions.
    ///
    /// The other factor is (0, 1), or (1, ℓ′) for one of the last two bases that this word has had
    /// with s = 1.
    ///
    /// # Errors
    /// As [`raise_list_size`](Self::raise_list_size), and if there is no such factor.
    pub fn multiply(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Unreduced<'_, F>, InterpolationError> {
        let (own_multiplicity, own_list_size) = self.shape()?;
        self.remember(2);
        let mut slots = match multiplicity {
            0 => 0..1,
            1 => 1..3,
            _ => 0..0,
        };
        let slot = slots.find(|&slot| self.products.right[slot].list_size() == Some(list_size));
        self.products.slot =
            slot.ok_or(InterpolationError::NoFactor { multiplicity, list_size })?;
        let (multiplicity, size) = (own_multiplicity + multiplicity, own_list_size + list_size + 1);
        self.prepare(multiplicity, size - 1)?;
        if multiplicity == 1 {
            self.remember(1);
        }
        self.products.left.set(own_multiplicity, self.basis.matrix(), self.basis.shift());
        self.next.reset(0, size);
        self.products.pairs().take(size).for_each(|pair| self.push_product(pair));
        Ok(Unreduced { interpolator: self, multiplicity, kind: Kind::Products })
    }

    /// Keeps a basis with s = 1 as a factor: in slot 1 if a larger one follows, and else in slot 2.
    fn remember(&mut self, slot: usize) {
        if self.multiplicity == 1 {
            self.products.right[slot].set(1, self.basis.matrix(), self.basis.shift());
        }
    }

    fn push_product(&mut self, pair: (usize, usize)) {
        self.products.write(
            &self.field,
            &mut self.generators.reencoding,
            self.next.push_row(),
            pair,
        );
    }

    /// Reduces the first products with one more, and lets others join while any is missing.
    fn minimise_products(&mut self, multiplicity: usize) -> Result<u64, InterpolationError> {
        let size = self.next_shift.len();
        let mut others = self.products.pairs().skip(size);
        others.next().into_iter().for_each(|pair| self.push_product(pair));
        let mut reductions = self.basis.replace(&self.field, &mut self.next, &self.next_shift)?;
        for pair in others {
            let (parts, shift) = ([Some(self.basis.matrix()), None], self.basis.shift());
            if (BasisView { dimensions: self.dimensions(), multiplicity, parts, shift }).defect()
                == 0
            {
                break;
            }
            self.next.reset(0, size);
            self.push_product(pair);
            reductions += self.basis.insert(&self.field, &self.next[0])?;
        }
        Ok(reductions)
    }

    /// Checks (s, ℓ), makes room for any word's basis, and sets the next shift.
    fn prepare(&mut self, multiplicity: usize, list_size: usize) -> Result<(), InterpolationError> {
        check_shape(multiplicity, list_size)?;
        let longest = self.generators.longest();
        let bytes = |(multiplicity, list_size): (usize, usize)| {
            let factors =
                [list_size + 1, list_size + 1, multiplicity, longest, size_of::<F::Elem>()];
            factors.into_iter().fold(4u64, |bytes, n| bytes.saturating_mul(n as u64))
        };
        let (needed, limit) = (bytes((multiplicity, list_size)), self.memory_limit);
        if needed > limit {
            return Err(InterpolationError::Memory { bytes: needed, limit });
        }
        let room = (self.room.0.max(multiplicity), self.room.1.max(list_size));
        // Room made ahead spares small bases their allocations, and does nothing for large ones.
        if room != self.room && bytes(room) <= MAX_RESERVED_BYTES {
            let (size, len) = (room.1 + 1, room.0 * longest);
            self.basis.reserve(size + 1, size, len);
            self.next.reserve(size + 1, size, len);
            self.products.reserve(
                size,
                if multiplicity == 1 { size } else { 0 },
                len,
                self.field.lanes(),
            );
            self.q.reserve(1, size, len);
            self.room = room;
        }
        self.next_shift.clear();
        self.next_shift.extend(
            (0..=list_size).map(|column| self.generators.reencoding.shift(multiplicity, column)),
        );
        Ok(())
    }
}

impl<F: Field> Unreduced<'_, F> {
    /// The basis as it was written down.
    pub fn basis(&self) -> BasisView<'_, F::Elem> {
        let Interpolator { basis, next, next_shift, .. } = &*self.interpolator;
        let parts = [(self.kind == Kind::Row).then(|| basis.matrix()), Some(next)];
        BasisView {
            dimensions: self.interpolator.dimensions(),
            multiplicity: self.multiplicity,
            parts,
            shift: next_shift,
        }
    }

    /// Brings it to weak Popov form, and returns the number of row reductions.
    ///
    /// # Errors
    /// If the word or a point is outside the field, or a degree is past the minimiser's limit. The
    /// interpolator is then without a basis.
    pub fn minimise(self) -> Result<u64, InterpolationError> {
        let Self { interpolator, multiplicity, kind } = self;
        interpolator.multiplicity = 0;
        let Interpolator { field, basis, next, next_shift, .. } = interpolator;
        let reductions = match kind {
            Kind::Basis => basis.replace(field, next, next_shift)?,
            Kind::Row => {
                basis.push_column(next_shift[next_shift.len() - 1])?;
                basis.insert(field, &next[0])?
            }
            Kind::Products => interpolator.minimise_products(multiplicity)?,
        };
        interpolator.multiplicity = multiplicity;
        Ok(reductions)
    }
}
