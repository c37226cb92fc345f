//! Cyclic codes as GRS codes.

use std::iter::successors;

use gf::{FiniteField, Integer};
use polymat::Points;

use crate::CodeError;

/// The roots α^(step · (first + i)), for i < n − k, of a cyclic code's generator polynomial.
///
/// The message is a word's k highest coefficients, and shortening drops zeros above them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Cyclic {
    first_root: u64,
    root_step: u64,
    generator: Option<Integer>,
    pub(crate) lowest_first: bool,
    pub(crate) dual_basis: bool,
}

impl Cyclic {
    /// The roots from α^`first_root` on, with a step of 1. The generator α is the element X of an
    /// extension field, or 2 in a prime field. A word starts with its highest coefficient.
    pub fn new(first_root: u64) -> Self {
        Self { first_root, root_step: 1, generator: None, lowest_first: false, dual_basis: false }
    }

    /// Sets the step.
    pub fn root_step(self, root_step: u64) -> Self {
        Self { root_step, ..self }
    }

    /// Sets α, by its number.
    pub fn generator(self, generator: Integer) -> Self {
        Self { generator: Some(generator), ..self }
    }

    /// Sets whether a word starts with its constant coefficient. The message is then its last k
    /// symbols.
    pub fn lowest_first(self, lowest_first: bool) -> Self {
        Self { lowest_first, ..self }
    }

    /// Sets whether symbols are written in the dual basis of CCSDS, which needs that standard's
    /// field.
    pub fn dual_basis(self, dual_basis: bool) -> Self {
        Self { dual_basis, ..self }
    }

    /// The points and the multipliers that make a GRS code this cyclic code.
    ///
    /// With xᵢ = α^(step · the power at position i), the roots say Σ cᵢ xᵢ^(first + j) = 0 for
    /// j < n − k. These are the parity checks of the GRS code on the xᵢ with wᵢ = 1 /
    /// (G′(xᵢ) · xᵢ^first).
    #[expect(clippy::type_complexity, reason = "an alias would hide a plain pair")]
    pub(crate) fn points_and_multipliers<F: FiniteField>(
        &self,
        field: &F,
        length: usize,
    ) -> Result<(Points<F::Elem>, Vec<F::Elem>), CodeError> {
        let number = self.generator.unwrap_or_else(|| match field.characteristic() {
            prime if prime < field.order() => prime,
            prime => Integer::from(if prime == 2.into() { 1 } else { 2 }),
        });
        let base = field
            .element(&number)
            .filter(|&a| !field.is_zero(a))
            .map(|a| field.pow(a, self.root_step));
        let Some((base, inverse)) = base.and_then(|base| Some((base, field.inv(base)?))) else {
            return Err(CodeError::Generator { generator: Box::new(number) });
        };
        let powers = |ratio| {
            successors(Some(field.one()), move |&power| Some(field.mul(power, ratio))).take(length)
        };
        if let Some(before) = powers(base).skip(1).position(|x| x == field.one()) {
            return Err(CodeError::GeneratorOrder { order: before + 1, length });
        }
        let by_position = |ratio| {
            let mut powers: Vec<_> = powers(ratio).collect();
            if !self.lowest_first {
                powers.reverse();
            }
            powers
        };
        let points = Points::new(field, by_position(base))?;
        let mut multipliers = by_position(field.pow(inverse, self.first_root));
        field.mul_slice(&mut multipliers, points.weights());
        Ok((points, multipliers))
    }
}
