//! The right kernel.

use gf::Field;
use polymat::PolyMatrix;

use crate::input::check_entries;
use crate::{BasisRequest, MinimiseError};

/// The basis of the columns p with `matrix` · p = 0, as the columns of a matrix whose transpose is
/// in Popov form.
///
/// # Errors
/// The same as for [`BasisRequest::right_kernel`], which also takes a shift.
pub fn right_kernel<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
    BasisRequest::default().right_kernel(field, matrix)
}

impl BasisRequest {
    /// A basis of the columns p with `matrix` · p = 0, as the columns of a matrix whose transpose
    /// has the requested form. The shift has an entry for each column of `matrix`.
    ///
    /// # Errors
    /// The same as for [`left_kernel`](Self::left_kernel).
    pub fn right_kernel<F: Field>(
        &self,
        field: &F,
        matrix: &PolyMatrix<F::Elem>,
    ) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
        // This check comes first so that its error has the entry's own row and column.
        check_entries(field, matrix.entries(), matrix.column_count())?;
        Ok(self.left_kernel(field, &matrix.transpose())?.transpose())
    }
}
