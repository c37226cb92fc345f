//! A row as its separate polynomials. It suits any shift, and lets columns past the shift's end
//! ride along without ever leading.

use gf::Field;
use polymat::{Pivot, PolyMatrix};

use super::rows::{Lead, Rows};

pub(crate) struct Entries<'a, E> {
    pub(crate) matrix: &'a mut PolyMatrix<E>,
    pub(crate) shift: &'a [i64],
}

/// Adds c · X^`power` times row `source` to row `target`.
pub(crate) fn add_row_multiple<F: Field>(
    field: &F,
    matrix: &mut PolyMatrix<F::Elem>,
    target: usize,
    c: F::Elem,
    power: usize,
    source: usize,
) {
    for column in 0..matrix.column_count() {
        let mut entry = std::mem::take(&mut matrix[target][column]);
        entry.add_multiple(field, c, power, matrix[source][column].coefficients());
        matrix[target][column] = entry;
    }
}

impl<F: Field> Rows<F> for Entries<'_, F::Elem> {
    fn row_count(&self) -> usize {
        self.matrix.row_count()
    }

    fn column_count(&self) -> usize {
        self.shift.len()
    }

    fn lead(&self, _: &F, row: usize) -> Option<Lead<F::Elem>> {
        let column = Pivot::of(&self.matrix[row], self.shift)?.column();
        let entry = &self.matrix[row][column];
        Some(Lead { row, column, height: entry.degree()?, coefficient: entry.leading()? })
    }

    fn cancel(
        &mut self,
        field: &F,
        target: &Lead<F::Elem>,
        c: F::Elem,
        source: &Lead<F::Elem>,
    ) -> Option<Lead<F::Elem>> {
        add_row_multiple(
            field,
            self.matrix,
            target.row,
            c,
            target.height - source.height,
            source.row,
        );
        self.lead(field, target.row)
    }
}
