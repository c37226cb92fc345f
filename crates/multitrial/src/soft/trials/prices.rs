//! What work costs. The unit is about a nanosecond of a core with wide vectors, but no price
//! depends on the processor, so every back end does the same work.

use crate::Limits;

/// The work of effort 0, which is about that of a hard decision, lies between these.
const LEAST_WORK: f64 = 6e3;
const MOST_WORK: f64 = 1e6;

#[derive(Clone, Copy, Debug)]
pub(in crate::soft) struct Prices {
    length: f64,
    dimension: f64,
    /// Of one multiplication in a long slice.
    pub(super) product: f64,
    max_work: f64,
    pub(super) max_bytes: f64,
}

impl Prices {
    pub(in crate::soft) fn new(
        length: usize,
        dimension: usize,
        element_bytes: usize,
        limits: Limits,
    ) -> Self {
        let product = (element_bytes as f64).powf(1.7) / 64.0;
        let (max_work, max_bytes) =
            (limits.cost.multiplications as f64 * product, limits.cost.bytes as f64);
        Self { length: length as f64, dimension: dimension as f64, product, max_work, max_bytes }
    }

    /// The work of one level. With those below it, that makes 4^level times the work of effort 0.
    pub(in crate::soft) fn level(self, level: usize) -> f64 {
        let hard = 2.0 * self.length * (self.length - self.dimension) * self.product;
        let total = |level: usize| {
            f64::min(hard.clamp(LEAST_WORK, MOST_WORK) * 4f64.powi(level as i32), self.max_work)
        };
        total(level) - total(level - 1)
    }

    /// Of one call of a slice kernel.
    pub(super) fn slice(self, len: usize) -> f64 {
        6.0 + 2.0 * len as f64 * self.product
    }

    /// Of weighing one codeword.
    pub(in crate::soft) fn codeword(self) -> f64 {
        30.0 + self.length * (2.0 + 4.0 * self.product)
    }

    /// Of making a codeword from a word with this many of its symbols lost.
    pub(super) fn filling(self, lost: usize) -> f64 {
        400.0
            + 6.0 * self.length * (self.length - self.dimension + lost as f64) * self.product
            + 2.0 * self.codeword()
    }
}
