//! The first trial of a narrow-sense binary BCH code, from packed bytes.
//!
//! The word is divided by the generator polynomial, and the syndromes are values of the short remainder. The
//! Berlekamp–Massey algorithm needs only every other step for a binary word. Chien's search for the roots is
//! one product with a table of the points' powers.

use std::collections::BTreeSet;
use std::iter::successors;

use gf::{Binary16, Field};
use polymat::Poly;

use super::remainder::{MAX_WIDTH, RemainderTables};

/// The table of the points' powers has at most this many entries. A larger code takes its parent's trial.
const MAX_POWERS: usize = 1 << 21;
/// Syndromes are added up in blocks of this many, which fill a vector register.
const SYNDROME_BLOCK: usize = 8;
/// The search for roots looks closer at a block of this many values only if the block has a zero.
const ROOT_BLOCK: usize = 64;

/// The tables of one code.
#[derive(Debug)]
pub(crate) struct Sector {
    field: Binary16,
    length: usize,
    /// t.
    radius: usize,
    remainder: RemainderTables,
    /// For each block of the syndromes S₁, S₃, …, and each bit of the remainder, that bit's terms.
    syndrome_terms: Vec<[u16; SYNDROME_BLOCK]>,
    /// Row j holds the power j + 1 of each position's inverse point. Zeros pad it to whole blocks.
    powers: Vec<u16>,
}

/// The memory that one thread keeps from word to word.
#[derive(Debug, Default)]
pub(crate) struct SectorMemory {
    /// Entry j is Sⱼ, for j from 1.
    syndromes: Vec<u16>,
    /// The locator, the locator before its degree last grew, and a copy. Each has its constant first.
    locators: [Vec<u16>; 3],
    values: Vec<u16>,
    errors: Vec<usize>,
}

impl Sector {
    /// The tables for the code whose roots are the first 2 · `radius` powers of `root`, unless they would
    /// be too large.
    pub(super) fn new(field: &Binary16, root: u16, length: usize, radius: usize) -> Option<Self> {
        let stride = length.next_multiple_of(ROOT_BLOCK);
        if stride * radius > MAX_POWERS {
            return None;
        }
        let geometric = |first: u16, ratio: u16| {
            successors(Some(first), move |&term| Some(field.mul(term, ratio)))
        };
        let odd_roots = Vec::from_iter(geometric(root, field.mul(root, root)).take(radius));
        let mut conjugates = BTreeSet::new();
        for mut conjugate in odd_roots.iter().copied() {
            while conjugates.insert(conjugate) {
                conjugate = field.mul(conjugate, conjugate);
            }
        }
        let generator = Poly::from_roots(field, &Vec::from_iter(conjugates));
        let remainder = RemainderTables::new(generator.coefficients())?;

        let bits = 64 * remainder.width();

        let mut syndrome_terms = vec![[0; SYNDROME_BLOCK]; radius.div_ceil(SYNDROME_BLOCK) * bits];
        for (index, &odd_root) in odd_roots.iter().enumerate() {
            let inverse = field.inv(odd_root)?;
            let terms = geometric(field.pow(inverse, remainder.offset(length) as u64), inverse);
            for (block, term) in
                syndrome_terms[index / SYNDROME_BLOCK * bits..][..bits].iter_mut().zip(terms)
            {
                block[index % SYNDROME_BLOCK] = term;
            }
        }

        let first_point = field.pow(field.inv(root)?, length as u64 - 1);
        let mut points = Vec::from_iter(geometric(first_point, root).take(length));
        points.resize(stride, 0);
        let mut powers = points.clone();
        for row in 1..radius {
            powers.extend_from_within((row - 1) * stride..);
            field.mul_slice(&mut powers[row * stride..], &points);
        }
        Some(Self { field: field.clone(), length, radius, remainder, syndrome_terms, powers })
    }

