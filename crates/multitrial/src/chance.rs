//! How many codewords lie near a word by chance.

use std::f64::consts::{LN_2, LOG10_2};

use gf::{FiniteField, Integer};
use gs_interp::Dimensions;

use crate::Decoder;

/// The base-10 logarithm of the number of codewords within `radius` of a random word, on average,
/// over a field of this order: Σ C(n, e) (q − 1)^e / q^(n−k) for e up to the radius.
///
/// Well below 0, a candidate is almost surely the word that was sent. Near 0 or above, expect
/// strangers in the list. It costs O(radius).
pub fn log10_chance_codewords(dimensions: Dimensions, order: &Integer, radius: usize) -> f64 {
    let (length, bits) = (dimensions.length(), order.log2());
    let sizes =
        (1..=radius.min(length)).fold([0.0; 2], |sizes, errors| grow(sizes, length, errors, bits));
    log10_share(sizes, length, dimensions.dimension(), bits)
}

/// The base-2 logarithms of how many words lie at a distance from one, and within it.
type Sizes = [f64; 2];

/// The sizes for `errors`, from those for one fewer.
fn grow([sphere, ball]: Sizes, length: usize, errors: usize, bits: f64) -> Sizes {
    let wrong_symbol = bits + (1.0 - (-bits).exp2()).log2();
    let sphere = sphere + (((length - errors + 1) as f64 / errors as f64).log2() + wrong_symbol);
    [sphere, log2_sum(ball, sphere)]
}

/// ln(e^a + e^b).
pub(crate) fn ln_sum(a: f64, b: f64) -> f64 {
    if a.min(b) == f64::NEG_INFINITY { a.max(b) } else { a.max(b) + (-(a - b).abs()).exp().ln_1p() }
}

/// log₂(2^a + 2^b).
fn log2_sum(a: f64, b: f64) -> f64 {
    ln_sum(a * LN_2, b * LN_2) / LN_2
}

fn log10_share([_, ball]: Sizes, length: usize, dimension: usize, bits: f64) -> f64 {
    (ball - (length as f64 - dimension as f64) * bits) * LOG10_2
}

/// How sure the candidates of one code are. It keeps its sums, so a word costs O(1) unless its
/// erasures are not as many as the last one's.
///
/// ```
/// use multitrial::{Chances, Dimensions};
///
/// let mut chances = Chances::new(Dimensions::new(26, 19)?, &256.into());
/// assert!(chances.log10(3, 0) < -6.0);
/// // With n − k erasures, every word has a candidate without errors.
/// assert_eq!(chances.log10(0, 7), 0.0);
/// # Ok::<(), multitrial::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chances {
    dimensions: Dimensions,
    symbol_bits: f64,
    erasures: usize,
    /// By distance, for that many erasures.
    sizes: Vec<Sizes>,
}

impl Chances {
    /// The logarithm of a half. A candidate whose chance is above it could not be checked.
    #[doc(hidden)] // For the command's warning.
    pub const UNCHECKED: f64 = -LOG10_2;

    /// For a code over a field of this order.
    pub fn new(dimensions: Dimensions, order: &Integer) -> Self {
        Self::with_symbol_bits(dimensions, order.log2())
    }

    pub(crate) fn with_symbol_bits(dimensions: Dimensions, symbol_bits: f64) -> Self {
        Self { dimensions, symbol_bits, erasures: 0, sizes: Vec::new() }
    }

    /// For the code that is shortened to this length.
    pub(crate) fn shortened(&self, length: usize) -> Self {
        let dimension = length + 1 - self.dimensions.minimum_distance();
        let dimensions = Dimensions::new(length, dimension).unwrap_or(self.dimensions);
        Self::with_symbol_bits(dimensions, self.symbol_bits)
    }

    /// A candidate's *chance*: [`log10_chance_codewords`] at its distance, for a random word with as
    /// many erasures.
    pub fn log10(&mut self, distance: usize, erasures: usize) -> f64 {
        let (length, bits) = (self.dimensions.length().saturating_sub(erasures), self.symbol_bits);
        if erasures != self.erasures {
            self.erasures = erasures;
            self.sizes.clear();
        }
        let distance = distance.min(length);
        for errors in self.sizes.len()..=distance {
            self.sizes
                .push(self.sizes.last().map_or([0.0; 2], |&last| grow(last, length, errors, bits)));
        }
        log10_share(self.sizes[distance], length, self.dimensions.dimension(), bits)
    }

    /// [`log10`](Self::log10) for a word with a further symbol at each of these `positions`. They
    /// may repeat, and none is erased. It costs O(distance) for each.
    pub fn log10_with_alternatives(
        &mut self,
        distance: usize,
        erasures: usize,
        positions: &[usize],
    ) -> f64 {
        if positions.is_empty() {
            return self.log10(distance, erasures);
        }
        let mut positions = positions.to_vec();
        positions.sort_unstable();
        // The logarithms of how many ways there are to miss so many of the sets.
        let (mut ways, mut sets) = (vec![0.0], 0);
        for size in positions.chunk_by(|a, b| a == b).map(|run| (run.len() + 1) as f64) {
            let missing =
                self.symbol_bits + (1.0 - size * (-self.symbol_bits).exp2()).max(0.0).log2();
            ways.extend((ways.len() <= distance).then_some(f64::NEG_INFINITY));
            for missed in (0..ways.len()).rev() {
                let fewer = missed.checked_sub(1).map_or(f64::NEG_INFINITY, |fewer| ways[fewer]);
                ways[missed] = log2_sum(ways[missed] + size.log2(), fewer + missing);
            }
            sets += 1;
        }
        let each = ways
            .iter()
            .enumerate()
            .map(|(missed, ways)| ways + self.log10(distance - missed, erasures + sets) / LOG10_2);
        (each.fold(f64::NEG_INFINITY, log2_sum) - sets as f64 * self.symbol_bits) * LOG10_2
    }
}

impl<F: FiniteField> Decoder<F> {
    /// The chances of its candidates.
    pub fn chances(&self) -> Chances {
        Chances::new(self.plan().dimensions(), &self.code().field().order())
    }
}
