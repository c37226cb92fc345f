//! Polynomials in one variable.

use gf::Field;

use crate::Product;

/// A derivative multiplies this many coefficients by their exponents in one kernel call.
const DERIVATIVE_BLOCK: usize = 64;

/// A polynomial: its coefficients, constant first, with no trailing zero.
///
/// The methods that change a polynomial in place reuse its memory, and take other polynomials as
/// slices of coefficients. Their cost is linear unless stated. As with a `Vec`, a power or a length
/// too large for memory panics.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Poly<E>(Vec<E>);

impl<E> Poly<E> {
    /// The zero polynomial. It allocates nothing.
    pub const fn zero() -> Self {
        Self(Vec::new())
    }

    /// The coefficients, constant first; none for zero.
    #[inline]
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    /// The coefficients, as a vector.
    pub fn into_coefficients(self) -> Vec<E> {
        self.0
    }

    /// The degree; `None` for zero.
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Sets the polynomial to zero.
    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Makes room for `len` coefficients in all, if the memory is there.
    #[inline]
    pub fn reserve(&mut self, len: usize) {
        // This is only a hint, so a failure is left to show when the room is really needed.
        let _ = self.0.try_reserve(len.saturating_sub(self.0.len()));
    }
}

impl<E: Copy> Poly<E> {
    /// The polynomial with these coefficients, constant first.
    pub fn new<F: Field<Elem = E>>(field: &F, coefficients: Vec<E>) -> Self {
        let mut poly = Self(coefficients);
        poly.edit(field, |_| {});
        poly
    }

    /// The constant 1.
    pub fn one<F: Field<Elem = E>>(field: &F) -> Self {
        Self(vec![field.one()])
    }

    /// The product of X − r over the `roots`, in O(M(n) log n).
    pub fn from_roots<F: Field<Elem = E>>(field: &F, roots: &[E]) -> Self {
        let mut poly = Self::zero();
        poly.set_from_roots(field, roots);
        poly
    }

    /// The coefficient of the highest power; `None` for zero.
    #[inline]
    pub fn leading(&self) -> Option<E> {
        self.0.last().copied()
    }

    /// Lets `change` work on the coefficients, then drops trailing zeros.
    #[inline]
    pub fn edit<F: Field<Elem = E>>(&mut self, field: &F, change: impl FnOnce(&mut Vec<E>)) {
        change(&mut self.0);
        self.trim(field);
    }

    #[inline]
    fn trim<F: Field<Elem = E>>(&mut self, field: &F) {
        while self.0.pop_if(|&mut top| field.is_zero(top)).is_some() {}
    }

    /// Replaces the coefficients.
    #[inline]
    pub fn set<F: Field<Elem = E>>(&mut self, field: &F, coefficients: &[E]) {
        self.edit(field, |terms| coefficients.clone_into(terms));
    }

    /// Sets the polynomial to the result of [`from_roots`](Self::from_roots), reusing its memory.
    pub fn set_from_roots<F: Field<Elem = E>>(&mut self, field: &F, roots: &[E]) {
        self.0.clear();
        if roots.len() > Product::quadratic_limit(field) {
            let (left, right) = roots.split_at(roots.len() / 2);
            let [left, right] = [left, right].map(|half| Self::from_roots(field, half));
            self.add_product(field, &left.0, &right.0);
            return;
        }
        // Each factor makes P into X·P − r·P, back and forth between the halves of the buffer.
        let len = roots.len() + 1;
        self.0.resize(2 * len, field.zero());
        let (mut current, mut next) = self.0.split_at_mut(len);
        if roots.len() % 2 == 1 {
            (current, next) = (next, current);
        }
        current[0] = field.one();
        for (degree, &root) in roots.iter().enumerate() {
            next[0] = field.zero();
            next[1..=degree + 1].copy_from_slice(&current[..=degree]);
            field.axpy(next, field.neg(root), &current[..=degree]);
            (current, next) = (next, current);
        }
        self.0.truncate(len);
    }

    /// Reduces the polynomial modulo X^`len`.
    pub fn truncate<F: Field<Elem = E>>(&mut self, field: &F, len: usize) {
        self.edit(field, |terms| terms.truncate(len));
    }

    /// Multiplies the polynomial by `c`.
    pub fn scale<F: Field<Elem = E>>(&mut self, field: &F, c: E) {
        self.edit(field, |terms| field.scale(terms, c));
    }

    /// Adds `c` · X^`power` · `other`.
    #[inline]
    pub fn add_multiple<F: Field<Elem = E>>(&mut self, field: &F, c: E, power: usize, other: &[E]) {
        if !other.is_empty() {
            self.edit(field, |terms| {
                terms.resize(terms.len().max(power.saturating_add(other.len())), field.zero());
                field.axpy(&mut terms[power..], c, other);
            });
        }
    }

    /// Adds `a` · `b`, in O(M(n)).
    pub fn add_product<F: Field<Elem = E>>(&mut self, field: &F, a: &[E], b: &[E]) {
        self.add_truncated_product(field, a, b, usize::MAX);
    }

    /// Adds `a` · `b` mod X^`len`, in O(M(len)).
    pub fn add_truncated_product<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        a: &[E],
        b: &[E],
        len: usize,
    ) {
        if !a.is_empty() && !b.is_empty() {
            let len = len.min(a.len() + b.len() - 1);
            self.edit(field, |terms| {
                terms.resize(terms.len().max(len), field.zero());
                Product::Auto.add_to(field, &mut terms[..len], 0, a, b);
            });
        }
    }

    /// `self + other`.
    #[must_use]
    pub fn add<F: Field<Elem = E>>(&self, field: &F, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.add_multiple(field, field.one(), 0, &other.0);
        sum
    }

    /// `self − other`.
    #[must_use]
    pub fn sub<F: Field<Elem = E>>(&self, field: &F, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.add_multiple(field, field.neg(field.one()), 0, &other.0);
        difference
    }

    /// `self · other`, in O(M(n)).
    #[must_use]
    pub fn mul<F: Field<Elem = E>>(&self, field: &F, other: &Self) -> Self {
        let mut product = Self::zero();
        product.add_product(field, &self.0, &other.0);
        product
    }

    /// The value at `point`.
    pub fn evaluate<F: Field<Elem = E>>(&self, field: &F, point: E) -> E {
        let horner = |high, c| field.add(field.mul(high, point), c);
        self.0.iter().rev().copied().reduce(horner).unwrap_or(field.zero())
    }

    /// Replaces the polynomial by its formal derivative.
    pub fn differentiate<F: Field<Elem = E>>(&mut self, field: &F) {
        self.edit(field, |terms| {
            terms.drain(..terms.len().min(1));
            let mut exponents = [field.zero(); DERIVATIVE_BLOCK];
            let mut last = field.zero();
            for block in terms.chunks_mut(exponents.len()) {
                for exponent in &mut exponents[..block.len()] {
                    last = field.add(last, field.one());
                    *exponent = last;
                }
                field.mul_slice(block, &exponents);
            }
        });
    }
}

impl<E> Default for Poly<E> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<E: Clone> Clone for Poly<E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    fn clone_from(&mut self, source: &Self) {
        self.0.clone_from(&source.0);
    }
}

/// [`Poly::new`] without a field, for element types whose `Default` is zero.
impl<E: Default + PartialEq> From<Vec<E>> for Poly<E> {
    fn from(mut coefficients: Vec<E>) -> Self {
        while coefficients.pop_if(|top| *top == E::default()).is_some() {}
        Self(coefficients)
    }
}
