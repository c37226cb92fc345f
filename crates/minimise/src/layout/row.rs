//! What Mulders–Storjohann asks of a layout.

use gf::Field;

/// A row's leading term.
#[derive(Clone, Copy)]
pub(crate) struct Lead<E> {
    pub(crate) column: usize,
    /// Rises with the degree, within one column.
    pub(crate) height: usize,
    pub(crate) coefficient: E,
}

/// A row holds as little as it can, since rows are swapped all the time. So each call is told in how
/// many `columns` a row can lead.
pub(crate) trait Row<E> {
    fn lead<F: Field<Elem = E>>(&self, field: &F, columns: usize) -> Option<Lead<E>>;

    /// Adds `source` times `factor` and the coefficient of `lead`, raised by `rise` in height. That
    /// cancels `lead`, and the new leading term is returned.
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
