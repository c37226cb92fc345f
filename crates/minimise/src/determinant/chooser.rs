//! The public entry to the determinant, and the choice of algorithm.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use super::{minors, mulders_storjohann, triangular};
use crate::input::{DEFAULT_MEMORY, check_entries, check_memory, working_bytes};
use crate::part::longest;
use crate::{Algorithm, MinimiseError};

/// Up to this many rows, the expansion by minors is the fastest at any degree.
const MOST_ROWS_FOR_MINORS: usize = 6;
/// Mulders–Storjohann is the fastest while a matrix has at most this many coefficients for each degree
/// of the field's crossover.
const ITERATIVE_COEFFICIENTS: usize = 8;

/// The determinant. For m rows of degree n it typically costs O(m³ M(n) log n), over any field.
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
    Ok(choose(field, matrix.clone()))
}

fn choose<F: Field>(field: &F, matrix: PolyMatrix<F::Elem>) -> Poly<F::Elem> {
    let coefficients = matrix.entries().len() * longest(matrix.entries());
    if matrix.row_count() <= MOST_ROWS_FOR_MINORS {
        minors::determinant(field, &matrix)
    } else if coefficients <= ITERATIVE_COEFFICIENTS * Algorithm::crossover(field) {
        mulders_storjohann::determinant(field, matrix)
    } else {
        triangular::determinant(field, matrix, |block| choose(field, block))
    }
}
