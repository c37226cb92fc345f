//! The search for the set of wrong columns that has the least evidence.
//!
//! To find the weakest of all sets is as hard as to find the lightest words of a linear code. So the
//! sets that are weighed are all the columns, each column alone, and the dependent sets that a few
//! reduced echelon forms reveal. Columns are numbered among the wrong ones here.

use std::f64::consts::LOG10_2;

use gs_interp::Dimensions;
use multitrial_word::Chances;

/// A column counts at most this many distinct errors, which is already proof in any field.
pub(super) const MAX_DISTINCT: usize = 32;
/// No more echelon forms than this are searched. The sets that matter among many columns are large,
/// and so have a pivot in almost any form.
const MAX_FORMS: usize = 16;
/// Up to this many columns, the pivots of one echelon form overlap those of the next.
const FEW_COLUMNS: usize = 12;

/// The erasures of one word.
#[derive(Clone, Debug, Default)]
pub(crate) struct WordErasures {
    /// The wrong columns at which the word is erased, rising. Its error there is unknown.
    pub(crate) erased_inside: Vec<usize>,
    /// The number of the word's other erasures.
    pub(crate) erased_outside: usize,
}

/// The verdict on the weakest set of columns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weakness {
    pub(crate) log10_chance: f64,
    /// Whether some dependent columns could more likely than not be exchanged for others. The
    /// locator was then one of many.
    pub(crate) is_ambiguous: bool,
}

/// The arithmetic on a matrix of errors, which has a row for each word.
pub(super) trait ErrorValues {
    /// The reduced echelon form of these words on these columns, both in the order given.
    fn reduce(&self, words: &[usize], columns: &[usize]) -> Echelon;

    /// Sets `words` to one word for each non-zero value in the column, up to [`MAX_DISTINCT`].
    fn distinct(&self, column: usize, words: &mut Vec<usize>);
}

/// The shape of a reduced echelon form.
pub(super) struct Echelon {
    /// The words that are independent of those before them. Each gave one row.
    pub(super) words: Vec<usize>,
    /// The place of each row's pivot among the columns that were given.
    pub(super) pivots: Vec<usize>,
    /// The entries that are not zero, row by row.
    pub(super) is_nonzero: Vec<bool>,
}

/// The errors of some words, in the columns where any of them is wrong.
pub(super) struct ErrorMatrix<'a> {
    pub(super) values: &'a dyn ErrorValues,
    /// The entries that are not zero, word by word.
    pub(super) is_wrong: &'a [bool],
    pub(super) words: &'a [WordErasures],
    /// The columns that the result needs. In the others, only words that helped it are wrong.
    pub(super) in_question: &'a [bool],
    pub(super) code: Dimensions,
    pub(super) symbol_bits: f64,
}

