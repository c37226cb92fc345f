//! Berlekamp's algorithm for binary words, which takes one step for every two syndromes.

use gf::{Binary16, Field};

/// The error locator of a word under the BCH codes for t = 0, 1, 2, … in turn. Its roots are the
/// inverses of the errors' locators.
#[derive(Default)]
pub(super) struct Locator {
    /// S₁ to S₂ₜ.
    syndromes: Vec<u16>,
    /// The coefficients, constant first. There is one more of them than there are errors.
    current: Vec<u16>,
    /// The locator before its length last changed, divided by the discrepancy that changed it.
    earlier: Vec<u16>,
    /// The number of syndromes since that change.
    gap: usize,
    spare: Vec<u16>,
}

impl Locator {
    /// Starts a word at t = 0.
    pub(super) fn restart(&mut self) {
        self.syndromes.clear();
        for polynomial in [&mut self.current, &mut self.earlier] {
            polynomial.clear();
            polynomial.push(1);
        }
        self.gap = 1;
    }

    /// t, the number of steps so far.
    pub(super) fn steps(&self) -> usize {
        self.syndromes.len() / 2
    }

    /// The least number of errors that could explain the syndromes so far.
    pub(super) fn errors(&self) -> usize {
        self.current.len() - 1
    }

    pub(super) fn coefficients(&self) -> &[u16] {
        &self.current
    }

    /// Takes S₂ₜ₊₁, and returns whether the locator had predicted that syndrome.
    pub(super) fn step(&mut self, field: &Binary16, syndrome: u16) -> bool {
        let steps = self.steps();
        self.syndromes.push(syndrome);
        let mut discrepancy = 0;
        for (&coefficient, &syndrome) in self.current.iter().zip(self.syndromes.iter().rev()) {
            discrepancy ^= field.mul(coefficient, syndrome);
        }
        let half = self.syndromes[steps];
        self.syndromes.push(field.mul(half, half));
        if let Some(inverse) = field.inv(discrepancy) {
            let errors = self.errors();
            let grows = errors <= steps;
            if grows {
                self.spare.clone_from(&self.current);
                self.current.resize(2 * steps + 2 - errors, 0);
            }
            let changed = &mut self.current[self.gap..][..self.earlier.len()];
            field.axpy(changed, discrepancy, &self.earlier);
            if grows {
                std::mem::swap(&mut self.earlier, &mut self.spare);
                field.scale(&mut self.earlier, inverse);
                self.gap = 0;
            }
        }
        self.gap += 2;
        discrepancy == 0
    }
}
