//! The trials for interleaved words of which some have failed alone.

use std::borrow::Cow;

use gf::FiniteField;
use grs::Code;
use gs_interp::Dimensions;
use multitrial_hard::{ErasureDecoder, ListDecoder, TrialError};
use multitrial_plan::{JointPlan, JointPlanner, Mode, Radius, Request};
use multitrial_word::{Candidate, Decoding, Word};

use crate::attempts::{Attempts, WordState};
use crate::frame::{Frame, sent_positions};

/// Decodes interleaved words together, by finding the wrong columns that they share. It holds one
/// thread's memory, for groups of one size.
#[derive(Debug)]
pub struct JointSolver<F: FiniteField> {
    request: Request,
    planner: JointPlanner,
    plan: JointPlan,
    received: ErasureDecoder<F>,
    /// The memory for each word's proposed codeword.
    proposed: Vec<Decoding<F::Elem>>,
    /// A length of word, and the decoder that reaches the whole radius alone at that length, if any does.
    whole_radius: Option<(usize, Option<ListDecoder<F>>)>,
}

impl<F: FiniteField> JointSolver<F> {
    /// The solver for groups of `interleave` words. The request's radius counts columns.
    ///
    /// # Errors
    /// If so many words do not reach the radius within the limits.
    pub fn new(code: &Code<F>, request: &Request, interleave: usize) -> Result<Self, TrialError> {
        code.check_joint()?;
        let dimensions = Dimensions::new(code.length(), code.dimension())?;
        let planner =
            JointPlanner::new(dimensions, interleave, size_of::<F::Elem>(), request.limits());
        Ok(Self {
            request: request.clone(),
            planner,
            plan: planner.plan(request.radius())?,
            received: ErasureDecoder::new(code.clone()),
            proposed: Vec::new(),
            whole_radius: None,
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
    /// stand for their hard decision, which is erased where they say nothing. Of several alternatives,
    /// only the word's own symbol counts.
    /// Errors that are alike count only once in a result's chance, as in
    /// [`log10_chance_of_errors`](crate::log10_chance_of_errors).
    ///
    /// # Errors
    /// If there are not as many results as words, a word that is to be tried does not fit the code,
    /// or a list would pass the memory limit.
    pub fn solve(
        &mut self,
        words: &[Word<'_, F::Elem>],
        results: &mut [Decoding<F::Elem>],
    ) -> Result<(), TrialError> {
        if words.len() != results.len() {
            return Err(TrialError::ResultCount { results: results.len(), words: words.len() });
        }
        if results.iter().all(|result| result.answer().is_some()) {
            return Ok(());
        }
        let code = self.received.code();
        let mut symbols = Vec::with_capacity(words.len());
        let mut erasures = Vec::with_capacity(words.len());
        let mut states = Vec::with_capacity(words.len());
        for (&word, result) in words.iter().zip(&*results) {
            let hard = checked_symbols(code, word)?;
            let start = sent_positions(code, hard.len()).start;
            let erased = unknown_positions(code.field(), word, &hard);
            states.push(word_state(&hard, &erased, start, result.answer()));
            symbols.push(hard);
            erasures.push(erased);
        }
        let mut hard_words = Vec::with_capacity(words.len());
        for (symbols, erased) in symbols.iter().zip(&erasures) {
            hard_words.push(Word::new(symbols).with_erasures(erased));
        }
        let symbol_bits = code.field().order().log2();
        self.proposed.resize_with(words.len(), Decoding::default);
        let algebra = &mut Frame {
            received: &mut self.received,
            dimensions: self.planner.dimensions(),
            words: &hard_words,
            results,
            proposed: &mut self.proposed,
            minimiser: self.request.minimiser(),
            padded: Vec::new(),
        };
        Attempts { algebra, words: states, planner: self.planner, plan: self.plan, symbol_bits }
            .run()?;
        for (&word, result) in words.iter().zip(results) {
            self.finish_alone(word, result)?;
            result.set_joint_radius(self.radius());
        }
        Ok(())
    }

    /// Gives a word that still has no candidates its list for the whole radius. A word's first trials
    /// stop at the default radius, though it may reach a greater one alone.
    fn finish_alone(
        &mut self,
        word: Word<'_, F::Elem>,
        result: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let has_radius = self.request.is_joint() && self.request.radius() != Radius::Default;
        if !has_radius || !result.candidates().is_empty() || word.reliabilities().is_some() {
            return Ok(());
        }
        if self.whole_radius.as_ref().is_none_or(|(length, _)| *length != word.len()) {
            let code = shortened(self.received.code(), word.len())?;
            let request = self.request.clone().with_joint(false).with_mode(Mode::Closest);
            self.whole_radius = Some((word.len(), ListDecoder::new(code, &request).ok()));
        }
        let Some((_, Some(decoder))) = &self.whole_radius else { return Ok(()) };
        if word.erasures().is_empty() && result.radius() >= Some(decoder.plan().radius()) {
            return Ok(());
        }
        decoder.worker().decode_into(word, result, None)
    }
}

/// The word's hard decision, once the word is known to fit the code or a shortening of it.
fn checked_symbols<'a, F: FiniteField>(
    code: &Code<F>,
    word: Word<'a, F::Elem>,
) -> Result<Cow<'a, [F::Elem]>, TrialError> {
    let field = code.field();
    let is_short = (code.minimum_distance()..code.length()).contains(&word.len());
    let length = if is_short { word.len() } else { code.length() };
    if word.reliabilities().is_some() {
        word.check_reliabilities(length, &field.order())?;
    }
    let symbols = word.hard_decision(field);
    if symbols.len() != length {
        code.check_word(&symbols)?;
    }
    let alternatives = word.alternatives().iter().map(|(position, _)| position);
    if let Some(&outside) = word.erasures().iter().chain(alternatives).find(|&&at| at >= length) {
        shortened(code, length)?.check_positions(&[outside])?;
    }
    // An erased symbol need not be an element, so the decoder of erasures makes the exact check.
    if !field.contains_all(&symbols) {
        ErasureDecoder::new(shortened(code, length)?).read(&symbols, word.erasures())?;
    }
    Ok(symbols)
}

/// The word's erasures, and the positions at which its reliabilities favour no symbol. The `hard`
/// decision is zero there, so a long stretch of them would pass for the zero codeword.
fn unknown_positions<'a, F: FiniteField>(
    field: &F,
    word: Word<'a, F::Elem>,
    hard: &[F::Elem],
) -> Cow<'a, [usize]> {
    /// Rounding may leave equal probabilities this many times above 1/q.
    const ROUNDING: f64 = 1.0001;

