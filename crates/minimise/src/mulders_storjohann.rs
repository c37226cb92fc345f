//! The algorithm of Mulders and Storjohann: cancel one leading term by another, until all rows
//! lead in different columns.

use gf::Field;
use smallvec::{SmallVec, smallvec};

use crate::layout::{Lead, Rows};

/// The row that leads in a column.
#[derive(Clone, Copy)]
struct Owner<E> {
    lead: Lead<E>,
    /// −1 over the leading coefficient, once it has been needed.
    factor: Option<E>,
}

/// Brings the rows to weak Popov form, and returns the number of row reductions. Rows join one at
/// a time, so those that already lead in different columns cost nothing.
pub(crate) fn reduce<F: Field>(field: &F, rows: &mut impl Rows<F>) -> u64 {
    let mut owners: SmallVec<[Option<Owner<F::Elem>>; 24]> = smallvec![None; rows.column_count()];
    let owners = owners.as_mut_slice();
    let mut reductions = 0;
    for row in 0..rows.row_count() {
        let mut next = rows.lead(field, row);
        while let Some(mut lead) = next {
            let Some(owner) = &mut owners[lead.column] else {
                owners[lead.column] = Some(Owner { lead, factor: None });
                break;
            };
            if lead.height < owner.lead.height {
                lead = std::mem::replace(owner, Owner { lead, factor: None }).lead;
            }
            let factor = *owner
                .factor
                .get_or_insert_with(|| cancelling_factor(field, owner.lead.coefficient));
            next = rows.cancel(field, &lead, field.mul(lead.coefficient, factor), &owner.lead);
            reductions += 1;
        }
    }
    reductions
}

/// −1 / `leading`, for a leading coefficient, which is not zero.
#[inline]
pub(crate) fn cancelling_factor<F: Field>(field: &F, leading: F::Elem) -> F::Elem {
    field.neg(field.inv(leading).unwrap_or(leading))
}
