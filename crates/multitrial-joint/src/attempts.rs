//! Which words are tried together, in what order, and which results are believed. Nothing here
//! depends on the field's type.

use std::f64::consts::LOG10_2;

use gs_interp::Dimensions;
use multitrial_hard::TrialError;
use multitrial_plan::{JointPlan, JointPlanner};
use multitrial_word::{Chances, Together};

use crate::algebra::{Algebra, Witness};
use crate::chance::Weakness;

/// The logarithm of a chance that leaves no real doubt. A result that leaves some words out must be
/// this sure, since there are many ways to leave words out.
const CONVINCING: f64 = -6.0;

/// What is known of a word so far.
pub(crate) struct WordState {
    pub(crate) erased: Vec<usize>,
    /// The positions of its answer's errors, or `None` while it has no answer.
    pub(crate) errors: Option<Vec<usize>>,
    /// The logarithm of the chance that its answer is wrong, or 0 without an answer.
    pub(crate) log10_chance: f64,
}

/// The attempts on one frame.
pub(crate) struct Attempts<'a> {
    pub(crate) algebra: &'a mut dyn Algebra,
    pub(crate) words: Vec<WordState>,
    pub(crate) planner: JointPlanner,
    pub(crate) plan: JointPlan,
    pub(crate) symbol_bits: f64,
}

/// How an attempt seeks the wrong columns.
#[derive(Clone, Copy, PartialEq)]
enum Locator {
    Shared,
    Powers,
}

/// New codewords for some words, which have yet to be believed.
#[derive(Default)]
struct Proposal {
    /// The words that get a new codeword.
    words: Vec<usize>,
    /// The positions of the errors of each of those words.
    errors: Vec<Vec<usize>>,
    /// The columns in which any of those words is wrong.
    wrong: Vec<usize>,
    /// The columns that other words had shown to be wrong.
    shown: Vec<usize>,
}

