//! The arithmetic of the attempts: from words to their columns, and from columns to codewords.

use std::mem::swap;
use std::ops::Range;

use gf::FiniteField;
use grs::{Code, CodeError};
use gs_interp::Dimensions;
use minimise::Algorithm;
use multitrial_hard::{ErasureDecoder, TrialError};
use multitrial_plan::JointPlan;
use multitrial_word::{CandidateParts, Decoding, Grounds, Together, Word};
use polymat::{Interrupt, Points, Poly};

use crate::algebra::{Algebra, Witness};
use crate::chance::{Weakness, WordErasures, weakest_columns};
use crate::powers::Powers;
use crate::shared_locator::shared_locator;

/// Some interleaved words, and their results.
pub(crate) struct Frame<'a, F: FiniteField> {
    pub(crate) received: &'a mut ErasureDecoder<F>,
    pub(crate) dimensions: Dimensions,
    /// The words, with hard decisions in the place of reliabilities.
    pub(crate) words: &'a [Word<'a, F::Elem>],
    pub(crate) results: &'a mut [Decoding<F::Elem>],
    /// The codeword that was last proposed for each word.
    pub(crate) proposed: &'a mut [Decoding<F::Elem>],
    pub(crate) minimiser: Algorithm,
    /// The word that was read last, with the zeros that shortening dropped. The search for a
    /// locator's roots overwrites it.
    pub(crate) padded: Vec<F::Elem>,
}

/// The positions of the whole code that a shortened word of this length holds.
pub(crate) fn sent_positions<F: FiniteField>(code: &Code<F>, len: usize) -> Range<usize> {
    if code.message_positions().start == 0 { code.length() - len..code.length() } else { 0..len }
}

impl<F: FiniteField> Frame<'_, F> {
    /// Reads a word with these positions erased too, and gives the number of checks that are left.
    fn read(&mut self, word: usize, positions: &[usize]) -> Result<usize, TrialError> {
        Interrupt::checkpoint();
        let symbols = self.words[word].symbols();
        let erased = self.words[word].erasures();
        let code = self.received.code();
        let sent = sent_positions(code, symbols.len());
        let mut all = positions.to_vec();
        all.extend(erased.iter().map(|position| position + sent.start));
        self.padded.clear();
        self.padded.resize(code.length(), code.field().zero());
        self.padded[sent].copy_from_slice(symbols);
        Ok(self.received.read(&self.padded, &all)?.unwrap_or(0))
    }

    /// The roots of `power`, if it is that power of a locator of at most `radius` columns.
    fn roots(
        &mut self,
        power: &Poly<F::Elem>,
        exponent: usize,
        radius: usize,
    ) -> Option<Vec<usize>> {
        let code = self.received.code();
        let degree = power.degree()?;
        code.points().evaluate(code.field(), &mut self.padded, power.coefficients());
        let is_root = |&position: &usize| code.field().is_zero(self.padded[position]);
        let columns = Vec::from_iter((0..code.length()).filter(is_root));
        (columns.len() <= radius && degree == exponent * columns.len()).then_some(columns)
    }
}

