//! The values of binary words at all the powers of one element.
//!
//! Every primitive polynomial of degree m has a root α^s in one fixed GF(2^m). The syndromes under
//! that polynomial are the word's values at α^(s·j), so one table serves for every modulus.

use gf::{Binary16, Field};

/// The spectra of some words over one field. A word's last bit has the exponent 0, even if that bit
/// is padding, since a factor X does not change which other roots a word has.
pub(super) struct Spectra {
    pub(super) field: Binary16,
    /// α^i for each i below the order of α, which is the element x.
    powers: Vec<u16>,
    /// The least exponent of each set of conjugates.
    leaders: Vec<usize>,
    /// For each word, its value at each of the `powers`.
    values: Vec<Vec<u16>>,
    /// For each word, its last eight bits as a byte.
    tails: Vec<u8>,
}

impl Spectra {
    /// Evaluates the `words` of bits, in O(n · 2^m / m) for each.
    pub(super) fn new(field: Binary16, words: &[Vec<u16>]) -> Self {
        let next = |&power: &u16| Some(field.mul(power, 2)).filter(|&next| next != 1);
        let powers = Vec::from_iter(std::iter::successors(Some(1), next));
        let order = powers.len();
        let is_leader = |&first: &usize| conjugates(first, order).all(|other| other >= first);
        let leaders = Vec::from_iter((0..order).filter(is_leader));

        let points = Vec::from_iter(leaders.iter().map(|&leader| powers[leader]));
        let mut monomial = vec![1; points.len()];
        let mut sums = vec![vec![0; points.len()]; words.len()];
        for position in (0..words[0].len()).rev() {
            for (sum, _) in sums.iter_mut().zip(words).filter(|(_, word)| word[position] == 1) {
                field.add_slice(sum, &monomial);
            }
            field.mul_slice(&mut monomial, &points);
        }

        // A binary word's value at the square of a point is the square of its value there.
        let spread = |sums: &Vec<u16>| {
            let mut values = vec![0; order];
            for (&leader, mut value) in leaders.iter().zip(sums.iter().copied()) {
                for exponent in conjugates(leader, order) {
                    values[exponent] = value;
                    value = field.mul(value, value);
                }
            }
            values
        };
        let values = sums.iter().map(spread).collect();
        let tail = |word: &Vec<u16>| word.iter().fold(0, |high: u8, &bit| high << 1 | bit as u8);
        Self { field, powers, leaders, values, tails: words.iter().map(tail).collect() }
    }

    /// The order of α, which is the length of the longest code.
    pub(super) fn order(&self) -> usize {
        self.powers.len()
    }

    pub(super) fn power(&self, exponent: usize) -> u16 {
        self.powers[exponent % self.order()]
    }

    /// One step s for each polynomial whose root α^s has the order of α. The first step is 1.
    pub(super) fn steps(&self) -> Vec<usize> {
        let primes = gf::prime_factors(self.order() as u64);
        let is_unit =
            |&step: &usize| primes.iter().all(|&prime| !(step as u64).is_multiple_of(prime));
        self.leaders.iter().copied().filter(is_unit).collect()
    }

    /// A word's last `padding` bits.
    pub(super) fn tail(&self, word: usize, padding: usize) -> u8 {
        self.tails[word] & !(u8::MAX << padding)
    }

    /// A word's value at α^`exponent`, after the bits of its [`tail`](Self::tail) have been cleared.
    pub(super) fn value(&self, word: usize, mut tail: u8, exponent: usize) -> u16 {
        let exponent = exponent % self.order();
        let mut value = self.values[word][exponent];
        while tail != 0 {
            value ^= self.power(exponent * tail.trailing_zeros() as usize);
            tail &= tail - 1;
        }
        value
    }

    /// The minimal polynomial of α^`step`, as a number.
    pub(super) fn modulus(&self, step: usize) -> u64 {
        let mut product = vec![1];
        for exponent in conjugates(step, self.order()) {
            let factor = product.clone();
            product.push(0);
            self.field.axpy(&mut product[1..], self.power(exponent), &factor);
        }
        product.iter().fold(0, |high, &bit| 2 * high + u64::from(bit))
    }

    /// n − k for the BCH code for `errors` errors, which is the number of its roots.
    pub(super) fn parity_bits(&self, errors: usize) -> usize {
        let roots = self.leaders[1..].iter().take_while(|&&leader| leader <= 2 * errors);
        roots.map(|&leader| conjugates(leader, self.order()).count()).sum()
    }
}

/// The exponents of the conjugates of α^`first`, where α has this `order`.
fn conjugates(first: usize, order: usize) -> impl Iterator<Item = usize> {
    let next = move |&exponent: &usize| Some(2 * exponent % order).filter(|&next| next != first);
    std::iter::successors(Some(first), next)
}
