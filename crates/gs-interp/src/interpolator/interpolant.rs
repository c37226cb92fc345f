//! The reduced basis for (s, ℓ) at once, as an interpolant basis.
//!
//! Q has a zero of multiplicity s at (x, y) if, for each j < s, the coefficient of (Y − y)^j in Q
//! vanishes at x to the order s − j. That is a block of conditions for each j.

use gf::Field;
use minimise::{Conditions, MinimiseError};
use polymat::{Points, Poly};

use super::{Interpolator, Origin, Unreduced};
use crate::InterpolationError;
use crate::generators::Generators;
use crate::layout::Layout;
use crate::parameters::check_shape;

impl<F: Field> Interpolator<F> {
    /// Finds a basis for (s, ℓ) from the conditions at the points, which leaves nothing to
    /// minimise. If the present basis is in [`rational`](Self::rational) coordinates, so is this.
    ///
    /// By halving it costs O(ℓ³ M(sn) log n), the bound of Chowdhury, Jeannerod, Neiger, Schost and
    /// Villard with plain matrix products. Kötter's iteration costs O(ℓ s⁴ n²).
    ///
    /// # Errors
    /// As [`construct`](Self::construct), and if the points are not distinct.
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

    /// At (x, R̄(x)) for the roots of Ḡ, with the powers of L that the columns omit.
    fn push_zeros(
        &mut self,
        conditions: &mut Conditions<F::Elem>,
        layout: &Layout,
    ) -> Result<(), InterpolationError> {
        let (field, multiplicity) = (&self.field, layout.multiplicity);
        let Generators { reencoding, word, .. } = &mut self.generators;
        reencoding.prepare_divisor(field, 1);
        let divisor = reencoding.divisor(1).cloned().unwrap_or_else(|| Poly::one(field));
        let points = reencoding.point_set(field, layout.reencoded)?;
        let negated_word = values(field, points, word.base().coefficients());
        let divisor_terms = taylor_terms(field, points, &divisor, multiplicity);
        let mut factors = vec![Poly::one(field); layout.stride];
        for (index, (&x, negated)) in points.as_slice().iter().zip(negated_word).enumerate() {
            let near: Vec<_> = divisor_terms.iter().map(|terms| terms[index]).collect();
            for column in (1..layout.stride).filter(|&column| layout.omitted(column) > 0) {
                let (lower, factor) = factors.split_at_mut(column);
                factor[0].clear();
                factor[0].add_truncated_product(
                    field,
                    lower[column - 1].coefficients(),
                    &near,
                    multiplicity,
                );
            }
            push_zero(field, conditions, (x, Some(field.neg(negated))), multiplicity, &factors)?;
        }
        Ok(())
    }

    /// At (x, u(x)/v(x)) for all points.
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
            push_zero(field, conditions, (x, y), layout.passes(), &factors)?;
        }
        Ok(())
    }
}

/// Asks for a zero of this multiplicity at (x, y) in Σ pₜ · factorₜ · Y^t, where p is the row. The
/// `factors` are series in X − x, and a y of `None` is infinity.
pub(crate) fn push_zero<F: Field>(
    field: &F,
    conditions: &mut Conditions<F::Elem>,
    (x, y): (F::Elem, Option<F::Elem>),
    multiplicity: usize,
    factors: &[Poly<F::Elem>],
) -> Result<(), MinimiseError> {
    // The coefficient of (Y − y)^j in each Y^t, by Pascal's rule from those for j − 1.
    let mut weights = vec![field.zero(); factors.len()];
    for j in 0..multiplicity {
        let mut next = if j == 0 { field.one() } else { field.zero() };
        for (t, weight) in weights.iter_mut().enumerate() {
            let lower = std::mem::replace(weight, next);
            match y {
                Some(y) => next = field.add(field.mul(next, y), lower),
                None => *weight = field.embed(u64::from(t + j + 1 == factors.len())),
            }
        }
        conditions.push(x, multiplicity - j, |t, power| {
            factors[t].coefficients().get(power).map_or(field.zero(), |&c| field.mul(c, weights[t]))
        })?;
    }
    Ok(())
}

/// For each power below `count`, the coefficient of that power of X − x in `poly`, at each point x.
pub(crate) fn taylor_terms<F: Field>(
    field: &F,
    points: &Points<F::Elem>,
    poly: &Poly<F::Elem>,
    count: usize,
) -> Vec<Vec<F::Elem>> {
    // C(power + i, power) for each i. Its partial sums are those for the next power.
    let mut binomials = vec![field.one(); poly.coefficients().len()];
    let hasse_derivative = |power: usize| {
        let mut derivative = poly.coefficients().get(power..).unwrap_or_default().to_vec();
        field.mul_slice(&mut derivative, &binomials);
        (1..binomials.len()).for_each(|i| binomials[i] = field.add(binomials[i], binomials[i - 1]));
        values(field, points, &derivative)
    };
    (0..count).map(hasse_derivative).collect()
}

fn values<F: Field>(field: &F, points: &Points<F::Elem>, poly: &[F::Elem]) -> Vec<F::Elem> {
    let mut values = points.as_slice().to_vec();
    points.evaluate(field, &mut values, poly);
    values
}
