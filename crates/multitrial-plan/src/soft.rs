//! What the work of soft decoding costs.
//!
//! The prices decide how many trials an effort buys, so they change which words are found, but they
//! refuse nothing. They are empirical. If they are right, a word that is lost takes about four times
//! as long at each higher effort. `cargo xtask simulate --soft` times the efforts.

use crate::interpolation::{BASIS_COPIES, multiplications};
use crate::limits::Limits;

/// A multiplication in a long slice costs the element's bytes to this power, over
/// [`BYTE_PRODUCTS_PER_NS`]. For one, two and four bytes that is 0.016, 0.05 and 0.16 ns, which is
/// close to the times in the model of hard decoding.
const WIDTH_EXPONENT: f64 = 1.7;
/// The multiplications of bytes that a kernel does in a nanosecond: one vector of 512 bits.
const BYTE_PRODUCTS_PER_NS: f64 = 64.0;
/// The nanoseconds to call a slice kernel.
const KERNEL_CALL_NS: f64 = 6.0;
/// The slices of a trial are short, so their elements cost this many times those of a long slice.
const SHORT_SLICE_SLOWDOWN: f64 = 2.0;

/// Effort 0 has about the work of a hard decision, which is this many times n(n − k) multiplications.
const HARD_MULTIPLICATIONS: f64 = 2.0;
/// The least work of effort 0, so that the efforts of a tiny code still buy some trials.
const LEAST_WORK: f64 = 6e3;
/// The most work of effort 0, which bounds the time that a long code takes at each effort.
const MOST_WORK: f64 = 1e6;
/// Each effort has this many times the work of the effort below it.
const EFFORT_GROWTH: f64 = 4.0;

/// The nanoseconds to look a codeword up among the codewords that were found before.
const CODEWORD_NS: f64 = 30.0;
/// The nanoseconds to look up and add the likelihood of one symbol.
const LIKELIHOOD_NS: f64 = 2.0;
/// To copy and compare a symbol is priced as this many multiplications.
const SYMBOL_MULTIPLICATIONS: f64 = 4.0;
/// A trial that makes a codeword is charged this many times the work of weighing it.
const WEIGHINGS: f64 = 2.0;
/// The nanoseconds to set up the filling of erasures.
const FILLING_NS: f64 = 400.0;
/// Filling takes this many multiplications for each position and each check or lost symbol.
const FILLING_MULTIPLICATIONS: f64 = 6.0;
/// The kernel calls that update the basis for one flipped symbol and test its locator.
const FLIP_CALLS: f64 = 10.0;
/// The nanoseconds to start a descent through the information sets.
const DESCENT_NS: f64 = 50.0;
/// The nanoseconds to draw the next symbol of an information set.
const DRAW_NS: f64 = 15.0;
/// The kernel calls that take one more divided difference of the other symbols.
const DIFFERENCE_CALLS: f64 = 2.0;
/// The nanoseconds to start a vote.
const VOTE_NS: f64 = 10.0;
/// The nanoseconds to count one symbol's vote.
const BALLOT_NS: f64 = 0.5;
/// The kernel calls for each term when a message in Newton's form is evaluated.
const HORNER_CALLS: f64 = 3.0;
/// The nanoseconds to set up a Kötter–Vardy interpolation.
const INTERPOLATION_NS: f64 = 2e4;

/// The nanoseconds that preparing the trials on symbols takes, which no level is charged for.
const PREPARATION_NS: f64 = 6e4;
/// The nanoseconds to set up a round of ordered statistics.
const ROUND_NS: f64 = 2e3;
/// The nanoseconds to sort, copy and sign one column in such a round.
const COLUMN_NS: f64 = 8.0;
/// The nanoseconds to choose the eight pivots of one pass of its elimination.
const PASS_NS: f64 = 150.0;
/// The entries in the table of such a pass. Each costs as much as a column.
const TABLE_ENTRIES: f64 = 256.0;
/// The nanoseconds that a pass takes for each column, and besides for each 64 bits of a column.
const VECTOR_NS: f64 = 0.25;
const VECTOR_WORD_NS: f64 = 0.1;
/// The nanoseconds to list one half of a guess, to match it, and to sift its share of the matches.
const HALF_NS: f64 = 3.0;
/// Each doubling of a list beyond [`CACHED_HALVES`] adds this many nanoseconds for a half.
const UNCACHED_NS: f64 = 1.0;
const CACHED_HALVES: usize = 1 << 16;
/// The nanoseconds to weigh a guess by 64 rows.
const SIFTING_NS: f64 = 6.0;
/// The nanoseconds to complete a guess to an error pattern, and besides for each row.
const COMPLETION_NS: f64 = 80.0;
const ROW_NS: f64 = 0.5;
/// The bytes for one half in the list, in the hash table and among the matches.
const HALF_BYTES: f64 = 64.0;

/// What each piece of soft decoding costs. The unit of work is about a nanosecond of a core with
/// wide vectors, but no price depends on the processor, so every back end does the same work.
#[derive(Clone, Copy, Debug)]
pub struct SoftPrices {
    length: usize,
    dimension: usize,
    element_bytes: usize,
    /// The work of one multiplication in a long slice.
    product: f64,
    max_work: f64,
    max_bytes: f64,
}

