//! A transform for binary fields of 17 to 31 bits, which have none of their own.
//!
//! The product of two elements, left unreduced, has under 64 bits, so GF(2^64) computes it exactly.
//! That field's moduli have coefficients in GF(2), and so mean the same in both.

use std::sync::Arc;

use super::AdditiveFft;
use crate::{Binary64, Field, Transform};

#[derive(Debug)]
pub(crate) struct Hosted {
    pub(crate) guest: Binary64,
    pub(crate) host: Arc<AdditiveFft<Binary64>>,
}

impl Transform<u64> for Hosted {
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
        let (modulus, degree) = (self.guest.modulus() as u64, self.guest.modulus().ilog2());
        for (low, high) in sum.iter_mut().zip(&mut *scratch) {
            (*low, *high) = (*low & ((1 << degree) - 1), *low >> degree);
        }
        self.guest.axpy(sum, modulus ^ (1 << degree), scratch);
    }
}
