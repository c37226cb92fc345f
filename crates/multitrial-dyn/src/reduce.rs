//! Bringing a polynomial matrix to a normal form.

use multitrial::minimise::Reduction;

use crate::{Error, Field, Matrix, Reduced};

/// Brings a matrix to a normal form, as [`Reduction::run`] does.
///
/// ```
/// use multitrial_dyn::minimise::{Form, Reduction};
/// use multitrial_dyn::{Matrix, reduce};
///
/// let rows = vec![vec![[0, 0, 0, 1].into(), [].into()], vec![[1, 1, 2].into(), [1].into()]];
/// let reduced = reduce(&"7".parse()?, &Matrix::new(2, rows)?, &Reduction::new(Form::Popov))?;
/// assert_eq!(reduced.basis().rows()[1], [[3, 4].into(), [3, 1].into()]);
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
///
/// # Errors
/// If a coefficient is outside the field, or [`Reduction::run`] refuses the shift or the size of
/// the matrix.
pub fn reduce(field: &Field, matrix: &Matrix, reduction: &Reduction) -> Result<Reduced, Error> {
    field.check_matrix(matrix)?;
    Ok(field.typed().reduce(field.largest(), matrix, reduction)?)
}
