//! The search on one word, as rounds of rising cost.

use gf::BitKernels;
use multitrial_plan::SoftPrices;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::checks::ParityChecks;
use super::elimination::Reduced;
use super::halves::Halves;
use super::judge::Judge;
use super::matching::Matches;
use super::order::Order;
use super::shortlist::Shortlist;
use super::signature::Signatures;

/// The first round lists this many halves. It settles most words that can be settled at all.
const FIRST_HALVES: usize = 1024;
/// Each round lists this many times the halves of the last, up to [`MOST_HALVES`].
const GROWTH: usize = 4;
/// A longer list would not stay in the processor's cache.
const MOST_HALVES: usize = 1 << 16;
/// A round takes one further column for each so many halves.
const HALVES_PER_COLUMN: usize = 4;
/// Later rounds raise each cost by up to this much, at random, before they choose their pivots.
const SPREAD: u32 = 120;
/// A random matrix nearly always has all its pivots among this many more columns than rows.
const SPARE_COLUMNS: usize = 16;
/// If the columns lack some pivots, their number grows by this factor.
const WIDENING: usize = 4;

/// The window has this many bits more than it takes to number the halves. So there is about one
/// chance match for every four halves.
const WINDOW_EXCESS: usize = 2;

/// A round completes at most one guess for each so many halves, besides the single bits. An ordinary
/// round needs a tenth of that, but signatures say little if the weak bits are dependent.
const HALVES_PER_WEIGHING: usize = 64;

/// The size of one round.
#[derive(Clone, Copy, Debug)]
struct Round {
    /// The number of the weakest bits that may be wrong.
    columns: usize,
    /// The length of the list of halves.
    halves: usize,
}

/// The search for the errors of one word.
pub(crate) struct OrderedStatistics<'a> {
    checks: &'a dyn ParityChecks,
    syndrome: Vec<u64>,
    kernels: BitKernels,
    prices: SoftPrices,
    order: Order,
    /// The number of rounds so far.
    rounds: u32,
    /// The least number of columns. It rises until they have as many pivots as the matrix has rows.
    least_columns: usize,
    random: Xoshiro256PlusPlus,
    reduced: Reduced,
    halves: Halves,
    matches: Matches,
    shortlist: Shortlist,
}

impl<'a> OrderedStatistics<'a> {
    /// Prepares the search for a word whose hard decision has this `syndrome`, and whose ratios have
    /// these `sizes`. The matrix must have a row.
    pub(crate) fn new(
        checks: &'a dyn ParityChecks,
        syndrome: Vec<u64>,
        sizes: &[f32],
        kernels: BitKernels,
        prices: SoftPrices,
    ) -> Self {
        Self {
            checks,
            syndrome,
            kernels,
            prices,
            order: Order::new(sizes, checks.rows()),
            rounds: 0,
            least_columns: 0,
            random: Xoshiro256PlusPlus::seed_from_u64(0),
            reduced: Reduced::default(),
            halves: Halves::default(),
            matches: Matches::default(),
            shortlist: Shortlist::default(),
        }
    }

    /// The work of the next round. It is infinite if the round would pass the limits.
    pub(crate) fn price(&self) -> f64 {
        let Round { columns, halves } = self.next_round();
        self.prices.ordered_round(self.checks.rows(), columns, halves)
    }

    /// Runs the next round. Returns the wrong bits of each likely pattern that is new, the likeliest
    /// first. Each pattern turns the hard decision into a codeword.
    pub(crate) fn run_round(&mut self) -> Vec<Vec<u32>> {
        let round = self.next_round();
        let preferred = match self.rounds {
            0 => Vec::from_iter(0..round.columns as u32),
            _ => self.order.shaken(round.columns, SPREAD, &mut self.random),
        };

        let bits = &self.order.bits[..round.columns];
        self.reduced.reduce(self.kernels, self.checks, &self.syndrome, bits, &preferred);
        let is_deficient = self.reduced.pivots[..self.checks.rows()].contains(&None);
        if self.is_starting() && is_deficient && round.columns < self.order.bits.len() {
            self.least_columns = WIDENING * round.columns;
            return Vec::new();
        }
        self.rounds += 1;
        if self.reduced.is_solvable() {
            self.guess(round.halves);
        }
        self.shortlist.take_new()
    }

    /// Whether the first round is still to come. That round prefers the pivots strictly by their cost,
    /// and is repeated with more columns if the weakest bits are too dependent.
    pub(crate) fn is_starting(&self) -> bool {
        self.rounds == 0
    }

    /// The weakest bits in rising order, and whether each was a pivot in the last round.
    pub(crate) fn pivots(&self) -> (&[u32], &[bool]) {
        (&self.order.bits[..self.reduced.is_pivot.len()], &self.reduced.is_pivot)
    }

    fn next_round(&self) -> Round {
        let rows = self.checks.rows();
        let halves =
            FIRST_HALVES.saturating_mul(GROWTH.saturating_pow(self.rounds)).min(MOST_HALVES);
        let halves = halves.min(1 << widest_window(rows.min(64)));
        let columns = (rows + halves / HALVES_PER_COLUMN + SPARE_COLUMNS)
            .max(self.least_columns)
            .min(self.order.bits.len());
        Round { columns, halves }
    }

    /// Tries no wrong free bit, then each one, and then the matches of a list of this `length`.
    fn guess(&mut self, length: usize) {
        let signatures = Signatures::new(&self.reduced, &self.order.costs);
        let widest = widest_window(signatures.telling_rows());
        let length = length.min(1 << widest);
        let window = (length.ilog2() as usize + WINDOW_EXCESS).min(widest);
        let syndrome = signatures.of(self.reduced.syndrome());

        // Matching leaves no ones in the window, so errors among its pivots are guessed as well.
        let mut is_skipped = self.reduced.is_pivot.clone();
        signatures.pivots[..window].iter().for_each(|&pivot| is_skipped[pivot as usize] = false);
        let guessed = Vec::from_iter((0..is_skipped.len()).filter(|&column| !is_skipped[column]));
        let costs = Vec::from_iter(guessed.iter().map(|&column| self.order.costs[column]));
        let singles = Vec::from_iter(
            guessed.iter().map(|&column| signatures.of(self.reduced.column(column))),
        );
        self.halves.list(self.kernels, &singles, &costs, length);

        let mut judge = Judge {
            order: &self.order,
            reduced: &self.reduced,
            halves: &self.halves,
            guessed: &guessed,
            signatures: &signatures,
            syndrome,
            kernels: self.kernels,
            shortlist: &mut self.shortlist,
            weighings_left: singles.len() + length / HALVES_PER_WEIGHING,
        };
        judge.sift(&self.halves.signatures[..=singles.len()], 0, |half| [half, 0]);
        if window >= 2 {
            self.matches.find(&self.halves.signatures, syndrome, window);
            judge.sift(&self.matches.sums, window, |index| self.matches.pair(index));
        }
    }
}

/// The most bits to match on, if a signature has this many rows that can tell guesses apart.
fn widest_window(rows: usize) -> usize {
    rows / 2
}
