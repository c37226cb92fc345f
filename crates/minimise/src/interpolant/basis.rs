//! The public call, and the choice of algorithm.

use gf::Field;
use polymat::PolyMatrix;

use super::iterative::{self, Action};
use super::levels::Levels;
use super::{Conditions, halving};
use crate::input::{check_memory, check_shift, working_bytes};
use crate::{Algorithm, MinimiseError};

impl<E: Copy + Eq> Conditions<E> {
    /// A basis of the interpolants, in ordered weak Popov form under `shift`.
    ///
    /// [`Algorithm::MuldersStorjohann`] is Kötter's iteration, in O(m σ²) for orders that add up
    /// to σ and a basis of even degrees. The others halve the conditions, after Jeannerod, Neiger,
    /// Schost and Villard, in O(m² (m + c) M(T) log T): c is the most blocks at one point, and T
    /// adds up each point's greatest order. Halving expects the blocks of a point to be neighbours,
    /// and otherwise sorts them in quadratic time.
    ///
    /// # Errors
    /// If the shift, a point, a term or the size is unfit.
    pub fn interpolant_basis<F: Field<Elem = E>>(
        &self,
        field: &F,
        shift: &[i64],
        algorithm: Algorithm,
    ) -> Result<PolyMatrix<E>, MinimiseError> {
        let (size, count) = (self.terms.len(), self.count());
        check_shift(shift, size)?;
        self.check(field)?;
        let degrees = &mut shift.to_vec();
        let least = match algorithm {
            Algorithm::Auto => halving::crossover(field),
            Algorithm::MuldersStorjohann => usize::MAX,
            _ => 0,
        };
        if count > least && size > 0 {
            let levels = Levels::new(field, self);
            // Padding costs halving what further conditions would.
            if count / (levels.len() * levels.width / count) > least / 2 {
                let bytes = working_bytes::<E>(size, size.max(levels.width), levels.len());
                check_memory(bytes, self.max_bytes)?;
                return Ok(halving::basis(field, self, &levels, degrees));
            }
        }
        check_memory(working_bytes::<E>(size, size, count) / 4, self.max_bytes)?;
        let action = Action::jordan(field, &self.blocks);
        Ok(iterative::basis(field, self.terms.clone(), &action, degrees))
    }
}
