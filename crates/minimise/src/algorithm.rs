//! The names of the algorithms, and the choice between them.

use gf::Field;
use polymat::Product;

/// With an NTT, the crossover is this many vectors times the cost of a butterfly.
const NTT_CROSSOVER_VECTORS: usize = 28;
/// With an additive transform, it is this many vectors times the cost of a butterfly.
const ADDITIVE_CROSSOVER_VECTORS: usize = 14;
/// With either transform, it is at least this many terms times the cost of a butterfly.
const LEAST_TRANSFORM_CROSSOVER: usize = 96;
/// Without a transform of the field's own, it is about this many vectors.
const PLAIN_CROSSOVER_VECTORS: usize = 256;
/// The bytes in the widest vector of any back end.
const WIDEST_VECTOR_BYTES: usize = 64;

/// A way to reach weak Popov form. All algorithms give the same pivots, and the same Popov form.
///
/// Costs are for m × m matrices of degree n and orthogonality defect D, which is at most mn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the field and the degree.
    #[default]
    Auto,
    /// One row reduction at a time: fewer than m(D + (m + 1)/2) of them, in O(m²Dn).
    MuldersStorjohann,
    /// Halves the defect to remove, on matrices cut to that many terms: O(m³ M(D) log D), and one
    /// product with the input.
    Alekhnovich,
    /// An approximant basis of the matrix read from its top coefficients down. It halves the
    /// terms to consume, of which there are typically D/m.
    Approximant,
}

impl Algorithm {
    /// The degree up to which [`Auto`](Self::Auto) is Mulders–Storjohann, and past which it is
    /// [`Approximant`](Self::Approximant). The factors fit `cargo xtask bench --only crossovers`.
    pub(crate) fn crossover<F: Field>(field: &F) -> usize {
        match field.transform() {
            Some(transform) => {
                let factor = if transform.is_cyclic() {
                    NTT_CROSSOVER_VECTORS
                } else {
                    ADDITIVE_CROSSOVER_VECTORS
                };
                (factor * widest_lanes(field)).max(LEAST_TRANSFORM_CROSSOVER)
                    * transform.butterfly_cost()
            }
            None if Product::is_quasi_linear(field) => {
                (PLAIN_CROSSOVER_VECTORS * field.lanes()).clamp(512, 4096)
            }
            None => PLAIN_CROSSOVER_VECTORS * field.lanes().max(8),
        }
    }
}

/// The field's lanes in a vector of 64 bytes, or 1 for scalar kernels. A narrower vector slows a
/// transform as much as a row operation, so it does not move the crossover.
fn widest_lanes<F: Field>(field: &F) -> usize {
    match (field.lanes(), size_of::<F::Elem>()) {
        (1, _) => 1,
        // GF(2^16) splits its elements into planes of bytes, so it has as many lanes as GF(2^8).
        (_, ..=2) => WIDEST_VECTOR_BYTES,
        (lanes, size) => lanes.max(WIDEST_VECTOR_BYTES / size),
    }
}
