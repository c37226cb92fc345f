//! The names of the algorithms, and the choice between them.

use gf::Field;
use polymat::Product;

/// A way to reach weak Popov form. All give the same pivots, and the same Popov form.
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
                let factor = if transform.is_cyclic() { 28 } else { 14 };
                (factor * widest_lanes(field)).max(96) * transform.butterfly_cost()
            }
            None if Product::is_quasi_linear(field) => (256 * field.lanes()).clamp(512, 4096),
            None => 256 * field.lanes().max(8),
        }
    }
}

/// The field's lanes in a vector of 64 bytes, or 1 for scalar kernels. A narrower vector slows a
/// transform as much as a row operation, so it does not move the crossover.
fn widest_lanes<F: Field>(field: &F) -> usize {
    match (field.lanes(), size_of::<F::Elem>()) {
        (1, _) => 1,
        // GF(2^16) works on planes of bytes.
        (_, ..=2) => 64,
        (lanes, size) => lanes.max(64 / size),
    }
}
