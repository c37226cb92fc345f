//! What the attempts ask of a field's arithmetic. Behind this trait, they are compiled only once.

use multitrial_hard::TrialError;
use multitrial_plan::JointPlan;
use multitrial_word::Together;

use crate::chance::Weakness;

/// The arithmetic on a frame's words. Positions are those of the whole code, in rising order.
pub(crate) trait Algebra {
    /// The roots of the words' shared locator once the `known` columns are erased, if there are at
    /// most `radius` of them.
    fn shared_columns(
        &mut self,
        words: &[usize],
        known: &[usize],
        radius: usize,
    ) -> Result<Option<Vec<usize>>, TrialError>;

    /// The wrong columns that the trials of `ladder` find by power decoding, if there are at most
    /// `radius` of them. The `lost` columns include all erasures.
    fn columns_by_powers(
        &mut self,
        words: &[usize],
        lost: &[usize],
        ladder: &[JointPlan],
        radius: usize,
    ) -> Result<Option<Vec<usize>>, TrialError>;

    /// Proposes the codeword that agrees with the word outside these positions, if there is one, and
    /// gives the positions of its errors.
    fn propose(
        &mut self,
        word: usize,
        positions: &[usize],
    ) -> Result<Option<Vec<usize>>, TrialError>;

    /// Weighs the errors of the `witnesses`, which all lie in these `columns`. Only sets that have a
    /// column `in_question` count.
    fn weigh(&self, witnesses: &[Witness<'_>], columns: &[usize], in_question: &[bool])
    -> Weakness;

    /// Makes the proposed codeword the word's result.
    fn accept(&mut self, word: usize, together: Together);
}

/// A word whose errors are evidence for a result.
pub(crate) struct Witness<'a> {
    pub(crate) word: usize,
    /// Whether its codeword is the proposed one, and not the answer that it has so far.
    pub(crate) is_proposed: bool,
    pub(crate) erased: &'a [usize],
}
