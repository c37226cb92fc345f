//! Division with remainder by a nonsingular matrix.
//!
//! If the divisor is column reduced, then read from each column's top term down it is an invertible
//! power series. The quotient, read in the same way, is then a quotient of power series.

use gf::Field;
use polymat::{InverseError, Poly, PolyMatrix};

use crate::input::{DEFAULT_MEMORY, check_entries, check_memory, working_bytes};
use crate::reversal::reversed;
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

/// A matrix without a zero column, with each column read from its top term down.
struct FromTop<E> {
    series: PolyMatrix<E>,
    column_degrees: Vec<i64>,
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

impl<E: Copy> FromTop<E> {
    /// `None` if `matrix` has a zero column.
    fn of<F: Field<Elem = E>>(field: &F, matrix: &PolyMatrix<E>) -> Option<Self> {
        let degree = |j: usize| Some(matrix.rows().filter_map(|row| row[j].degree()).max()? as i64);
        let column_degrees: Vec<i64> =
            (0..matrix.column_count()).map(degree).collect::<Option<_>>()?;
        let series = PolyMatrix::from_fn(matrix.row_count(), matrix.column_count(), |i, j| {
            reversed(field, &matrix[i][j], column_degrees[j], usize::MAX)
        });
        Some(Self { series, column_degrees })
    }

    /// The polynomial part of `dividend` times the inverse of this matrix, which must be column
    /// reduced.
    fn quotient<F: Field<Elem = E>>(
        &self,
        field: &F,
        dividend: &PolyMatrix<E>,
    ) -> Result<PolyMatrix<E>, MinimiseError> {
        let rows = dividend.row_count();
        let size = self.column_degrees.len();
        let lowering = Vec::from_iter(self.column_degrees.iter().map(|degree| -degree));
        let excess = dividend.degrees(&lowering)?.into_iter().flatten().max();
        let Some(degree) = excess.filter(|&degree| degree >= 0) else {
            return Ok(PolyMatrix::zeros(rows, size));
        };
        let len = degree as usize + 1;
        let top = PolyMatrix::from_fn(rows, size, |i, j| {
            reversed(field, &dividend[i][j], self.column_degrees[j] + degree, len)
        });
        let series = series_quotient(field, top, &self.series, len)?;
        Ok(PolyMatrix::from_fn(rows, size, |i, j| reversed(field, &series[i][j], degree, len)))
    }
}

/// `dividend` · `divisor`⁻¹ mod X^`len`, for a divisor that is nonsingular at 0.
///
/// The terms are found a block at a time, from an inverse as long as one block. The blocks are so
/// many that the inverse is no larger than the dividend or the divisor.
fn series_quotient<F: Field>(
    field: &F,
    dividend: PolyMatrix<F::Elem>,
    divisor: &PolyMatrix<F::Elem>,
    len: usize,
) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
    let rows = dividend.row_count();
    let size = divisor.row_count();
    let blocks = size.div_ceil(rows).min(len.div_ceil(divisor.degree().unwrap_or(0) + 1));
    let block_len = len.div_ceil(blocks.max(2));
    let inverse = divisor.inverse_series(field, block_len).map_err(|error| match error {
        InverseError::Memory { bytes, limit, .. } => MinimiseError::Memory { bytes, limit },
        _ => MinimiseError::Singular { role: "divisor" },
    })?;
    let mut quotient = PolyMatrix::zeros(rows, size);
    let mut rest = dividend;
    for start in (0..len).step_by(block_len) {
        let left = len - start;
        let block = rest.mul_window(field, &inverse, 0..block_len.min(left))?;
        for (entry, terms) in quotient.entries_mut().iter_mut().zip(block.entries()) {
            entry.add_multiple(field, field.one(), start, terms.coefficients());
        }
        if left > block_len {
            let carry = block.mul_window(field, divisor, block_len..left)?;
            rest = window(field, &rest, block_len..left).sub(field, &carry)?;
        }
    }
    Ok(quotient)
}

/// The terms of `matrix` with these `powers`, moved down to start at the constant.
fn window<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
    powers: std::ops::Range<usize>,
) -> PolyMatrix<F::Elem> {
    PolyMatrix::from_fn(matrix.row_count(), matrix.column_count(), |i, j| {
        let terms = matrix[i][j].coefficients();
        let part = terms.get(powers.start..powers.end.min(terms.len())).unwrap_or_default();
        Poly::new(field, part.to_vec())
    })
}
