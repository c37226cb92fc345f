//! The inverse of a matrix as a power series, by Newton's iteration.

use gf::Field;

use crate::{Interrupt, InverseError, Poly, PolyMatrix};

/// The limit on the estimated memory of an inverse: 2 GiB.
const MAX_BYTES: u64 = 2 << 30;
/// The last step holds about this many times the size of the result, in factors and transforms.
const WORKING_COPIES: u64 = 8;

impl<E: Copy> PolyMatrix<E> {
    /// The matrix V of degree below `order` with V · `self` ≡ `self` · V ≡ 1 mod X^`order`. It
    /// costs about as much as three products at that degree.
    ///
    /// ```
    /// use polymat::{Poly, PolyMatrix};
    ///
    /// let field = gf::Prime16::new(101)?;
    /// let matrix = PolyMatrix::from_rows(vec![vec![Poly::from(vec![1, 100, 100])]])?;
    /// assert_eq!(matrix.inverse_series(&field, 6)?[0][0].coefficients(), [1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the matrix is not square, its constant term is singular, or the estimated memory is over
    /// 2 GiB.
    pub fn inverse_series<F: Field<Elem = E>>(
        &self,
        field: &F,
        order: usize,
    ) -> Result<Self, InverseError> {
        let size = self.row_count();
        if size != self.column_count() {
            return Err(InverseError::NotSquare { rows: size, columns: self.column_count() });
        }
        let entry_bytes = order.saturating_mul(size_of::<E>()).saturating_add(size_of::<Poly<E>>());
        let bytes = [size, size, entry_bytes]
            .into_iter()
            .fold(WORKING_COPIES, |bytes, factor| bytes.saturating_mul(factor as u64));
        if bytes > MAX_BYTES {
            return Err(InverseError::Memory { order, bytes, limit: MAX_BYTES });
        }
        let constant = self.inverse_at_zero(field).ok_or(InverseError::SingularAtZero)?;
        Ok(if order == 0 { Self::zeros(size, size) } else { self.lift(field, constant, order) })
    }

    /// Extends `constant`, which is the inverse modulo X, to a positive `order`.
    fn lift<F: Field<Elem = E>>(&self, field: &F, constant: Self, order: usize) -> Self {
        if order == 1 {
            return constant;
        }
        // If A·V = 1 + X^known · E, then V − X^known · V·E is right to twice as many terms.
        let known = order.div_ceil(2);
        let mut inverse = self.lift(field, constant, known);
        let correction = self
            .mul_window(field, &inverse, known..order)
            .and_then(|error| inverse.mul_window(field, &error, 0..order - known))
            .expect("the factors are square, and within the memory limit");
        let minus_one = field.neg(field.one());
        for (entry, term) in inverse.entries_mut().iter_mut().zip(correction.entries()) {
            entry.add_multiple(field, minus_one, known, term.coefficients());
        }
        inverse
    }

    /// The inverse of a square matrix's constant term, by Gauss–Jordan elimination. It is `None` if
    /// that term is singular.
    fn inverse_at_zero<F: Field<Elem = E>>(&self, field: &F) -> Option<Self> {
        let size = self.row_count();
        // Each row is followed by the same row of the identity matrix.
        let mut rows = vec![vec![field.zero(); 2 * size]; size];
        for (index, row) in rows.iter_mut().enumerate() {
            for (place, entry) in row.iter_mut().zip(&self[index]) {
                *place = entry.coefficients().first().copied().unwrap_or(field.zero());
            }
            row[size + index] = field.one();
        }
        for column in 0..size {
            Interrupt::checkpoint();
            let (found, inverse) =
                (column..size).find_map(|row| Some((row, field.inv(rows[row][column])?)))?;
            rows.swap(column, found);
            let mut pivot_row = std::mem::take(&mut rows[column]);
            field.scale(&mut pivot_row[column..], inverse);
            for row in rows.iter_mut().filter(|row| !row.is_empty()) {
                let factor = field.neg(row[column]);
                field.axpy(&mut row[column..], factor, &pivot_row[column..]);
            }
            rows[column] = pivot_row;
        }
        Some(Self::from_fn(size, size, |i, j| Poly::new(field, vec![rows[i][size + j]])))
    }
}
