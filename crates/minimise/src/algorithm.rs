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
    /// What [`Auto`](Self::Auto) runs on a matrix of this degree.
    pub fn choose<F: Field>(field: &F, degree: usize) -> Self {
        let crossover = match field.transform() {
            Some(transform) => 20 * transform.butterfly_cost() * field.lanes().max(4),
            None if Product::is_quasi_linear(field) => 2048,
            None => 1024 * field.lanes().max(8),
        };
        if degree > crossover { Self::Approximant } else { Self::MuldersStorjohann }
    }
}
