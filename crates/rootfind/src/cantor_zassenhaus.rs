//! Roots in a large field, by Cantor and Zassenhaus's splitting: O(d² log q) for degree d, times
//! an expected O(log d) rounds.

use gf::{Field, FiniteField, Integer};
use polymat::{Interrupt, Poly};

/// 2^64 divided by the golden ratio.
const GOLDEN_STEP: u64 = 0x9e37_79b9_7f4a_7c15;

/// The distinct roots of a non-zero polynomial.
pub(crate) fn roots<F: FiniteField>(field: &F, poly: Poly<F::Elem>) -> Vec<F::Elem> {
    let x = linear(field, field.zero(), field.one());
    let poly = monic(field, poly);
    let mut ring = Ring::new(field, &poly);
    // Y^q − Y is the product of all linear factors. For odd q, the power Y^((q−1)/2) on the way to
    // it also gives the first split.
    let half = ring.half_power(&x);
    let mut power = ring.mul(&half, &half);
    if field.order().bit(0) {
        power = ring.mul(&power, &x);
    }
    let split = gcd(field, poly.clone(), power.sub(field, &x));
    let first_try = field.order().bit(0).then(|| half.sub(field, &Poly::one(field)));

    // Each open item is a product of linear factors, a splitter for it if one is ready, and the
    // number of attempts so far.
    let mut open = vec![(split, first_try, 0)];
    let mut roots = Vec::new();
    while let Some((product, ready, attempt)) = open.pop() {
        match *product.coefficients() {
            [] | [_] => {}
            [constant, _] => roots.push(field.neg(constant)),
            _ => {
                let Some(splitter) = ready.or_else(|| splitter(field, &product, attempt)) else {
                    continue;
                };
                let factor = gcd(field, product.clone(), splitter);
                open.extend(
                    product
                        .div_rem(field, &factor)
                        .map(|(cofactor, _)| (cofactor, None, attempt + 1)),
                );
                open.push((factor, None, attempt + 1));
            }
        }
    }
    roots
}

/// A polynomial that vanishes on about half the field. Any two elements are told apart by some
/// attempt: by the quadratic character of Y + δ, or by the trace of Y times a basis element.
fn splitter<F: FiniteField>(
    field: &F,
    modulus: &Poly<F::Elem>,
    attempt: u64,
) -> Option<Poly<F::Elem>> {
    let mut ring = Ring::new(field, modulus);
    if field.order().bit(0) {
        let shifted = linear(field, scattered(field, attempt)?, field.one());
        return Some(ring.half_power(&shifted).sub(field, &Poly::one(field)));
    }
    let mut words = vec![0; attempt as usize / 64];
    words.push(1 << (attempt % 64));
    let scaled = linear(field, field.zero(), field.element(&Integer::from_words(&words)?)?);
    let squarings = 2..field.order().bits();
    Some(squarings.fold(scaled.clone(), |trace, _| ring.mul(&trace, &trace).add(field, &scaled)))
}

/// Elements from all over the field, by golden-ratio steps. Counting from zero would stay in the
/// prime field for p attempts, and shifts from the prime field give conjugate roots the same
/// character.
fn scattered<F: FiniteField>(field: &F, index: u64) -> Option<F::Elem> {
    let bits = field.order().bits() - 1;
    let word =
        |place: usize| (index + 1).wrapping_mul(2 * place as u64 + 1).wrapping_mul(GOLDEN_STEP);
    let mut words: Vec<u64> = (0..bits.div_ceil(64)).map(word).collect();
    *words.last_mut()? >>= bits.next_multiple_of(64) - bits;
    field.element(&Integer::from_words(&words)?)
}

/// Polynomials modulo a monic polynomial.
struct Ring<'a, F: Field> {
    field: &'a F,
    modulus: &'a Poly<F::Elem>,
    quotient: Poly<F::Elem>,
}

impl<'a, F: FiniteField> Ring<'a, F> {
    fn new(field: &'a F, modulus: &'a Poly<F::Elem>) -> Self {
        Self { field, modulus, quotient: Poly::zero() }
    }

    fn mul(&mut self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Poly<F::Elem> {
        Interrupt::checkpoint();
        let mut product = a.mul(self.field, b);
        let divided = product.divide(self.field, self.modulus, &mut self.quotient);
        debug_assert!(divided, "the modulus is monic");
        product
    }

    /// `base` to the power ⌊q/2⌋.
    fn half_power(&mut self, base: &Poly<F::Elem>) -> Poly<F::Elem> {
        let order = self.field.order();
        (1..order.bits()).rev().fold(Poly::one(self.field), |half, bit| {
            let even = self.mul(&half, &half);
            if order.bit(bit) { self.mul(&even, base) } else { even }
        })
    }
}

fn linear<F: Field>(field: &F, constant: F::Elem, slope: F::Elem) -> Poly<F::Elem> {
    Poly::new(field, vec![constant, slope])
}

fn monic<F: Field>(field: &F, mut poly: Poly<F::Elem>) -> Poly<F::Elem> {
    if let Some(inverse) = poly.leading().and_then(|leading| field.inv(leading)) {
        poly.scale(field, inverse);
    }
    poly
}

fn gcd<F: Field>(field: &F, mut a: Poly<F::Elem>, mut b: Poly<F::Elem>) -> Poly<F::Elem> {
    let mut quotient = Poly::zero();
    while a.divide(field, &b, &mut quotient) {
        (a, b) = (b, a);
    }
    monic(field, a)
}
