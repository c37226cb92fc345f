//! Linear systems over the rational functions.

use gf::Field;
use polymat::{Poly, PolyMatrix};

use super::division::Divisor;
use crate::input::{DEFAULT_MEMORY, check_entries};
use crate::{BasisRequest, MinimiseError};

/// The numerator N and the monic denominator d of least degree with N · `matrix` = d · `target`.
/// With the identity as the target, N / d is the inverse of `matrix`.
///
/// The cost is typically a kernel and two divisions. At worst, each row of the target adds one of
/// each.
///
/// ```
/// use polymat::{Poly, PolyMatrix};
///
/// // (x + 1) / (x² − 1) is 1 / (x − 1).
/// let field = gf::Prime16::new(7)?;
/// let single = |entry: Vec<u16>| PolyMatrix::from_rows(vec![vec![Poly::from(entry)]]);
/// let solution = minimise::solve_left(&field, &single(vec![6, 0, 1])?, &single(vec![1, 1])?)?;
/// assert_eq!(solution, (single(vec![1])?, Poly::from(vec![6, 1])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the matrix is singular, or is not square with as many columns as the target. Also if a
/// coefficient is outside the field, a degree is past 2^24, or the estimated memory is over 2 GiB.
#[expect(clippy::type_complexity, reason = "a pair needs no name of its own")]
pub fn solve_left<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
    target: &PolyMatrix<F::Elem>,
) -> Result<(PolyMatrix<F::Elem>, Poly<F::Elem>), MinimiseError> {
    let rows = target.row_count();
    let columns = target.column_count();
    check_entries(field, target.entries(), columns)?;
    let divisor = Divisor::new(field, matrix, "system's matrix", columns, DEFAULT_MEMORY)?;
    // Throughout, denominator · target = numerator · matrix + remainder.
    let mut denominator = Poly::one(field);
    let [mut numerator, mut remainder] = divisor.divide(field, target)?;
    while let Some(probe) = probe(field, &remainder) {
        // The least multiplier that clears a combination of the rows divides the least that clears
        // them all.
        let relation = BasisRequest::default().relations_of_remainder(field, &probe, matrix)?;
        let factor = &relation[0][0];
        let degree = numerator.degree().max(remainder.degree()).unwrap_or(0);
        divisor.check_room(rows, degree + factor.degree().unwrap_or(0))?;
        let [quotient, rest] = divisor.divide(field, &remainder.mul_entries(field, factor))?;
        numerator = numerator.mul_entries(field, factor).add(field, &quotient)?;
        denominator = denominator.mul(field, factor);
        remainder = rest;
    }
    Ok((numerator, denominator))
}

/// A non-zero combination of the rows of `remainder`, as a matrix, or `None` if they are all zero.
///
/// The sum of the rows usually has the denominator of them all. Once it is cleared it stays zero,
/// and the rows are taken one by one.
fn probe<F: Field>(field: &F, remainder: &PolyMatrix<F::Elem>) -> Option<PolyMatrix<F::Elem>> {
    let first = remainder.rows().find(|row| !row.iter().all(Poly::is_zero))?;
    let mut probe = PolyMatrix::zeros(1, first.len());
    for row in remainder.rows() {
        for (sum, entry) in probe[0].iter_mut().zip(row) {
            sum.add_multiple(field, field.one(), 0, entry.coefficients());
        }
    }
    if probe.degree().is_none() {
        probe[0].clone_from_slice(first);
    }
    Some(probe)
}