    let Some(reliabilities) = word.reliabilities() else { return word.erasures().into() };
    let even_doubt = 1.0 - ROUNDING * (-field.order().log2()).exp2();
    let is_unknown = |&at: &usize| match reliabilities.ratio_sizes() {
        // Ratios have an unknown scale, so only zeros say nothing.
        Some(sizes) => {
            let width = sizes.len() / hard.len();
            sizes[at * width..][..width].iter().all(|&size| size == 0.0)
        }
        None => reliabilities.doubt(at, reliabilities.key(field, hard[at])) >= even_doubt,
    };
    word.erasures().iter().copied().chain((0..hard.len()).filter(is_unknown)).collect()
}

/// The state of a word whose first symbol stands at `start` in the whole code.
fn word_state<E: PartialEq>(
    symbols: &[E],
    erasures: &[usize],
    start: usize,
    answer: Option<&Candidate<E>>,
) -> WordState {
    let mut erased = Vec::from_iter(erasures.iter().map(|position| position + start));
    erased.sort();
    erased.dedup();
    let Some(answer) = answer.filter(|answer| answer.codeword().len() == symbols.len()) else {
        return WordState { erased, errors: None, log10_chance: 0.0 };
    };
    // The answer's own errors leave out the positions at which an alternative was right.
    let pairs = answer.codeword().iter().zip(symbols).zip(start..);
    let differing = pairs.filter(|((a, b), _)| a != b).map(|(_, position)| position);
    let errors = differing.filter(|position| erased.binary_search(position).is_err()).collect();
    let log10_doubt = answer.probability().map(|probability| (1.0 - probability).log10());
    let log10_chance = answer.log10_chance().or(log10_doubt).unwrap_or(0.0);
    WordState { erased, errors: Some(errors), log10_chance }
}

fn shortened<F: FiniteField>(code: &Code<F>, length: usize) -> Result<Code<F>, TrialError> {
    Ok(match code.length() - length {
        0 => code.clone(),
        dropped => code.shorten(dropped)?,
    })
}
