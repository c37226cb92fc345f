//! The reduced basis for (s, ℓ) at once, as an interpolant basis.

use gf::Field;
use minimise::Conditions;
use polymat::Poly;

use super::state::Interpolator;
use super::unreduced::{Origin, Unreduced};
use crate::InterpolationError;
use crate::conditions::{push_zero, taylor_terms, values};
use crate::generators::Generators;
use crate::layout::Layout;
use crate::parameters::check_shape;

impl<F: Field> Interpolator<F> {
    /// Finds a basis for (s, ℓ) from the conditions at the points, which leaves nothing to
    /// minimise. If the present basis is in [`rational`](Self::rational) coordinates, so is the new
    /// basis.
    ///
    /// By halving it costs O(ℓ³ M(sn) log n), the bound of Chowdhury, Jeannerod, Neiger, Schost and
    /// Villard with plain matrix products. Kötter's iteration costs O(ℓ s⁴ n²).
    ///
    /// # Errors
    /// Unless 1 ≤ s ≤ ℓ, the basis is within the memory limit, and the points are distinct.
    pub fn interpolate(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Unreduced<'_, F>, InterpolationError> {
        check_shape(multiplicity, list_size)?;
        let rational =
            self.reduced().ok().map(|basis| basis.layout).filter(|old| old.rational.is_some());
        let plain = self.generators.reencoding.layout(1, 1);
        let layout = rational.unwrap_or(plain).with_shape(multiplicity, list_size);
        self.prepare(layout)?;
        let mut conditions = Conditions::new(layout.stride).max_bytes(self.max_bytes);
        match rational {
            Some(_) => self.push_rational_zeros(&mut conditions, &layout)?,
            None => self.push_zeros(&mut conditions, &layout)?,
        }

        let Self { field, next, algorithm, .. } = self;
        let shift: Vec<i64> = (0..layout.stride).map(|column| layout.shift(column)).collect();
        let basis = conditions.interpolant_basis(field, &shift, *algorithm)?;
        next.restart(layout);
        for entries in basis.rows() {
            let row = next.push();
            entries.iter().enumerate().for_each(|(t, entry)| layout.write(field, row, entry, t));
        }
        Ok(Unreduced::new(self, Origin::Start))
    }

    /// Adds the conditions for a zero at (x, R̄(x)) for each root x of Ḡ. They include the powers
    /// of L that the columns omit.
    fn push_zeros(
        &mut self,
        conditions: &mut Conditions<F::Elem>,
        layout: &Layout,
    ) -> Result<(), InterpolationError> {
        let field = &self.field;
        let multiplicity = layout.multiplicity;
        let Generators { reencoding, word, .. } = &mut self.generators;
        reencoding.prepare_divisor(field, 1);
        let divisor = reencoding.divisor(1).cloned().unwrap_or_else(|| Poly::one(field));
        let points = reencoding.point_set(field, layout.reencoded)?;
        let negated_word = values(field, points, word.base().coefficients());
        let divisor_terms = taylor_terms(field, points, &divisor, multiplicity);
        let mut factors = vec![Poly::one(field); layout.stride];
        for (index, (&x, negated)) in points.as_slice().iter().zip(negated_word).enumerate() {
            let divisor_series: Vec<_> = divisor_terms.iter().map(|terms| terms[index]).collect();
            for column in (1..layout.stride).filter(|&column| layout.omitted(column) > 0) {
                let (lower, factor) = factors.split_at_mut(column);
                factor[0].clear();
                factor[0].add_truncated_product(
                    field,
                    lower[column - 1].coefficients(),
                    &divisor_series,
                    multiplicity,
                );
            }
            push_zero(field, conditions, x, Some(field.neg(negated)), multiplicity, &factors)?;
        }
        Ok(())
    }

    /// Adds the conditions for a zero at (x, u(x)/v(x)) for every point x.
    fn push_rational_zeros(
        &mut self,
        conditions: &mut Conditions<F::Elem>,
        layout: &Layout,
    ) -> Result<(), InterpolationError> {
        let field = &self.field;
        let points = self.generators.reencoding.point_set(field, 0)?;
        let [us, vs] =
            self.first_locators.each_ref().map(|poly| values(field, points, poly.coefficients()));
        let factors = vec![Poly::one(field); layout.stride];
        for ((&x, u), v) in points.as_slice().iter().zip(us).zip(vs) {
            let y = field.inv(v).map(|inverse| field.mul(u, inverse));
            push_zero(field, conditions, x, y, layout.passes(), &factors)?;
        }
        Ok(())
    }
}
