//! The reduced basis for (s, ℓ) at once, as an interpolant basis.
//!
//! Q has a zero of multiplicity s at (x, y) if, for each j < s, the coefficient of (Y − y)^j in Q
//! vanishes at x to the order s − j. That is a block of conditions for each j.

use gf::Field;
use minimise::{Conditions, MinimiseError};
use polymat::{Points, Poly};

use super::{Interpolator, Origin, Unreduced};
use crate::InterpolationError;

impl<F: Field> Interpolator<F> {
    /// Finds a basis for (s, ℓ) from the conditions at the points, which leaves nothing to
    /// minimise. By halving it costs O(ℓ³ M(sn) log n), the bound of Chowdhury, Jeannerod, Neiger,
    /// Schost and Villard with plain matrix products. Kötter's iteration costs O(ℓ s⁴ n²).
    ///
    /// # Errors
    /// As [`construct`](Self::construct), and if the points are not distinct.
    pub fn interpolate(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Unreduced<'_, F>, InterpolationError> {
        let layout = self.prepare_first(multiplicity, list_size)?;
        let Self { field, generators, next, .. } = self;
        let reencoding = &mut generators.reencoding;
        reencoding.prepare_divisor(field, 1);
        let divisor = reencoding.divisor(1).cloned().unwrap_or_else(|| Poly::one(field));
        let points = reencoding.other_point_set(field)?;
        let negated_word = &taylor_terms(field, points, generators.word.base(), 1)[0];
        let divisor_terms = taylor_terms(field, points, &divisor, multiplicity);

        let mut conditions = Conditions::new(layout.stride).max_bytes(self.max_bytes);
        let mut factors = vec![Poly::one(field); layout.stride];
        for (index, (&x, &negated)) in points.as_slice().iter().zip(negated_word).enumerate() {
            let near: Vec<_> = divisor_terms.iter().map(|terms| terms[index]).collect();
            for column in (1..layout.stride).filter(|&column| layout.omitted(column) > 0) {
                let [lower, factor] = &mut factors[column - 1..=column] else { continue };
                factor.clear();
                factor.add_truncated_product(field, lower.coefficients(), &near, multiplicity);
            }
            push_zero(field, &mut conditions, [x, field.neg(negated)], multiplicity, &factors)?;
        }
        let shift: Vec<i64> = (0..layout.stride).map(|column| layout.shift(column)).collect();
        let basis = conditions.interpolant_basis(field, &shift, self.algorithm)?;
        next.restart(layout);
        for entries in basis.rows() {
            let row = next.push();
            entries.iter().enumerate().for_each(|(t, entry)| layout.write(field, row, entry, t));
        }
        Ok(Unreduced::new(self, Origin::Start))
    }
}

/// Asks for a zero of this multiplicity at (x, y) in Σ pₜ · factorₜ · Y^t, where p is the row. The
/// `factors` are series in X − x.
pub(crate) fn push_zero<F: Field>(
    field: &F,
    conditions: &mut Conditions<F::Elem>,
    [x, y]: [F::Elem; 2],
    multiplicity: usize,
    factors: &[Poly<F::Elem>],
) -> Result<(), MinimiseError> {
    // The coefficient of (Y − y)^j in each Y^t, by Pascal's rule from those for j − 1.
    let mut weights = vec![field.zero(); factors.len()];
    for j in 0..multiplicity {
        let mut next = if j == 0 { field.one() } else { field.zero() };
        for weight in &mut weights {
            let lower = std::mem::replace(weight, next);
            next = field.add(field.mul(next, y), lower);
        }
        conditions.push(x, multiplicity - j, |t, power| {
            factors[t].coefficients().get(power).map_or(field.zero(), |&c| field.mul(c, weights[t]))
        })?;
    }
    Ok(())
}

/// For each power below `count`, the coefficient of that power of X − x in `poly`, at each point x.
fn taylor_terms<F: Field>(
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
        let mut values = points.as_slice().to_vec();
        points.evaluate(field, &mut values, &derivative);
        values
    };
    (0..count).map(hasse_derivative).collect()
}
