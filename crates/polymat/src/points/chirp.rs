//! Many powers of the points αᵢ = α₀ρ^i, in one product (Bluestein).
//!
//! With cₜ = ρ^(t(t−1)/2), the power αᵢ^j is α₀^j · cᵢ₊ⱼ / (cᵢ · cⱼ). So the matrix of powers is a
//! Hankel matrix between two diagonal matrices.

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
        let mut terms = vec![field.one(); 2 * len];
        let mut step = field.one();
        for t in 1..2 * len {
            terms[t] = field.mul(terms[t - 1], step);
            step = field.mul(step, ratio);
        }
        let mut by_point = vec![field.zero(); len];
        let mut by_power = vec![field.one(); len];
        field.inv_slice(&mut by_point, &terms);
        (1..len).for_each(|j| by_power[j] = field.mul(by_power[j - 1], first));
        field.mul_slice(&mut by_power, &by_point);
        Self { terms, by_point, by_power }
    }

    /// Sets `values`, which must be zeros, to the values of a polynomial of at most n coefficients.
    pub(super) fn evaluate<F: Field<Elem = E>>(&self, field: &F, values: &mut [E], poly: &[E]) {
        self.apply(field, values, &self.by_point, poly, &self.by_power);
    }

    /// Sets `sums`, which must be zeros, to the first power sums of `weights`.
    pub(super) fn power_sums<F: Field<Elem = E>>(&self, field: &F, sums: &mut [E], weights: &[E]) {
        self.apply(field, sums, &self.by_power, weights, &self.by_point);
    }

    /// Multiplies `src` by `src_scales`, by the Hankel matrix, and then by `dst_scales`.
    fn apply<F: Field<Elem = E>>(
        &self,
        field: &F,
        dst: &mut [E],
        dst_scales: &[E],
        src: &[E],
        src_scales: &[E],
    ) {
        let mut scaled = src.to_vec();
        field.mul_slice(&mut scaled, src_scales);
        add_hankel(field, dst, &self.terms, scaled);
        field.mul_slice(dst, dst_scales);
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
