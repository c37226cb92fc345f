//! The Baillie–PSW primality test: a strong test to base 2, and then an extra strong Lucas test.
//! No composite number is known to pass both.

use ruint::Uint;
use ruint::aliases::U1024;

use crate::kernels::lanes::prime::inverse_mod_word;

/// A square has no Lucas parameter. For other numbers about half of all parameters serve, so the
/// costly square root is only taken when the search has come this far.
const PARAMETER_THAT_SUGGESTS_A_SQUARE: u64 = 20;

/// Tests a number of more than 64 bits.
pub(super) fn is_probable_prime(number: &U1024) -> bool {
    // The widths are those of the prime fields, so that the products are compiled only once.
    match number.bit_len() {
        _ if !number.bit(0) => false,
        ..=256 => Modulus::<256, 4>::new(number).passes_both_tests(),
        257..=576 => Modulus::<576, 9>::new(number).passes_both_tests(),
        _ => Modulus::<1024, 16>::new(number).passes_both_tests(),
    }
}

/// Arithmetic modulo an odd number n. Residues are in Montgomery form, with R = 2^`BITS`.
struct Modulus<const BITS: usize, const LIMBS: usize> {
    number: Uint<BITS, LIMBS>,
    /// −1/n mod 2^64.
    inverse: u64,
    /// R mod n, which stands for 1.
    one: Uint<BITS, LIMBS>,
}

impl<const BITS: usize, const LIMBS: usize> Modulus<BITS, LIMBS> {
    fn new(number: &U1024) -> Self {
        let inverse = inverse_mod_word(number.as_limbs()[0]).wrapping_neg();
        let number = Uint::from_limbs_slice(number.as_limbs());
        Self { number, inverse, one: number.wrapping_neg() % number }
    }

    fn passes_both_tests(&self) -> bool {
        self.is_strong_probable_prime_to_base_two() && self.is_extra_strong_lucas_probable_prime()
    }

    /// With n − 1 = d · 2^s and d odd: whether 2^d = 1, or 2^(d · 2^r) = −1 for some r < s.
    fn is_strong_probable_prime_to_base_two(&self) -> bool {
        let twos = (self.number - Uint::ONE).trailing_zeros();
        let mut power = self.one;
        for bit in (twos..self.number.bit_len()).rev() {
            power = self.mul(power, power);
            if self.number.bit(bit) {
                power = self.double(power);
            }
        }
        if power == self.one {
            return true;
        }
        for _ in 0..twos {
            if power == self.number - self.one {
                return true;
            }
            power = self.mul(power, power);
        }
        false
    }

    /// With n + 1 = d · 2^s and d odd, in the Lucas sequences U and V of X² − PX + 1: whether
    /// U_d = 0 and V_d = ±2, or V_(d · 2^r) = 0 for some r < s − 1.
    fn is_extra_strong_lucas_probable_prime(&self) -> bool {
        let Some(parameter) = self.lucas_parameter() else { return false };
        let p = self.one.mul_mod(Uint::from(parameter), self.number);
        let two = self.double(self.one);
        // (n + 1)/2 fits the width, where n + 1 may not.
        let half = (self.number >> 1usize) + Uint::ONE;
        let twos = half.trailing_zeros();

        // These are V_k and V_(k+1), where k is made of the bits of d that have been read.
        let mut v = two;
        let mut v_next = p;
        for bit in (twos..half.bit_len()).rev() {
            let v_odd = self.sub(self.mul(v, v_next), p);
            if half.bit(bit) {
                v = v_odd;
                v_next = self.sub(self.mul(v_next, v_next), two);
            } else {
                v = self.sub(self.mul(v, v), two);
                v_next = v_odd;
            }
        }

        // (P² − 4) · U_d = 2 V_(d+1) − P V_d, and P² − 4 is a unit.
        let u_is_zero = self.double(v_next) == self.mul(p, v);
        if u_is_zero && (v == two || v == self.number - two) {
            return true;
        }
        for _ in 0..twos {
            if v.is_zero() {
                return true;
            }
            v = self.sub(self.mul(v, v), two);
        }
        false
    }

