//! The search on one word, as rounds of rising cost.

use gf::BitKernels;
use multitrial_plan::SoftPrices;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::checks::ParityChecks;
use super::elimination::Reduced;
use super::judge::{Judge, Tally};
use super::lists::Lists;
use super::order::{ANCHOR_COST, Order};
use super::shortlist::Shortlist;
use super::signature::Signatures;

// The schedule was chosen by the words lost on BPSK at efforts 3 to 7, with the (255, 223), (60, 36),
// (40, 16) and (26, 19) codes.

/// The first round lists this many halves. It settles most words that can be settled at all.
const FIRST_HALVES: usize = 1024;
/// Each round adds this many times the halves of all rounds before it, up to [`CACHED_HALVES`].
const GROWTH: usize = 3;
/// A longer list does not stay in the processor's cache, and so is worth its price only later.
const CACHED_HALVES: usize = 1 << 16;
/// From then on, a list grows only after about this many rounds of its length.
const ROUNDS_PER_LENGTH: usize = 16;
/// Beyond this length, more rounds gain as much as longer lists.
const MOST_HALVES: usize = 1 << 18;
/// A list has at least one half for each so many entries of a square matrix of the rows, so that a
/// costly elimination is put to use.
const ENTRIES_PER_HALF: usize = 64;
/// A round takes one further column for each so many halves.
const HALVES_PER_COLUMN: usize = 4;
/// Later rounds raise each cost by up to this much, at random, before they choose their pivots.
const SPREAD: u32 = ANCHOR_COST;
/// A random matrix nearly always has all its pivots among this many more columns than rows.
const SPARE_COLUMNS: usize = 16;
/// If the columns lack some pivots, their number grows by this factor.
const WIDENING: usize = 4;
/// The window has this many bits more than it takes to number the halves. So there is about one
/// chance match for every four halves.
const WINDOW_EXCESS: usize = 2;
/// A round completes at most one guess for each so many halves, besides the single bits. An ordinary
/// round needs far fewer, but signatures say little if the weak bits are dependent.
const HALVES_PER_COMPLETION: usize = 4;

/// What one round has found.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    /// The wrong bits of each likely pattern that is new, the likeliest first. Each pattern turns the
    /// hard decision into a codeword.
    pub(crate) patterns: Vec<Vec<u32>>,
    /// The work that the round took beyond its price.
    pub(crate) extra_work: f64,
}

/// The size of one round.
#[derive(Clone, Copy, Debug)]
struct Round {
    /// The number of the weakest bits that may be wrong.
    columns: usize,
    /// The length of the list of halves.
    halves: usize,
    price: f64,
}

