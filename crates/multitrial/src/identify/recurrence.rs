//! Berlekamp and Massey's algorithm, a term at a time.
//!
//! The search stops most sequences after a few terms, and needs to know how well each prefix is
//! predicted. A module's minimisation would give only the end result.

use gf::Field;

/// Shorter rows do not repay a kernel's call.
const SHORTEST_KERNEL_ROW: usize = 6;

/// The shortest Λ with Σ Λᵢ · S[j + i] = 0 for the terms taken so far, which are taken from the last
/// down. For the syndromes of some errors, its roots are their locators.
pub(super) struct Recurrence<E> {
    current: Vec<E>,
    /// Λ before its length last changed.
    earlier: Vec<E>,
    spare: Vec<E>,
    earlier_length: usize,
    /// Of the discrepancy that changed it.
    inverse: E,
    /// The terms since then.
    gap: usize,
    length: usize,
    taken: usize,
}

impl<E: Copy> Recurrence<E> {
    /// For at most `terms` terms.
    pub(super) fn new<F: Field<Elem = E>>(field: &F, terms: usize) -> Self {
        let [current, earlier, spare] = [(); 3].map(|()| vec![field.zero(); terms + 2]);
        let inverse = field.one();
        let mut new = Self {
            current,
            earlier,
            spare,
            earlier_length: 0,
            inverse,
            gap: 1,
            length: 0,
            taken: 0,
        };
        new.reset(field);
        new
    }

    #[inline]
    pub(super) fn reset<F: Field<Elem = E>>(&mut self, field: &F) {
        self.current[..=self.length].fill(field.zero());
        (self.current[0], self.earlier[0], self.inverse) = (field.one(), field.one(), field.one());
        (self.earlier_length, self.gap, self.length, self.taken) = (0, 1, 0, 0);
    }

    /// Takes the first of `terms`. Those taken before follow it.
    #[inline]
    pub(super) fn take<F: Field<Elem = E>>(&mut self, field: &F, terms: &[E]) {
        let discrepancy = dot(field, self.locator(), terms);
        if let Some(inverse) = field.inv(discrepancy) {
            let grows = 2 * self.length <= self.taken;
            if grows {
                self.spare[..=self.length].copy_from_slice(&self.current[..=self.length]);
            }
            let factor = field.neg(field.mul(discrepancy, self.inverse));
            let (dst, src) = (&mut self.current[self.gap..], &self.earlier[..=self.earlier_length]);
            if src.len() < SHORTEST_KERNEL_ROW {
                dst.iter_mut()
                    .zip(src)
                    .for_each(|(d, &s)| *d = field.add(*d, field.mul(factor, s)));
            } else {
                field.axpy(dst, factor, src);
            }
            if grows {
                std::mem::swap(&mut self.earlier, &mut self.spare);
                (self.earlier_length, self.inverse, self.gap) = (self.length, inverse, 0);
                self.length = self.taken + 1 - self.length;
            }
        }
        self.gap += 1;
        self.taken += 1;
    }

    /// Λ, with the constant 1 first.
    pub(super) fn locator(&self) -> &[E] {
        &self.current[..=self.length]
    }

    /// The terms past the 2 · length that any sequence would allow.
    pub(super) fn spare_terms(&self) -> Option<usize> {
        self.taken.checked_sub(2 * self.length)
    }
}

#[inline]
pub(super) fn dot<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> F::Elem {
    if a.len() < 4 * SHORTEST_KERNEL_ROW {
        a.iter().zip(b).fold(field.zero(), |sum, (&x, &y)| field.add(sum, field.mul(x, y)))
    } else {
        field.dot(a, b)
    }
}
