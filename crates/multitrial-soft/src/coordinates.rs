//! A word over GF(2^m) as n·m bits that each have a ratio, whatever form its reliabilities have.
//!
//! A symbol's error is a vector over GF(2), and these bits are its coordinates in some basis. For a
//! word of ratios, that is the basis in which the symbols were sent. Otherwise each position gets a
//! basis of its own, which consists of its likeliest independent errors. Mistaking the runner-up for
//! the sent symbol is then one wrong bit, in however many bits the two differ. That suits bursts far
//! better than the marginal probabilities of the sent bits do.

use std::borrow::Cow;
use std::cmp::Reverse;

use multitrial_word::Reliabilities;

use crate::ordered::ParityChecks;

/// A position's basis and ratios come from this many of its likeliest errors. The other errors are
/// taken to be spread evenly.
const MAX_ERRORS: usize = 32;
/// Errors that are less likely than this are not told apart either.
const LEAST_PROBABILITY: f64 = 1e-4;
/// Those other errors count as at least this share of all errors, which covers the rounding.
const LEAST_UNLISTED: f64 = 1e-6;
/// A bit with a smaller ratio than this counts as lost, which covers the rounding too.
const LEAST_SIZE: f64 = 1e-3;

/// One vector of a position's basis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axis {
    pub(crate) position: usize,
    /// The error that has only this coordinate.
    pub(crate) error: u64,
    /// The bits of an error whose sum is this coordinate.
    dual: u64,
}

impl Axis {
    /// The vector of the basis in which symbols are sent, for the bit with this value.
    fn sent(position: usize, bit: u64) -> Self {
        Self { position, error: bit, dual: bit }
    }

    /// Whether this coordinate of an error is 1.
    #[inline]
    pub(crate) fn is_in(self, error: u64) -> bool {
        (error & self.dual).count_ones() % 2 == 1
    }
}

#[derive(Debug)]
pub(crate) struct Coordinates<'a> {
    /// m, the number of bits in a symbol.
    pub(crate) symbol_bits: usize,
    /// The size of each bit's ratio.
    pub(crate) sizes: Cow<'a, [f32]>,
    /// The axis of each bit. There are none for a word of ratios.
    axes: Vec<Axis>,
}

impl<'a> Coordinates<'a> {
    /// The bits of a word, or `None` unless its field is GF(2^m) with m ≤ 64.
    pub(crate) fn new(word: &'a Reliabilities) -> Option<Self> {
        let symbol_bits = word.order().bits() - 1;
        if let Some(sizes) = word.ratio_sizes() {
            return Some(Self { symbol_bits, sizes: sizes.into(), axes: Vec::new() });
        }
        if symbol_bits > 64 || (0..symbol_bits).any(|bit| word.order().bit(bit)) {
            return None;
        }
        let mut axes = Vec::with_capacity(word.len() * symbol_bits);
        let mut sizes = Vec::with_capacity(word.len() * symbol_bits);
        let mut errors = Vec::new();
        for position in 0..word.len() {
            let doubt = likeliest_errors(word, position, &mut errors);
            let start = axes.len();
            axes.extend((0..symbol_bits).rev().map(|bit| Axis::sent(position, 1 << bit)));
            exchange(&mut axes[start..], &errors);
            sizes.extend(axes[start..].iter().map(|&axis| size(axis, &errors, doubt, symbol_bits)));
        }
        Some(Self { symbol_bits, sizes: sizes.into(), axes })
    }

    /// The axis of one of the n·m bits.
    #[inline]
    pub(crate) fn axis(&self, bit: usize) -> Axis {
        let sent = || {
            let from_low = self.symbol_bits - 1 - bit % self.symbol_bits;
            Axis::sent(bit / self.symbol_bits, 1 << from_low)
        };
        self.axes.get(bit).copied().unwrap_or_else(sent)
    }

