//! Many powers of the points αᵢ = α₀ρ^i, in one product (Bluestein).
//!
//! With cₜ = ρ^(t(t−1)/2), the power αᵢ^j is α₀^j · cᵢ₊ⱼ / (cᵢ · cⱼ). So the matrix of powers is
//! a Hankel matrix between two diagonal ones.

use gf::Field;

use crate::Product;

#[derive(Clone, Debug)]
pub(super) struct Chirp<E> {
    /// cₜ for t < 2n.
    terms: Vec<E>,
    /// 1 / cᵢ.
    by_point: Vec<E>,
    /// α₀^j / cⱼ.
    by_power: Vec<E>,
}

impl<E: Copy> Chirp<E> {
    pub(super) fn new<F: Field<Elem = E>>(field: &F, first: E, ratio: E, len: usize) -> Self {
        let (mut terms, mut step) = (vec![field.one(); 2 * len], field.one());
        for t in 1..2 * len {
            (terms[t], step) = (field.mul(terms[t - 1], step), field.mul(step, ratio));
        }
        let (mut by_point, mut by_power) = (vec![field.zero(); len], vec![field.one(); len]);
        field.inv_slice(&mut by_point, &terms);
        (1..len).for_each(|j| by_power[j] = field.mul(by_power[j - 1], first));
        field.mul_slice(&mut by_power, &by_point);
        Self { terms, by_point, by_power }
    }

    /// Replaces `values`, which are zeros, by those of a polynomial of at most n coefficients.
    pub(super) fn evaluate<F: Field<Elem = E>>(&self, field: &F, values: &mut [E], poly: &[E]) {
        self.apply(field, values, poly, [&self.by_point, &self.by_power]);
    }

    /// Replaces `sums`, which are zeros, by the first power sums.
    pub(super) fn power_sums<F: Field<Elem = E>>(&self, field: &F, sums: &mut [E], weights: &[E]) {
        self.apply(field, sums, weights, [&self.by_power, &self.by_point]);
    }

    fn apply<F: Field<Elem = E>>(&self, field: &F, dst: &mut [E], src: &[E], scales: [&[E]; 2]) {
        let mut scaled = src.to_vec();
        field.mul_slice(&mut scaled, scales[1]);
        add_hankel(field, dst, &self.terms, scaled);
        field.mul_slice(dst, scales[0]);
    }
}

/// `dst[i] += Σ terms[i + j] · vector[j]`, where terms past the end are zero.
pub(super) fn add_hankel<F: Field>(
    field: &F,
    dst: &mut [F::Elem],
    terms: &[F::Elem],
    mut vector: Vec<F::Elem>,
) {
    vector.reverse();
    Product::Auto.add_to(field, dst, vector.len().saturating_sub(1), &vector, terms);
}
