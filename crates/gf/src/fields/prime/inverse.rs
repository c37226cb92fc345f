//! Inverses modulo a prime of one word, by the binary GCD. That takes under half the time of
//! Fermat's power.

use std::hint::select_unpredictable;

/// 1/`a` modulo an odd `prime`, where `mul_scaled` multiplies and divides by 2^`width`.
#[inline(always)]
pub(super) fn invert(
    a: u64,
    prime: u64,
    width: u32,
    mul_scaled: impl Fn(u64, u64) -> u64,
) -> Option<u64> {
    // The loop only counts its halvings, and they are divided out at the end (Kaliski). Throughout,
    // u·s + v·r = p, and ±a·s = v · 2^halvings modulo p.
    let mut halvings = a.trailing_zeros();
    let mut u = prime;
    let mut v = a.checked_shr(halvings)?;
    let mut r = 0;
    let mut s = 1;
    let mut is_negated = false;
    while u != v {
        let zeros = u.wrapping_sub(v).trailing_zeros();
        let swaps = u < v;
        (u, v) = (u.abs_diff(v) >> zeros, u.min(v));
        (r, s) = (r + s, select_unpredictable(swaps, r, s) << zeros);
        is_negated ^= swaps;
        halvings += zeros;
    }
    let mut inverse = if is_negated { prime - s } else { s };
    while halvings > 0 {
        let part = halvings.min(width);
        inverse = mul_scaled(inverse, 1 << (width - part));
        halvings -= part;
    }
    Some(inverse)
}

#[test]
fn inverses_equal_fermats_powers() {
    use crate::{Field, FiniteField, Prime32, Prime64};
    fn check<F: FiniteField>(field: F) {
        let prime = field.order().to_u64().unwrap();
        let near_powers = (0..64).flat_map(|bit| [(1 << bit) - 1, 1 << bit, prime >> bit]);
        for a in (0..500).chain(near_powers).filter_map(|a| field.element_u64(a)) {
            for a in [a, field.neg(a), field.pow(a, 77)] {
                let expected = (!field.is_zero(a)).then(|| Field::pow(&field, a, prime - 2));
                assert_eq!(field.inv(a), expected, "{prime}: {a:?}");
            }
        }
    }
    for prime in [3, 5, 257, 65537, (1 << 31) - 1, 2013265921, u32::MAX - 4] {
        check(Prime32::new(prime).unwrap());
        check(Prime64::new(prime.into()).unwrap());
    }
    for prime in [(1 << 61) - 1, 0xffff_ffff_0000_0001, u64::MAX - 58] {
        check(Prime64::new(prime).unwrap());
    }
}
