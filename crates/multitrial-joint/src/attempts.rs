//! Which words are tried together, in what order, and which results are believed. Nothing here
//! depends on the field's type.

use std::f64::consts::LOG10_2;

use gs_interp::Dimensions;
use multitrial_plan::{JointPlan, JointPlanner};

use multitrial_hard::TrialError;
use multitrial_word::Chances;
use multitrial_word::Together;

/// The logarithm of the greatest chance for a result that leaves some words out. There are many ways
/// to do that, and none of them is promised.
const CONVINCING: f64 = -6.0;

/// The arithmetic on a frame's words. Positions are those of the whole code, and rise.
pub(crate) trait Algebra {
    /// The roots of the words' shared locator once the `known` columns are erased, if they are at
    /// most `radius`.
    fn shared_columns(
        &mut self,
        words: &[usize],
        known: &[usize],
        radius: usize,
    ) -> Result<Option<Vec<usize>>, TrialError>;

    /// The same by the trials of `ladder`. The `lost` columns include all erasures.
    fn columns_by_powers(
        &mut self,
        words: &[usize],
        lost: &[usize],
        ladder: &[JointPlan],
        radius: usize,
    ) -> Result<Option<Vec<usize>>, TrialError>;

    /// Sets aside the codeword that agrees with the word outside these positions, and gives its errors.
    fn correct(
        &mut self,
        word: usize,
        positions: &[usize],
    ) -> Result<Option<Vec<usize>>, TrialError>;

    /// Makes that codeword the word's result.
    fn keep(&mut self, word: usize, together: Together);
}

/// What is known of a word.
pub(crate) struct Seen {
    pub(crate) erased: Vec<usize>,
    /// `None` while it has no one codeword.
    pub(crate) errors: Option<Vec<usize>>,
}

pub(crate) struct Attempts<'a> {
    pub(crate) algebra: &'a mut dyn Algebra,
    pub(crate) words: Vec<Seen>,
    pub(crate) planner: JointPlanner,
    pub(crate) plan: JointPlan,
    pub(crate) symbol_bits: f64,
}

impl Attempts<'_> {
    /// Goes from the cheapest attempt to the dearest, until no word is left.
    pub(crate) fn run(&mut self) -> Result<(), TrialError> {
        // A word needs a check to spare, so one with n − k erasures neither helps nor gains.
        let mut all = Vec::from_iter(0..self.words.len());
        all.retain(|&word| self.words[word].erased.len() < self.parity());
        for powers in [false, true].into_iter().take(self.plan.list_size()) {
            let (failed, shown) = (self.failed(&all), self.columns(&all));
            let is_helped = !failed.is_empty() && !shown.is_empty();
            if failed.is_empty()
                || is_helped && self.attempt(&failed, &shown, powers, CONVINCING)?
                // This one can overrule a word that was decoded wrongly.
                || self.attempt(&all, &[], powers, Chances::UNCHECKED)?
            {
                break;
            }
            // The others' errors may be strays, and so may some of each failed word's.
            if is_helped
                && failed.len() > 1
                && !powers
                && !self.attempt(&failed, &[], false, CONVINCING)?
            {
                for word in failed {
                    self.attempt(&[word], &shown, false, CONVINCING)?;
                }
            }
        }
        Ok(())
    }

    /// Tries `group` with the `known` columns erased, and keeps a result whose chance is at most `limit`.
    fn attempt(
        &mut self,
        group: &[usize],
        known: &[usize],
        powers: bool,
        limit: f64,
    ) -> Result<bool, TrialError> {
        let Some(mut columns) = self.locate(group, known, powers)? else { return Ok(false) };
        columns = union(&columns, known);
        let (mut changed, mut kept, mut wrong) = (Vec::new(), Vec::new(), Vec::new());
        for &word in group {
            let Seen { erased, errors } = &self.words[word];
            let positions = union(&columns, erased);
            let is_inside =
                |errors: &&Vec<_>| errors.iter().all(|i| columns.binary_search(i).is_ok());
            if let Some(errors) = errors.as_ref().filter(is_inside) {
                kept = union(&kept, errors);
            } else if positions.len() < self.parity() {
                let Some(errors) = self.algebra.correct(word, &positions)? else {
                    return Ok(false);
                };
                wrong = union(&wrong, &errors);
                changed.push((word, errors));
            }
        }
        let shown = union(&kept, known);
        let (columns, words) = (union(&wrong, &shown), Vec::from_iter(changed.iter().map(|c| c.0)));
        let log10_chance = self.chance(&words, &[], wrong.len());
        let log10_chance = log10_chance.min(self.chance(&words, &shown, columns.len()));
        if changed.is_empty() || columns.len() > self.plan.radius() || log10_chance > limit {
            return Ok(false);
        }
        for (word, errors) in changed {
            self.words[word].errors = Some(errors);
            self.algebra.keep(word, Together::new(columns.len(), log10_chance));
        }
        Ok(true)
    }

    fn locate(
        &mut self,
        group: &[usize],
        known: &[usize],
        powers: bool,
    ) -> Result<Option<Vec<usize>>, TrialError> {
        let Some(radius) = self.plan.radius().checked_sub(known.len()) else { return Ok(None) };
        if !powers {
            return self.algebra.shared_columns(group, known, radius);
        }
        // Products of the words are known only where all are.
        let lost =
            group.iter().fold(known.to_vec(), |lost, &word| union(&lost, &self.words[word].erased));
        let Some(code) = self.punctured(lost.len()) else { return Ok(None) };
        let planner = self.planner.resized(code, group.len());
        let ladder = planner.ladder(radius, self.plan.cost());
        if ladder.is_empty() {
            return Ok(None);
        }
        Ok(self
            .algebra
            .columns_by_powers(group, &lost, &ladder, radius)?
            .map(|found| union(&found, &lost)))
    }

    /// The logarithm of a bound on the chance that noise in the place of these words has codewords
    /// within so many `columns`, of which those `shown` are given.
    fn chance(&self, words: &[usize], shown: &[usize], columns: usize) -> f64 {
        let Some(code) = self.punctured(shown.len()) else { return f64::INFINITY };
        let erasures = |&word: &usize| union(&self.words[word].erased, shown).len() - shown.len();
        let lost_bits = words.iter().map(erasures).sum::<usize>() as f64 * self.symbol_bits;
        let mut chances = Chances::with_symbol_bits(code, words.len() as f64 * self.symbol_bits);
        chances.log10(columns - shown.len(), 0) + lost_bits * LOG10_2
    }

    fn failed(&self, words: &[usize]) -> Vec<usize> {
        words.iter().copied().filter(|&word| self.words[word].errors.is_none()).collect()
    }

    /// Where any of these words has been found wrong.
    fn columns(&self, words: &[usize]) -> Vec<usize> {
        let errors = words.iter().filter_map(|&word| self.words[word].errors.as_ref());
        errors.fold(Vec::new(), |columns, errors| union(&columns, errors))
    }

    fn punctured(&self, count: usize) -> Option<Dimensions> {
        Dimensions::new(
            self.planner.dimensions().length() - count,
            self.planner.dimensions().dimension(),
        )
        .ok()
    }

    fn parity(&self) -> usize {
        self.planner.dimensions().minimum_distance() - 1
    }
}

/// The positions in either list, rising.
pub(crate) fn union(a: &[usize], b: &[usize]) -> Vec<usize> {
    let mut all = [a, b].concat();
    all.sort();
    all.dedup();
    all
}
