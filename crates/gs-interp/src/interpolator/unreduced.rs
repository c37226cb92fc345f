//! What every step ends with: the minimisation of the rows that it wrote down.

use gf::Field;

use super::state::Interpolator;
use crate::{BasisView, InterpolationError};

/// A basis that has been written down, and awaits minimisation. Dropping it leaves the reduced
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
    /// The rows build on no earlier basis.
    Start,
    MicroStep,
    /// The rows are only the first products of a product step.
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

    /// Brings the basis to weak Popov form, and returns the number of row reductions.
    ///
    /// # Errors
    /// If a degree or ℓ is past the minimiser's limit. The reduced basis is then as it was.
    pub fn minimise(self) -> Result<u64, InterpolationError> {
        let Self { interpolator, origin } = self;
        let reductions = if origin == Origin::Products {
            minimise_products(interpolator)?
        } else {
            let Interpolator { field, next, reducer, .. } = interpolator;
            let columns = next.layout.stride;
            reducer.reduce(field, next.rows_mut(), columns)?
        };
        let old = &interpolator.basis.layout;
        let new = &interpolator.next.layout;
        if origin == Origin::Start {
            interpolator.earlier.iter_mut().for_each(|basis| basis.clear());
        } else if old.passes() == 1 && old.rational == new.rational {
            interpolator.keep_factor();
        }
        std::mem::swap(&mut interpolator.basis, &mut interpolator.next);
        Ok(reductions)
    }
}

/// Lets further products join the first products, one at a time, until the rows span the module.
fn minimise_products<F: Field>(
    interpolator: &mut Interpolator<F>,
) -> Result<u64, InterpolationError> {
    let Interpolator { field, next, factors, reducer, .. } = interpolator;
    let columns = next.layout.stride;
    let mut reductions = 0;
    for (i, j) in factors.pairs().skip(columns) {
        if next.defect() == 0 {
            break;
        }
        factors.push_product(field, next, i, j);
        reductions += reducer.reduce(field, next.rows_mut(), columns)?;
        next.drop_zero_row();
    }
    Ok(reductions)
}
