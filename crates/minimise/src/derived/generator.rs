//! The least linear recurrence of a sequence of matrices.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use crate::input::{DEFAULT_MEMORY, check_degree, check_entries, check_memory, working_bytes};
use crate::reversal::reversed;
use crate::{BasisRequest, MinimiseError};

/// The least left generator, in Popov form, of the constant matrices Sᵢ that are the first `terms`
/// coefficients of `series`. This is the middle step of block Wiedemann, and for 1 × 1 matrices it
/// is the Berlekamp–Massey problem.
///
/// Each row p of the result has Σₖ pₖ · Sᵢ₊ₖ = 0 whenever i + deg p < `terms`, and no nonsingular
/// matrix of such rows has lower row degrees. If the whole sequence has a left and a right
/// generator whose degrees add up to at most `terms`, the result generates the whole sequence. With
/// fewer terms it may fit only those that were given. It costs one approximant basis, at the order
/// `terms`.
///
/// ```
/// use polymat::{Poly, PolyMatrix};
///
/// let field = gf::Prime16::new(101)?;
/// let fibonacci = PolyMatrix::from_rows(vec![vec![Poly::from(vec![1, 1, 2, 3, 5, 8])]])?;
/// let generator = minimise::matrix_generator(&field, &fibonacci, 6)?;
/// assert_eq!(generator[0][0].to_string(), "x^2 + 100*x + 100");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a coefficient is outside the field, a degree or `terms` is past 2^24, or the estimated memory
/// is over 2 GiB.
pub fn matrix_generator<F: Field>(
    field: &F,
    series: &PolyMatrix<F::Elem>,
    terms: usize,
) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
    let rows = series.row_count();
    let columns = series.column_count();
    let size = rows.saturating_add(columns);
    check_entries(field, series.entries(), columns)?;
    check_degree(terms)?;
    check_memory(working_bytes::<F::Elem>(size, size, terms), DEFAULT_MEMORY)?;
    // With the sequence written from the top down as F, a row p generates it exactly if p · F is
    // congruent modulo X^terms to a row r of lower degree than p. Then (p, −r) is an approximant of
    // F above the identity, and its pivot is in p.
    let system = PolyMatrix::from_fn(size, columns, |i, j| match i.checked_sub(rows) {
        None => {
            let mut given = series[i][j].clone();
            given.truncate(field, terms);
            reversed(field, &given, terms as i64 - 1, terms)
        }
        Some(i) if i == j => Poly::one(field),
        Some(_) => Poly::zero(),
    });
    let mut basis = BasisRequest::default().approximant_basis(field, &system, &[terms])?;
    Ok(PolyMatrix::from_fn(rows, rows, |i, j| std::mem::take(&mut basis[i][j])))
}
