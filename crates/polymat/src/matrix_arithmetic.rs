//! The operations on matrices that work entry by entry.

use gf::Field;

use crate::{Interrupt, Pivot, Poly, PolyMatrix, ShapeError};

impl<E: Copy> PolyMatrix<E> {
    /// `self + other`.
    ///
    /// # Errors
    /// If the shapes differ.
    pub fn add<F: Field<Elem = E>>(&self, field: &F, other: &Self) -> Result<Self, ShapeError> {
        self.plus_multiple(field, field.one(), other)
    }

    /// `self − other`.
    ///
    /// # Errors
    /// If the shapes differ.
    pub fn sub<F: Field<Elem = E>>(&self, field: &F, other: &Self) -> Result<Self, ShapeError> {
        self.plus_multiple(field, field.neg(field.one()), other)
    }

    /// The matrix with every entry multiplied by `factor`.
    #[must_use]
    pub fn mul_entries<F: Field<Elem = E>>(&self, field: &F, factor: &Poly<E>) -> Self {
        Self::from_fn(self.row_count(), self.column_count(), |i, j| {
            Interrupt::checkpoint();
            self[i][j].mul(field, factor)
        })
    }

    /// The matrix whose rows are the columns of this matrix.
    #[must_use]
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.column_count(), self.row_count(), |i, j| self[j][i].clone())
    }

    /// The shifted degree of each row, as [`Pivot`] defines it. A zero row has `None`.
    ///
    /// ```
    /// use polymat::{Poly, PolyMatrix};
    ///
    /// let row = vec![Poly::from(vec![1, 0, 1]), Poly::from(vec![1])];
    /// let matrix = PolyMatrix::from_rows(vec![row, vec![Poly::zero(); 2]])?;
    /// assert_eq!(matrix.degrees(&[0, 0])?, [Some(2), None]);
    /// assert_eq!(matrix.degrees(&[0, 5])?, [Some(5), None]);
    /// # Ok::<(), polymat::ShapeError>(())
    /// ```
    ///
    /// # Errors
    /// If `shift` does not have one entry for each column.
    pub fn degrees(&self, shift: &[i64]) -> Result<Vec<Option<i64>>, ShapeError> {
        if shift.len() != self.column_count() {
            return Err(ShapeError::Shift { len: shift.len(), columns: self.column_count() });
        }
        Ok(self.rows().map(|row| Pivot::of(row, shift).map(Pivot::degree)).collect())
    }

    /// `self + factor · other`.
    fn plus_multiple<F: Field<Elem = E>>(
        &self,
        field: &F,
        factor: E,
        other: &Self,
    ) -> Result<Self, ShapeError> {
        let left = (self.row_count(), self.column_count());
        let right = (other.row_count(), other.column_count());
        if left != right {
            return Err(ShapeError::Terms { left, right });
        }
        let mut sum = self.clone();
        for (entry, term) in sum.entries_mut().iter_mut().zip(other.entries()) {
            entry.add_multiple(field, factor, 0, term.coefficients());
        }
        Ok(sum)
    }
}
