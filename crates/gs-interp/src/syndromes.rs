//! A word as a series in 1/X.

use gf::Field;
use polymat::{Points, Poly, Product};

use crate::InterpolationError;
use crate::error::check_elements;

/// The first terms of R/G as a series in 1/X, where R interpolates a word and G vanishes on its
/// points. Adding a codeword changes none of the first n − k terms.
#[derive(Clone, Debug)]
pub struct Syndromes<E> {
    /// The terms, with the last term first, so that a product with a polynomial is a convolution.
    reversed: Vec<E>,
    weighted: Vec<E>,
}

impl<E> Default for Syndromes<E> {
    fn default() -> Self {
        Self { reversed: Vec::new(), weighted: Vec::new() }
    }
}

impl<E: Copy + Eq> Syndromes<E> {
    /// Sets these to the first `count` syndromes, at most n, of the word with these `values`. It
    /// costs O(M(n) log n).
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
        let len = values.len();
        let expected = points.as_slice().len();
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

    /// Makes room for `count` terms, and returns them for the caller to write, with the last term
    /// first. This serves a caller with a quicker way to the syndromes than [`set`](Self::set),
    /// such as a code that keeps a table of its parity checks. The slice starts with unspecified
    /// elements.
    #[inline]
    pub fn overwrite<F: Field<Elem = E>>(&mut self, field: &F, count: usize) -> &mut [E] {
        self.reversed.resize(count, field.zero());
        &mut self.reversed
    }

    /// Sets these to the syndromes of the word of `whole`, without the points that are roots of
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

    /// The terms, with the last term first.
    pub fn reversed(&self) -> &[E] {
        &self.reversed
    }

    /// Whether there are at least `count` terms, and the first `count` are zero. For a `count` of
    /// n − k, the word is then a codeword.
    pub fn vanish<F: Field<Elem = E>>(&self, field: &F, count: usize) -> bool {
        let Some(start) = self.count().checked_sub(count) else { return false };
        // No early exit, so that the loop is vectorised.
        self.reversed[start..].iter().fold(true, |all, &term| all & field.is_zero(term))
    }

    /// Sets `quotient` to `factor` · R divided by G, without the remainder, in O(M(n)). The result
    /// is right if `factor` has a degree of at most [`count`](Self::count).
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
