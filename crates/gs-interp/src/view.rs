//! A look at a basis, for those who study or show it.

use polymat::{Pivot, Poly, PolyMatrix};

use crate::Dimensions;

/// A basis of the module for (s, ℓ), reduced or not; or, at the start of a product step, of a
/// submodule. Making one costs nothing.
///
/// Column t holds the coefficient of Y^t. With re-encoding, it is stored without a factor
/// L^(s−t) for t < s, and the shift makes up for that: weighted degrees are the same either way.
#[derive(Clone, Copy, Debug)]
pub struct BasisView<'a, E> {
    pub(crate) dimensions: Dimensions,
    pub(crate) multiplicity: usize,
    /// The rows, in up to two matrices.
    pub(crate) parts: [Option<&'a PolyMatrix<E>>; 2],
    pub(crate) shift: &'a [i64],
}

impl<'a, E> BasisView<'a, E> {
    /// s; 0 before there is a basis.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// ℓ.
    pub fn list_size(&self) -> usize {
        self.shift.len().saturating_sub(1)
    }

    /// τ(s, ℓ), if any radius is permissible.
    pub fn radius(&self) -> Option<usize> {
        self.dimensions.radius(self.multiplicity, self.list_size())
    }

    /// The rows. One that is shorter than the shift ends in zeros.
    pub fn rows(&self) -> impl Iterator<Item = &'a [Poly<E>]> + use<'a, E> {
        self.parts.into_iter().flatten().flat_map(PolyMatrix::rows)
    }

    /// What each column adds to a degree to give its (1, k − 1)-weighted degree.
    pub fn shift(&self) -> &'a [i64] {
        self.shift
    }

    /// The rows' weighted degrees.
    pub fn row_degrees(&self) -> impl Iterator<Item = i64> + use<'a, E> {
        let shift = self.shift;
        self.rows().filter_map(move |row| Pivot::of(row, shift)).map(Pivot::degree)
    }

    /// How far the sum of the row degrees is above that of a reduced basis: the orthogonality
    /// defect. The determinant's degree is known, so this costs no reduction.
    pub fn defect(&self) -> u64 {
        let sum: i128 = self.row_degrees().map(i128::from).sum();
        (sum - self.dimensions.determinant_degree(self.multiplicity, self.list_size())) as u64
    }
}
