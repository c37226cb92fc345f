//! The trials for interleaved words of which some have failed alone.

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_hard::{ErasureDecoder, ListDecoder, TrialError};
use multitrial_plan::{JointPlan, JointPlanner, Mode, Radius, Request};
use multitrial_word::{Decoding, Word};

use crate::attempts::{Attempts, Seen, union};
use crate::frame::{Frame, sent};

/// Decodes interleaved words together, by finding the wrong columns that they share. It holds one
/// thread's memory, for groups of one size.
#[derive(Debug)]
pub struct JointSolver<F: FiniteField> {
    request: Request,
    planner: JointPlanner,
    plan: JointPlan,
    received: ErasureDecoder<F>,
    set_aside: Vec<Decoding<F::Elem>>,
    /// For words of this length, the decoder that reaches the whole radius alone, if one does.
    further: Option<(usize, Option<ListDecoder<F>>)>,
}

impl<F: FiniteField> JointSolver<F> {
    /// The solver for groups of `interleave` words. The request's radius counts columns.
    ///
    /// # Errors
    /// If so many words do not reach the radius within the limits.
    pub fn new(code: &Code<F>, request: &Request, interleave: usize) -> Result<Self, TrialError> {
        let dimensions = Dimensions::new(code.length(), code.dimension())?;
        let planner =
            JointPlanner::new(dimensions, interleave, size_of::<F::Elem>(), request.limits());
        Ok(Self {
            request: request.clone(),
            planner,
            plan: planner.plan(request.radius())?,
            received: ErasureDecoder::new(code.clone()),
            set_aside: Vec::new(),
            further: None,
        })
    }

    /// The most wrong columns that words are tried together for.
    pub fn radius(&self) -> usize {
        self.plan.radius()
    }

    /// Amends the `results` that the `words` gave alone, unless each has an answer. A result that
    /// needed the other words gets [`Grounds::Together`](multitrial_word::Grounds::Together).
    ///
    /// A word may be shorter than the code, and then belongs to the shortened code. Reliabilities
    /// stand for their hard decision, and of several alternatives only the word's own symbol counts.
    ///
    /// # Errors
    /// If a word does not fit the code, or a list would pass the memory limit.
    ///
    /// # Panics
    /// If there are not as many results as words.
    pub fn solve(
        &mut self,
        words: &[Word<'_, F::Elem>],
        results: &mut [Decoding<F::Elem>],
    ) -> Result<(), TrialError> {
        assert_eq!(words.len(), results.len(), "each word needs its result");
        if results.iter().all(|result| result.answer().is_some()) {
            return Ok(());
        }
        let code = self.received.code();
        let mut symbols = Vec::with_capacity(words.len());
        let mut seen = Vec::with_capacity(words.len());
        for (word, result) in words.iter().zip(&*results) {
            let hard = word.hard_decision(code.field());
            if !(code.minimum_distance()..=code.length()).contains(&hard.len()) {
                code.check_word(&hard)?;
            }
            let start = sent(code, hard.len()).start;
            let erased = union(&Vec::from_iter(word.erasures().iter().map(|i| i + start)), &[]);
            let errors = result.answer().map(|answer| {
                let pairs = answer.codeword().iter().zip(&*hard).zip(start..);
                let differing = pairs.filter(|((a, b), _)| a != b).map(|(_, position)| position);
                differing.filter(|position| erased.binary_search(position).is_err()).collect()
            });
            seen.push(Seen { erased, errors });
            symbols.push(hard);
        }
        let mut hard_words = Vec::with_capacity(words.len());
        for (word, symbols) in words.iter().zip(&symbols) {
            hard_words.push(Word::new(symbols).with_erasures(word.erasures()));
        }
        let symbol_bits = code.field().order().log2();
        self.set_aside.resize_with(words.len(), Decoding::default);
        let algebra = &mut Frame {
            received: &mut self.received,
            words: &hard_words,
            results,
            set_aside: &mut self.set_aside,
            minimiser: self.request.minimiser(),
            padded: Vec::new(),
        };
        Attempts { algebra, words: seen, planner: self.planner, plan: self.plan, symbol_bits }
            .run()?;
        for (&word, result) in words.iter().zip(results) {
            self.finish_alone(word, result)?;
            result.set_joint_radius(self.radius());
        }
        Ok(())
    }

    /// Gives a word that is still without candidates the list for the whole radius, where its first
    /// trials stopped short of what it reaches alone.
    fn finish_alone(
        &mut self,
        word: Word<'_, F::Elem>,
        result: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let has_radius = self.request.is_joint() && self.request.radius() != Radius::Default;
        if !has_radius || !result.candidates().is_empty() || word.reliabilities().is_some() {
            return Ok(());
        }
        if self.further.as_ref().is_none_or(|(length, _)| *length != word.len()) {
            let code = self.received.code();
            let code = match code.length() - word.len() {
                0 => code.clone(),
                dropped => code.shorten(dropped)?,
            };
            let request = self.request.clone().with_joint(false).with_mode(Mode::Closest);
            self.further = Some((word.len(), ListDecoder::new(code, &request).ok()));
        }
        let Some((_, Some(decoder))) = &self.further else { return Ok(()) };
        if word.erasures().is_empty() && result.radius() >= Some(decoder.plan().radius()) {
            return Ok(());
        }
        decoder.worker().decode_into(word, result, None)
    }
}
