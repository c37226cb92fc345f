//! The check of an interpolant basis, by linear algebra.

use gf::Field;
use polymat::{Interrupt, Poly, PolyMatrix};

use super::Conditions;
use super::iterative::Action;
use crate::input::{check_entries, check_memory, check_shift, working_bytes};
use crate::mulders_storjohann::cancelling_factor;
use crate::{Form, MinimiseError};

impl<E: Copy + Eq> Conditions<E> {
    /// Whether `matrix` is a basis of the interpolants, in ordered weak Popov form under `shift`.
    /// It costs O(σ³ + m² σ d) for orders that add up to σ, and entries of degree d.
    ///
    /// # Errors
    /// If the shift has the wrong length or is too large, a point, a term or a coefficient is
    /// outside the field, a degree is past 2^24, or the estimated memory is past the limit.
    pub fn is_interpolant_basis<F: Field<Elem = E>>(
        &self,
        field: &F,
        shift: &[i64],
        matrix: &PolyMatrix<E>,
    ) -> Result<bool, MinimiseError> {
        let size = self.terms.len();
        let count = self.count();
        check_shift(shift, size)?;
        self.check(field)?;
        check_entries(field, matrix.entries(), matrix.column_count())?;
        check_memory(working_bytes::<E>(count, 1, count) / 8, self.max_bytes)?;
        if (matrix.row_count(), matrix.column_count()) != (size, size)
            || !Form::OrderedWeakPopov.holds(field, matrix, shift)?
        {
            return Ok(false);
        }
        let action = Action::jordan(field, &self.blocks);
        let times_x = |values: &mut Vec<E>| {
            let copy = &mut values.clone();
            action.apply(field, field.zero(), 0, values, copy);
        };
        let is_interpolant = |row: &[Poly<E>]| {
            let mut values = vec![field.zero(); count];
            for power in (0..=row.iter().filter_map(Poly::degree).fold(0, usize::max)).rev() {
                Interrupt::checkpoint();
                times_x(&mut values);
                for (entry, terms) in row.iter().zip(&self.terms) {
                    let c = entry.coefficients().get(power).copied().unwrap_or(field.zero());
                    field.axpy(&mut values, c, terms);
                }
            }
            values.iter().all(|&value| field.is_zero(value))
        };
        if !matrix.rows().all(is_interpolant) {
            return Ok(false);
        }

        // The monomials below the pivots span all remainders. No non-zero remainder is an
        // interpolant exactly if the values of these monomials are independent.
        let mut echelon = vec![Vec::new(); count];
        for (column, terms) in self.terms.iter().enumerate() {
            let mut monomial = terms.clone();
            for _ in 0..matrix[column][column].degree().unwrap_or(0) {
                Interrupt::checkpoint();
                if !join(field, &mut echelon, monomial.clone()) {
                    return Ok(false);
                }
                times_x(&mut monomial);
            }
        }
        Ok(true)
    }
}

/// Adds `vector` to `echelon`, and says whether it was independent of the vectors there. Place i of
/// `echelon` is empty, or holds a vector whose first non-zero entry is −1 at index i.
fn join<F: Field>(field: &F, echelon: &mut [Vec<F::Elem>], mut vector: Vec<F::Elem>) -> bool {
    for (place, owner) in echelon.iter_mut().enumerate() {
        let value = vector[place];
        if owner.is_empty() && !field.is_zero(value) {
            field.scale(&mut vector, cancelling_factor(field, value));
            *owner = vector;
            return true;
        }
        field.axpy(&mut vector, value, owner);
    }
    false
}
