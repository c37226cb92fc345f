//! The steps from one reduced basis to the next.

use gf::Field;

use super::Interpolator;
use crate::layout::Layout;
use crate::parameters::check_shape;
use crate::{BasisView, InterpolationError, micro_step};

const MAX_RESERVED_BYTES: u64 = 4 << 20;

/// A basis that has been written down, and awaits minimisation. To drop it leaves the reduced
/// basis as it was.
#[derive(Debug)]
#[must_use = "a step takes effect only when it is minimised"]
pub struct Unreduced<'a, F: Field> {
    interpolator: &'a mut Interpolator<F>,
    origin: Origin,
}

/// Where the rows in `next` come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Origin {
    Generators,
    MicroStep,
    /// They are only the first of the products.
    Products,
}

impl<F: Field> Interpolator<F> {
    /// Writes down the paper's basis A for (s, ℓ), in O(ℓ s M(sn)).
    ///
    /// # Errors
    /// Unless 1 ≤ s ≤ ℓ, and the basis is within the memory limit.
    pub fn construct(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Unreduced<'_, F>, InterpolationError> {
        self.prepare(multiplicity, list_size)?;
        self.next.restart(self.generators.reencoding.layout(multiplicity, list_size));
        (0..=list_size).for_each(|t| self.generators.push_row(&self.field, &mut self.next, t));
        Ok(Unreduced { interpolator: self, origin: Origin::Generators })
    }

    /// The micro-step of type I, from (s, ℓ) to (s, ℓ + 1).
    ///
    /// # Errors
    /// If there is no basis yet, or the next is past the memory limit.
    pub fn raise_list_size(&mut self) -> Result<Unreduced<'_, F>, InterpolationError> {
        self.prepare_step(0, 1)?;
        let Self { field, generators, next, basis, .. } = self;
        micro_step::raise_list_size(field, generators, next, basis);
        Ok(Unreduced { interpolator: self, origin: Origin::MicroStep })
    }

    /// The micro-step of type II, from (s, ℓ) to (s + 1, ℓ + 1).
    ///
    /// # Errors
    /// As [`raise_list_size`](Self::raise_list_size).
    pub fn raise_multiplicity(&mut self) -> Result<Unreduced<'_, F>, InterpolationError> {
        self.prepare_step(1, 1)?;
        let Self { field, generators, next, basis, scratch, .. } = self;
        micro_step::raise_multiplicity(field, generators, next, basis, scratch);
        Ok(Unreduced { interpolator: self, origin: Origin::MicroStep })
    }

    /// A product step, from (s, ℓ) to (s + `multiplicity`, ℓ + `list_size`). It reaches the same
    /// module as micro-steps do, typically in a fifth of their row reductions.
    ///
    /// The other factor is (0, 1), or (1, ℓ′) for one of the last two bases with s = 1 since
    /// [`construct`](Self::construct). Where ℓ will pass s·k, the step is faster without
    /// re-encoding.
    ///
    /// # Errors
    /// As [`raise_list_size`](Self::raise_list_size), and if there is no such factor.
    pub fn multiply(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Unreduced<'_, F>, InterpolationError> {
        self.reduced()?;
        let missing = InterpolationError::NoFactor { multiplicity, list_size };
        let index = [&self.basis, &self.earlier[0], &self.earlier[1]]
            .into_iter()
            .enumerate()
            .filter(|(_, basis)| basis.layout.multiplicity == 1 && !basis.rows().is_empty())
            .take(2)
            .find(|(_, basis)| (1, basis.layout.list_size) == (multiplicity, list_size))
            .map(|(index, _)| index);
        let index = index.or(((multiplicity, list_size) == (0, 1)).then_some(3)).ok_or(missing)?;
        self.prepare_step(multiplicity, list_size)?;

        let Self { field, generators, basis, earlier, next, factors, scratch, .. } = self;
        if multiplicity == 0 {
            next.restart(generators.reencoding.layout(0, 1));
            (0..=1).for_each(|t| generators.push_row(field, next, t));
        }
        let other = [&*basis, &earlier[0], &earlier[1], &*next][index];
        let layout = factors.set(field, &mut generators.reencoding, [basis, other], scratch);
        next.restart(layout);
        factors
            .pairs()
            .take(layout.stride)
            .for_each(|pair| factors.push_product(field, next, pair));
        Ok(Unreduced { interpolator: self, origin: Origin::Products })
    }

    /// Lets one more product join the first ones, and others while any is missing.
    fn minimise_products(&mut self) -> Result<u64, InterpolationError> {
        let Self { field, next, factors, reducer, .. } = self;
        let (columns, mut reductions) = (next.layout.stride, 0);
        for pair in factors.pairs().skip(columns) {
            if next.defect() == 0 {
                break;
            }
            factors.push_product(field, next, pair);
            reductions += reducer.reduce(field, next.rows_mut(), columns)?;
            next.drop_zero_row();
        }
        Ok(reductions)
    }

    fn prepare_step(&mut self, more_s: usize, more_l: usize) -> Result<(), InterpolationError> {
        let Layout { multiplicity, list_size, .. } = self.reduced()?.layout;
        self.prepare(multiplicity + more_s, list_size + more_l)
    }

    /// Checks (s, ℓ), and makes room for any word's basis.
    fn prepare(&mut self, multiplicity: usize, list_size: usize) -> Result<(), InterpolationError> {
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

impl<F: Field> Unreduced<'_, F> {
    /// The basis as it was written down.
    pub fn basis(&self) -> BasisView<'_, F::Elem> {
        BasisView(&self.interpolator.next)
    }

    /// Brings it to weak Popov form, and returns the number of row reductions.
    ///
    /// # Errors
    /// If a degree or ℓ is past the minimiser's limit. The reduced basis is then as it was.
    pub fn minimise(self) -> Result<u64, InterpolationError> {
        let Self { interpolator, origin } = self;
        let reductions = if origin == Origin::Products {
            interpolator.minimise_products()?
        } else {
            let Interpolator { field, next, reducer, .. } = interpolator;
            let columns = next.layout.stride;
            reducer.reduce(field, next.rows_mut(), columns)?
        };
        let Interpolator { basis, next, earlier, .. } = interpolator;
        if origin == Origin::Generators {
            earlier.iter_mut().for_each(|basis| basis.clear());
        } else if basis.layout.multiplicity == 1 {
            earlier.swap(0, 1);
            earlier[0].copy_from(basis);
        }
        std::mem::swap(basis, next);
        Ok(reductions)
    }
}
