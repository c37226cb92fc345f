//! Relations between rows, modulo the row space of a nonsingular matrix.

use gf::Field;
use polymat::PolyMatrix;

use super::division::Divisor;
use crate::input::check_entries;
use crate::{BasisRequest, Form, MinimiseError};

impl BasisRequest {
    /// A basis of the rows p for which p · `matrix` is in the row space of `modulus`. It is square,
    /// and is the least left denominator of `matrix` · `modulus`⁻¹. It costs one division and one
    /// kernel.
    ///
    /// ```
    /// use polymat::{Poly, PolyMatrix};
    ///
    /// // p · (x + 1) is a multiple of x² − 1 exactly if x − 1 divides p.
    /// let field = gf::Prime16::new(7)?;
    /// let single = |entry: Vec<u16>| PolyMatrix::from_rows(vec![vec![Poly::from(entry)]]);
    /// let request = minimise::BasisRequest::default();
    /// let basis = request.relation_basis(&field, &single(vec![1, 1])?, &single(vec![6, 0, 1])?)?;
    /// assert_eq!(basis, single(vec![6, 1])?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the modulus is singular, or is not square with as many columns as the matrix. Also in the
    /// cases of [`left_kernel`](Self::left_kernel).
    pub fn relation_basis<F: Field>(
        &self,
        field: &F,
        matrix: &PolyMatrix<F::Elem>,
        modulus: &PolyMatrix<F::Elem>,
    ) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
        let columns = matrix.column_count();
        check_entries(field, matrix.entries(), columns)?;
        let divisor = Divisor::new(field, modulus, "modulus", columns, self.max_bytes)?;
        let [_, remainder] = divisor.divide(field, matrix)?;
        self.relations_of_remainder(field, &remainder, modulus)
    }

    /// The relations of a matrix R that is a remainder modulo M.
    ///
    /// They are the left parts of the rows (p, q) in the kernel of R above M. There q is
    /// −p · R · M⁻¹, which is of lower degree than p. So if q's columns have the least shift, no
    /// pivot is in q, and the left parts of the kernel's basis have that basis's form.
    pub(super) fn relations_of_remainder<F: Field>(
        &self,
        field: &F,
        remainder: &PolyMatrix<F::Elem>,
        modulus: &PolyMatrix<F::Elem>,
    ) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
        let rows = remainder.row_count();
        let size = modulus.row_count();
        let mut shift = self.effective_shift(rows)?;
        shift.resize(rows + size, shift.iter().copied().min().unwrap_or(0));
        let stacked = PolyMatrix::from_fn(rows + size, size, |i, j| match i.checked_sub(rows) {
            None => remainder[i][j].clone(),
            Some(i) => modulus[i][j].clone(),
        });
        // The shift stands for the Hermite form already, if that form was asked for.
        let form = if self.form.is_canonical() { Form::Popov } else { self.form };
        let request = Self::new(form).algorithm(self.algorithm).max_bytes(self.max_bytes);
        let mut kernel = request.shift(&shift).left_kernel(field, &stacked)?;
        Ok(PolyMatrix::from_fn(rows, rows, |i, j| std::mem::take(&mut kernel[i][j])))
    }
}
