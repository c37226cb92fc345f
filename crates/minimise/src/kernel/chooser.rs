//! The public entry to the left kernel, and the choice of algorithm.

use gf::Field;
use polymat::PolyMatrix;

use super::zhou_labahn_storjohann;
use crate::algorithm::MAX_RECURSIVE_ENTRIES;
use crate::input::{check_entries, check_memory, reduction_bytes, working_bytes};
use crate::part::{Part, indices, longest};
use crate::{Algorithm, BasisRequest, Form, MinimiseError, Reduction};

/// Up to this many coefficients, the fixed costs of the recursion outweigh a reduction.
const MOST_ITERATIVE_COEFFICIENTS: usize = 256;
/// The caller's shift guides the recursion if that makes the orders at most this many times as
/// high.
const MOST_ORDER_GROWTH: i128 = 3;

/// The basis, in Popov form, of the rows p with p · `matrix` = 0.
///
/// # Errors
/// The same as for [`BasisRequest::left_kernel`], which also takes a shift.
pub fn left_kernel<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
    BasisRequest::default().left_kernel(field, matrix)
}

impl BasisRequest {
    /// A basis of the rows p with p · `matrix` = 0.
    ///
    /// [`Algorithm::MuldersStorjohann`] reads the kernel from the transformation of a reduction.
    /// With any other algorithm, and for all but tiny matrices with [`Algorithm::Auto`], it is the
    /// recursion of Zhou, Labahn and Storjohann, which costs a few approximant bases at an order of
    /// about twice the degree. A very uneven shift adds a reduction.
    ///
    /// # Errors
    /// If the shift has the wrong length or is too large, a coefficient is outside the field, a
    /// degree is past 2^24, or the estimated memory is past the limit.
    pub fn left_kernel<F: Field>(
        &self,
        field: &F,
        matrix: &PolyMatrix<F::Elem>,
    ) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
        let rows = matrix.row_count();
        let columns = matrix.column_count();
        check_entries(field, matrix.entries(), columns)?;
        let degree = matrix.degree().unwrap_or(0);
        let mut bytes = reduction_bytes(matrix, false, true);
        let entries = rows.saturating_mul(rows.max(columns));
        let recurses = entries <= MAX_RECURSIVE_ENTRIES
            && match self.algorithm {
                Algorithm::Auto => entries.saturating_mul(degree + 1) > MOST_ITERATIVE_COEFFICIENTS,
                named => named != Algorithm::MuldersStorjohann,
            };
        if recurses {
            bytes = bytes.min(working_bytes::<F::Elem>(rows, rows.max(columns), 2 * degree));
        }
        check_memory(bytes, self.max_bytes)?;
        let shift = self.effective_shift(rows)?;

        let row_degrees = Vec::from_iter(matrix.rows().map(|row| longest(row).max(1) as i64 - 1));
        let guide = raised_shift(&shift, &row_degrees);
        if guide.is_none() && shift.iter().any(|&entry| entry != shift[0]) {
            // Under an uneven shift, each row of the kernel can reach the degree of a minor.
            let rank = rows.min(columns);
            let grown =
                working_bytes::<F::Elem>(rows - rank + 1, rows, rank.saturating_mul(degree));
            check_memory(grown / 4, self.max_bytes)?;
        }
        let reduction = |form| Reduction::new(form).algorithm(self.algorithm).max_bytes(u64::MAX);
        let kernel = if recurses {
            zhou_labahn_storjohann::kernel(field, matrix, &guide.unwrap_or(row_degrees))
        } else {
            let reduced = reduction(Form::WeakPopov).transformation(true).run(field, matrix)?;
            let all = indices(rows);
            let transformation = reduced.transformation().expect("it was asked for");
            Part { rows: &all[reduced.rank()..], columns: &all }.copy(transformation)
        };
        Ok(reduction(self.form).shift(&shift).run(field, &kernel)?.into_basis())
    }
}

/// `shift` plus the least constant that brings it to the `row_degrees` or above. `None` if the
/// result is far above those degrees.
fn raised_shift(shift: &[i64], row_degrees: &[i64]) -> Option<Vec<i64>> {
    let constant = row_degrees.iter().zip(shift).map(|(degree, entry)| degree - entry).max()?;
    let raised = Vec::from_iter(shift.iter().map(|entry| entry + constant));
    let terms =
        |degrees: &[i64]| degrees.iter().map(|&degree| i128::from(degree) + 1).sum::<i128>();
    (terms(&raised) <= MOST_ORDER_GROWTH * terms(row_degrees)).then_some(raised)
}