    /// The wrong positions of a packed word, in order, if there are at most t. The word must have ⌈n/8⌉
    /// bytes, and its padding is ignored.
    pub(crate) fn locate<'a>(
        &self,
        bytes: &[u8],
        memory: &'a mut SectorMemory,
    ) -> Option<&'a [usize]> {
        let mut register = [0; MAX_WIDTH];
        self.remainder.divide(bytes, self.length, &mut register);
        let register = &register[..self.remainder.width()];
        if register.iter().all(|&word| word == 0) {
            return Some(&[]);
        }
        self.set_syndromes(register, &mut memory.syndromes);
        let degree = self.berlekamp_massey(&memory.syndromes, &mut memory.locators)?;
        self.find_roots(degree, memory);
        (memory.errors.len() == degree).then_some(&memory.errors)
    }

    fn set_syndromes(&self, register: &[u64], syndromes: &mut Vec<u16>) {
        syndromes.clear();
        for terms in self.syndrome_terms.chunks_exact(64 * register.len()) {
            let mut sums = [0; SYNDROME_BLOCK];
            for (terms, &word) in terms.as_chunks::<64>().0.iter().zip(register) {
                let mut rest = word;
                while rest != 0 {
                    let term = &terms[63 - rest.trailing_zeros() as usize];
                    sums = std::array::from_fn(|index| sums[index] ^ term[index]);
                    rest &= rest - 1;
                }
            }
            syndromes.extend(sums.into_iter().flat_map(|sum| [0, sum]));
        }
        for half in 1..self.radius {
            syndromes[2 * half] = self.field.mul(syndromes[half], syndromes[half]);
        }
    }

    /// Sets the first of the `locators` to the shortest recurrence of the syndromes, and returns its length,
    /// unless that is above t.
    fn berlekamp_massey(&self, syndromes: &[u16], locators: &mut [Vec<u16>; 3]) -> Option<usize> {
        let field = &self.field;
        for locator in &mut *locators {
            locator.clear();
            locator.resize(self.radius + 1, 0);
            locator[0] = 1;
        }
        let [current, previous, copy] = locators;
        let mut degree = 0;
        let mut previous_degree = 0;
        let mut previous_inverse = 1;
        // The power of X by which the previous locator is multiplied.
        let mut gap = 1;
        for newest in (1..2 * self.radius).step_by(2) {
            let terms = current[..=degree].iter().zip(syndromes[..=newest].iter().rev());
            let discrepancy = terms.fold(0, |sum, (&c, &syndrome)| sum ^ field.mul(c, syndrome));
            if discrepancy != 0 {
                let new_degree = degree.max(newest - degree);
                if new_degree > self.radius {
                    return None;
                }
                copy.copy_from_slice(current);
                let factor = field.mul(discrepancy, previous_inverse);
                for (c, &term) in current[gap..].iter_mut().zip(&previous[..=previous_degree]) {
                    *c ^= field.mul(factor, term);
                }
                if new_degree > degree {
                    std::mem::swap(previous, copy);
                    previous_degree = degree;
                    previous_inverse = field.inv(discrepancy)?;
                    degree = new_degree;
                    gap = 0;
                }
            }
            gap += 2;
        }
        Some(degree)
    }

    /// Sets the errors to the positions where the locator of this degree vanishes.
    fn find_roots(&self, degree: usize, memory: &mut SectorMemory) {
        let SectorMemory { locators: [locator, ..], values, errors, .. } = memory;
        let stride = self.length.next_multiple_of(ROOT_BLOCK);
        values.clear();
        values.resize(stride, 1);
        self.field.combine_rows(values, &locator[1..=degree], &self.powers, stride);
        errors.clear();
        for (index, block) in values.as_chunks::<ROOT_BLOCK>().0.iter().enumerate() {
            if block.iter().fold(false, |any, &value| any | (value == 0)) {
                let zeros = block.iter().enumerate().filter(|(_, value)| **value == 0);
                errors.extend(zeros.map(|(offset, _)| index * ROOT_BLOCK + offset));
            }
        }
    }
}
