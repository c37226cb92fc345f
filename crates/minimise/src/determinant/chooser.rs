//! The public entry to the determinant, and the choice of algorithm.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use super::{minors, mulders_storjohann, triangular};
use crate::algorithm::reduction_is_cheap;
use crate::input::{DEFAULT_MEMORY, check_entries, check_memory, working_bytes};
use crate::minimiser::Minimiser;
use crate::part::{indices, longest, minor_degree};
use crate::{Algorithm, MinimiseError};

/// Up to this many rows, the expansion by minors is the fastest at any degree.
const MOST_ROWS_FOR_MINORS: usize = 6;
/// Mulders–Storjohann is the fastest while a matrix has at most this many coefficients for each
/// degree of the field's crossover.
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

fn choose<F: Field>(field: &F, mut matrix: PolyMatrix<F::Elem>) -> Poly<F::Elem> {
    let size = matrix.row_count();
    if size <= MOST_ROWS_FOR_MINORS {
        return minors::determinant(field, &matrix);
    }
    let crossover = Algorithm::crossover(field);
    let is_small = |matrix: &PolyMatrix<F::Elem>| {
        size * (minor_degree(matrix, size) + size) <= ITERATIVE_COEFFICIENTS * crossover
    };
    let smaller = |block| choose(field, block);
    if !is_small(&matrix) {
        if let Some(split) = triangular::given_split(size, &|i, j| matrix[i][j].is_zero()) {
            return triangular::product_of_blocks(
                field,
                matrix,
                &indices(split),
                &indices(size)[split..],
                smaller,
            );
        }
        if reduction_is_cheap(crossover, minor_degree(&matrix, size)) {
            Minimiser::new(Algorithm::Auto).reduce(field, &mut matrix, &vec![0; size]);
        }
    }
    if matrix.rows().any(|row| longest(row) == 0) {
        Poly::zero()
    } else if is_small(&matrix) {
        mulders_storjohann::determinant(field, matrix)
    } else {
        triangular::determinant(field, matrix, smaller)
    }
}
