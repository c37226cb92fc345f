//! Division of a row by a basis in weak Popov form.

use gf::Field;
use polymat::{Interrupt, Pivot, Poly, PolyMatrix};

use crate::layout::add_row_multiple;
use crate::mulders_storjohann::cancelling_factor;

/// A row that can cancel terms in its pivot's column.
pub(crate) struct Divisor<E> {
    row: usize,
    column: usize,
    degree: usize,
    factor: E,
}

/// The non-zero rows, by rising pivot.
pub(crate) fn divisors<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
    shift: &[i64],
) -> Vec<Divisor<F::Elem>> {
    let pivots = rising_pivots(matrix.row_count(), &|row| Pivot::of(&matrix[row], shift));
    let divisor = |(pivot, row): (Pivot, usize)| {
        let entry = &matrix[row][pivot.column()];
        let factor = cancelling_factor(field, entry.leading()?);
        Some(Divisor { row, column: pivot.column(), degree: entry.degree()?, factor })
    };
    pivots.into_iter().filter_map(divisor).collect()
}

/// The pivots in rising order, each with its row. The function names no field, so the sort is
/// compiled once.
fn rising_pivots(rows: usize, pivot: &dyn Fn(usize) -> Option<Pivot>) -> Vec<(Pivot, usize)> {
    let mut pivots = Vec::from_iter((0..rows).filter_map(|row| Some((pivot(row)?, row))));
    pivots.sort_unstable();
    pivots
}

/// Cancels the highest term of `row` that a divisor's pivot divides, until no such term is left.
pub(crate) fn divide<F: Field>(
    field: &F,
    row: &mut [Poly<F::Elem>],
    matrix: &PolyMatrix<F::Elem>,
    divisors: &[Divisor<F::Elem>],
    shift: &[i64],
) {
    loop {
        Interrupt::checkpoint();
        let divisible = divisors.iter().filter_map(|divisor| {
            let entry = &row[divisor.column];
            Some((divisor, entry.degree()?.checked_sub(divisor.degree)?, entry.leading()?))
        });
        let highest = divisible
            .max_by_key(|(d, power, _)| (shift[d.column] + (d.degree + power) as i64, d.column));
        let Some((divisor, power, leading)) = highest else { return };
        add_row_multiple(
            field,
            row,
            field.mul(leading, divisor.factor),
            power,
            &matrix[divisor.row],
        );
    }
}

/// Turns weak Popov form into Popov form, apart from the rows' order and scale. Only rows with a
/// lower pivot can divide a row's terms, so the row's own pivot stays.
pub(crate) fn divide_rows_by_each_other<F: Field>(
    field: &F,
    matrix: &mut PolyMatrix<F::Elem>,
    shift: &[i64],
) {
    let divisors = divisors(field, matrix, shift);
    let mut row = vec![Poly::zero(); matrix.column_count()];
    for (rank, divisor) in divisors.iter().enumerate() {
        row.swap_with_slice(&mut matrix[divisor.row]);
        divide(field, &mut row, matrix, &divisors[..rank], shift);
        row.swap_with_slice(&mut matrix[divisor.row]);
    }
}
