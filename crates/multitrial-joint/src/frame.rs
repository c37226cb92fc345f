//! The arithmetic of the attempts: from words to their columns, and from columns to codewords.

use std::mem::swap;
use std::ops::Range;

use gf::FiniteField;
use grs::{Code, CodeError};
use minimise::Algorithm;
use polymat::{Interrupt, Points, Poly};

use crate::attempts::Algebra;
use crate::powers::Powers;
use crate::shared_locator::shared_locator;
use multitrial_hard::ErasureDecoder;
use multitrial_hard::TrialError;
use multitrial_plan::JointPlan;
use multitrial_word::Decoding;
use multitrial_word::{CandidateParts, Grounds, Together, Word};

pub(crate) struct Frame<'a, F: FiniteField> {
    pub(crate) received: &'a mut ErasureDecoder<F>,
    /// The words, with hard decisions in the place of reliabilities.
    pub(crate) words: &'a [Word<'a, F::Elem>],
    pub(crate) results: &'a mut [Decoding<F::Elem>],
    /// One for each word.
    pub(crate) set_aside: &'a mut [Decoding<F::Elem>],
    pub(crate) minimiser: Algorithm,
    /// The word that was read last, with the zeros that shortening dropped; or a locator's values.
    pub(crate) padded: Vec<F::Elem>,
}

/// Where a word of this length lies in the whole code.
pub(crate) fn sent<F: FiniteField>(code: &Code<F>, len: usize) -> Range<usize> {
    if code.message_positions().start == 0 { code.length() - len..code.length() } else { 0..len }
}

impl<F: FiniteField> Frame<'_, F> {
    /// Reads a word with these positions erased too, and gives the checks that are left.
    fn read(&mut self, word: usize, positions: &[usize]) -> Result<usize, TrialError> {
        Interrupt::checkpoint();
        let symbols = self.words[word].symbols();
        let erased = self.words[word].erasures();
        let code = self.received.code();
        let sent = sent(code, symbols.len());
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
        let (code, degree) = (self.received.code(), power.degree()?);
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
        let (code, mut values) = (self.received.code().clone(), Vec::new());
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

    fn correct(
        &mut self,
        word: usize,
        positions: &[usize],
    ) -> Result<Option<Vec<usize>>, TrialError> {
        self.read(word, positions)?;
        let output = &mut self.set_aside[word];
        if !self.received.fill_in(output)? {
            return Ok(None);
        }
        let symbols = self.words[word].symbols();
        let erased = self.words[word].erasures();
        let CandidateParts { message, codeword, errors, .. } = output.candidates_mut()[0].parts();
        let sent = sent(self.received.code(), symbols.len());
        let dropped = codeword.len() - sent.len();
        erased.iter().for_each(|i| self.padded[i + sent.start] = codeword[i + sent.start]);
        let wrong = positions.iter().copied().filter(|&i| codeword[i] != self.padded[i]);
        let wrong = Vec::from_iter(wrong);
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

    fn keep(&mut self, word: usize, together: Together) {
        let result = &mut self.results[word];
        let found = &mut self.set_aside[word].candidates_mut()[0];
        found.set_log10_chance(together.log10_chance());
        result.truncate(0);
        result.set_grounds(Grounds::Together(together));
        swap(result.spare(), found);
        result.keep_spare();
    }
}
