//! The code that is left without the erased and the guessed positions.
//!
//! A guess punctures the code where it takes the word as wrong, as erasures do, and shortens it where
//! it takes the word as right. Shortening changes no syndrome.

use gf::FiniteField;
use gs_interp::Dimensions;

use super::{Received, gather};
use crate::error::TrialError;

impl<F: FiniteField> Received<F> {
    /// Takes a guess in the place of any earlier one. It leaves at most n − k punctures.
    pub(crate) fn assume(
        &mut self,
        wrong: impl IntoIterator<Item = usize>,
        right: impl IntoIterator<Item = usize>,
    ) {
        self.punctures.clone_from(&self.erased);
        self.punctures.extend(wrong);
        self.left_out.clone_from(&self.punctures);
        self.left_out.extend(right);
        if !self.left_out.is_empty() {
            self.puncture();
        }
    }

    fn puncture(&mut self) {
        self.left_out.sort_unstable();
        gather(&mut self.scratch, &self.code, &self.punctures);
        self.puncture_locator.set_from_roots(self.code.field(), &self.scratch);
        self.punctured.set_punctured(self.code.field(), &self.whole, &self.puncture_locator);
    }

    /// Those of the punctured and shortened code.
    pub(crate) fn dimensions(&self) -> Result<Dimensions, TrialError> {
        let shortened = self.left_out.len() - self.punctures.len();
        let length = self.code.length() - self.left_out.len();
        Ok(Dimensions::new(length, self.code.dimension() - shortened)?)
    }

    pub(crate) fn left_out(&self) -> &[usize] {
        &self.left_out
    }

    /// The positions that are not left out.
    pub(crate) fn kept_positions(&self) -> impl Iterator<Item = usize> {
        let mut left_out = self.left_out.iter().peekable();
        (0..self.code.length()).filter(move |position| left_out.next_if_eq(&position).is_none())
    }

    /// Their points.
    pub(crate) fn kept_points(&mut self) -> &[F::Elem] {
        let (mut kept, points) = (std::mem::take(&mut self.scratch), self.code.points().as_slice());
        kept.clear();
        kept.extend(self.kept_positions().map(|position| points[position]));
        self.scratch = kept;
        &self.scratch
    }
}
