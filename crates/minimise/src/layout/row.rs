//! What Mulders–Storjohann asks of a layout.

use gf::Field;

/// A row's leading term.
#[derive(Clone, Copy)]
pub(crate) struct Lead<E> {
    pub(crate) column: usize,
    /// A number that rises with the degree. Heights are comparable only within one column.
    pub(crate) height: usize,
    pub(crate) coefficient: E,
}

/// A row that can be reduced. Rows are swapped all the time, so a row holds as little as it can,
/// and each call is told the number of `columns` in which a row can lead.
pub(crate) trait Row<E> {
    fn lead<F: Field<Elem = E>>(&self, field: &F, columns: usize) -> Option<Lead<E>>;

    /// Adds `source`, multiplied by `factor` and by the coefficient of `lead`, and raised by `rise`
    /// in height. That cancels `lead`. Returns the new leading term.
    fn cancel<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        columns: usize,
        lead: Lead<E>,
        factor: E,
        source: &Self,
        rise: usize,
    ) -> Option<Lead<E>>;
}
