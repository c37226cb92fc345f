//! The left kernel.

use gf::Field;
use polymat::PolyMatrix;

use crate::{Form, MinimiseError, Reduction};

/// The basis, in Popov form, of the rows p with p · `matrix` = 0. It costs two reductions.
///
/// # Errors
/// The same as for [`Reduction::run`].
pub fn left_kernel<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
    let reduced = Reduction::new(Form::WeakPopov).transformation(true).run(field, matrix)?;
    let rows = matrix.row_count();
    let rank = reduced.rank();
    let transformation = reduced.transformation().expect("it was asked for");
    let kernel = PolyMatrix::from_fn(rows - rank, rows, |i, j| transformation[rank + i][j].clone());
    Ok(Reduction::new(Form::Popov).run(field, &kernel)?.into_basis())
}