/// The search for the errors of one word.
pub(crate) struct OrderedStatistics<'a> {
    checks: &'a dyn ParityChecks,
    syndrome: Vec<u64>,
    kernels: BitKernels,
    prices: SoftPrices,
    order: Order,
    /// The least number of columns. It rises until they have as many pivots as the matrix has rows.
    least_columns: usize,
    /// The total length of the lists of all rounds so far. It stops growing where the schedule does.
    listed: usize,
    random: Xoshiro256PlusPlus,
    reduced: Reduced,
    lists: Lists,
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
            listed: 0,
            least_columns: 0,
            random: Xoshiro256PlusPlus::seed_from_u64(0),
            reduced: Reduced::default(),
            lists: Lists::take(),
            shortlist: Shortlist::default(),
        }
    }

    /// The work of the next round. It is infinite if the round would pass the limits.
    pub(crate) fn price(&self) -> f64 {
        self.next_round().price
    }

    /// The weakest bits, as many as the matrix has rows.
    pub(crate) fn weakest(&self) -> &[u32] {
        &self.order.bits[..self.checks.rows().min(self.order.bits.len())]
    }

    /// Runs the next round.
    pub(crate) fn run_round(&mut self) -> Findings {
        let round = self.next_round();
        let preferred = if self.is_starting() {
            Vec::from_iter(0..round.columns as u32)
        } else {
            self.order.shaken(round.columns, SPREAD, &mut self.random)
        };
        let bits = &self.order.bits[..round.columns];
        self.reduced.reduce(self.kernels, self.checks, &self.syndrome, bits, &preferred);
        let has_all_columns = round.columns == self.order.bits.len();
        let lacks_pivots = self.reduced.pivots[..self.checks.rows()].contains(&None);
        if self.is_starting() && lacks_pivots && !has_all_columns {
            self.least_columns = WIDENING * round.columns;
            return Findings::default();
        }

        self.listed = (self.listed + round.halves).min(ROUNDS_PER_LENGTH * MOST_HALVES);
        let tally =
            if self.reduced.is_solvable() { self.guess(round.halves) } else { Tally::default() };
        let extra_work = self.prices.sifting(self.checks.rows(), tally.weighed, tally.completed);
        Findings { patterns: self.shortlist.take_new(), extra_work }
    }

    /// Whether the first round is still to come. That round prefers the pivots strictly by their cost,
    /// and is repeated with more columns if the weakest bits are too dependent.
    pub(crate) fn is_starting(&self) -> bool {
        self.listed == 0
    }

    /// The bits that were no pivots in the last round, the weakest first, each after the pivots that
    /// it is the first to depend on. The flag marks the pivots, and the list ends while at least
    /// `unused` rows are left.
    pub(crate) fn dependencies(&self, unused: usize) -> Vec<(u32, bool)> {
        let most_pivots = self.checks.rows().saturating_sub(unused);
        let entry = |column: usize| (self.order.bits[column], self.reduced.is_pivot[column]);
        self.reduced.dependencies(most_pivots).into_iter().map(entry).collect()
    }

    fn next_round(&self) -> Round {
        let rows = self.checks.rows();
        let early = (FIRST_HALVES + GROWTH * self.listed).min(CACHED_HALVES);
        let balanced = rows.saturating_mul(rows) / ENTRIES_PER_HALF;
        let late = (self.listed / ROUNDS_PER_LENGTH).max(balanced).min(MOST_HALVES);
        let mut halves = (1 << early.max(late).ilog2()).min(longest_list(rows.min(64)));
        loop {
            let further = halves / HALVES_PER_COLUMN;
            // The first round must stay affordable for a code with many rows.
            let most_at_first = rows.max(FIRST_HALVES / HALVES_PER_COLUMN);
            let further = if self.is_starting() { further.min(most_at_first) } else { further };
            let wanted = rows + SPARE_COLUMNS + further;
            let columns = wanted.max(self.least_columns).min(self.order.bits.len());
            let price = self.prices.ordered_round(rows, columns, halves);
            // Under a tight memory limit, the search goes on with shorter lists.
            if price.is_finite() || halves <= FIRST_HALVES {
                return Round { columns, halves, price };
            }
            halves /= 2;
        }
    }

    /// Tries no wrong free bit, then each one, and then the matches of a list of this `length`.
    fn guess(&mut self, length: usize) -> Tally {
        let signatures = Signatures::new(&self.reduced, &self.order.costs);
        let length = length.min(longest_list(signatures.telling_rows()));
        let window = if length > 1 { length.ilog2() as usize + WINDOW_EXCESS } else { 0 };
        let syndrome = signatures.of(self.reduced.syndrome());

        // Matching leaves no ones in the window, so errors among its pivots are guessed as well.
        let mut is_skipped = self.reduced.is_pivot.clone();
        signatures.pivots[..window].iter().for_each(|&pivot| is_skipped[pivot as usize] = false);
        let guessed = Vec::from_iter((0..is_skipped.len()).filter(|&column| !is_skipped[column]));
        let costs = Vec::from_iter(guessed.iter().map(|&column| self.order.costs[column]));
        let singles = Vec::from_iter(
            guessed.iter().map(|&column| signatures.of(self.reduced.column(column))),
        );
        self.lists.halves.list(self.kernels, &singles, &costs, length);

        let mut judge = Judge {
            order: &self.order,
            reduced: &self.reduced,
            halves: &self.lists.halves,
            guessed: &guessed,
            signatures: &signatures,
            syndrome,
            kernels: self.kernels,
            shortlist: &mut self.shortlist,
            most_completed: singles.len() + length.max(FIRST_HALVES) / HALVES_PER_COMPLETION,
            tally: Tally::default(),
        };
        judge.sift(&self.lists.halves.signatures[..=singles.len()], 0, |half| [half, 0]);
        if window > 0 {
            self.lists.matches.find(&self.lists.halves.signatures, syndrome, window);
            judge.sift(&self.lists.matches.sums, window, |index| self.lists.matches.pair(index));
        }
        judge.tally
    }
}

/// The most halves to match, if a signature has this many rows that can tell guesses apart. The
/// window leaves a third of those rows to judge the matches by.
fn longest_list(rows: usize) -> usize {
    1 << (rows * 2 / 3).saturating_sub(WINDOW_EXCESS)
}
