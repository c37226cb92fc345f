//! Division with remainder by a nonsingular matrix.

use gf::Field;
use polymat::PolyMatrix;

use crate::input::{DEFAULT_MEMORY, check_entries, check_memory, working_bytes};
use crate::quotient::{FromTop, window};
use crate::{Form, MinimiseError, Reduction};

/// The quotient Q and the remainder R with `dividend` = Q · `divisor` + R, as `[Q, R]`.
///
/// Q is the polynomial part of `dividend` · `divisor`⁻¹, so each column of R is of lower degree
/// than that column of `divisor`. If the divisor is column reduced, no other pair has such a
/// remainder.
///
/// The cost is that of a few products. A divisor that is not column reduced costs a reduction too.
///
/// ```
/// use polymat::{Poly, PolyMatrix};
///
/// let field = gf::Prime16::new(7)?;
/// let single = |entry: Vec<u16>| PolyMatrix::from_rows(vec![vec![Poly::from(entry)]]);
/// let parts = minimise::right_divmod(&field, &single(vec![2, 0, 1])?, &single(vec![1, 1])?)?;
/// assert_eq!(parts, [single(vec![6, 1])?, single(vec![3])?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the divisor is singular, or is not square with as many columns as the dividend. Also if a
/// coefficient is outside the field, a degree is past 2^24, or the estimated memory is over 2 GiB.
pub fn right_divmod<F: Field>(
    field: &F,
    dividend: &PolyMatrix<F::Elem>,
    divisor: &PolyMatrix<F::Elem>,
) -> Result<[PolyMatrix<F::Elem>; 2], MinimiseError> {
    check_entries(field, dividend.entries(), dividend.column_count())?;
    Divisor::new(field, divisor, "divisor", dividend.column_count(), DEFAULT_MEMORY)?
        .divide(field, dividend)
}

/// A nonsingular matrix B, prepared for divisions.
pub(super) struct Divisor<'a, E> {
    matrix: &'a PolyMatrix<E>,
    /// A unimodular U for which B · U is column reduced, unless B is so itself.
    transformation: Option<PolyMatrix<E>>,
    /// B · U, read from the top.
    top: FromTop<E>,
    max_bytes: u64,
}

impl<'a, E: Copy> Divisor<'a, E> {
    /// Checks and prepares `matrix`, which should have `size` rows and columns. Errors call it by
    /// its `role`.
    pub(super) fn new<F: Field<Elem = E>>(
        field: &F,
        matrix: &'a PolyMatrix<E>,
        role: &'static str,
        size: usize,
        max_bytes: u64,
    ) -> Result<Self, MinimiseError> {
        let rows = matrix.row_count();
        let columns = matrix.column_count();
        if rows != size || columns != size {
            return Err(MinimiseError::OperandShape { role, rows, columns, size });
        }
        check_entries(field, matrix.entries(), size)?;
        check_memory(working_bytes::<E>(size, size, matrix.degree().unwrap_or(0)), max_bytes)?;
        let singular = || MinimiseError::Singular { role };
        let top = FromTop::of(field, matrix).ok_or_else(singular)?;
        if top.series.inverse_series(field, 1).is_ok() {
            return Ok(Self { matrix, transformation: None, top, max_bytes });
        }
        let reduction = Reduction::new(Form::WeakPopov).transformation(true).max_bytes(max_bytes);
        let reduced = reduction.run(field, &matrix.transpose())?;
        if reduced.rank() < size {
            return Err(singular());
        }
        let top = FromTop::of(field, &reduced.basis().transpose()).ok_or_else(singular)?;
        let transformation = reduced.transformation().map(PolyMatrix::transpose);
        Ok(Self { matrix, transformation, top, max_bytes })
    }

    /// The quotient and the remainder of a matrix with the divisor's number of columns.
    pub(super) fn divide<F: Field<Elem = E>>(
        &self,
        field: &F,
        dividend: &PolyMatrix<E>,
    ) -> Result<[PolyMatrix<E>; 2], MinimiseError> {
        self.check_room(dividend.row_count(), dividend.degree().unwrap_or(0))?;
        let quotient = match &self.transformation {
            // A · B⁻¹ is also (A · U) · (B · U)⁻¹.
            Some(transformation) => {
                self.top.quotient(field, &dividend.mul(field, transformation)?)?
            }
            None => self.top.quotient(field, dividend)?,
        };
        // All terms from the divisor's degree on cancel.
        let low = 0..self.matrix.degree().unwrap_or(0);
        let multiple = quotient.mul_window(field, self.matrix, low.clone())?;
        let remainder = window(field, dividend, low).sub(field, &multiple)?;
        Ok([quotient, remainder])
    }

    /// Checks the memory for dividing a matrix with this many rows and this degree.
    pub(super) fn check_room(&self, rows: usize, degree: usize) -> Result<(), MinimiseError> {
        let growth = self.transformation.as_ref().and_then(PolyMatrix::degree).unwrap_or(0);
        let degree = (degree + growth).max(self.matrix.degree().unwrap_or(0));
        check_memory(working_bytes::<E>(rows, self.matrix.row_count(), degree), self.max_bytes)
    }
}
