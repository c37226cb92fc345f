//! How far the row degrees are above the determinant's degree.

use gf::Field;
use polymat::{Pivot, PolyMatrix};

use crate::{Form, MinimiseError, Reduction};

/// How far the sum of the shifted row degrees is above the least that any basis has. For a square
/// matrix, that least sum is the determinant's degree plus the shifts. It costs one reduction.
///
/// `None` means that the rows are dependent.
///
/// # Errors
/// The same as for [`Reduction::run`].
pub fn orthogonality_defect<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
    shift: &[i64],
) -> Result<Option<u128>, MinimiseError> {
    let reduced = Reduction::new(Form::WeakPopov).shift(shift).run(field, matrix)?;
    let sum = |matrix: &PolyMatrix<F::Elem>| -> i128 {
        matrix
            .rows()
            .filter_map(|row| Pivot::of(row, shift))
            .map(|pivot| i128::from(pivot.degree()))
            .sum()
    };
    Ok((reduced.rank() == matrix.row_count()).then(|| sum(matrix).abs_diff(sum(reduced.basis()))))
}
