//! Single polynomials over the prime field, modulo a monic polynomial f of degree m.
//!
//! A residue is a slice of its m coefficients, lowest first.

use smallvec::{SmallVec, smallvec};

use super::modulus::Modulus;
use super::radix::Radix;
use crate::primes::prime_factors;
use crate::transform::Layers;
use crate::{Digits, Integer};

/// Up to this many coefficients, scalar code is faster than a call to a kernel.
const SHORT: usize = 8;

/// What an extension needs of its prime field.
pub(super) trait Base: Layers + Digits<Self::Elem> + 'static {}

impl<B: Layers + Digits<B::Elem> + 'static> Base for B {}

/// Room for a few residues, which lies on the stack unless the degree is high.
pub(super) type Buffer<T> = SmallVec<[T; 4 * SHORT]>;

/// The ring F_p[x]/(f).
pub(super) struct Ring<B: Base> {
    pub(super) base: B,
    /// Converts between residues and their numbers.
    pub(super) radix: Radix,
    /// The residue of x^m.
    overflow: Vec<B::Elem>,
    /// The non-zero terms of `overflow`. The usual moduli have one or two.
    pub(super) terms: Vec<Term<B::Elem>>,
    /// The square of the factor R that [`Layers::mul_scaled`] divides by.
    scale_squared: B::Elem,
}

pub(super) struct Term<T> {
    pub(super) power: usize,
    pub(super) coefficient: T,
    /// The coefficient times R.
    scaled: T,
}

impl<B: Base> Ring<B> {
    pub(super) fn new(base: B, modulus: &Modulus) -> Self {
        let radix = Radix::new(modulus.prime);
        let mut overflow = vec![base.zero(); modulus.degree];
        radix.split(&base, &mut overflow, modulus.number.words());
        overflow.iter_mut().for_each(|c| *c = base.neg(*c));
        let scale = base.radix();
        let term = |(power, &coefficient)| Term {
            power,
            coefficient,
            scaled: base.mul(coefficient, scale),
        };
        let terms =
            overflow.iter().enumerate().filter(|&(_, &c)| !base.is_zero(c)).map(term).collect();
        Self { scale_squared: base.mul(scale, scale), base, radix, overflow, terms }
    }

    #[inline]
    pub(super) fn degree(&self) -> usize {
        self.overflow.len()
    }

    /// `count` residues that are zero, end to end.
    #[inline]
    pub(super) fn zeros(&self, count: usize) -> Buffer<B::Elem> {
        smallvec![self.base.zero(); count * self.degree()]
    }

    /// Sets the first half of `product`, which is 2m zeros, to `a · b`.
    #[inline]
    pub(super) fn mul(&self, product: &mut [B::Elem], a: &[B::Elem], b: &[B::Elem]) {
        let base = &self.base;
        let degree = self.degree();
        if degree > SHORT {
            base.convolve(product, 0, a, b);
        } else {
            for (i, &x) in a.iter().enumerate().filter(|&(_, &x)| !base.is_zero(x)) {
                let scaled = base.mul_scaled(x, self.scale_squared);
                for (sum, &y) in product[i..].iter_mut().zip(b) {
                    *sum = base.add(*sum, base.mul_scaled(scaled, y));
                }
            }
        }
        for top in (degree..2 * degree - 1).rev() {
            let leading = product[top];
            self.add_overflow(&mut product[top - degree..top], leading);
        }
    }

    /// Adds `c · x^m` to a residue.
    #[inline]
    fn add_overflow(&self, residue: &mut [B::Elem], c: B::Elem) {
        let base = &self.base;
        if self.terms.len() > SHORT {
            base.axpy(residue, c, &self.overflow);
            return;
        }
        for term in &self.terms {
            residue[term.power] = base.add(residue[term.power], base.mul_scaled(c, term.scaled));
        }
    }

    /// Fills in the matrix of multiplication by its first row: row j becomes that row times x^j.
    /// The other rows start as zeros.
    pub(super) fn fill_multiples(&self, matrix: &mut [B::Elem]) {
        let degree = self.degree();
        for start in (degree..matrix.len()).step_by(degree) {
            let (above, row) = matrix[start - degree..start + degree].split_at_mut(degree);
            row[1..].iter_mut().zip(&*above).for_each(|(to, &from)| *to = from);
            self.add_overflow(row, above[degree - 1]);
        }
    }

    /// The inverse of `a`, if `a` is coprime to f.
    ///
    /// This is Euclid's algorithm. Each step scales the longer remainder in place of dividing by a
    /// leading coefficient, which leaves a single inversion in the prime field.
    pub(super) fn inv(&self, a: &[B::Elem]) -> Option<Buffer<B::Elem>> {
        let base = &self.base;
        let degree = self.degree();
        // A row is a remainder, and then the cofactor that gives it when multiplied by `a`. Each
        // takes m + 1 places.
        let width = degree + 1;
        let mut rows: Buffer<_> = smallvec![base.zero(); 4 * width];
        let (mut long, mut short) = rows.split_at_mut(2 * width);
        base.sub_slice(long, &self.overflow);
        long[degree] = base.one();
        short[..degree].copy_from_slice(a);
        short[width] = base.one();

        let top = |remainder: &[B::Elem]| remainder.iter().rposition(|&c| !base.is_zero(c));
        let mut long_top = degree;
        let mut short_top = top(a)?;
        while short_top > 0 {
            let factor = base.neg(long[long_top]);
            base.scale(long, short[short_top]);
            base.axpy(&mut long[long_top - short_top..], factor, short);
            long_top = top(&long[..long_top])?;
            if long_top < short_top {
                (long, short) = (short, long);
                (long_top, short_top) = (short_top, long_top);
            }
        }
        let mut inverse = Buffer::from_slice(&short[width..][..degree]);
        base.scale(&mut inverse, base.inv(short[0])?);
        Some(inverse)
    }

    /// Rabin's test. The modulus is irreducible if it divides x^(p^m) − x, and is coprime to
    /// x^(p^(m/r)) − x for each prime r that divides m. That takes about log₂ q squarings.
    pub(super) fn is_field(&self) -> bool {
        let base = &self.base;
        let degree = self.degree();
        let primes = prime_factors(degree as u64);
        let mut x = self.zeros(1);
        x[1] = base.one();
        let mut power = x.clone();
        for step in 1..=degree {
            power = self.pow(&power, &base.order());
            if primes.iter().any(|&r| r as usize * step == degree) {
                let mut difference = power.clone();
                base.sub_slice(&mut difference, &x);
                if self.inv(&difference).is_none() {
                    return false;
                }
            }
        }
        power == x
    }

    /// `a` to a positive power.
    fn pow(&self, a: &[B::Elem], exponent: &Integer) -> Buffer<B::Elem> {
        let product = |a: &[B::Elem], b: &[B::Elem]| {
            let mut product = self.zeros(2);
            self.mul(&mut product, a, b);
            product.truncate(self.degree());
            product
        };
        (0..exponent.bits() - 1).rev().fold(Buffer::from_slice(a), |half, bit| {
            let even = product(&half, &half);
            if exponent.bit(bit) { product(&even, a) } else { even }
        })
    }
}
