//! A shortcut past the micro-steps: the module for (s₁ + s₂, ℓ₁ + ℓ₂) is spanned by the products
//! of the rows of the bases for (s₁, ℓ₁) and (s₂, ℓ₂).
//!
//! Products of reduced rows are nearly as short as the rows sought. Leading terms multiply, so one
//! product for each column is in weak Popov form at once, and spans a submodule of small index.
//! The other products then join until the determinant has the right degree. One more is usually
//! enough.

use gf::Field;

use super::state::Interpolator;
use super::unreduced::{Origin, Unreduced};
use crate::InterpolationError;
use crate::basis::Basis;
use crate::layout::Layout;

/// Which basis is a factor of a product step.
#[derive(Clone, Copy)]
pub(super) enum Factor {
    /// The present reduced basis.
    Current,
    /// The basis in this slot of `earlier`.
    Earlier(usize),
    /// The basis for ℓ = 1 that passes through no point, which is written down on the spot.
    Monomials,
}

impl<F: Field> Interpolator<F> {
    /// A product step, from (s, ℓ) to (s + `multiplicity`, ℓ + `list_size`). It reaches the same
    /// module as micro-steps do, typically in a fifth of their row reductions.
    ///
    /// The other factor is (0, 1), or (1, ℓ′) for one of the last two bases with s = 1 since
    /// [`construct`](Self::construct). Where ℓ will pass s·k, the step is faster without
    /// re-encoding. In [`rational`](Self::rational) coordinates, the other factor is (1, 1), or (0,
    /// 1), or any (ℓ′ − 1, ℓ′) that the basis has been since it entered those coordinates.
    ///
    /// # Errors
    /// If there is no basis yet, there is no such factor, or the next basis is past the memory
    /// limit.
    pub fn multiply(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Unreduced<'_, F>, InterpolationError> {
        let is_rational = self.reduced()?.layout.rational.is_some();
        let is_factor = |basis: &Basis<F::Elem>| {
            let layout = &basis.layout;
            (layout.multiplicity, layout.list_size) == (multiplicity, list_size)
                && layout.rational.is_some() == is_rational
                && layout.passes() == 1
                && !basis.rows().is_empty()
        };
        let other = if (multiplicity, list_size) == (usize::from(is_rational), 1) {
            Factor::Monomials
        } else if is_factor(&self.basis) {
            Factor::Current
        } else {
            let missing = InterpolationError::NoFactor { multiplicity, list_size };
            Factor::Earlier(self.earlier.iter().position(is_factor).ok_or(missing)?)
        };
        self.prepare_step(multiplicity, list_size)?;
        Ok(self.product(Factor::Current, other))
    }

    /// Writes down one product for each column. Only the second factor may be the monomials.
    pub(super) fn product(&mut self, first: Factor, second: Factor) -> Unreduced<'_, F> {
        let Self { field, generators, basis, earlier, next, factors, scratch, .. } = self;
        let kept = |factor| match factor {
            Factor::Earlier(slot) => &earlier[slot],
            _ => &*basis,
        };
        let left = kept(first);
        let mut right = kept(second);
        if let Factor::Monomials = second {
            let multiplicity = usize::from(left.layout.rational.is_some());
            let layout = Layout { divided: true, ..left.layout }.with_shape(multiplicity, 1);
            next.restart(layout);
            scratch[0].set(field, &[field.one()]);
            (0..=1).for_each(|column| layout.write(field, next.push(), &scratch[0], column));
            right = next;
        }
        let layout = factors.set(field, &mut generators.reencoding, left, right, scratch);
        next.restart(layout);
        for (i, j) in factors.pairs().take(layout.stride) {
            factors.push_product(field, next, i, j);
        }
        Unreduced::new(self, Origin::Products)
    }
}
