//! The times of the stages that routes are made of.
//!
//! The constants are empirical. `cargo xtask bench --only interpolant` times product steps beside
//! interpolant bases, and `--only stages` gives root finding's share of a word's time.

use super::arithmetic::{Arithmetic, TABLE_BYTES, VECTOR_NS_4_BYTES};

/// The reductions after a product by a factor with ℓ = w are taken to be proportional to w less this.
const DEFECT_FREE_WIDTH: f64 = 0.8;
/// All product steps together reduce (passes + this)/[`REDUCTION_PASSES_DIVISOR`] times as many
/// elements as the last step alone.
const REDUCTION_PASSES_OFFSET: f64 = 3.0;
/// The divisor of that ratio. A step's work grows about as the fourth power of its passes, and a
/// sum of fourth powers has this divisor.
const REDUCTION_PASSES_DIVISOR: f64 = 5.0;
/// Forming the products takes rows · n · passes/this multiplications for each element of a row.
const PRODUCT_DIVISOR: f64 = 6.0;
/// A basis of up to this many bytes is reduced at the full speed of the first cache.
const CACHED_BYTES: f64 = 65536.0;
/// A larger basis is slower by its size over [`CACHED_BYTES`], to this power.
const CACHE_EXPONENT: f64 = 0.3;
/// The slowdown of a basis that is far too large for the caches.
const MOST_CACHE_SLOWDOWN: f64 = 3.0;

/// For each coefficient of the basis, halving spends this many multiplications times log² of the
/// degree on transforms.
const TRANSFORM_MULTIPLICATIONS: f64 = 10.0;
/// It spends this many times the number of columns on products of the transformed matrices.
const POINTWISE_MULTIPLICATIONS: f64 = 8.0;
/// A product that is lifted to other fields takes this many times as long as the field's own
/// transform would.
const LIFT_SLOWDOWN: f64 = 3.0;
/// Without transforms, halving spends this many multiplications on each coefficient at any degree.
const KARATSUBA_BASE_MULTIPLICATIONS: f64 = 600.0;
/// It also spends this many for each column, times the degree to the power [`KARATSUBA_EXPONENT`].
const KARATSUBA_MULTIPLICATIONS: f64 = 1.5;
/// log₂ 3 − 1, rounded: Karatsuba's work for each coefficient grows as this power of the degree.
const KARATSUBA_EXPONENT: f64 = 0.6;

/// The nanoseconds that root finding takes whatever the size of Q.
const ROOTS_NS: f64 = 1000.0;
/// Root finding takes this many nanoseconds times the square of Q's columns, outside the kernels.
const ROOTS_NS_PER_PAIR: f64 = 30.0;
/// A field of up to this many bits is taken to find the roots of Q(0, Y) by trying its elements.
const TRIAL_ROOT_BITS: f64 = 10.0;
/// A larger field splits Q(0, Y) by powers, at this many multiplications for each bit of the order
/// and each pair of coefficients.
const SPLITTING_MULTIPLICATIONS: f64 = 3.0;

/// The nanoseconds to start one count of equal ratios.
const RATIOS_NS: f64 = 80.0;
/// An inversion without tables is priced as a power by squaring, at this many multiplications a bit.
const INVERSION_MULTIPLICATIONS: f64 = 1.5;
/// The nanoseconds to tally a ratio of one byte.
const BYTE_TALLY_NS: f64 = 1.0;
/// To invert a wider value in a batch and tally its ratio is priced as this many single
/// multiplications.
const TALLY_SCALARS: f64 = 4.0;
/// The multiplications in slice kernels that update a position's values and divide them.
const RATIO_MULTIPLICATIONS: f64 = 3.0;

impl Arithmetic {
    /// The time of the product steps from one pass through each of the n points to `passes` passes.
    ///
    /// They end with `size` rows of `row` elements each. The last step has most of the work, and is
    /// slower where its rows leave the cache.
    pub(super) fn products(&self, n: f64, passes: f64, size: f64, row: f64) -> f64 {
        if passes <= 1.0 {
            return 0.0;
        }
        let width = (size - 1.0) / passes;
        let last_reductions =
            size * size * n * (width - DEFECT_FREE_WIDTH) / (2.0 * width * (width + 1.0));
        let reducing =
            last_reductions * (passes + REDUCTION_PASSES_OFFSET) / REDUCTION_PASSES_DIVISOR;
        let multiplying = size * n * passes / PRODUCT_DIVISOR;
        let multiplications = row * (reducing + multiplying);
        let bytes = size * row * self.element_bytes as f64;
        let slowdown = (bytes / CACHED_BYTES).powf(CACHE_EXPONENT).clamp(1.0, MOST_CACHE_SLOWDOWN);
        let reductions = last_reductions * passes / 2.0;
        reductions * self.reduction(0.0) + multiplications * self.vector() * slowdown
    }

    /// The time of an interpolant basis of `size` columns by halving, for a modulus of this degree.
    pub(super) fn halving(&self, size: f64, degree: f64) -> f64 {
        let multiplications = TRANSFORM_MULTIPLICATIONS * degree.max(2.0).log2().powi(2)
            + POINTWISE_MULTIPLICATIONS * size;
        // A butterfly over narrow elements is taken to be no faster than one over 32 bits.
        let by_transforms = multiplications * self.vector().max(VECTOR_NS_4_BYTES);
        let per_coefficient = if 2.0 * degree <= self.transform_len as f64 {
            by_transforms
        } else if self.quasi_linear {
            LIFT_SLOWDOWN * by_transforms
        } else {
            let splits = KARATSUBA_MULTIPLICATIONS * size * degree.powf(KARATSUBA_EXPONENT);
            (KARATSUBA_BASE_MULTIPLICATIONS + splits) * self.vector()
        };
        size * size * degree * per_coefficient
    }

    /// The time to find the first `terms` terms of the roots of a Q that has `size` columns.
    pub(super) fn roots(&self, size: f64, terms: f64) -> f64 {
        let bits = self.order.log2();
        let splitting = match bits > TRIAL_ROOT_BITS {
            true => SPLITTING_MULTIPLICATIONS * bits * self.scalar(),
            false => 0.0,
        };
        ROOTS_NS
            + size * size * (splitting + ROOTS_NS_PER_PAIR)
            + size * terms * terms * self.vector()
    }

    /// The time to divide a list of `len` values by another list, and to count the equal ratios.
    pub(super) fn ratios(&self, len: f64) -> f64 {
        let inversion = match self.element_bytes > TABLE_BYTES {
            true => INVERSION_MULTIPLICATIONS * self.order.log2(),
            false => 0.0,
        };
        let tally =
            if self.element_bytes > 1 { TALLY_SCALARS * self.scalar() } else { BYTE_TALLY_NS };
        RATIOS_NS
            + inversion * self.scalar()
            + len * (tally + RATIO_MULTIPLICATIONS * self.vector())
    }
}
