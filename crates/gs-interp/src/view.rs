//! A read-only view of a basis, for programs that study or show it.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use crate::basis::Basis;

/// A basis of the module for (s, ℓ), reduced or not. At the start of a product step, it is a basis
/// of a submodule. Making a view costs nothing.
#[derive(Clone, Copy, Debug)]
pub struct BasisView<'a, E>(pub(crate) &'a Basis<E>);

impl<'a, E: Copy> BasisView<'a, E> {
    /// The multiplicity s.
    pub fn multiplicity(&self) -> usize {
        self.0.layout.multiplicity
    }

    /// The list size ℓ.
    pub fn list_size(&self) -> usize {
        self.0.layout.list_size
    }

    /// τ(s, ℓ), if any radius is permissible.
    pub fn radius(&self) -> Option<usize> {
        self.0.layout.dimensions.radius(self.multiplicity(), self.list_size())
    }

    /// Whether the basis is written in [rational coordinates](crate::Interpolator::rational).
    pub fn is_rational(&self) -> bool {
        self.0.layout.rational.is_some()
    }

    /// A copy of the rows, in which column t holds the coefficient of Y^t.
    ///
    /// With re-encoding, a column is that coefficient divided by a power of L, whose exponent may
    /// be negative. The [`shift`](Self::shift) makes up for that: it is t(k − 1), plus k for each
    /// factor L.
    ///
    /// In rational coordinates, column t is the coefficient of P₁^t · P₀^(ℓ−t) / G^(ℓ−s), and the
    /// shift is the weighted degree of that expression. P₁ is the reduced row for (1, 1) that leads
    /// in Y, and P₀ is the other row.
    pub fn to_matrix<F: Field<Elem = E>>(&self, field: &F) -> PolyMatrix<E> {
        PolyMatrix::from_fn(self.0.rows().len(), self.list_size() + 1, |row, column| {
            let mut entry = Poly::zero();
            self.0.layout.read(field, &mut entry, &self.0.rows()[row], column);
            entry
        })
    }

    /// What each column adds to a degree to give its (1, k − 1)-weighted degree.
    pub fn shift(&self) -> Vec<i64> {
        (0..=self.list_size()).map(|column| self.0.layout.shift(column)).collect()
    }

    /// The rows' weighted degrees.
    pub fn row_degrees(&self) -> impl Iterator<Item = i64> + use<'a, E> {
        self.0.row_degrees()
    }

    /// How far the sum of the row degrees is above that of a reduced basis: the orthogonality
    /// defect. The determinant's degree is known, so this costs no reduction.
    pub fn defect(&self) -> u64 {
        self.0.defect()
    }
}
