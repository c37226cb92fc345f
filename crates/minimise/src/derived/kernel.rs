//! The left kernel.

use gf::Field;
use polymat::PolyMatrix;

use crate::input::{check_memory, reduction_bytes};
use crate::{BasisRequest, Form, MinimiseError, Reduction};

/// The basis, in Popov form, of the rows p with p · `matrix` = 0.
///
/// # Errors
/// The same as for [`BasisRequest::left_kernel`], which also takes a shift.
pub fn left_kernel<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
    BasisRequest::default().left_kernel(field, matrix)
}

impl BasisRequest {
    /// A basis of the rows p with p · `matrix` = 0.
    ///
    /// # Errors
    /// If the shift has the wrong length or is too large, a coefficient is outside the field, a
    /// degree is past 2^24, or the estimated memory is past the limit.
    pub fn left_kernel<F: Field>(
        &self,
        field: &F,
        matrix: &PolyMatrix<F::Elem>,
    ) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
        let rows = matrix.row_count();
        check_memory(reduction_bytes(matrix, false, true), self.max_bytes)?;
        let shift = self.effective_shift(rows)?;
        let request =
            |form| Reduction::new(form).algorithm(self.algorithm).max_bytes(self.max_bytes);
        let reduced = request(Form::WeakPopov).transformation(true).run(field, matrix)?;
        let rank = reduced.rank();
        let transformation = reduced.transformation().expect("it was asked for");
        let kernel =
            PolyMatrix::from_fn(rows - rank, rows, |i, j| transformation[rank + i][j].clone());
        Ok(request(self.form).shift(&shift).run(field, &kernel)?.into_basis())
    }
}