impl<F: FiniteField> Algebra for Frame<'_, F> {
    fn shared_columns(
        &mut self,
        words: &[usize],
        known: &[usize],
        radius: usize,
    ) -> Result<Option<Vec<usize>>, TrialError> {
        let mut syndromes = Vec::with_capacity(words.len());
        for &word in words {
            if self.read(word, known)? > 0 {
                syndromes.push(self.received.syndromes().reversed().to_vec());
            }
        }
        let locator = shared_locator(self.received.code().field(), &syndromes, radius);
        Ok(locator.and_then(|locator| self.roots(&locator, 1, radius)))
    }

    fn columns_by_powers(
        &mut self,
        words: &[usize],
        lost: &[usize],
        ladder: &[JointPlan],
        radius: usize,
    ) -> Result<Option<Vec<usize>>, TrialError> {
        let code = self.received.code().clone();
        let mut values = Vec::new();
        let kept = Vec::from_iter((0..code.length()).filter(|i| lost.binary_search(i).is_err()));
        let gather = |list: &[F::Elem]| Vec::from_iter(kept.iter().map(|&position| list[position]));
        for &word in words {
            self.read(word, lost)?;
            lost.iter().for_each(|&position| self.padded[position] = code.field().zero());
            code.symbols_to_values(&mut self.padded);
            values.push(gather(&self.padded));
        }
        let points = Points::new(code.field(), gather(code.points().as_slice()));
        let points = points.map_err(CodeError::from)?;
        let powers = Powers::new(code.field(), points, code.dimension(), self.minimiser, values)?;
        for plan in ladder {
            if let Some(columns) =
                self.roots(&powers.locator_power(plan)?, plan.multiplicity(), radius)
            {
                return Ok(Some(columns));
            }
        }
        Ok(None)
    }

    fn propose(
        &mut self,
        word: usize,
        positions: &[usize],
    ) -> Result<Option<Vec<usize>>, TrialError> {
        self.read(word, positions)?;
        let output = &mut self.proposed[word];
        if !self.received.fill_in(output)? {
            return Ok(None);
        }
        let symbols = self.words[word].symbols();
        let erased = self.words[word].erasures();
        let CandidateParts { message, codeword, errors, .. } = output.candidates_mut()[0].parts();
        let sent = sent_positions(self.received.code(), symbols.len());
        let dropped = codeword.len() - sent.len();
        // An erased symbol is no error, whatever stands in its place.
        for position in erased.iter().map(|position| position + sent.start) {
            self.padded[position] = codeword[position];
        }
        let wrong = positions.iter().copied().filter(|&i| codeword[i] != self.padded[i]);
        let wrong = Vec::from_iter(wrong);
        // The symbols that shortening dropped are surely zero.
        if !wrong.iter().all(|position| sent.contains(position)) {
            return Ok(None);
        }
        errors.extend(wrong.iter().map(|position| position - sent.start));
        for list in [message, codeword] {
            let len = list.len() - dropped;
            list.copy_within(sent.start..sent.start + len, 0);
            list.truncate(len);
        }
        Ok(Some(wrong))
    }

    fn weigh(
        &self,
        witnesses: &[Witness<'_>],
        columns: &[usize],
        in_question: &[bool],
    ) -> Weakness {
        let code = self.received.code();
        let field = code.field();
        let mut values = Vec::with_capacity(witnesses.len() * columns.len());
        let mut erasures = Vec::with_capacity(witnesses.len());
        let mut errors = Vec::new();
        for &Witness { word, is_proposed, erased } in witnesses {
            let result = if is_proposed { &self.proposed[word] } else { &self.results[word] };
            let codeword = result.candidates()[0].codeword();
            let symbols = self.words[word].symbols();
            let sent = sent_positions(code, symbols.len());
            let mut erased_inside = Vec::new();
            errors.clear();
            errors.resize(columns.last().map_or(0, |last| last + 1), field.zero());
            for (index, &column) in columns.iter().enumerate() {
                if erased.binary_search(&column).is_ok() {
                    erased_inside.push(index);
                } else if sent.contains(&column) {
                    let position = column - sent.start;
                    errors[column] = field.sub(symbols[position], codeword[position]);
                }
            }
            // Symbols in a dual basis are not linear over the field, but their values are.
            code.symbols_to_values(&mut errors);
            values.extend(columns.iter().map(|&column| errors[column]));
            let erased_outside = erased.len() - erased_inside.len();
            erasures.push(WordErasures { erased_inside, erased_outside });
        }
        weakest_columns(field, self.dimensions, &values, &erasures, in_question)
    }

    fn accept(&mut self, word: usize, together: Together) {
        let result = &mut self.results[word];
        // A soft word has more erasures here than it had alone, if some of its positions are blank.
        let mut erased = self.words[word].erasures().to_vec();
        erased.sort_unstable();
        erased.dedup();
        let alone = result.outcome();
        let code = Dimensions::new(alone.length(), alone.dimension()).unwrap_or(self.dimensions);
        let found = &mut self.proposed[word].candidates_mut()[0];
        found.set_log10_chance(together.log10_chance());
        result.restart(code, erased.len(), Grounds::Together(together));
        swap(result.spare(), found);
        result.keep_spare();
    }
}
