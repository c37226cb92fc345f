//! Products over a prime field without roots of unity: computed over the integers, modulo several
//! primes that have them, and put together by Garner's form of the Chinese remainder theorem.

use std::sync::LazyLock;

use gf::{Field, Prime32};

use super::factors::Factors;
use super::fourier;

/// Each is above 2^31, and is 1 modulo [`MAX_LEN`].
const PRIMES: [u32; 5] =
    [4_194_304_001, 4_076_863_489, 3_942_645_761, 3_892_314_113, 3_489_660_929];
pub(super) const MAX_LEN: usize = 1 << 24;

static FIELDS: LazyLock<Vec<Prime32>> =
    LazyLock::new(|| PRIMES.iter().flat_map(|&prime| Prime32::new(prime)).collect());

/// How many primes it takes to hold a coefficient of the integer product modulo X^`len` − 1;
/// `None` if this way is closed.
pub(super) fn primes_needed<F: Field>(
    field: &F,
    factors: &Factors<'_, F::Elem>,
    len: usize,
) -> Option<usize> {
    let [a, b] =
        [factors.left, factors.right].map(|side| side.iter().map(|e| e.len()).max().unwrap_or(0));
    let terms = factors.inner.saturating_mul(a.min(b)).saturating_mul(a.max(b).div_ceil(len));
    let largest = field.lift(field.neg(field.one()))?;
    let bits = 2 * (largest.checked_ilog2()? + 1) + terms.max(1).ilog2() + 1;
    Some(bits.div_ceil(31) as usize).filter(|&count| count <= PRIMES.len())
}

/// The lanes of the transforms, which may be more than the field's own.
pub(super) fn lanes() -> usize {
    FIELDS[0].lanes()
}

/// As [`fourier::add`], with `count` primes.
pub(super) fn add<F: Field>(
    field: &F,
    count: usize,
    len: usize,
    sums: &mut [&mut [F::Elem]],
    skip: usize,
    factors: &Factors<'_, F::Elem>,
) {
    // The integer result is digits[0] + p₀ · (digits[1] + p₁ · (…)).
    let mut digits: Vec<Vec<Vec<u32>>> = Vec::new();
    let mut weight = field.one();
    for (word, prime) in FIELDS.iter().zip(PRIMES).take(count) {
        let mut digit = residues(field, word, len, sums, skip, factors);
        for (earlier, earlier_prime) in digits.iter().zip(PRIMES) {
            let inverse = word.inv(word.embed(earlier_prime.into())).unwrap_or(0);
            for (digit, earlier) in digit.iter_mut().zip(earlier) {
                let earlier: Vec<u32> =
                    earlier.iter().map(|&e| e.min(e.wrapping_sub(prime))).collect();
                word.sub_slice(digit, &earlier);
                word.scale(digit, inverse);
            }
        }
        for (sum, digit) in sums.iter_mut().zip(&digit) {
            let digit: Vec<F::Elem> = digit.iter().map(|&d| field.embed(d.into())).collect();
            field.axpy(sum, weight, &digit);
        }
        weight = field.mul(weight, field.embed(prime.into()));
        digits.push(digit);
    }
}

fn residues<F: Field>(
    field: &F,
    word: &Prime32,
    len: usize,
    sums: &[&mut [F::Elem]],
    skip: usize,
    factors: &Factors<'_, F::Elem>,
) -> Vec<Vec<u32>> {
    let reduce = |entry: &&[F::Elem]| -> Vec<u32> {
        entry.iter().map(|&c| word.embed(field.lift(c).unwrap_or(0))).collect()
    };
    let owned =
        [factors.left, factors.right].map(|side| side.iter().map(reduce).collect::<Vec<_>>());
    let [left, right] =
        owned.each_ref().map(|side| side.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let Factors { inner, columns, known_len, .. } = *factors;
    let factors = Factors { left: &left, right: &right, inner, columns, known_len };
    let mut residues: Vec<Vec<u32>> = sums.iter().map(|sum| vec![0; sum.len()]).collect();
    let mut views: Vec<&mut [u32]> = residues.iter_mut().map(Vec::as_mut_slice).collect();
    if let Some(transform) = word.transform() {
        fourier::add(word, transform, len, &mut views, skip, &factors);
    }
    residues
}

#[test]
fn every_prime_has_a_long_enough_transform() {
    assert_eq!(FIELDS.len(), PRIMES.len());
    assert!(FIELDS.iter().all(|field| field.transform().unwrap().max_len() >= MAX_LEN));
}
