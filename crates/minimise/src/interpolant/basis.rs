//! The public entry to interpolant bases, and the choice of algorithm.

use gf::Field;
use polymat::PolyMatrix;

use super::iterative::{self, Action};
use super::levels::Levels;
use super::{Conditions, halving};
use crate::input::{check_memory, check_shift, working_bytes};
use crate::{Algorithm, BasisRequest, MinimiseError, Reduction};

/// Under a shift that spreads wider than the number of conditions, a few rows take all the degree.
/// Kötter's iteration then updates long rows in each step, so halving pays this many times sooner.
const STEEP_SHIFT_DIVISOR: usize = 8;

impl<E: Copy + Eq> Conditions<E> {
    /// A basis of the interpolants, in ordered weak Popov form under `shift`.
    ///
    /// [`Algorithm::MuldersStorjohann`] is Kötter's iteration, in O(m σ²) for orders that add up to
    /// σ and a basis of balanced degrees. The other algorithms halve the conditions, after
    /// Jeannerod, Neiger, Schost and Villard, in O(m² (m + c) M(T) log T). Here c is the most
    /// blocks at one point, and T adds up each point's greatest order. Halving expects the blocks
    /// of a point to be neighbours, and otherwise sorts them in quadratic time.
    ///
    /// # Errors
    /// If the shift has the wrong length or is too large, a point or a term is outside the field,
    /// or the estimated memory is past the limit.
    pub fn interpolant_basis<F: Field<Elem = E>>(
        &self,
        field: &F,
        shift: &[i64],
        algorithm: Algorithm,
    ) -> Result<PolyMatrix<E>, MinimiseError> {
        self.basis_within(field, shift, crossover(field, algorithm), self.max_bytes)
    }

    /// The basis, by halving if there are more conditions than `crossover` and padding allows.
    fn basis_within<F: Field<Elem = E>>(
        &self,
        field: &F,
        shift: &[i64],
        crossover: usize,
        max_bytes: u64,
    ) -> Result<PolyMatrix<E>, MinimiseError> {
        let size = self.terms.len();
        let count = self.count();
        check_shift(shift, size)?;
        self.check(field)?;
        let degrees = &mut shift.to_vec();
        let iteration_fits = check_memory(working_bytes::<E>(size, size, count) / 4, max_bytes);
        if count > crossover && size > 0 {
            let levels = Levels::new(field, self);
            // So few levels make a single leaf, which is only the iteration with more set-up. A
            // crossover of 0 asks for halving all the same.
            let is_one_leaf =
                crossover > 0 && levels.len() <= halving::LEAST_LEAF && iteration_fits.is_ok();
            // Halving pads every point to the same number of blocks, and the padding costs as much
            // as further conditions would.
            if !is_one_leaf && count / (levels.len() * levels.width / count) > crossover / 2 {
                let bytes = working_bytes::<E>(size, size.max(levels.width), levels.len());
                check_memory(bytes, max_bytes)?;
                return Ok(halving::basis(field, self, &levels, degrees));
            }
        }
        iteration_fits?;
        let action = Action::jordan(field, &self.blocks);
        Ok(iterative::basis(field, self.terms.clone(), &action, degrees))
    }
}

impl BasisRequest {
    /// A basis of the rows that meet `conditions`. The shift has an entry for each of their
    /// columns.
    ///
    /// # Errors
    /// The same as for [`Conditions::interpolant_basis`], under this request's memory limit.
    pub fn interpolant_basis<F: Field>(
        &self,
        field: &F,
        conditions: &Conditions<F::Elem>,
    ) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
        let shift = self.effective_shift(conditions.terms.len())?;
        let spread = shift.iter().max().zip(shift.iter().min()).map(|(most, least)| most - least);
        let mut crossover = crossover(field, self.algorithm);
        if self.algorithm == Algorithm::Auto && spread > Some(conditions.count() as i64) {
            crossover /= STEEP_SHIFT_DIVISOR;
        }
        let basis = conditions.basis_within(field, &shift, crossover, self.max_bytes)?;
        if !self.form.is_canonical() {
            return Ok(basis);
        }
        // The column degrees of the Popov form add up to no more than the orders, so that form is
        // no larger than the conditions.
        let reduction =
            Reduction::new(self.form).algorithm(self.algorithm).shift(&shift).max_bytes(u64::MAX);
        Ok(reduction.run(field, &basis)?.into_basis())
    }
}

/// The number of conditions above which `algorithm` halves them.
fn crossover<F: Field>(field: &F, algorithm: Algorithm) -> usize {
    match algorithm {
        Algorithm::Auto => halving::crossover(field),
        Algorithm::MuldersStorjohann => usize::MAX,
        _ => 0,
    }
}
