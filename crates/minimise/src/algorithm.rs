//! The names of the algorithms, and the choice between them.

use gf::Field;
use polymat::Product;

/// The largest matrix for the recursions. Their own matrices have up to three times its entries,
/// and `PolyMatrix::mul` allows 2^26.
pub(crate) const MAX_RECURSIVE_ENTRIES: usize = 1 << 24;

/// With an NTT, the crossover is this many vectors times the cost of a butterfly.
const NTT_CROSSOVER_VECTORS: usize = 28;
/// With an additive transform, it is this many vectors times the cost of a butterfly.
const ADDITIVE_CROSSOVER_VECTORS: usize = 14;
/// With either transform, it is at least this many terms times the cost of a butterfly.
const LEAST_TRANSFORM_CROSSOVER: usize = 96;
/// Without a transform of the field's own, it is about this many vectors.
const PLAIN_CROSSOVER_VECTORS: usize = 256;
/// For rows that cannot be packed, the crossover falls in proportion once a transformation has more
/// entries than this.
const UNPACKED_CROSSOVER_ENTRIES: usize = 8;
/// It does not fall below this degree.
const LEAST_UNPACKED_CROSSOVER: usize = 4;
/// For a tall matrix of up to this many columns the crossover doubles, as its products share few
/// transforms.
const FEW_COLUMNS: usize = 3;
/// While the rank times the degree is at most this many crossovers, Mulders–Storjohann on packed
/// rows costs less than a triangularisation even at its worst.
const CHEAP_CROSSOVERS: usize = 8;
/// The bytes in the widest vector of any back end.
const WIDEST_VECTOR_BYTES: usize = 64;

/// A way to reach weak Popov form. All algorithms give the same pivots, and the same Popov form.
///
/// Costs are for m × m matrices of degree n and orthogonality defect D, which is at most mn. The
/// choice also covers the further steps to a Popov or Hermite form, which are quadratic in the
/// degree only with [`MuldersStorjohann`](Self::MuldersStorjohann).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the field, the degree and the shape.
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
    /// The algorithm for a step that needs one of the recursions, whatever its size.
    pub(crate) fn recursive(self) -> Self {
        if self == Self::Alekhnovich { self } else { Self::Approximant }
    }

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

/// Whether a matrix has so many more rows than columns that the recursions lower its degrees at
/// a good rate. Each order lowers only the rows that are beyond the number of columns.
pub(crate) fn is_tall(rows: usize, columns: usize) -> bool {
    4 * rows > 5 * columns
}

/// How many of the `columns` to take first, where a recursion splits them. Half as many columns as
/// rows make a tall matrix. A very wide matrix is halved instead, which bounds the depth.
pub(crate) fn first_half(rows: usize, columns: usize) -> usize {
    if columns >= 4 * rows { columns / 2 } else { columns.min(rows) / 2 }
}

/// Adapts a [`crossover`](Algorithm::crossover) to a matrix of this shape.
pub(crate) fn crossover_for_shape(crossover: usize, rows: usize, columns: usize) -> usize {
    let least_factor = if columns <= FEW_COLUMNS { 2 } else { 1 };
    if rows > columns { slowness(rows, columns).max(least_factor) * crossover } else { crossover }
}

/// The mean degree from which the recursions win if the rows cannot be packed. Mulders–Storjohann
/// then makes a call for each entry of a row.
pub(crate) fn unpacked_crossover(crossover: usize, rows: usize, columns: usize) -> usize {
    let entries = rows.min(2 * columns).saturating_pow(2).max(UNPACKED_CROSSOVER_ENTRIES);
    let lowered = crossover * UNPACKED_CROSSOVER_ENTRIES / entries;
    slowness(rows, columns) * lowered.max(LEAST_UNPACKED_CROSSOVER)
}

/// Whether to reduce a matrix whose minors have this degree before triangularising it. That is
/// almost free for a typical matrix, and spares most of the work on a matrix of low rank or
/// determinant.
pub(crate) fn reduction_is_cheap(crossover: usize, minor_degree: usize) -> bool {
    minor_degree <= CHEAP_CROSSOVERS * crossover
}

/// How many times more orders the recursions need than on a tall matrix, at worst.
fn slowness(rows: usize, columns: usize) -> usize {
    (rows / (4 * rows.saturating_sub(columns).max(1))).max(1)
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