impl ErrorMatrix<'_> {
    pub(super) fn weakest(&self) -> Weakness {
        let mut weakest = Weakness { log10_chance: f64::NEG_INFINITY, is_ambiguous: false };
        self.weigh_each_column(&mut weakest);

        let all_words = Vec::from_iter(0..self.words.len());
        let all_columns = Vec::from_iter(0..self.width());
        let mut is_erased = vec![false; self.width()];
        for &column in self.words.iter().flat_map(|word| &word.erased_inside) {
            is_erased[column] = true;
        }
        // An unknown error may be like any other, so erased columns may belong to any set.
        let (unknown, known): (Vec<_>, Vec<_>) =
            all_columns.iter().partition(|&&column| is_erased[column]);
        let form = self.values.reduce(&all_words, &known);
        if unknown.is_empty() {
            self.weigh(&all_columns, &form.words, &mut weakest);
        } else {
            self.weigh(&all_columns, &self.witnesses(&all_columns), &mut weakest);
        }
        for mut set in self.dependent_sets(form, known) {
            self.weigh(&set, &self.witnesses(&set), &mut weakest);
            if !unknown.is_empty() {
                set.extend(&unknown);
                self.weigh(&set, &self.witnesses(&set), &mut weakest);
            }
        }
        weakest
    }

    /// One column always has the rank 1, however many words show it. So its evidence is taken to be
    /// the words whose errors in it differ.
    fn weigh_each_column(&self, weakest: &mut Weakness) {
        let mut witnesses = Vec::new();
        let log10_choices = self.log10_choices(self.width(), 1);
        for column in (0..self.width()).filter(|&column| self.in_question[column]) {
            self.values.distinct(column, &mut witnesses);
            let chance = log10_choices - self.log10_evidence(&witnesses);
            if chance > weakest.log10_chance {
                let chance = self.lowered_by_single_words(&[column], chance);
                weakest.log10_chance = weakest.log10_chance.max(chance);
            }
        }
    }

    /// Weighs a set of columns, given its [`witnesses`](Self::witnesses).
    fn weigh(&self, set: &[usize], witnesses: &[usize], weakest: &mut Weakness) {
        let chance = self.log10_chance_together(set, witnesses);
        if chance > weakest.log10_chance.min(Chances::UNCHECKED) {
            let chance = self.lowered_by_single_words(set, chance);
            weakest.log10_chance = weakest.log10_chance.max(chance);
            // With erasures, the rank may be well above the number of witnesses.
            weakest.is_ambiguous |= chance > Chances::UNCHECKED && !self.has_erasures(set);
        }
    }

    /// The chance of a set by the rank of its errors. Independent columns do not count as a set,
    /// since each of them is weighed alone.
    fn log10_chance_together(&self, set: &[usize], witnesses: &[usize]) -> f64 {
        if witnesses.len() == set.len() || !set.iter().any(|&column| self.in_question[column]) {
            return f64::NEG_INFINITY;
        }
        self.log10_choices(self.width(), set.len()) - self.log10_evidence(witnesses)
    }

    /// The chance of a set, which single words may make lower than it is `together`.
    ///
    /// A word alone spends no checks on the columns where only other words are wrong. So the surest
    /// word may vouch for its part of the set, and leave a smaller set to be weighed. The chance of
    /// such a chain is that of its weakest link.
    fn lowered_by_single_words(&self, set: &[usize], together: f64) -> f64 {
        let mut least = together;
        let mut weakest_link = f64::NEG_INFINITY;
        let mut rest = set.to_vec();
        while let Some((chance, is_wrong)) = self.surest_word(&rest) {
            weakest_link = weakest_link.max(chance);
            if weakest_link >= least {
                break;
            }
            rest.retain(|&column| !is_wrong[column]);
            let remaining = self.log10_chance_together(&rest, &self.witnesses(&rest));
            least = least.min(weakest_link.max(remaining));
        }
        least
    }

    /// Finds the word whose errors in the set are surest by its own checks. The result is their
    /// chance, and the columns where that word is wrong.
    fn surest_word(&self, set: &[usize]) -> Option<(f64, &[bool])> {
        let rows = self.words.iter().zip(self.is_wrong.chunks_exact(self.width()));
        let chances = rows.filter_map(|(word, is_wrong)| {
            let inside = set.iter().filter(|&&column| is_wrong[column]).count();
            let errors = is_wrong.iter().filter(|&&is_wrong| is_wrong).count();
            let lost = errors + word.erased_inside.len() + word.erased_outside;
            let evidence = self.log10_symbols(self.parity().saturating_sub(lost));
            (inside > 0).then(|| (self.log10_choices(errors, inside) - evidence, is_wrong))
        });
        chances.min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// The dependent sets of lower rank among the `known` columns, of which `form` is the echelon form.
    ///
    /// A column that is zero in some rows of a form is a combination of the other rows' pivots. All
    /// the columns that vanish in those rows then make such a set. Further forms take other pivots.
    fn dependent_sets(&self, mut form: Echelon, mut known: Vec<usize>) -> Vec<Vec<usize>> {
        let rank = form.words.len();
        let width = known.len();
        let mut sets = Vec::new();
        if rank < 2 || rank == width {
            return sets;
        }
        let step = if width <= FEW_COLUMNS { rank.div_ceil(2) } else { rank };
        let step = step.max(width.div_ceil(MAX_FORMS));
        for start in (0..width).step_by(step) {
            if start > 0 {
                known.rotate_left(step);
                form = self.values.reduce(&form.words, &known);
            }
            let is_zero = |row: usize, place: usize| !form.is_nonzero[row * width + place];
            // In most forms of independent errors, only the pivots' columns have zeros.
            let zeros = form.is_nonzero.iter().filter(|&&is_nonzero| !is_nonzero).count();
            if zeros == rank * (rank - 1) {
                continue;
            }
            let mut patterns = Vec::new();
            for place in 0..width {
                if !(0..rank).any(|row| is_zero(row, place)) || form.pivots.contains(&place) {
                    continue;
                }
                let rows = Vec::from_iter((0..rank).filter(|&row| is_zero(row, place)));
                if patterns.contains(&rows) {
                    continue;
                }
                let places =
                    (0..width).filter(|&other| rows.iter().all(|&row| is_zero(row, other)));
                let mut set = Vec::from_iter(places.map(|place| known[place]));
                set.sort();
                if !sets.contains(&set) {
                    sets.push(set);
                }
                patterns.push(rows);
            }
        }
        sets
    }

    /// Words whose errors on the `set` are independent, whatever their erasures hide. A word is
    /// taken only if it adds to the rank on the columns that neither it nor an earlier one lacks.
    fn witnesses(&self, set: &[usize]) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.words.len());
        if !self.has_erasures(set) {
            return self.values.reduce(&order, set).words;
        }
        order.sort_by_key(|&word| self.words[word].erased_inside.len());
        let mut independent = Vec::new();
        let mut columns = set.to_vec();
        for word in order {
            let mut fewer = columns.clone();
            fewer.retain(|column| self.words[word].erased_inside.binary_search(column).is_err());
            independent.push(word);
            if fewer.len() >= independent.len()
                && self.values.reduce(&independent, &fewer).words.len() == independent.len()
            {
                columns = fewer;
            } else {
                independent.pop();
            }
        }
        independent
    }

    fn has_erasures(&self, set: &[usize]) -> bool {
        self.words.iter().flat_map(|word| &word.erased_inside).any(|column| set.contains(column))
    }

    /// The logarithm of the ways to choose `chosen` of so many `wrong` columns anew.
    fn log10_choices(&self, wrong: usize, chosen: usize) -> f64 {
        let right = self.code.length().saturating_sub(wrong);
        let mut log10 = 0.0;
        let mut product = 1.0;
        for count in 1..=chosen {
            product *= (right + count) as f64 / count as f64;
            // A logarithm is slow, so it is taken only before the product could overflow.
            if product > 1e200 {
                log10 += f64::log10(product);
                product = 1.0;
            }
        }
        log10 + product.log10()
    }

    /// The logarithm of the odds that these words pass the checks that the wrong columns leave them.
    fn log10_evidence(&self, words: &[usize]) -> f64 {
        let spare = self.parity().saturating_sub(self.width());
        let checks =
            words.iter().map(|&word| spare.saturating_sub(self.words[word].erased_outside));
        self.log10_symbols(checks.sum())
    }

    fn log10_symbols(&self, count: usize) -> f64 {
        count as f64 * self.symbol_bits * LOG10_2
    }

    fn width(&self) -> usize {
        self.in_question.len()
    }

    fn parity(&self) -> usize {
        self.code.minimum_distance() - 1
    }
}
