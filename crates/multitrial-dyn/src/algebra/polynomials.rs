//! The operations whose arguments and results are single polynomials.

use super::PolyMatrix;
use crate::decode::check_word;
use crate::{Code, Error, Field, Matrix, Symbols, Word};

/// The fraction `[numerator, denominator]` that agrees with `series`, as
/// [`minimise::pade`](crate::minimise::pade) defines it.
///
/// # Errors
/// If a term is outside the field, or the degrees are past the limits.
pub fn pade(
    field: &Field,
    series: &Symbols,
    numerator_degree: usize,
    denominator_degree: usize,
) -> Result<Option<[Symbols; 2]>, Error> {
    let row = single_row(field, "series", std::slice::from_ref(series))?;
    row.typed.pade([numerator_degree, denominator_degree])
}

/// Every f of degree at most `max_degree` with Q(X, f) = 0, as
/// [`rootfind::roots`](multitrial::rootfind::roots) lists them. `q` has Q's coefficients of Y⁰, Y¹
/// and so on.
///
/// # Errors
/// If Q is zero or has a coefficient outside the field, or the work is past the memory limit.
pub fn roots(field: &Field, q: &[Symbols], max_degree: usize) -> Result<Vec<Symbols>, Error> {
    single_row(field, "coefficients", q)?.typed.roots(max_degree)
}

impl Code {
    /// The paper's Q(X, Y) for `word`, as [`multitrial::interpolate`] defines it.
    ///
    /// # Errors
    /// If the word does not fit the code, 1 ≤ `multiplicity` ≤ `list_size` does not hold, or the
    /// work is past the memory limit.
    pub fn interpolate(
        &self,
        word: Word<'_>,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Vec<Symbols>, Error> {
        check_word(&self.field, &word)?;
        Ok(self.typed.interpolate(self.field.largest(), &word, multiplicity, list_size)?)
    }
}

/// The matrix whose one row is `entries`. An error calls their coefficients by the name `list`.
fn single_row(field: &Field, list: &'static str, entries: &[Symbols]) -> Result<PolyMatrix, Error> {
    entries.iter().try_for_each(|entry| field.check(list, entry.as_slice(), &[]))?;
    PolyMatrix::new(field, &Matrix::new(entries.len(), vec![entries.to_vec()])?)
}
