//! A code over GF(2^m) as a binary code of length n·m, with m(n − k) parity checks.
//!
//! Syndrome j of a word with the values vᵢ is Σ vᵢ αᵢ^j / G′(αᵢ). A symbol's value is linear in the
//! symbol's bits, in any basis. So the bits of the syndromes are linear in the bits of the word.
//!
//! A binary subcode is its own image, and brings its own checks.

use gf::FiniteField;
use grs::Code;

use crate::ordered::{ParityChecks, StoredChecks};

/// A matrix of up to this size is stored. A larger matrix has its columns computed for each word,
/// which needs only those of its weak bits.
const MAX_STORED_BYTES: usize = 1 << 20;
/// A stored matrix also takes at most one part in this many of the memory limit.
const MEMORY_PARTS: u64 = 16;

#[derive(Clone, Debug)]
pub(crate) struct BinaryImage<F: FiniteField> {
    code: Code<F>,
    /// m, the number of bits in a symbol.
    symbol_bits: usize,
    /// For each bit of a symbol, high bit first, the value of that bit alone in the field's own basis.
    units: Vec<F::Elem>,
    /// For each position, the term that a symbol of value 1 adds to the first syndrome.
    weights: Vec<F::Elem>,
    stored: Option<StoredChecks>,
}

impl<F: FiniteField> BinaryImage<F> {
    /// The image of a code over GF(2^m) with k < n, for m = `symbol_bits` ≤ 64. A binary subcode has m = 1.
    pub(crate) fn new(code: &Code<F>, symbol_bits: usize, max_bytes: u64) -> Self {
        let field = code.field();
        let unit = |bit: usize| {
            let mut value = [field.element_u64(1 << bit).unwrap_or(field.zero())];
            code.symbols_to_values(&mut value);
            field.mul(value[0], code.multipliers()[0])
        };
        let units = (0..symbol_bits).rev().map(unit).collect();
        let mut weights = code.multipliers().to_vec();
        field.inv_slice(&mut weights, code.multipliers());
        field.mul_slice(&mut weights, code.points().weights());
        let mut image = Self { code: code.clone(), symbol_bits, units, weights, stored: None };
        let length = code.length() * symbol_bits;
        let bytes = length.saturating_mul(image.width() * size_of::<u64>());
        if bytes <= MAX_STORED_BYTES && bytes as u64 <= max_bytes / MEMORY_PARTS {
            image.stored = Some(StoredChecks::new(&image, length));
        }
        image
    }

    /// The matrix, in the form that is quickest to read.
    pub(crate) fn checks(&self) -> &dyn ParityChecks {
        match &self.stored {
            Some(stored) => stored,
            None => self,
        }
    }

    /// The sum of the columns of the bits that are set in `word`.
    pub(crate) fn syndrome(&self, word: &[F::Elem]) -> Vec<u64> {
        let field = self.code.field();
        if self.code.is_binary() {
            let checks = self.checks();
            let mut syndrome = vec![0; self.width()];
            (0..word.len())
                .filter(|&bit| !field.is_zero(word[bit]))
                .for_each(|bit| checks.add_column(bit, &mut syndrome));
            return syndrome;
        }
        let mut sums = vec![field.zero(); self.code.minimum_distance() - 1];
        self.code.reversed_syndromes(&mut sums, word, &mut Vec::new());
        let mut syndrome = vec![0; self.width()];
        for (index, &sum) in sums.iter().rev().enumerate() {
            add_symbol(&mut syndrome, self.symbol_bits, index, field.number_u64(sum));
        }
        syndrome
    }
}

impl<F: FiniteField> ParityChecks for BinaryImage<F> {
    fn rows(&self) -> usize {
        self.symbol_bits * (self.code.length() - self.code.dimension())
    }

    fn add_column(&self, bit: usize, sum: &mut [u64]) {
        if let Some(subfield) = self.code.subfield() {
            subfield
                .check_column(bit)
                .enumerate()
                .for_each(|(row, entry)| add_symbol(sum, 1, row, entry));
            return;
        }
        let field = self.code.field();
        let position = bit / self.symbol_bits;
        let point = self.code.points().as_slice()[position];
        let mut term = field.mul(self.units[bit % self.symbol_bits], self.weights[position]);

        for index in 0..self.code.minimum_distance() - 1 {
            add_symbol(sum, self.symbol_bits, index, field.number_u64(term));
            term = field.mul(term, point);
        }
    }
}

/// Adds the bits of a number to those of the symbol with this index in a vector.
#[inline]
fn add_symbol(vector: &mut [u64], symbol_bits: usize, index: usize, number: u64) {
    let start = index * symbol_bits;
    let shifted = u128::from(number) << (start % 64);
    vector[start / 64] ^= shifted as u64;
    if let Some(next) = vector.get_mut(start / 64 + 1) {
        *next ^= (shifted >> 64) as u64;
    }
}