    /// The least P ≥ 3 for which the Jacobi symbol of P² − 4 over n is −1 (Baillie's choice), or
    /// `None` if the search shows that n is composite.
    fn lucas_parameter(&self) -> Option<u64> {
        let number = U1024::from_limbs_slice(self.number.as_limbs());
        let mut parameter = 3;
        loop {
            let discriminant = parameter * parameter - 4;
            // By reciprocity, the symbol depends only on n modulo four times the discriminant.
            let residue = (number % U1024::from(4 * discriminant)).as_limbs()[0];
            match jacobi(discriminant, residue) {
                -1 => return Some(parameter),
                // n shares a factor with P − 2 or P + 2, which are both far smaller than n.
                0 => return None,
                _ => parameter += 1,
            }
            if parameter == PARAMETER_THAT_SUGGESTS_A_SQUARE {
                let root = number.root(2);
                if root * root == number {
                    return None;
                }
            }
        }
    }

    #[inline(never)]
    fn mul(&self, a: Uint<BITS, LIMBS>, b: Uint<BITS, LIMBS>) -> Uint<BITS, LIMBS> {
        a.mul_redc(b, self.number, self.inverse)
    }

    fn sub(&self, a: Uint<BITS, LIMBS>, b: Uint<BITS, LIMBS>) -> Uint<BITS, LIMBS> {
        let (difference, borrows) = a.overflowing_sub(b);
        if borrows { difference.wrapping_add(self.number) } else { difference }
    }

    fn double(&self, a: Uint<BITS, LIMBS>) -> Uint<BITS, LIMBS> {
        self.sub(a, self.number - a)
    }
}

/// The Jacobi symbol of `top` over an odd `bottom`.
fn jacobi(mut top: u64, mut bottom: u64) -> i32 {
    let mut sign = 1;
    top %= bottom;
    while top != 0 {
        let twos = top.trailing_zeros();
        top >>= twos;
        if twos % 2 == 1 && matches!(bottom % 8, 3 | 5) {
            sign = -sign;
        }
        if top % 4 == 3 && bottom % 4 == 3 {
            sign = -sign;
        }
        std::mem::swap(&mut top, &mut bottom);
        top %= bottom;
    }
    if bottom == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The odd numbers from 101 to 60,000 on which `test` and trial division disagree.
    fn mistakes(test: fn(&Modulus<256, 4>) -> bool) -> Vec<u64> {
        let is_prime = |n: u64| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        let is_mistake = |&n: &u64| test(&Modulus::new(&U1024::from(n))) != is_prime(n);
        (101..60_000).step_by(2).filter(is_mistake).collect()
    }

    #[test]
    fn the_base_two_test_errs_only_on_the_strong_pseudoprimes() {
        let a001262 = [2047, 3277, 4033, 4681, 8321, 15841, 29341, 42799, 49141, 52633];
        assert_eq!(mistakes(Modulus::is_strong_probable_prime_to_base_two), a001262);
    }

    #[test]
    fn the_lucas_test_errs_only_on_the_extra_strong_pseudoprimes() {
        let a217719 = [989, 3239, 5777, 10877, 27971, 29681, 30739, 31631, 39059];
        assert_eq!(mistakes(Modulus::is_extra_strong_lucas_probable_prime), a217719);
    }

    #[test]
    fn squares_have_no_lucas_parameter() {
        // The squares of the Wieferich primes 1093 and 3511 pass the test to base 2.
        for root in [1093u128, 3511, (1 << 61) - 1, (1 << 127) - 1].map(U1024::from) {
            assert_eq!(Modulus::<256, 4>::new(&(root * root)).lucas_parameter(), None);
        }
    }
}
