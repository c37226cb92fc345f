//! The quotient of a division by a column reduced matrix.
//!
//! Read from each column's top term down, such a divisor is an invertible power series. The
//! quotient, read in the same way, is then a quotient of power series.

use gf::Field;
use polymat::{InverseError, Poly, PolyMatrix};

use crate::MinimiseError;
use crate::reversal::reversed;

/// A matrix without a zero column, with each column read from its top term down.
pub(crate) struct FromTop<E> {
    pub(crate) series: PolyMatrix<E>,
    column_degrees: Vec<i64>,
}

impl<E: Copy> FromTop<E> {
    /// `None` if `matrix` has a zero column.
    pub(crate) fn of<F: Field<Elem = E>>(field: &F, matrix: &PolyMatrix<E>) -> Option<Self> {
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
    pub(crate) fn quotient<F: Field<Elem = E>>(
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
pub(crate) fn window<F: Field>(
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
