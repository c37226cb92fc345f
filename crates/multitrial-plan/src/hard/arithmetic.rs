//! What the estimates need to know of a field, and the times of the parts that routes are made of.
//!
//! Times are about nanoseconds on a processor with 512-bit vectors, and good to a factor of two or
//! three. They depend on no back end, so a request has one plan on every machine.

use gf::{FiniteField, Integer};
use polymat::Product;

/// What the estimates need to know of a field.
#[derive(Clone, Debug)]
pub struct Arithmetic {
    pub(super) element_bytes: usize,
    pub(super) quasi_linear: bool,
    pub(super) order: Integer,
    /// The longest product that the field's own transform takes.
    transform_len: usize,
}

impl Arithmetic {
    /// A word-size field that has fast products.
    pub fn typical() -> Self {
        let order = (1 << 31).into();
        Self { element_bytes: 4, quasi_linear: true, order, transform_len: usize::MAX }
    }

    /// The properties of `field`.
    pub fn of<F: FiniteField>(field: &F) -> Self {
        Self {
            element_bytes: size_of::<F::Elem>(),
            quasi_linear: Product::is_quasi_linear(field),
            order: field.order(),
            transform_len: field.transform().map_or(0, |transform| transform.max_len()),
        }
    }

    /// Product steps from one pass through each of n points to so many, which end with `size` rows
    /// of this length. The last has most of the work, and is slower where its rows leave the cache.
    pub(super) fn products(&self, n: f64, passes: f64, size: f64, row: f64) -> f64 {
        if passes <= 1.0 {
            return 0.0;
        }
        let width = (size - 1.0) / passes;
        let reductions = size * size * n * (width - 0.8) / (2.0 * width * (width + 1.0));
        let multiplications = row * (reductions * (passes + 3.0) / 5.0 + size * n * passes / 6.0);
        let bytes = size * row * self.element_bytes as f64;
        let cache = (bytes / 65536.0).powf(0.3).clamp(1.0, 3.0);
        reductions * passes / 2.0 * self.reduction(0.0) + multiplications * self.vector() * cache
    }

    /// An interpolant basis of `size` columns by halving, for a modulus of degree `levels`.
    pub(super) fn halving(&self, size: f64, levels: f64) -> f64 {
        let transforms =
            (10.0 * levels.max(2.0).log2().powi(2) + 8.0 * size) * self.vector().max(0.12);
        let each = match (2.0 * levels <= self.transform_len as f64, self.quasi_linear) {
            (true, _) => transforms,
            (false, true) => 3.0 * transforms,
            (false, false) => (600.0 + 1.5 * size * levels.powf(0.6)) * self.vector(),
        };
        size * size * levels * each
    }

    /// So many terms of the roots of a Q with `size` columns. Large fields split Q(0, Y) by powers.
    pub(super) fn roots(&self, size: f64, terms: f64) -> f64 {
        let bits = self.order.log2();
        let splitting = if bits > 10.0 { 3.0 * bits * self.scalar() } else { 0.0 };
        1000.0 + size * size * (splitting + 30.0) + size * terms * terms * self.vector()
    }

    /// Dividing one list of values by another, and counting the equal ratios.
    pub(super) fn ratios(&self, len: f64) -> f64 {
        let inversion = if self.element_bytes > 2 { 1.5 * self.order.log2() } else { 0.0 };
        let each = if self.element_bytes > 1 { 4.0 * self.scalar() } else { 1.0 };
        80.0 + inversion * self.scalar() + len * (each + 3.0 * self.vector())
    }

    /// One reduction of a row of this length.
    pub(super) fn reduction(&self, len: f64) -> f64 {
        8.0 + 3.0 * self.scalar() + len * self.vector()
    }

    /// One multiplication in a slice kernel.
    pub(super) fn vector(&self) -> f64 {
        match self.element_bytes {
            1 => 0.012,
            2 => 0.04,
            4 => 0.12,
            bytes => (bytes * bytes) as f64 / 40.0,
        }
    }

    /// One by itself.
    fn scalar(&self) -> f64 {
        self.vector().max(if self.element_bytes > 2 { 2.0 } else { 1.0 })
    }
}
