//! Products of polynomials over the integers. They are computed modulo several primes that have
//! roots of unity, and are left as terms of the Chinese remainder theorem. Nothing here is generic.

use std::ops::Range;

use gf::{Field, Prime32};
use once_cell::race::OnceBox;

use super::factors::Factors;
use super::fourier;
use super::pieces::Cut;

/// The bits of one digit of [`gf::Digits`]. Every prime is above 2^31, so a digit is a residue.
pub(super) const DIGIT_BITS: u32 = 31;

/// Every prime has a transform of 2^21 points.
const LEAST_DEPTH: u32 = 21;

/// The k of the primes k · 2^21 + 1, with the primes of the longest transforms first. Together the
/// primes hold sums of 2^59 products of 1024-bit numbers.
const MULTIPLES: [u16; 68] = [
    1536, 1664, 1856, 1088, 1376, 1184, 2000, 1296, 1944, 1880, 1544, 1368, 1256, 1208, 2028, 1788,
    1748, 1724, 1628, 1580, 1484, 1428, 1388, 1340, 1220, 1958, 1914, 1878, 1830, 1758, 1730, 1718,
    1706, 1694, 1674, 1646, 1638, 1530, 1514, 1466, 1430, 1338, 1326, 1310, 1298, 1290, 1278, 1274,
    1254, 1178, 1146, 1130, 1118, 1106, 1034, 1026, 2039, 2013, 2009, 1995, 1961, 1871, 1859, 1821,
    1779, 1775, 1733, 1715,
];

pub(super) fn prime(index: usize) -> u32 {
    u32::from(MULTIPLES[index]) << LEAST_DEPTH | 1
}

fn field(index: usize) -> &'static Prime32 {
    // The statics of this file take no lock, since a fork could inherit the lock held.
    static FIELDS: [OnceBox<Prime32>; MULTIPLES.len()] = [const { OnceBox::new() }; _];
    FIELDS[index].get_or_init(|| Box::new(Prime32::new(prime(index)).expect("it is a prime")))
}

/// The lanes of the transforms, which may be more than the lanes of the caller's field.
pub(super) fn lanes() -> usize {
    field(0).lanes()
}

/// How many primes it takes for their product to be above twice any number of this many bits.
/// `None` if too few primes have transforms of `len` points.
pub(super) fn count(bits: u32, len: usize) -> Option<usize> {
    let count = (bits + 1).div_ceil(DIGIT_BITS) as usize;
    (len.ilog2() <= LEAST_DEPTH + MULTIPLES.get(count - 1)?.trailing_zeros()).then_some(count)
}

/// Polynomials side by side in a matrix. There is a row for each digit of their coefficients, or
/// for each term of the Chinese remainder theorem.
pub(super) struct Rows {
    pub(super) numbers: Vec<u32>,
    /// The columns that each polynomial takes.
    pub(super) places: Vec<Range<usize>>,
    pub(super) stride: usize,
}

impl Rows {
    pub(super) fn zeros(count: usize, lens: &mut dyn Iterator<Item = usize>) -> Self {
        let mut end = 0;
        let places = Vec::from_iter(lens.map(|len| {
            end += len;
            end - len..end
        }));
        let stride = end.max(1).next_multiple_of(lanes());
        Self { numbers: vec![0; count * stride], places, stride }
    }
}

/// Sets `terms` from the coefficients of a matrix product from `skip` on. `digits` holds the
/// `left_len` entries of the left factor and then the entries of the right factor, in base 2^31.
///
/// With M the product of the primes Pᵢ, a coefficient is Σ tᵢ · M/Pᵢ − q · M. Row i gets tᵢ, and
/// the last row gets q.
pub(super) fn multiply(
    terms: &mut Rows,
    skip: usize,
    cut: Cut,
    digits: &Rows,
    left_len: usize,
    shape: Factors<'_, u32>,
) {
    let count = terms.numbers.len() / terms.stride - 1;
    let (rows, quotients) = terms.numbers.split_at_mut(count * terms.stride);
    // The sum of the tᵢ/Pᵢ is q plus less than a half. Starting from a quarter keeps rounding
    // errors from changing the integer part.
    let mut fractions = vec![0.25f32; terms.stride];
    let mut reduced = Vec::new();
    for (index, row) in rows.chunks_exact_mut(terms.stride).enumerate() {
        let word = field(index);
        let residues = residues(word, digits, &mut reduced);
        let entries = Vec::from_iter(digits.places.iter().map(|place| &residues[place.clone()]));
        let (left, right) = entries.split_at(left_len);
        let mut rest = &mut *row;
        let mut sums =
            Vec::from_iter(terms.places.iter().flat_map(|place| rest.split_off_mut(..place.len())));
        let transform = word.transform().expect("each prime has a transform");
        fourier::add(word, transform, cut, &mut sums, skip, &Factors { left, right, ..shape });
        word.scale(row, cofactor_inverses(count)[index]);
        let unit = 2.0 / prime(index) as f32;
        fractions.iter_mut().zip(&*row).for_each(|(sum, &t)| *sum += (t >> 1) as i32 as f32 * unit);
    }
    quotients.iter_mut().zip(fractions).for_each(|(q, sum)| *q = sum as u32);
}

/// The numbers in `digits` modulo one prime. `reduced` holds them if they have several digits.
fn residues<'a>(word: &Prime32, digits: &'a Rows, reduced: &'a mut Vec<u32>) -> &'a [u32] {
    let (lowest, higher) = digits.numbers.split_at(digits.stride);
    if higher.is_empty() {
        return lowest;
    }
    let powers = std::iter::successors(Some(1 << DIGIT_BITS), |&power| {
        Some(word.mul(power, 1 << DIGIT_BITS))
    });
    let weights = Vec::from_iter(powers.take(higher.len() / digits.stride));
    lowest.clone_into(reduced);
    word.combine_rows(reduced, &weights, higher, digits.stride);
    reduced
}

/// Pᵢ/M mod Pᵢ, for the first `count` primes.
fn cofactor_inverses(count: usize) -> &'static [u32] {
    static INVERSES: [OnceBox<Vec<u32>>; MULTIPLES.len()] = [const { OnceBox::new() }; _];
    let inverse = |index: usize| {
        let word = field(index);
        let others = (0..count).filter(|&i| i != index).map(|i| word.embed(prime(i).into()));
        word.inv(others.fold(1, |a, b| word.mul(a, b))).expect("the primes differ")
    };
    INVERSES[count - 1].get_or_init(|| Box::new((0..count).map(inverse).collect()))
}

#[test]
fn every_prime_has_the_transform_that_it_is_counted_for() {
    assert!(MULTIPLES.is_sorted_by_key(|k| k.trailing_zeros().wrapping_neg() as i32));
    for (index, k) in MULTIPLES.into_iter().enumerate() {
        assert!(prime(index) > 1 << 31);
        assert_eq!(field(index).transform().unwrap().max_len(), 1 << (21 + k.trailing_zeros()));
        assert_eq!(cofactor_inverses(index + 1).len(), index + 1);
    }
}
