//! A zero of Q(X, Y) as linear conditions on the coefficients of Q.
//!
//! Q has a zero of multiplicity s at (x, y) if, for each j < s, the coefficient of (Y − y)^j in Q
//! vanishes at x to the order s − j. That is a block of conditions for each j.

use gf::Field;
use minimise::{Conditions, MinimiseError};
use polymat::{Points, Poly};

/// Asks for a zero of this multiplicity at (x, y) in Σ pₜ · factorₜ · Y^t, where p is the row. The
/// `factors` are series in X − x, and a y of `None` is infinity.
pub(crate) fn push_zero<F: Field>(
    field: &F,
    conditions: &mut Conditions<F::Elem>,
    x: F::Elem,
    y: Option<F::Elem>,
    multiplicity: usize,
    factors: &[Poly<F::Elem>],
) -> Result<(), MinimiseError> {
    // Weight t is the coefficient of (Y − y)^j in Y^t. Pascal's rule gives it from those for j − 1.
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
    // Entry i is C(power + i, power). Partial sums turn this into the list for the next power.
    let mut binomials = vec![field.one(); poly.coefficients().len()];
    let hasse_derivative = |power: usize| {
        let mut derivative = poly.coefficients().get(power..).unwrap_or_default().to_vec();
        field.mul_slice(&mut derivative, &binomials);
        (1..binomials.len()).for_each(|i| binomials[i] = field.add(binomials[i], binomials[i - 1]));
        values(field, points, &derivative)
    };
    (0..count).map(hasse_derivative).collect()
}

/// The values of `poly` at the points.
pub(crate) fn values<F: Field>(
    field: &F,
    points: &Points<F::Elem>,
    poly: &[F::Elem],
) -> Vec<F::Elem> {
    let mut values = points.as_slice().to_vec();
    points.evaluate(field, &mut values, poly);
    values
}
