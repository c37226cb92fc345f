//! The powers of one polynomial, each computed when it is first needed.

use gf::Field;
use polymat::Poly;

#[derive(Debug)]
pub(crate) struct Powers<E> {
    /// The powers, from the first power on. Entries past `known` are unused, and only keep their
    /// memory.
    list: Vec<Poly<E>>,
    known: usize,
    /// A bound on the number of coefficients in any base.
    pub(crate) capacity: usize,
}

impl<E: Copy> Powers<E> {
    pub(crate) fn new(capacity: usize) -> Self {
        let mut base = Poly::zero();
        base.reserve(2 * capacity);
        Self { list: vec![base], known: 1, capacity }
    }

    /// Forgets the higher powers, and returns the base for the caller to replace.
    pub(crate) fn restart(&mut self) -> &mut Poly<E> {
        self.known = 1;
        &mut self.list[0]
    }

    pub(crate) fn base(&self) -> &Poly<E> {
        &self.list[0]
    }

    /// Computes the powers up to `exponent`.
    pub(crate) fn prepare<F: Field<Elem = E>>(&mut self, field: &F, exponent: usize) {
        if self.list.len() < exponent {
            self.list.resize_with(exponent, Poly::zero);
        }
        while self.known < exponent {
            let (lower, next) = self.list.split_at_mut(self.known);
            next[0].clear();
            next[0].reserve((self.known + 1) * self.capacity);
            next[0].add_product(
                field,
                lower[0].coefficients(),
                lower[self.known - 1].coefficients(),
            );
            self.known += 1;
        }
    }

    /// Computes the powers up to `exponent`, for a base that has these roots. Such a base is left
    /// as zero until it is first needed.
    #[inline]
    pub(crate) fn prepare_from_roots<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        roots: &[E],
        exponent: usize,
    ) {
        if self.base().is_zero() {
            self.restart().set_from_roots(field, roots);
        }
        self.prepare(field, exponent);
    }

    /// A power that has been prepared. `None` stands for the zeroth power.
    pub(crate) fn get(&self, exponent: usize) -> Option<&Poly<E>> {
        Some(&self.list[..self.known][exponent.checked_sub(1)?])
    }
}

/// Sets `dst` to a product of two factors, where `None` stands for 1.
pub(crate) fn set_product<F: Field>(
    field: &F,
    dst: &mut Poly<F::Elem>,
    a: Option<&Poly<F::Elem>>,
    b: Option<&Poly<F::Elem>>,
) {
    match (a, b) {
        (Some(a), Some(b)) => {
            dst.clear();
            dst.add_product(field, a.coefficients(), b.coefficients());
        }
        (Some(only), None) | (None, Some(only)) => dst.clone_from(only),
        (None, None) => dst.set(field, &[field.one()]),
    }
}
