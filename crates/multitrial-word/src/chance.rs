//! How many codewords lie near a word by chance.

use std::f64::consts::{LN_2, LOG10_2};

use gf::Integer;
use gs_interp::Dimensions;

/// The base-10 logarithm of the number of codewords within `radius` of a random word, on average,
/// over a field of this order: Σ C(n, e) (q − 1)^e / q^(n−k) for e up to the radius.
///
/// Well below 0, a candidate is almost surely the word that was sent. Near 0 or above, expect
/// miscorrections in the list. It costs O(radius).
pub fn log10_chance_codewords(dimensions: Dimensions, order: &Integer, radius: usize) -> f64 {
    let length = dimensions.length();
    let symbol_bits = order.log2();
    let grow = |ball: Ball, errors| ball.grow(length, errors, symbol_bits);
    let ball = (1..=radius.min(length)).fold(Ball::POINT, grow);
    ball.log10_codewords(length, dimensions.dimension(), symbol_bits)
}

/// The words within some Hamming distance of a given word, counted as base-2 logarithms.
#[derive(Clone, Copy, Debug)]
struct Ball {
    /// The words at exactly that distance.
    log2_surface: f64,
    /// The words at that distance or closer.
    log2_volume: f64,
}

impl Ball {
    const POINT: Self = Self { log2_surface: 0.0, log2_volume: 0.0 };

    /// The ball of radius `errors`, from this one, whose radius is one less.
    fn grow(self, length: usize, errors: usize, symbol_bits: f64) -> Self {
        let wrong_symbols = symbol_bits + (1.0 - (-symbol_bits).exp2()).log2();
        let positions = ((length - errors + 1) as f64 / errors as f64).log2();
        let log2_surface = self.log2_surface + (positions + wrong_symbols);
        Self { log2_surface, log2_volume: log2_sum(self.log2_volume, log2_surface) }
    }

    /// One word in q^(n−k) is a codeword.
    #[inline]
    fn log10_codewords(self, length: usize, dimension: usize, symbol_bits: f64) -> f64 {
        (self.log2_volume - (length as f64 - dimension as f64) * symbol_bits) * LOG10_2
    }
}

/// ln(e^a + e^b), without overflow. Decoders add up likelihoods with it.
pub fn ln_sum(a: f64, b: f64) -> f64 {
    if a.min(b) == f64::NEG_INFINITY { a.max(b) } else { a.max(b) + (-(a - b).abs()).exp().ln_1p() }
}

/// log₂(2^a + 2^b).
fn log2_sum(a: f64, b: f64) -> f64 {
    ln_sum(a * LN_2, b * LN_2) / LN_2
}

/// How sure the candidates of one code are. It keeps its sums, so most words cost O(1). A word with a
/// new number of erasures costs O(distance).
///
/// ```
/// use gs_interp::Dimensions;
/// use multitrial_word::Chances;
///
/// let mut chances = Chances::new(Dimensions::new(26, 19)?, &256.into());
/// assert!(chances.log10(3, 0) < -6.0);
/// // With n − k erasures, every word has a candidate without errors.
/// assert_eq!(chances.log10(0, 7), 0.0);
/// # Ok::<(), gs_interp::InterpolationError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chances {
    dimensions: Dimensions,
    symbol_bits: f64,
    /// The row for a number of erasures stands at that number modulo the count of rows, which is a
    /// power of two.
    rows: Vec<Row>,
    /// A new row has room for this many distances.
    reserved: usize,
}

/// The chances of words with one number of erasures.
#[derive(Clone, Debug)]
struct Row {
    erasures: usize,
    /// The logarithm of the chance at each distance so far.
    chances: Vec<f64>,
    /// The ball of the last of those distances.
    ball: Ball,
}

/// The rows of a code hold at most about this many chances, unless one row alone is longer.
const MAX_KEPT: usize = 1 << 14;

impl Chances {
    /// The logarithm of a half. A candidate whose chance is above it could not be checked.
    pub const UNCHECKED: f64 = -LOG10_2;

    /// The chances for a code over a field of this order.
    pub fn new(dimensions: Dimensions, order: &Integer) -> Self {
        Self::with_symbol_bits(dimensions, order.log2())
    }

    /// The chances for a code whose positions each hold this many bits. A column of interleaved
    /// words is such a position.
    pub fn with_symbol_bits(dimensions: Dimensions, symbol_bits: f64) -> Self {
        Self { dimensions, symbol_bits, rows: Vec::new(), reserved: 0 }
    }

    /// The chances for the code that is shortened to this length.
    #[must_use]
    pub fn shortened(&self, length: usize) -> Self {
        let dimension = (length + 1).saturating_sub(self.dimensions.minimum_distance());
        let dimensions = Dimensions::new(length, dimension).unwrap_or(self.dimensions);
        Self::with_symbol_bits(dimensions, self.symbol_bits)
    }

    /// Makes room for the sums up to this distance. Asking for them then allocates only at the first
    /// word with each number of erasures.
    pub fn reserve(&mut self, distance: usize) {
        self.reserved = distance.min(self.dimensions.length()) + 1;
    }

    /// A candidate's *chance*: [`log10_chance_codewords`] at its distance, for a random word with as
    /// many erasures.
    #[inline]
    pub fn log10(&mut self, distance: usize, erasures: usize) -> f64 {
        let row = self.rows.get(erasures & self.rows.len().wrapping_sub(1));
        match row.filter(|row| row.erasures == erasures).and_then(|row| row.chances.get(distance)) {
            Some(&chance) => chance,
            None => self.compute(distance, erasures),
        }
    }

    /// Extends the row for this number of erasures up to `distance`, and gives the chance there.
    #[inline(never)]
    fn compute(&mut self, distance: usize, erasures: usize) -> f64 {
        let minimum_distance = self.dimensions.minimum_distance();
        let count = (MAX_KEPT / minimum_distance).clamp(1, minimum_distance).next_power_of_two();
        self.rows.resize(count, Row { erasures: 0, chances: Vec::new(), ball: Ball::POINT });
        let row = &mut self.rows[erasures % count];
        if row.erasures != erasures || row.chances.is_empty() {
            row.erasures = erasures;
            row.ball = Ball::POINT;
            row.chances.clear();
            row.chances.reserve(self.reserved);
        }
        let length = self.dimensions.length().saturating_sub(erasures);
        let dimension = self.dimensions.dimension();
        let distance = distance.min(length);
        for errors in row.chances.len()..=distance {
            if errors > 0 {
                row.ball = row.ball.grow(length, errors, self.symbol_bits);
            }
            row.chances.push(row.ball.log10_codewords(length, dimension, self.symbol_bits));
        }
        row.chances[distance]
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
        // Entry i is the base-2 logarithm of the number of ways to miss i of the sets so far.
        let mut ways = vec![0.0];
        let mut sets = 0;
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
