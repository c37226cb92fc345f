//! The determinant, and how far the row degrees are above its degree.

use gf::Field;
use polymat::{Pivot, Poly, PolyMatrix};

use crate::input::{DEFAULT_MEMORY, check_entries, check_memory, working_bytes};
use crate::minimiser::Minimiser;
use crate::{Algorithm, Form, MinimiseError, Reduction};

/// The determinant, by Mulders and Storjohann's method: O(m³n²) for m rows of degree n, or less.
///
/// # Errors
/// If the matrix is not square, a coefficient is outside the field, a degree is past 2^24, or the
/// estimated memory is over 2 GiB.
pub fn determinant<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
) -> Result<Poly<F::Elem>, MinimiseError> {
    let rows = matrix.row_count();
    let columns = matrix.column_count();
    if rows != columns {
        return Err(MinimiseError::NotSquare { rows, columns });
    }
    check_entries(field, matrix.entries(), columns)?;
    check_memory(
        working_bytes::<F::Elem>(rows, columns, matrix.degree().unwrap_or(0)),
        DEFAULT_MEMORY,
    )?;

    let mut work = matrix.clone();
    let mut product = Poly::one(field);
    let mut minimiser = Minimiser::new(Algorithm::Auto);
    for last in (0..rows).rev() {
        // Reducing all columns but the last leaves a row that is zero in those columns. The
        // determinant is expanded along that row.
        let shift = vec![0; last];
        minimiser.minimise(field, &mut work, &shift);
        let lone = work.rows().position(|row| Pivot::of(row, &shift).is_none()).unwrap_or(last);
        product = product.mul(field, &work[lone][last]);
        if (lone + last) % 2 == 1 {
            product.scale(field, field.neg(field.one()));
        }
        work = PolyMatrix::from_fn(last, last, |i, j| {
            std::mem::take(&mut work[i + usize::from(i >= lone)][j])
        });
    }
    Ok(product)
}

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
