//! The first basis of a binary word, after Patterson, Wu, and Beelen, Høholdt, Nielsen and Wu.
//!
//! Let R vanish at the points where the word has a 1. A polynomial Λ that vanishes at the errors gives a
//! codeword exactly if g² divides (ΛR)′. The derivative of a polynomial in X² is zero, so the solutions are
//! the sums a(X²)·u + b(X²)·v. The degrees of u and v add up to 2t + 1, and so one is even and one is odd.

use gf::{Binary16, Field};
use polymat::{Interrupt, Poly};

use super::code::BinaryCode;

/// u or v, by its degree and its values at the points.
#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    pub(super) degree: usize,
    pub(super) values: Vec<u16>,
}

/// A polynomial Λ, with (ΛR)′ modulo g². That residue has only even powers.
struct Solution {
    locator: Poly<u16>,
    residue: Poly<u16>,
}

/// The rows u and v for the word that has these `bits`.
pub(super) fn first_basis(code: &BinaryCode, bits: &[bool]) -> [Row; 2] {
    let field = &code.field;
    let word = word_polynomial(code, bits);
    let solution = |power: usize| {
        let mut locator = Poly::zero();
        locator.add_multiple(field, 1, power, &[1]);
        let mut residue = locator.mul(field, &word);
        residue.differentiate(field);
        Solution { locator, residue }
    };
    let mut common =
        Solution { locator: Poly::zero(), residue: Poly::new(field, code.modulus.clone()) };
    let [mut u, mut v] = [0, 1].map(|power| eliminate(field, &mut common, solution(power)));
    while let (Some(first), Some(second)) = (u.degree(), v.degree())
        && first.abs_diff(second).is_multiple_of(2)
    {
        if first < second {
            std::mem::swap(&mut u, &mut v);
        }
        cancel(field, &mut u, &v);
    }
    [u, v].map(|row| Row {
        degree: row.degree().unwrap_or(0),
        values: code.evaluate(row.coefficients(), &code.points),
    })
}

/// R modulo g².
fn word_polynomial(code: &BinaryCode, bits: &[bool]) -> Poly<u16> {
    let field = &code.field;
    let len = code.modulus.len() - 1;
    let mut product = vec![0; len + 1];
    let mut next = product.clone();
    product[0] = 1;
    for (&point, _) in code.points.iter().zip(bits).filter(|(_, bit)| **bit) {
        next[0] = 0;
        next[1..].copy_from_slice(&product[..len]);
        field.axpy(&mut next, point, &product);
        let leading = next[len];
        field.axpy(&mut next, leading, &code.modulus);
        std::mem::swap(&mut product, &mut next);
    }
    Poly::new(field, product)
}

/// Runs Euclid's algorithm on the two residues. It leaves their gcd in `common`, and returns the polynomial
/// whose residue has become zero.
fn eliminate(field: &Binary16, common: &mut Solution, mut other: Solution) -> Poly<u16> {
    while !other.residue.is_zero() {
        Interrupt::checkpoint();
        while common.residue.degree() >= other.residue.degree() {
            let (factor, power) = cancel(field, &mut common.residue, &other.residue);
            common.locator.add_multiple(field, factor, power, other.locator.coefficients());
        }
        std::mem::swap(common, &mut other);
    }
    other.locator
}

/// Cancels the leading term of `high` by a multiple c·X^j of `low`, which is not zero and no longer.
/// Returns c and j.
fn cancel(field: &Binary16, high: &mut Poly<u16>, low: &Poly<u16>) -> (u16, usize) {
    let inverse = low.leading().and_then(|leading| field.inv(leading)).unwrap_or(0);
    let factor = field.mul(high.leading().unwrap_or(0), inverse);
    let power = high.coefficients().len() - low.coefficients().len();
    high.add_multiple(field, factor, power, low.coefficients());
    (factor, power)
}