impl Attempts<'_> {
    /// Goes from the cheapest attempt to the dearest, until every word has an answer.
    pub(crate) fn run(&mut self) -> Result<(), TrialError> {
        // A word needs a check to spare, so a word with n − k erasures neither helps nor gains.
        let mut all = Vec::from_iter(0..self.words.len());
        all.retain(|&word| self.words[word].erased.len() < self.parity());
        for locator in [Locator::Shared, Locator::Powers].into_iter().take(self.plan.list_size()) {
            let failed = self.failed(&all);
            if failed.is_empty() {
                break;
            }
            let shown = self.wrong_columns(&all);
            let is_helped = !shown.is_empty();
            if is_helped && self.attempt(&failed, &shown, locator, CONVINCING)? {
                break;
            }
            // The attempt on all the words can overrule a word that was decoded wrongly.
            if self.attempt(&all, &[], locator, Chances::UNCHECKED)? {
                break;
            }
            // The errors of the decoded words may lie outside the burst, and so may some errors of
            // each failed word.
            if is_helped
                && failed.len() > 1
                && locator == Locator::Shared
                && !self.attempt(&failed, &[], locator, CONVINCING)?
            {
                for word in failed {
                    self.attempt(&[word], &shown, locator, CONVINCING)?;
                }
            }
        }
        Ok(())
    }

    /// Tries `group` with the `known` columns erased, and says whether it kept a result.
    ///
    /// The logarithm of the chance that noise would decode as well must be at most `limit`. The
    /// result then gets the chance of its weakest columns, which is greater if errors are alike.
    fn attempt(
        &mut self,
        group: &[usize],
        known: &[usize],
        locator: Locator,
        limit: f64,
    ) -> Result<bool, TrialError> {
        let Some(found) = self.locate(group, known, locator)? else { return Ok(false) };
        let Some(proposal) = self.propose(group, known, &union(&found, known))? else {
            return Ok(false);
        };
        let Proposal { words, wrong, shown, .. } = &proposal;
        let columns = union(wrong, shown);
        let mut noise = self.log10_chance_of_noise(words, &[], wrong.len());
        if !shown.is_empty() {
            noise = noise.min(self.log10_chance_of_noise(words, shown, columns.len()));
        }
        if words.is_empty() || columns.len() > self.plan.radius() || noise > limit {
            return Ok(false);
        }

        // Columns in which only other words are wrong cost checks, but let those words bear witness.
        let mut weakness = self.weigh(&proposal, &columns);
        if wrong.len() < columns.len() && weakness.log10_chance > noise {
            let narrower = self.weigh(&proposal, wrong);
            if narrower.log10_chance < weakness.log10_chance {
                weakness = narrower;
            }
        }
        let log10_chance = noise.max(weakness.log10_chance);
        // A result that leaves doubt never overrules an answer that leaves none.
        let has_sure_answer = |&word: &usize| self.words[word].log10_chance <= CONVINCING;
        if weakness.is_ambiguous || log10_chance > CONVINCING && words.iter().any(has_sure_answer) {
            return Ok(false);
        }
        for (word, errors) in proposal.words.into_iter().zip(proposal.errors) {
            self.words[word].errors = Some(errors);
            self.words[word].log10_chance = log10_chance;
            self.algebra.accept(word, Together::new(columns.len(), log10_chance));
        }
        Ok(true)
    }

    /// Seeks the columns besides the `known` ones in which the words of `group` are wrong.
    fn locate(
        &mut self,
        group: &[usize],
        known: &[usize],
        locator: Locator,
    ) -> Result<Option<Vec<usize>>, TrialError> {
        let Some(radius) = self.plan.radius().checked_sub(known.len()) else { return Ok(None) };
        if locator == Locator::Shared {
            return self.algebra.shared_columns(group, known, radius);
        }
        // A product of words is known only where all its factors are known.
        let lost =
            group.iter().fold(known.to_vec(), |lost, &word| union(&lost, &self.words[word].erased));
        let Some(code) = self.punctured(lost.len()) else { return Ok(None) };
        let planner = self.planner.resized(code, group.len());
        let ladder = planner.ladder(radius, self.plan.cost());
        if ladder.is_empty() {
            return Ok(None);
        }
        let found = self.algebra.columns_by_powers(group, &lost, &ladder, radius)?;
        Ok(found.map(|found| union(&found, &lost)))
    }

    /// Erases the `columns` in each word of `group` whose errors are not known to lie within them.
    /// There is no proposal if such a word then has no codeword.
    fn propose(
        &mut self,
        group: &[usize],
        known: &[usize],
        columns: &[usize],
    ) -> Result<Option<Proposal>, TrialError> {
        let mut proposal = Proposal { shown: known.to_vec(), ..Proposal::default() };
        for &word in group {
            let WordState { erased, errors, .. } = &self.words[word];
            if let Some(errors) = errors.as_ref().filter(|errors| is_subset(errors, columns)) {
                proposal.shown = union(&proposal.shown, errors);
                continue;
            }
            let positions = union(columns, erased);
            if positions.len() < self.parity() {
                let Some(errors) = self.algebra.propose(word, &positions)? else { return Ok(None) };
                proposal.wrong = union(&proposal.wrong, &errors);
                proposal.words.push(word);
                proposal.errors.push(errors);
            }
        }
        Ok(Some(proposal))
    }

    /// Weighs the proposal by the errors of all the words that are wrong only in these `columns`.
    fn weigh(&self, proposal: &Proposal, columns: &[usize]) -> Weakness {
        let mut witnesses = Vec::with_capacity(self.words.len());
        for (word, WordState { erased, errors, .. }) in self.words.iter().enumerate() {
            let is_proposed = proposal.words.binary_search(&word).is_ok();
            let is_inside = |errors: &Vec<_>| !errors.is_empty() && is_subset(errors, columns);
            if is_proposed || errors.as_ref().is_some_and(is_inside) {
                witnesses.push(Witness { word, is_proposed, erased });
            }
        }
        let in_question = columns.iter().map(|column| proposal.wrong.binary_search(column).is_ok());
        self.algebra.weigh(&witnesses, columns, &Vec::from_iter(in_question))
    }

    /// The logarithm of a bound on the chance that noise in the place of these words has codewords
    /// within so many `columns`, of which the `shown` columns are given.
    fn log10_chance_of_noise(&self, words: &[usize], shown: &[usize], columns: usize) -> f64 {
        let Some(code) = self.punctured(shown.len()) else { return f64::INFINITY };
        let erasures = |&word: &usize| union(&self.words[word].erased, shown).len() - shown.len();
        let lost_bits = words.iter().map(erasures).sum::<usize>() as f64 * self.symbol_bits;
        let mut chances = Chances::with_symbol_bits(code, words.len() as f64 * self.symbol_bits);
        chances.log10(columns - shown.len(), 0) + lost_bits * LOG10_2
    }

    /// The words among these that have no answer.
    fn failed(&self, words: &[usize]) -> Vec<usize> {
        words.iter().copied().filter(|&word| self.words[word].errors.is_none()).collect()
    }

    /// The columns in which any of these words has been found wrong.
    fn wrong_columns(&self, words: &[usize]) -> Vec<usize> {
        let errors = words.iter().filter_map(|&word| self.words[word].errors.as_ref());
        errors.fold(Vec::new(), |columns, errors| union(&columns, errors))
    }

    /// The code without `count` of its positions, if that leaves at least k.
    fn punctured(&self, count: usize) -> Option<Dimensions> {
        let code = self.planner.dimensions();
        Dimensions::new(code.length() - count, code.dimension()).ok()
    }

    fn parity(&self) -> usize {
        self.planner.dimensions().minimum_distance() - 1
    }
}

/// The positions in either of two rising lists, rising.
fn union(a: &[usize], b: &[usize]) -> Vec<usize> {
    // The words of a burst mostly have the same errors, and no erasures.
    if b.is_empty() || a == b {
        return a.to_vec();
    }
    let mut all = [a, b].concat();
    all.sort();
    all.dedup();
    all
}

/// Whether all the `positions` are among the rising `columns`.
fn is_subset(positions: &[usize], columns: &[usize]) -> bool {
    positions.iter().all(|position| columns.binary_search(position).is_ok())
}
