//! A word as a series in 1/X.

use gf::Field;
use polymat::{Points, Poly, Product};

use crate::InterpolationError;
use crate::error::check_elements;

/// The first terms of R/G as a series in 1/X, where R interpolates a word and G vanishes on its
/// points. Adding a codeword changes none of the first n − k.
#[derive(Clone, Debug)]
pub struct Syndromes<E> {
    /// The last term first, so that a product with a polynomial is a convolution.
    reversed: Vec<E>,
    weighted: Vec<E>,
}

impl<E> Default for Syndromes<E> {
    fn default() -> Self {
        Self { reversed: Vec::new(), weighted: Vec::new() }
    }
}

impl<E: Copy + Eq> Syndromes<E> {
    /// Becomes the first `count` terms, at most n, for the word with these `values`. It costs
    /// O(M(n) log n).
    ///
    /// # Errors
    /// If the values are not n elements. Nothing is changed then.
    pub fn set<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        points: &Points<E>,
        values: &[E],
        count: usize,
    ) -> Result<(), InterpolationError> {
        let (len, expected) = (values.len(), points.as_slice().len());
        if len != expected {
            return Err(InterpolationError::WordLength { len, expected });
        }
        check_elements(field, "word", values)?;
        values.clone_into(&mut self.weighted);
        field.mul_slice(&mut self.weighted, points.weights());
        self.reversed.resize(count.min(len), field.zero());
        points.power_sums(field, &mut self.reversed, &self.weighted);
        self.reversed.reverse();
        Ok(())
    }

    /// Becomes `count` terms, the last first, for the caller to write. Hidden: a code has a quicker
    /// way to them than its points alone.
    #[doc(hidden)]
    #[inline]
    pub fn overwrite<F: Field<Elem = E>>(&mut self, field: &F, count: usize) -> &mut [E] {
        self.reversed.resize(count, field.zero());
        &mut self.reversed
    }

    /// Becomes the syndromes of the word of `whole` without the points that are roots of
    /// `locator`. Each such point costs one term. The time is O(M(n)).
    pub fn set_punctured<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        whole: &Self,
        locator: &Poly<E>,
    ) {
        let dropped = locator.degree().unwrap_or(0);
        self.reversed.clear();
        self.reversed.reserve(whole.count());
        self.reversed.resize(whole.count().saturating_sub(dropped), field.zero());
        Product::Auto.add_to(
            field,
            &mut self.reversed,
            dropped,
            locator.coefficients(),
            &whole.reversed,
        );
    }

    /// How many terms there are.
    pub fn count(&self) -> usize {
        self.reversed.len()
    }

    /// The terms, the last first.
    #[doc(hidden)] // For the joint decoder of `multitrial`.
    pub fn reversed(&self) -> &[E] {
        &self.reversed
    }

    /// Whether it has `count` terms, and they are zero. For n − k, the word is then a codeword.
    pub fn vanish<F: Field<Elem = E>>(&self, field: &F, count: usize) -> bool {
        let Some(start) = self.count().checked_sub(count) else { return false };
        // No early exit, so that the loop is vectorised.
        self.reversed[start..].iter().fold(true, |all, &term| all & field.is_zero(term))
    }

    /// Sets `quotient` to `factor` · R divided by G, without the remainder, in O(M(n)). It is right
    /// if `factor` has a degree of at most [`count`](Self::count).
    pub fn quotient<F: Field<Elem = E>>(
        &self,
        field: &F,
        quotient: &mut Poly<E>,
        factor: &Poly<E>,
    ) {
        let len = factor.degree().unwrap_or(0);
        let first = &self.reversed[self.count().saturating_sub(len)..];
        quotient.edit(field, |coefficients| {
            coefficients.clear();
            coefficients.resize(len, field.zero());
            Product::Auto.add_to(field, coefficients, first.len(), factor.coefficients(), first);
        });
    }
}
