//! The algorithm of Mulders and Storjohann: cancel one leading term by another, until all rows
//! lead in different columns.

use std::mem::swap;

use gf::{Field, Routine};
use polymat::Interrupt;
use smallvec::SmallVec;

use crate::layout::{Lead, Row};

/// Up to this many columns, the table of owners lies on the stack.
const INLINE_COLUMNS: usize = 24;
/// The loop lets an interrupt stop it once in this many row reductions.
const REDUCTIONS_PER_CHECKPOINT: u64 = 64;

/// Brings the rows to weak Popov form, and returns the number of row reductions. Rows join one at a
/// time, so rows that already lead in different columns cost nothing.
pub(crate) struct MuldersStorjohann<Rows> {
    pub(crate) rows: Rows,
    /// The number of columns in which a row can lead.
    pub(crate) columns: usize,
}

/// The row that leads in a column.
struct Owner<R, E> {
    row: R,
    lead: Lead<E>,
    /// −1 over the leading coefficient.
    factor: E,
}

impl<E: Copy, Rows: Iterator<Item: Row<E>>> Routine<E> for MuldersStorjohann<Rows> {
    type Output = u64;

    #[inline(always)]
    fn run<F: Field<Elem = E>>(self, field: &F) -> u64 {
        // The table is filled in place, because `collect` would copy the whole inline buffer.
        let mut owners = SmallVec::<[Option<Owner<_, E>>; INLINE_COLUMNS]>::new();
        (0..self.columns).for_each(|_| owners.push(None));
        let owners = owners.as_mut_slice();
        let mut reductions = 0;
        let columns = owners.len();
        for mut row in self.rows {
            let mut next = row.lead(field, columns);
            while let Some(mut lead) = next {
                let Some(owner) = &mut owners[lead.column] else {
                    owners[lead.column] = Some(Owner {
                        row,
                        lead,
                        factor: cancelling_factor(field, lead.coefficient),
                    });
                    break;
                };
                if lead.height < owner.lead.height {
                    swap(&mut row, &mut owner.row);
                    swap(&mut lead.height, &mut owner.lead.height);
                    swap(&mut lead.coefficient, &mut owner.lead.coefficient);
                    owner.factor = cancelling_factor(field, owner.lead.coefficient);
                }
                let rise = lead.height - owner.lead.height;
                next = row.cancel(field, columns, lead, owner.factor, &owner.row, rise);
                reductions += 1;
                if reductions % REDUCTIONS_PER_CHECKPOINT == 0 {
                    Interrupt::checkpoint();
                }
            }
        }
        reductions
    }
}

/// −1 / `leading`, for a leading coefficient, which is not zero.
#[inline(always)]
pub(crate) fn cancelling_factor<F: Field>(field: &F, leading: F::Elem) -> F::Elem {
    field.neg(field.inv(leading).unwrap_or(leading))
}
