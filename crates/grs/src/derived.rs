//! Shorter codes from a code.

use gf::FiniteField;
use polymat::{Points, Poly};

use crate::code::{Layout, check_dimension};
use crate::{Code, CodeError};

impl<F: FiniteField> Code<F> {
    /// The code without the symbols at `positions`. If this code is systematic, the new code's
    /// message is the first k symbols that remain, or the last k if it is lowest first.
    ///
    /// # Errors
    /// If a position is not below n, fewer than k symbols remain, or this is a subfield subcode.
    pub fn puncture(&self, positions: &[usize]) -> Result<Self, CodeError> {
        if self.subfield().is_some() {
            return Err(CodeError::Subcode {
                requirement: "cannot be punctured; erase the positions in each word",
            });
        }
        self.check_positions(positions)?;
        let mut kept = vec![true; self.length()];
        positions.iter().for_each(|&position| kept[position] = false);
        let keep = |list: &[F::Elem]| {
            list.iter().zip(&kept).filter(|(_, kept)| **kept).map(|(&a, _)| a).collect()
        };
        let points = Points::new(self.field(), keep(self.points().as_slice()))?;
        Self::from_parts(self.field().clone(), points, keep(self.multipliers()), self.layout)
    }

    /// The code of the codewords that are zero at the `count` message positions furthest from the
    /// parity, without those positions. A cyclic code keeps its roots. A subcode loses its first positions.
    ///
    /// # Errors
    /// If `count` is not below k.
    pub fn shorten(&self, count: usize) -> Result<Self, CodeError> {
        let field = self.field();
        let length = self.length().saturating_sub(count);
        let dimension = self.dimension().saturating_sub(count);
        check_dimension(length, dimension)?;
        let dimension = self.parent_dimension() - count;
        let (kept, dropped) = match self.layout.lowest_first {
            true => (0..length, length..self.length()),
            false => (count..self.length(), 0..count),
        };
        // Each f is now a multiple of the polynomial that vanishes on the dropped points.
        let factor = Poly::from_roots(field, &self.points().as_slice()[dropped]);
        let points = Points::new(field, self.points().as_slice()[kept.clone()].to_vec())?;
        let mut multipliers = vec![field.zero(); length];
        points.evaluate(field, &mut multipliers, factor.coefficients());
        field.mul_slice(&mut multipliers, &self.multipliers()[kept]);
        let code = Self::from_parts(
            field.clone(),
            points,
            multipliers,
            Layout { dimension, ..self.layout },
        )?;
        if self.subfield().is_some() { code.subfield_subcode() } else { Ok(code) }
    }
}
