//! A row as its separate polynomials. This layout suits any shift. Columns past the shift's end
//! take part in every row operation, but never lead.

use gf::Field;
use polymat::{Pivot, Poly};

use super::row::{Lead, Row};

pub(crate) struct EntryRow<'a, E> {
    pub(crate) entries: &'a mut [Poly<E>],
    pub(crate) shift: &'a [i64],
}

/// Adds c · X^`power` · `source` to `target`.
pub(crate) fn add_row_multiple<F: Field>(
    field: &F,
    target: &mut [Poly<F::Elem>],
    c: F::Elem,
    power: usize,
    source: &[Poly<F::Elem>],
) {
    for (entry, other) in target.iter_mut().zip(source) {
        entry.add_multiple(field, c, power, other.coefficients());
    }
}

impl<E: Copy> Row<E> for EntryRow<'_, E> {
    fn lead<F: Field<Elem = E>>(&self, _: &F, _: usize) -> Option<Lead<E>> {
        let column = Pivot::of(self.entries, self.shift)?.column();
        let entry = &self.entries[column];
        Some(Lead { column, height: entry.degree()?, coefficient: entry.leading()? })
    }

    fn cancel<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        columns: usize,
        lead: Lead<E>,
        factor: E,
        source: &Self,
        rise: usize,
    ) -> Option<Lead<E>> {
        let c = field.mul(lead.coefficient, factor);
        add_row_multiple(field, self.entries, c, rise, source.entries);
        self.lead(field, columns)
    }
}
