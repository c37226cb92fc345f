//! Power decoding with multiplicities (Puchinger and Rosenkilde), grown from the first basis.
//!
//! Let Rₜ interpolate word t, fₜ be its message, and ψⱼ = Λˢ·fʲ for a multi-index j. The row
//! (Λ, Λf₁, …, Λf_I) is Σ aₘ·bₘ for a reduced basis b of the rows with ψₜ ≡ Λ·Rₜ mod G. So for
//! |j| ≤ s, ψⱼ is linear in the monomials of degree s in the aₘ. These are the unknowns, and their
//! degrees are only s times the excess of the radius τ over the degrees of b. For |j| > s,
//!
//! ψⱼ ≡ Σ ± C(j, u) · C(|j| − |u| − 1, s − |u| − 1) · R^(j−u) · ψᵤ mod Gˢ, over |u| < s,
//!
//! as Gˢ divides Λˢ(f − R)ⁱ for |i| ≥ s. Since ψⱼ has a low degree, the leading terms of the series
//! ψⱼ/Gˢ in 1/X vanish, and those are the conditions. G is the polynomial that vanishes on the points.

use gf::Field;
use gs_interp::InterpolationError;
use minimise::{Algorithm, Conditions};
use multitrial_plan::JointPlan;
use polymat::{Interrupt, Pivot, Points, Poly, PolyMatrix, Product};

use crate::exponents::Exponents;

/// Interleaved words, and the reduced basis b that all their trials start from.
pub(crate) struct Powers<'a, F: Field> {
    field: &'a F,
    points: Points<F::Elem>,
    dimension: usize,
    minimiser: Algorithm,
    /// The coefficients of each word's interpolating polynomial.
    words: Vec<Vec<F::Elem>>,
    basis: PolyMatrix<F::Elem>,
    /// The least degree of a locator that each row can be part of.
    degrees: Vec<i64>,
}

impl<'a, F: Field> Powers<'a, F> {
    /// Computes the basis for `words`, which are given by their values at the points.
    pub(crate) fn new(
        field: &'a F,
        points: Points<F::Elem>,
        dimension: usize,
        minimiser: Algorithm,
        mut words: Vec<Vec<F::Elem>>,
    ) -> Result<Self, InterpolationError> {
        let mut conditions = Conditions::new(words.len() + 1).max_bytes(u64::MAX);
        for (position, &point) in points.as_slice().iter().enumerate() {
            for (index, word) in words.iter().enumerate() {
                conditions.push(point, 1, |column, _| match column {
                    0 => field.neg(word[position]),
                    _ => unit(field, column == index + 1),
                })?;
            }
        }
        let mut shift = vec![1 - dimension as i64; words.len() + 1];
        shift[0] = 0;
        let basis = conditions.interpolant_basis(field, &shift, minimiser)?;
        let degree = |row| Pivot::of(row, &shift).map_or(0, Pivot::degree);
        let degrees = basis.rows().map(degree).collect();
        for word in &mut words {
            let values = word.clone();
            points.interpolate(field, word, &values);
        }
        Ok(Self { field, points, dimension, minimiser, words, basis, degrees })
    }

    /// The first entry of the shortest solution, which is Λˢ if the trial succeeds.
    pub(crate) fn locator_power(
        &self,
        plan: &JointPlan,
    ) -> Result<Poly<F::Elem>, InterpolationError> {
        let field = self.field;
        let s = plan.multiplicity();
        let exponents = Exponents::new(self.words.len(), plan.list_size());
        let products = self.products(&exponents, s);
        let higher = exponents.of_degrees(s + 1..plan.list_size() + 1);

        // Once this many terms of ψⱼ/Gˢ are cancelled, the remainder must be shorter than the unknowns.
        let least = self.degrees.iter().min().map_or(0, |&degree| degree as usize);
        let terms = |degree: usize| {
            (s * (self.points.as_slice().len() - least))
                .saturating_sub(degree * (self.dimension - 1))
        };
        let most = terms(s + 1);
        // A product with a polynomial spoils as many low terms of a series as its degree.
        let lost = products.degree().unwrap_or(0);
        let reductions = self.reductions(&exponents, plan, most + lost);
        let series = products.mul_window(field, &reductions, lost..lost + most);
        let series = series.expect("each |u| < s has a column of products and a row of reductions");

        let unknowns = products.row_count();
        let mut shift = exponents.shift(&self.degrees, s);
        shift.resize(unknowns + higher.len(), 0);
        let mut conditions = Conditions::new(shift.len()).max_bytes(u64::MAX);
        for (index, j) in higher.enumerate() {
            let order = terms(exponents.degree(j));
            conditions.push(field.zero(), order, |column, power| match column < unknowns {
                true => {
                    let known = series[column][index].coefficients();
                    known.get(most - order + power).copied().unwrap_or(field.zero())
                }
                false => unit(field, column == unknowns + index && power == 0),
            })?;
        }
        let basis = conditions.interpolant_basis(field, &shift, self.minimiser)?;

        let solutions = basis.rows().filter(|row| !row[..unknowns].iter().all(Poly::is_zero));
        let shortest = solutions.min_by_key(|row| Pivot::of(row, &shift));
        let mut power = Poly::zero();
        for (unknown, row) in shortest.unwrap_or_default().iter().zip(products.rows()) {
            power.add_product(field, unknown.coefficients(), row[0].coefficients());
        }
        Ok(power)
    }

