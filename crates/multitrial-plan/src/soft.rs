//! What the work of soft decoding costs.

use crate::Limits;
use crate::interpolation::multiplications;

/// The work of effort 0, which is about that of a hard decision, lies between these.
const LEAST_WORK: f64 = 6e3;
const MOST_WORK: f64 = 1e6;

/// What each piece of soft decoding costs. The unit of work is about a nanosecond of a core with
/// wide vectors, but no price depends on the processor, so every back end does the same work.
#[derive(Clone, Copy, Debug)]
pub struct SoftPrices {
    length: usize,
    dimension: usize,
    element_bytes: usize,
    /// Of one multiplication in a long slice.
    product: f64,
    max_work: f64,
    max_bytes: f64,
}

impl SoftPrices {
    /// The prices for a code with this n and k, whose symbols take `element_bytes` each.
    pub fn new(length: usize, dimension: usize, element_bytes: usize, limits: Limits) -> Self {
        let product = (element_bytes as f64).powf(1.7) / 64.0;
        let max_work = limits.cost.multiplications as f64 * product;
        let max_bytes = limits.cost.bytes as f64;
        Self { length, dimension, element_bytes, product, max_work, max_bytes }
    }

    /// The work of one level, from 1 up. With those below it, that makes 4^level times the work of
    /// effort 0.
    pub fn level(self, level: usize) -> f64 {
        let hard = 2.0 * self.length as f64 * self.parity() * self.product;
        let total = |level: i32| {
            f64::min(hard.clamp(LEAST_WORK, MOST_WORK) * 4f64.powi(level), self.max_work)
        };
        total(level as i32) - total(level as i32 - 1)
    }

    /// The work of weighing one codeword.
    #[inline]
    pub fn codeword(self) -> f64 {
        30.0 + self.length as f64 * (2.0 + 4.0 * self.product)
    }

    /// The work of making a codeword from a word that has lost this many symbols.
    #[inline]
    pub fn filling(self, lost: usize) -> f64 {
        400.0
            + 6.0 * self.length as f64 * (self.parity() + lost as f64) * self.product
            + 2.0 * self.codeword()
    }

    /// The work of testing one more flipped symbol, on a basis that is kept at so many points.
    #[inline]
    pub fn flip(self, points: usize) -> f64 {
        10.0 * self.slice(points)
    }

    /// The work of starting one descent through the information sets.
    #[inline]
    pub fn descent(self) -> f64 {
        50.0
    }

    /// The work of taking one more symbol into an information set, with so many other symbols left.
    #[inline]
    pub fn divided_differences(self, symbols: usize) -> f64 {
        15.0 + 2.0 * self.slice(symbols)
    }

    /// The work of a vote among so many symbols on the last symbol of an information set.
    #[inline]
    pub fn vote(self, symbols: usize) -> f64 {
        10.0 + 0.5 * symbols as f64
    }

    /// The work of making and weighing the codeword of an information set.
    #[inline]
    pub fn reencoding(self) -> f64 {
        3.0 * self.dimension as f64 * self.slice(self.length) + 2.0 * self.codeword()
    }

    /// The work of a Kötter–Vardy interpolation and its roots. `conditions` counts the conditions
    /// that re-encoding leaves, and `multiplicity` is the highest.
    pub fn interpolation(self, conditions: usize, multiplicity: usize, list_size: usize) -> f64 {
        2e4 + self.product
            * multiplications(self.length, self.dimension, conditions, multiplicity, list_size)
    }

    /// Whether that [`interpolation`](Self::interpolation) is within the memory limit.
    pub fn interpolation_fits(
        self,
        conditions: usize,
        multiplicity: usize,
        list_size: usize,
    ) -> bool {
        let columns = list_size + 1;
        let elements = 4.0
            * columns as f64
            * (conditions + columns * self.dimension + multiplicity * self.length) as f64;
        elements * self.element_bytes as f64 <= self.max_bytes
    }

    /// The work of one call of a slice kernel.
    #[inline]
    fn slice(self, len: usize) -> f64 {
        6.0 + 2.0 * len as f64 * self.product
    }

    #[inline]
    fn parity(self) -> f64 {
        self.length as f64 - self.dimension as f64
    }
}
