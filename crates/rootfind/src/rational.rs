//! Roots that are fractions. Each is the Padé approximant of a root in power series. A fraction
//! with a pole at X = 0 has no such series, but its reciprocal does.

use gf::{Field, FiniteField};
use polymat::Poly;

use crate::finder::Expansion;
use crate::fractions::Fractions;
use crate::{RootError, RootFinder};

impl<F: FiniteField> RootFinder<F> {
    /// Every `[numerator, denominator]` within these degrees whose quotient is a root of Q. Each is
    /// in lowest terms, with a monic denominator.
    ///
    /// It costs one call of [`series_roots`](Self::series_roots) for about as many terms as the
    /// degrees add up to, and one evaluation of Q for each root.
    ///
    /// ```
    /// use polymat::Poly;
    ///
    /// // (XY − X − 1)(Y − 3) over F_17.
    /// let q = [Poly::from(vec![3, 3]), Poly::from(vec![16, 13]), Poly::from(vec![0, 1])];
    /// let mut finder = rootfind::RootFinder::new(gf::Prime16::new(17)?);
    /// let roots = finder.rational_roots(&q, 1, 1)?;
    /// assert_eq!(roots[0], [Poly::from(vec![3]), Poly::from(vec![1])]);
    /// assert_eq!(roots[1], [Poly::from(vec![1, 1]), Poly::from(vec![0, 1])]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// The same as for [`series_roots`](Self::series_roots).
    pub fn rational_roots(
        &mut self,
        q: &[Poly<F::Elem>],
        numerator_degree: usize,
        denominator_degree: usize,
    ) -> Result<&[[Poly<F::Elem>; 2]], RootError> {
        let q = &q[..q.iter().rposition(|row| !row.is_zero()).map_or(0, |top| top + 1)];
        // A root's numerator divides the lowest non-zero coefficient of Q, and its denominator
        // divides the highest.
        let numerator_bound = q.iter().find_map(Poly::degree).unwrap_or(0).min(numerator_degree);
        let denominator_bound =
            q.last().and_then(Poly::degree).unwrap_or(0).min(denominator_degree);
        // One term more than a fraction needs lets most other series be dropped at once.
        let terms = numerator_bound + denominator_bound + 2;
        let valuation = self.check(q, terms)?;
        self.fractions.reserve(q, terms);

        let mut count = 0;
        for (expansion, degrees) in [
            (Expansion::Roots, [numerator_bound, denominator_bound]),
            (Expansion::Poles, [denominator_bound, numerator_bound]),
        ] {
            let is_pole = expansion == Expansion::Poles;
            let top = q.last().and_then(|top| top.coefficients().get(valuation));
            if is_pole && top.is_some_and(|&c| !self.search.field.is_zero(c)) {
                break;
            }
            self.expand(q, valuation, expansion, terms);
            let Self { search, found, fractions: Fractions { pade, slots, scratch }, .. } = self;
            let field = &search.field;
            for &branch in &*found {
                let excess = degrees[0] as isize - degrees[1] as isize;
                let parts = pade.shortest(field, search.series(branch), excess)?;
                let fits =
                    parts.iter().zip(degrees).all(|(part, most)| part.degree() <= Some(most));
                let is_power_series =
                    parts[1].coefficients().first().is_some_and(|&c| !field.is_zero(c));
                let parts = if is_pole { [&parts[1], &parts[0]] } else { [&parts[0], &parts[1]] };
                if fits
                    && is_power_series
                    && is_root(field, q, parts, scratch)
                    && let Some(inverse) = parts[1].leading().and_then(|c| field.inv(c))
                {
                    for (slot, part) in slots[count].iter_mut().zip(parts) {
                        slot.clone_from(part);
                        slot.scale(field, inverse);
                    }
                    count += 1;
                }
            }
        }
        Ok(&self.fractions.slots[..count])
    }
}

/// Whether Σ Qⱼ · numerator^j · denominator^(ℓ−j) is zero, by Horner's rule.
fn is_root<F: Field>(
    field: &F,
    q: &[Poly<F::Elem>],
    [numerator, denominator]: [&Poly<F::Elem>; 2],
    [sum, power, old]: &mut [Poly<F::Elem>; 3],
) -> bool {
    let mut multiply = |poly: &mut Poly<F::Elem>, factor: &Poly<F::Elem>| {
        std::mem::swap(poly, old);
        poly.clear();
        poly.add_product(field, old.coefficients(), factor.coefficients());
    };
    sum.clear();
    power.set(field, &[field.one()]);
    for row in q.iter().rev() {
        multiply(sum, numerator);
        sum.add_product(field, row.coefficients(), power.coefficients());
        multiply(power, denominator);
    }
    sum.is_zero()
}
