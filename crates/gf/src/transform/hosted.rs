//! A transform for binary fields of 17 to 31 bits, which have no transform of their own.
//!
//! The unreduced product of two elements has under 64 bits, so GF(2^64) computes it exactly. The
//! moduli of that field's transform have coefficients in GF(2), and so mean the same in both
//! fields.

use std::sync::Arc;

use super::additive::AdditiveFft;
use super::layers::Layers;
use crate::{Field, Transform};

/// The transform of GF(2^64), lent to a smaller field of the same type.
#[derive(Debug)]
pub(crate) struct Hosted<F: Field> {
    pub(crate) guest: F,
    /// The guest's modulus, with its leading term.
    pub(crate) modulus: u64,
    pub(crate) host: Arc<AdditiveFft<F>>,
}

impl<F: Layers<Elem = u64>> Transform<u64> for Hosted<F> {
    fn max_len(&self) -> usize {
        self.host.max_len()
    }

    fn is_cyclic(&self) -> bool {
        false
    }

    fn butterfly_cost(&self) -> usize {
        self.host.butterfly_cost()
    }

    fn forward(&self, values: &mut [u64], coefficients: &[u64], scratch: &mut [u64]) {
        self.host.forward(values, coefficients, scratch);
    }

    fn multiply_add(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        self.host.multiply_add(sum, a, b);
    }

    fn inverse(&self, sum: &mut [u64], scratch: &mut [u64]) {
        if !sum.len().is_power_of_two() || sum.len() > scratch.len().min(self.max_len()) {
            return;
        }
        self.host.inverse(sum, scratch);
        let degree = self.modulus.ilog2();
        // Each coefficient is low + high · X^m, and the guest reduces the second term.
        for (low, high) in sum.iter_mut().zip(&mut *scratch) {
            *high = *low >> degree;
            *low &= (1 << degree) - 1;
        }
        self.guest.axpy(sum, self.modulus ^ (1 << degree), scratch);
    }
}
