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

pub(crate) trait Row<E> {
    fn lead(&self) -> Option<Lead<E>>;

    /// Adds `c` times `source`, raised by `rise` in height. That cancels `lead`, and the new
    /// leading term is returned.
    fn cancel<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        lead: Lead<E>,
        c: E,
        source: &Self,
        rise: usize,
    ) -> Option<Lead<E>>;
}