    /// The matrix that takes the unknowns to the ψᵤ with |u| < s. It has a row for each unknown.
    fn products(&self, exponents: &Exponents, s: usize) -> PolyMatrix<F::Elem> {
        let mut products = PolyMatrix::identity(self.field, 1);
        for count in 1..=s {
            let [rows, columns] = [count + 1, count].map(|end| exponents.of_degrees(0..end).len());
            let mut next = PolyMatrix::zeros(rows, columns);
            for u in 0..columns {
                Interrupt::checkpoint();
                // The new factor is Λ, or else a Λfₜ.
                let (lower, factor) = match u < products.column_count() {
                    true => (u, 0),
                    false => (exponents.split(u).0, exponents.split(u).1 + 1),
                };
                for (monomial, row) in products.rows().enumerate() {
                    for (m, b) in self.basis.rows().enumerate() {
                        let target =
                            if m == 0 { monomial } else { exponents.times(monomial, m - 1) };
                        let [a, b] = [&row[lower], &b[factor]].map(Poly::coefficients);
                        next[target][u].add_product(self.field, a, b);
                    }
                }
            }
            products = next;
        }
        products
    }

    /// The matrix that takes the ψᵤ to the series ψⱼ/Gˢ. It has a row for each ψᵤ. An entry has `len`
    /// terms, and its highest coefficient is that of 1/X.
    fn reductions(
        &self,
        exponents: &Exponents,
        plan: &JointPlan,
        len: usize,
    ) -> PolyMatrix<F::Elem> {
        let field = self.field;
        let s = plan.multiplicity();
        let list_size = plan.list_size();
        let series = self.series(exponents, plan, len);
        let choose = pascal(field, list_size);
        let higher = exponents.of_degrees(s + 1..list_size + 1);
        let mut matrix = PolyMatrix::zeros(exponents.of_degrees(0..s).len(), higher.len());
        for (u, row) in matrix.rows_mut().enumerate() {
            Interrupt::checkpoint();
            for (j, entry) in higher.clone().zip(row) {
                let Some(rest) = exponents.quotient(j, u) else { continue };
                let spare = s - exponents.degree(u) - 1;
                let pairs = exponents.get(j).iter().zip(exponents.get(u));
                let c = pairs.fold(choose[exponents.degree(rest) - 1][spare], |c, (&j, &u)| {
                    field.mul(c, choose[j][u])
                });
                let c = if spare % 2 == 1 { field.neg(c) } else { c };
                entry.add_multiple(field, c, 0, &series[rest][series[rest].len() - len..]);
            }
        }
        matrix
    }

    /// At least `len` terms of each series Rʲ/Gˢ. Each factor R spoils the lowest n terms, so the first
    /// series is that much longer.
    fn series(&self, exponents: &Exponents, plan: &JointPlan, len: usize) -> Vec<Vec<F::Elem>> {
        let field = self.field;
        let n = self.points.as_slice().len();
        let len = len + plan.list_size() * n;
        let mut modulus = Poly::one(field);
        for _ in 0..plan.multiplicity() {
            modulus = modulus.mul(field, self.points.vanishing());
        }
        let mut power = Poly::zero();
        power.add_multiple(field, field.one(), len, &[field.one()]);
        let (reciprocal, _) = power.div_rem(field, &modulus).expect("G is monic");
        let mut series = vec![reciprocal.into_coefficients()];
        series[0].resize(len, field.zero());
        for j in exponents.of_degrees(1..plan.list_size() + 1) {
            let (lower, word) = exponents.split(j);
            let mut terms = vec![field.zero(); series[lower].len() - n];
            Product::Auto.add_to(field, &mut terms, n, &series[lower], &self.words[word]);
            series.push(terms);
        }
        series
    }
}

fn unit<F: Field>(field: &F, is_one: bool) -> F::Elem {
    if is_one { field.one() } else { field.zero() }
}

/// The binomial coefficients, up to row `last`.
fn pascal<F: Field>(field: &F, last: usize) -> Vec<Vec<F::Elem>> {
    let mut rows = vec![vec![field.one()]];
    for above in 0..last {
        let mut row = vec![field.zero(); above + 2];
        field.add_slice(&mut row, &rows[above]);
        field.add_slice(&mut row[1..], &rows[above]);
        rows.push(row);
    }
    rows
}
