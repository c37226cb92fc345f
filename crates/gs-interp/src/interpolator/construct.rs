//! The step that starts from nothing, by writing down the paper's explicit basis.

use gf::Field;

use super::state::Interpolator;
use super::unreduced::{Origin, Unreduced};
use crate::InterpolationError;
use crate::parameters::check_shape;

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
        check_shape(multiplicity, list_size)?;
        let layout = self.generators.reencoding.layout(multiplicity, list_size);
        self.prepare(layout)?;
        self.next.restart(layout);
        (0..=list_size).for_each(|t| self.generators.push_row(&self.field, &mut self.next, t));
        Ok(Unreduced::new(self, Origin::Start))
    }
}
