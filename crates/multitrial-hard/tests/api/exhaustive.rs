//! Tiny codes over prime fields, whose codewords are all computed with plain integer arithmetic.

use gf::Prime16;
use grs::{Channel, Code, CodeBuilder};
use multitrial_word::{Decoding, Word};

/// A code, with every message and its codeword.
pub(crate) struct TinyCode {
    pub(crate) code: Code<Prime16>,
    pub(crate) prime: u16,
    pub(crate) entries: Vec<Entry>,
}

/// One message, in all its forms.
pub(crate) struct Entry {
    pub(crate) message: Vec<u16>,
    /// The values of the message polynomial, before the multipliers.
    pub(crate) values: Vec<u16>,
    pub(crate) codeword: Vec<u16>,
}

impl TinyCode {
    /// The code on the points n − 1 down to 0, with unequal multipliers.
    pub(crate) fn new(prime: u16, length: usize, dimension: usize) -> Self {
        let points = Vec::from_iter((0..length as u16).rev());
        let multipliers = Vec::from_iter(points.iter().map(|x| 1 + x % (prime - 1)));
        let entry = |message: Vec<u16>| {
            let value = |x| message.iter().rfold(0, |high, low| (high * x + low) % prime);
            let values = Vec::from_iter(points.iter().map(value));
            let codeword = values.iter().zip(&multipliers).map(|(y, w)| y * w % prime).collect();
            Entry { message, values, codeword }
        };
        let entries = all_words(prime, dimension).map(entry).collect();
        let builder = CodeBuilder::with_points(Prime16::new(prime).unwrap(), points, dimension);
        Self { code: builder.multipliers(multipliers).build().unwrap(), prime, entries }
    }

    /// A random codeword with so many errors.
    pub(crate) fn damaged_word(&self, channel: &mut Channel, errors: usize) -> Vec<u16> {
        let mut symbols = self.entries[below(channel, self.entries.len())].codeword.clone();
        channel.add_errors(self.code.field(), &mut symbols, errors).unwrap();
        symbols
    }

    /// The entries within `radius` of `word`, by distance and then by codeword.
    pub(crate) fn list(&self, word: Word<'_, u16>, radius: usize) -> Vec<&Entry> {
        let distance = |entry: &Entry| errors(word, &entry.codeword).len();
        let mut list =
            Vec::from_iter(self.entries.iter().filter(|entry| distance(entry) <= radius));
        list.sort_by_key(|&entry| (distance(entry), &entry.codeword));
        list
    }

    /// Checks that each candidate's chance is the number of words that are as near to `word`, times
    /// the share of all words that are codewords.
    pub(crate) fn assert_chances(&self, word: Word<'_, u16>, found: &Decoding<u16>) {
        let words = all_words(self.prime, word.len());
        let distances = Vec::from_iter(words.map(|other| errors(word, &other).len()));
        let share = self.entries.len() as f64 / distances.len() as f64;
        for candidate in found.candidates() {
            let near = distances.iter().filter(|&&distance| distance <= candidate.distance());
            let expected = (near.count() as f64 * share).log10();
            let chance = candidate.log10_chance().unwrap();
            assert!((chance - expected).abs() < 1e-9, "{chance} is not {expected} for {word:?}");
        }
    }
}

/// The positions that are not erased, where `other` has none of the word's symbols.
pub(crate) fn errors(word: Word<'_, u16>, other: &[u16]) -> Vec<usize> {
    let is_error = |&position: &usize| {
        word.symbols()[position] != other[position]
            && !word.erasures().contains(&position)
            && !word.alternatives().contains(&(position, other[position]))
    };
    (0..other.len()).filter(is_error).collect()
}

/// Checks that the candidates are the `expected` entries, in order, with their errors against `word`.
pub(crate) fn assert_list(word: Word<'_, u16>, found: &Decoding<u16>, expected: &[&Entry]) {
    assert_eq!(found.candidates().len(), expected.len(), "{word:?} gave {found:?}");
    for (candidate, entry) in found.candidates().iter().zip(expected) {
        assert_eq!(candidate.codeword(), entry.codeword, "{word:?}");
        assert_eq!(candidate.message(), entry.message, "{word:?}");
        assert_eq!(candidate.errors(), errors(word, &entry.codeword), "{word:?}");
    }
}

/// Every list of `length` numbers below `prime`.
pub(crate) fn all_words(prime: u16, length: usize) -> impl Iterator<Item = Vec<u16>> {
    let base = usize::from(prime);
    let places = 0..length as u32;
    (0..base.pow(places.end)).map(move |number| {
        places.clone().map(|place| (number / base.pow(place) % base) as u16).collect()
    })
}

/// A random number below a small `bound`.
pub(crate) fn below(channel: &mut Channel, bound: usize) -> usize {
    let field = Prime16::new(32749).unwrap();
    usize::from(channel.symbols(&field).next().unwrap()) % bound
}

/// So many random positions, which may repeat.
pub(crate) fn positions(channel: &mut Channel, length: usize, count: usize) -> Vec<usize> {
    (0..count).map(|_| below(channel, length)).collect()
}

/// How many of the `positions` differ.
pub(crate) fn distinct(positions: &[usize]) -> usize {
    std::collections::BTreeSet::from_iter(positions).len()
}
