//! Products of matrices.

use std::ops::Range;

use gf::Field;

use crate::product::{Factors, multiply_matrices};
use crate::{Poly, PolyMatrix, ShapeError};

/// The most entries that a product may have.
const MAX_ENTRIES: usize = 1 << 26;

impl<E: Copy> PolyMatrix<E> {
    /// `self · other`. With a Fourier transform, each entry is transformed once, so m × m matrices
    /// of degree n cost O(m² M(n) + m³ n). Entries far longer than the others are cut into pieces,
    /// so that the cost follows the entries' own lengths.
    ///
    /// # Errors
    /// If the shapes do not match, or the product has over 2^26 entries.
    pub fn mul<F: Field<Elem = E>>(&self, field: &F, other: &Self) -> Result<Self, ShapeError> {
        self.mul_window(field, other, 0..usize::MAX)
    }

    /// The coefficients of `self · other` in `window`, moved down to start at the constant.
    ///
    /// # Errors
    /// If the shapes do not match, or the product has over 2^26 entries.
    pub fn mul_window<F: Field<Elem = E>>(
        &self,
        field: &F,
        other: &Self,
        window: Range<usize>,
    ) -> Result<Self, ShapeError> {
        self.product(field, other, window, usize::MAX)
    }

    /// A faster `self · other`, for a caller who knows that the high terms cancel and leave no
    /// entry longer than `len`. If an entry is longer, the result is unspecified.
    ///
    /// # Errors
    /// If the shapes do not match, or the product has over 2^26 entries.
    pub fn mul_cancelling<F: Field<Elem = E>>(
        &self,
        field: &F,
        other: &Self,
        len: usize,
    ) -> Result<Self, ShapeError> {
        self.product(field, other, 0..len, len)
    }

    /// The coefficients of `self · other` in `window`. No entry of the whole product is longer than
    /// `known_len`, which is `usize::MAX` if nothing is known.
    fn product<F: Field<Elem = E>>(
        &self,
        field: &F,
        other: &Self,
        window: Range<usize>,
        known_len: usize,
    ) -> Result<Self, ShapeError> {
        let inner = self.column_count();
        let columns = other.column_count();
        if inner != other.row_count() {
            return Err(ShapeError::Factors { columns: inner, rows: other.row_count() });
        }
        if self.row_count().max(1).saturating_mul(columns.max(1)) > MAX_ENTRIES {
            return Err(ShapeError::TooLarge { rows: self.row_count(), columns });
        }
        let Some((left_degree, right_degree)) = self.degree().zip(other.degree()) else {
            return Ok(Self::zeros(self.row_count(), columns));
        };
        // Coefficients too low to reach the window would only lengthen the transforms.
        let right_unused = window.start.saturating_sub(left_degree);
        let left_unused =
            window.start.saturating_sub(right_degree).min(window.start - right_unused);
        // High terms cancel only if the factors are whole, so the factors are cut at the end of the
        // window only when nothing is expected to cancel.
        let end = if known_len == usize::MAX { window.end } else { usize::MAX };
        let [left, right] = &[self, other]
            .map(|matrix| Vec::from_iter(matrix.entries().iter().map(Poly::coefficients)));
        let [left, right] =
            &Factors { left, right, inner, columns }.parts([left_unused, right_unused], end);
        let unused = left_unused + right_unused;
        let window = window.start - unused..window.end.saturating_sub(unused);
        let factors = Factors { left, right, inner, columns };
        let sums = multiply_matrices(field, &factors, window, known_len);
        let mut sums = sums.into_iter().map(|sum| Poly::new(field, sum));
        Ok(Self::from_fn(self.row_count(), columns, |_, _| sums.next().unwrap_or_default()))
    }
}
