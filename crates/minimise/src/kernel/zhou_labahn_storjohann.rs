//! The kernel algorithm of Zhou, Labahn and Storjohann.
//!
//! An approximant whose shifted degree is below the order is in the kernel, if the shift bounds the
//! matrix's row degrees. So an approximant basis of a tall matrix, at an order just above the mean
//! degree of the kernel's rows, typically holds the whole kernel. What its other rows leave over,
//! and any matrix that is not tall, is taken half of the columns at a time.

use gf::Field;
use polymat::{Pivot, PolyMatrix};

use crate::algorithm::first_half;
use crate::approximant::{iterative, recursive};
use crate::part::{Part, by_pivot, indices, pivot_columns};

/// A basis of the kernel in ordered weak Popov form under `shift`. No row of `matrix` may have a
/// degree above its entry of the shift, and no entry of the shift may be negative.
pub(super) fn kernel<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
    shift: &[i64],
) -> PolyMatrix<F::Elem> {
    let rows = matrix.row_count();
    let columns = matrix.column_count();
    if matrix.degree().is_none() {
        PolyMatrix::identity(field, rows)
    } else if 2 * columns <= rows {
        by_approximants(field, matrix, shift, 1)
    } else {
        by_halves(field, matrix, shift)
    }
}

/// The kernel of a non-zero matrix with more rows than columns. The order is `margin` times the
/// most that the mean shifted degree of the kernel's rows can be.
fn by_approximants<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
    shift: &[i64],
    margin: usize,
) -> PolyMatrix<F::Elem> {
    let rows = matrix.row_count();
    let columns = matrix.column_count();
    let order = margin * shift.iter().sum::<i64>() as usize / (rows - columns) + 1;
    // With more rows than columns the basis never settles, and so reaches the order.
    let mut degrees = shift.to_vec();
    let mut basis = recursive::advance(field, matrix, &mut degrees, order).basis;

    let all = indices(rows);
    let (found, others): (Vec<usize>, Vec<usize>) = all.iter().partition(|&&row| degrees[row] < 0);
    let approximants = Part { rows: &others, columns: &all }.take(&mut basis);
    let residual = product(field, &approximants, matrix, order);
    let residual_shift = Vec::from_iter(others.iter().map(|&row| degrees[row]));
    let relations = if columns == 1 && others.len() > 1 && residual.degree().is_some() {
        // One column cannot be halved, but at twice the order half of the rows are in the kernel.
        by_approximants(field, &residual, &residual_shift, 2)
    } else {
        by_halves(field, &residual, &residual_shift)
    };

    let refilled = &others[..relations.row_count()];
    Part { rows: refilled, columns: &all }
        .restore(&mut basis, product(field, &relations, &approximants, 0));
    let order = by_pivot(&pivot_columns(&basis, shift));
    Part { rows: &order[..found.len() + refilled.len()], columns: &all }.take(&mut basis)
}

/// The kernel, as the rows in the kernel of the first half of the columns that also cancel the
/// second half. A non-zero matrix of one column must have only one row.
fn by_halves<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
    shift: &[i64],
) -> PolyMatrix<F::Elem> {
    let row_count = matrix.row_count();
    let column_count = matrix.column_count();
    if matrix.degree().is_none() {
        return PolyMatrix::identity(field, row_count);
    }
    // Rows whose constant terms are independent have no kernel.
    if row_count == 1
        || (row_count <= column_count
            && iterative::advance(field, matrix, &mut shift.to_vec(), 1, usize::MAX).settled)
    {
        return PolyMatrix::zeros(0, row_count);
    }
    let rows = &indices(row_count);
    let columns = indices(column_count);
    let (first, second) = columns.split_at(first_half(row_count, column_count));
    let outer = kernel(field, &Part { rows, columns: first }.copy(matrix), shift);
    let residual = product(field, &outer, &Part { rows, columns: second }.copy(matrix), 0);
    let degrees = outer.rows().filter_map(|row| Pivot::of(row, shift)).map(Pivot::degree);
    let inner = kernel(field, &residual, &Vec::from_iter(degrees));
    product(field, &inner, &outer, 0)
}

/// `left` · `right`, divided by X^`power`.
fn product<F: Field>(
    field: &F,
    left: &PolyMatrix<F::Elem>,
    right: &PolyMatrix<F::Elem>,
    power: usize,
) -> PolyMatrix<F::Elem> {
    left.mul_window(field, right, power..usize::MAX).expect("the left has a column for each row")
}
