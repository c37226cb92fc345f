//! Padé approximation.

use gf::Field;
use polymat::{Pivot, Poly, PolyMatrix};

use crate::input::check_degree;
use crate::{Algorithm, MinimiseError, approximant_basis};

/// The fraction `[numerator, denominator]` in lowest terms, within these degrees and with
/// denominator(0) = 1, that agrees with `series` on its first `numerator_degree` +
/// `denominator_degree` + 1 terms. `None` if there is none. It costs O(M(n) log n).
///
/// ```
/// use polymat::Poly;
///
/// let field = gf::Prime16::new(101)?;
/// let fibonacci = Poly::from(vec![1, 1, 2, 3, 5, 8]);
/// let [numerator, denominator] = minimise::pade(&field, &fibonacci, 2, 3)?.unwrap();
/// assert_eq!(numerator.coefficients(), [1]);
/// assert_eq!(denominator.coefficients(), [1, 100, 100]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a coefficient or a degree is unfit, or the estimated memory is over 2 GiB.
pub fn pade<F: Field>(
    field: &F,
    series: &Poly<F::Elem>,
    numerator_degree: usize,
    denominator_degree: usize,
) -> Result<Option<[Poly<F::Elem>; 2]>, MinimiseError> {
    let degree = numerator_degree.saturating_add(denominator_degree);
    check_degree(degree)?;
    let minus_one = Poly::new(field, vec![field.neg(field.one())]);
    let system = PolyMatrix::from_fn(2, 1, |row, _| [&minus_one, series][row].clone());
    let shift = [-(numerator_degree as i64), -(denominator_degree as i64)];
    let basis = approximant_basis(field, &system, degree + 1, &shift, Algorithm::Auto)?;
    // Every solution within the degrees is a multiple of the shortest row.
    Ok(basis.rows().min_by_key(|row| Pivot::of(row, &shift)).and_then(|row| {
        let inverse = field.inv(*row[1].coefficients().first()?)?;
        let mut fraction = [row[0].clone(), row[1].clone()];
        fraction.iter_mut().for_each(|part| part.scale(field, inverse));
        Some(fraction)
    }))
}