    /// How widely some distinct bits are scattered over the symbols. The result is 0 if they fill as
    /// few symbols as they can, and about 1 if they lie at random.
    pub(crate) fn scatter(&self, bits: &[u32]) -> f64 {
        let mut is_hit = vec![false; self.sizes.len() / self.symbol_bits];
        bits.iter().for_each(|&bit| is_hit[bit as usize / self.symbol_bits] = true);
        let hit = is_hit.iter().filter(|&&is_hit| is_hit).count() as f64;
        let fewest = bits.len().div_ceil(self.symbol_bits) as f64;
        let spared =
            (1.0 - bits.len() as f64 / self.sizes.len() as f64).powi(self.symbol_bits as i32);
        let at_random = is_hit.len() as f64 * (1.0 - spared);
        (hit - fewest) / (at_random - fewest).max(1.0)
    }

    /// The parity checks on these bits, from those on the bits as they were sent.
    pub(crate) fn checks(&'a self, sent: &'a dyn ParityChecks) -> CoordinateChecks<'a> {
        CoordinateChecks { coordinates: self, sent }
    }
}

/// Sets `errors` to the likeliest errors of a position with their probabilities, the likeliest first.
/// Returns the probability of any error.
fn likeliest_errors(word: &Reliabilities, position: usize, errors: &mut Vec<(u64, f64)>) -> f64 {
    errors.clear();
    word.choices(position, LEAST_PROBABILITY, errors);
    let hard = errors.pop().map_or(0, |choice| choice.0);
    errors.iter_mut().for_each(|choice| choice.0 ^= hard);
    errors.sort_unstable_by_key(|&(error, probability)| (Reverse(probability.to_bits()), error));
    errors.truncate(MAX_ERRORS);
    word.doubt(position, hard)
}

/// Takes each of the `errors` into a basis, unless it depends on the errors before it.
fn exchange(basis: &mut [Axis], errors: &[(u64, f64)]) {
    let mut taken = 0;
    for &(error, _) in errors {
        let Some(free) = basis[taken..].iter().position(|axis| axis.is_in(error)) else { continue };
        basis.swap(taken, taken + free);
        let dual = basis[taken].dual;
        basis.iter_mut().filter(|axis| axis.is_in(error)).for_each(|axis| axis.dual ^= dual);
        basis[taken].error = error;
        basis[taken].dual = dual;
        taken += 1;
    }
}

/// The size of a coordinate's ratio, if a position has these `errors`, and any error with the
/// probability `doubt`.
fn size(axis: Axis, errors: &[(u64, f64)], doubt: f64, symbol_bits: usize) -> f32 {
    let listed: f64 = errors.iter().map(|error| error.1).sum();
    let wrong: f64 = errors.iter().map(|error| f64::from(axis.is_in(error.0)) * error.1).sum();
    // Half of all symbols have this coordinate.
    let order = (symbol_bits as f64).exp2();
    let wrong_errors = errors.iter().filter(|error| axis.is_in(error.0)).count() as f64;
    let share = (order / 2.0 - wrong_errors) / (order - 1.0 - errors.len() as f64).max(1.0);
    let wrong = wrong + share * (doubt - listed).max(LEAST_UNLISTED * doubt);
    let size = (1.0 - wrong).ln() - wrong.ln();
    if size >= LEAST_SIZE { size as f32 } else { 0.0 }
}

/// The parity checks on a word's [`Coordinates`].
pub(crate) struct CoordinateChecks<'a> {
    coordinates: &'a Coordinates<'a>,
    sent: &'a dyn ParityChecks,
}

impl ParityChecks for CoordinateChecks<'_> {
    fn rows(&self) -> usize {
        self.sent.rows()
    }

    fn add_column(&self, bit: usize, sum: &mut [u64]) {
        let Some(axis) = self.coordinates.axes.get(bit) else {
            return self.sent.add_column(bit, sum);
        };
        let lowest = (axis.position + 1) * self.coordinates.symbol_bits - 1;
        let mut rest = axis.error;
        while rest != 0 {
            self.sent.add_column(lowest - rest.trailing_zeros() as usize, sum);
            rest &= rest - 1;
        }
    }
}
