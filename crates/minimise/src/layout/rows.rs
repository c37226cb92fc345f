//! What Mulders–Storjohann asks of a layout.

use gf::Field;

/// A row's leading term.
#[derive(Clone, Copy)]
pub(crate) struct Lead<E> {
    pub(crate) row: usize,
    pub(crate) column: usize,
    /// Rises with the degree, within one column.
    pub(crate) height: usize,
    pub(crate) coefficient: E,
}

pub(crate) trait Rows<F: Field> {
    fn row_count(&self) -> usize;

    /// The columns in which a row can lead.
    fn column_count(&self) -> usize;

    fn lead(&self, field: &F, row: usize) -> Option<Lead<F::Elem>>;

    /// Adds to the target's row c · X^δ times the source's, where δ makes their leading terms meet
    /// and `c` makes them cancel. Returns the row's new leading term.
    fn cancel(
        &mut self,
        field: &F,
        target: &Lead<F::Elem>,
        c: F::Elem,
        source: &Lead<F::Elem>,
    ) -> Option<Lead<F::Elem>>;
}