impl SoftPrices {
    /// The prices for a code with this n and k, whose symbols take `element_bytes` each.
    pub fn new(length: usize, dimension: usize, element_bytes: usize, limits: Limits) -> Self {
        let product = (element_bytes as f64).powf(WIDTH_EXPONENT) / BYTE_PRODUCTS_PER_NS;
        let max_work = limits.cost.multiplications as f64 * product;
        let max_bytes = limits.cost.bytes as f64;
        Self { length, dimension, element_bytes, product, max_work, max_bytes }
    }

    /// The work of one level, from 1 up. Together with the levels below it, that makes 4^level
    /// times the work of effort 0.
    pub fn level(self, level: usize) -> f64 {
        let hard = HARD_MULTIPLICATIONS * self.length as f64 * self.parity() * self.product;
        let total = |level: i32| {
            f64::min(hard.clamp(LEAST_WORK, MOST_WORK) * EFFORT_GROWTH.powi(level), self.max_work)
        };
        total(level as i32) - total(level as i32 - 1)
    }

    /// The work of weighing one codeword.
    #[inline]
    pub fn codeword(self) -> f64 {
        CODEWORD_NS + self.length as f64 * (LIKELIHOOD_NS + SYMBOL_MULTIPLICATIONS * self.product)
    }

    /// The work of making a codeword from a word that has lost this many symbols.
    #[inline]
    pub fn filling(self, lost: usize) -> f64 {
        FILLING_NS
            + FILLING_MULTIPLICATIONS
                * self.length as f64
                * (self.parity() + lost as f64)
                * self.product
            + WEIGHINGS * self.codeword()
    }

    /// The work of testing one more flipped symbol, on a basis that is kept at `points` points.
    #[inline]
    pub fn flip(self, points: usize) -> f64 {
        FLIP_CALLS * self.slice(points)
    }

    /// The work of starting one descent through the information sets.
    #[inline]
    pub fn descent(self) -> f64 {
        DESCENT_NS
    }

    /// The work of taking one more symbol into an information set, with `symbols` others left.
    #[inline]
    pub fn divided_differences(self, symbols: usize) -> f64 {
        DRAW_NS + DIFFERENCE_CALLS * self.slice(symbols)
    }

    /// The work of a vote among `symbols` symbols on the last symbol of an information set.
    #[inline]
    pub fn vote(self, symbols: usize) -> f64 {
        VOTE_NS + BALLOT_NS * symbols as f64
    }

    /// The work of making and weighing the codeword of an information set.
    #[inline]
    pub fn reencoding(self) -> f64 {
        HORNER_CALLS * self.dimension as f64 * self.slice(self.length) + WEIGHINGS * self.codeword()
    }

    /// The work of a Kötter–Vardy interpolation and its roots. `conditions` counts the conditions
    /// that re-encoding leaves, and `multiplicity` is the highest of any zero.
    pub fn interpolation(self, conditions: usize, multiplicity: usize, list_size: usize) -> f64 {
        INTERPOLATION_NS
            + self.product
                * multiplications(self.length, self.dimension, conditions, multiplicity, list_size)
    }

    /// Whether that [`interpolation`](Self::interpolation) is within the memory limit.
    pub fn interpolation_fits(
        self,
        conditions: usize,
        multiplicity: usize,
        list_size: usize,
    ) -> bool {
        let columns = list_size + 1;
        let elements = BASIS_COPIES
            * columns as f64
            * (conditions + columns * self.dimension + multiplicity * self.length) as f64;
        elements * self.element_bytes as f64 <= self.max_bytes
    }

    /// The work of preparing the trials on symbols, which no level is charged for. Ordered statistics
    /// may spend as much beyond their levels, so that the lowest effort pays for a round.
    pub fn preparation(self) -> f64 {
        PREPARATION_NS.min(self.max_work)
    }

    /// The work of one round of ordered statistics. The round reduces a binary matrix with these
    /// numbers of `rows` and `columns`, and matches a list of that many `halves` of guesses. The work
    /// is infinite if the round would pass the limits.
    pub fn ordered_round(self, rows: usize, columns: usize, halves: usize) -> f64 {
        let words = rows.div_ceil(64) as f64;
        let vectors = columns as f64 + TABLE_ENTRIES;
        let pass = PASS_NS + vectors * (VECTOR_NS + VECTOR_WORD_NS * words);
        let elimination = rows.min(columns).div_ceil(8) as f64 * pass;
        let half = HALF_NS + UNCACHED_NS * (halves / CACHED_HALVES).max(1).ilog2() as f64;
        let work = ROUND_NS + COLUMN_NS * columns as f64 + elimination + half * halves as f64;
        let bytes = 8.0 * words * vectors + HALF_BYTES * halves.max(columns) as f64;
        if work <= self.max_work && bytes <= self.max_bytes { work } else { f64::INFINITY }
    }

    /// What such a round costs besides, if it has `weighed` so many guesses by their first 64 rows,
    /// and `completed` so many to all `rows`.
    pub fn sifting(self, rows: usize, weighed: usize, completed: usize) -> f64 {
        SIFTING_NS * weighed as f64 + (COMPLETION_NS + ROW_NS * rows as f64) * completed as f64
    }

    /// The work of one call of a slice kernel.
    #[inline]
    fn slice(self, len: usize) -> f64 {
        KERNEL_CALL_NS + SHORT_SLICE_SLOWDOWN * len as f64 * self.product
    }

    #[inline]
    fn parity(self) -> f64 {
        self.length as f64 - self.dimension as f64
    }
}
