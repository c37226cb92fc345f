//! What every step ends with: the minimisation of the rows that it wrote down.

use gf::Field;

use super::Interpolator;
use crate::{BasisView, InterpolationError};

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
pub(super) enum Origin {
    /// They build on no earlier basis.
    Start,
    MicroStep,
    /// They are only the first of the products.
    Products,
}

impl<'a, F: Field> Unreduced<'a, F> {
    pub(super) fn new(interpolator: &'a mut Interpolator<F>, origin: Origin) -> Self {
        Self { interpolator, origin }
    }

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
        let (old, new) = (&interpolator.basis.layout, &interpolator.next.layout);
        if origin == Origin::Start {
            interpolator.earlier.iter_mut().for_each(|basis| basis.clear());
        } else if old.passes() == 1 && old.rational == new.rational {
            interpolator.keep_factor();
        }
        std::mem::swap(&mut interpolator.basis, &mut interpolator.next);
        Ok(reductions)
    }
}
