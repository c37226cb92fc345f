//! The word being decoded, and the making of candidates from it.

use gf::FiniteField;
use grs::Code;
use gs_interp::Syndromes;
use multitrial_plan::max_candidates;
use polymat::Poly;

use super::forney::Forney;
use super::matching_positions::matching_positions;
use crate::error::TrialError;
use multitrial_word::{CandidateParts, Decoding};

mod left_out;

/// Positions are always those of the whole code.
#[derive(Clone, Debug)]
pub(crate) struct Received<F: FiniteField> {
    code: Code<F>,
    /// With zeros where it is erased.
    word: Vec<F::Elem>,
    /// In order, without repeats.
    erased: Vec<usize>,
    /// The erased positions, and those guessed wrong.
    punctures: Vec<usize>,
    /// Those, and the ones guessed right, in order.
    left_out: Vec<usize>,
    puncture_locator: Poly<F::Elem>,
    whole: Syndromes<F::Elem>,
    punctured: Syndromes<F::Elem>,
    max_candidates: usize,
    forney: Forney<F::Elem>,
    locator: Poly<F::Elem>,
    errata: Vec<usize>,
    scratch: Vec<F::Elem>,
}

impl<F: FiniteField> Received<F> {
    pub(crate) fn new(code: Code<F>, max_bytes: u64) -> Self {
        let length = code.length();
        let [puncture_locator, locator] = [(); 2].map(|()| {
            let mut poly = Poly::zero();
            poly.reserve(2 * code.minimum_distance());
            poly
        });
        Self {
            word: Vec::with_capacity(length),
            erased: Vec::with_capacity(length),
            punctures: Vec::with_capacity(length),
            left_out: Vec::with_capacity(length),
            puncture_locator,
            whole: Syndromes::default(),
            punctured: Syndromes::default(),
            max_candidates: max_candidates(
                length,
                code.dimension(),
                size_of::<F::Elem>(),
                max_bytes,
            ),
            forney: Forney::new(code.field(), length),
            locator,
            errata: Vec::with_capacity(length),
            scratch: Vec::with_capacity(length),
            code,
        }
    }

    #[inline]
    pub(crate) fn read(&mut self, word: &[F::Elem], erased: &[usize]) -> Result<(), TrialError> {
        if word.len() != self.code.length() {
            self.code.check_word(word)?;
        }
        copy(&mut self.word, word);
        self.erased.clear();
        if !erased.is_empty() {
            self.erase(erased)?;
        }
        Ok(self.code.check_word(&self.word)?)
    }

    #[inline(never)]
    fn erase(&mut self, erased: &[usize]) -> Result<(), TrialError> {
        self.code.check_positions(erased)?;
        self.erased.extend_from_slice(erased);
        self.erased.sort_unstable();
        self.erased.dedup();
        erased.iter().for_each(|&position| self.word[position] = self.code.field().zero());
        Ok(())
    }

    /// There are at most n − k erasures.
    #[inline]
    pub(crate) fn compute_syndromes(&mut self, reencode: bool) {
        let (code, field) = (&self.code, self.code.field());
        let count = code.length() - if reencode { code.dimension() } else { 0 };
        code.reversed_syndromes(self.whole.overwrite(field, count), &self.word, &mut self.scratch);
        if !(self.erased.is_empty() && self.left_out.is_empty()) {
            self.assume([], []);
        }
    }

    pub(crate) fn max_candidates(&self) -> usize {
        self.max_candidates
    }

    /// Sets `values` to those of the word.
    pub(crate) fn write_values(&self, values: &mut Vec<F::Elem>) {
        values.clone_from(&self.word);
        self.code.symbols_to_values(values);
    }

    pub(crate) fn code(&self) -> &Code<F> {
        &self.code
    }

    pub(crate) fn erased(&self) -> &[usize] {
        &self.erased
    }

    /// Those of the punctured code.
    pub(crate) fn syndromes(&self) -> &Syndromes<F::Elem> {
        if self.punctures.is_empty() { &self.whole } else { &self.punctured }
    }

    /// Sets `positions` to those, not left out, where `poly` is zero, or where it is not.
    pub(crate) fn positions_where(
        &mut self,
        poly: &Poly<F::Elem>,
        zero: bool,
        positions: &mut Vec<usize>,
    ) {
        let field = self.code.field();
        self.scratch.resize(self.code.length(), field.zero());
        self.code.points().evaluate(field, &mut self.scratch, poly.coefficients());
        matching_positions(
            positions,
            [&self.scratch; 2],
            |value, _| field.is_zero(value) == zero,
            &self.left_out,
        );
    }

    /// Adds the codeword that differs from the word only at the punctures. There must be one.
    #[inline]
    pub(crate) fn fill_in(&mut self, output: &mut Decoding<F::Elem>) -> Result<(), TrialError> {
        if self.punctures.is_empty() && self.code.is_systematic() {
            self.accept_word(output)
        } else {
            self.correct_at(&[], output)
        }
    }

    /// Adds the codeword whose errors are among `positions` and the punctures. There must be one.
    pub(crate) fn correct_at(
        &mut self,
        positions: &[usize],
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        self.set_errata(positions);
        gather(&mut self.scratch, &self.code, &self.errata);
        self.locator.set_from_roots(self.code.field(), &self.scratch);
        self.correct_errata(output)
    }

    /// As [`correct_at`](Self::correct_at), given the polynomial with those points as its roots.
    pub(crate) fn correct_with(
        &mut self,
        locator: &Poly<F::Elem>,
        positions: &[usize],
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        self.set_errata(positions);
        if self.punctures.is_empty() {
            self.locator.clone_from(locator);
        } else {
            self.locator.clear();
            self.locator.add_product(
                self.code.field(),
                locator.coefficients(),
                self.puncture_locator.coefficients(),
            );
        }
        self.correct_errata(output)
    }

    /// Adds the codeword that differs from the word by the values of `errors`, wherever the word
    /// is not left out, if it lies within `radius`.
    pub(crate) fn subtract(
        &mut self,
        errors: &Poly<F::Elem>,
        radius: usize,
        positions: &mut Vec<usize>,
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        self.positions_where(errors, false, positions);
        if positions.len() > radius {
            return Ok(());
        }
        if !self.left_out.is_empty() {
            return self.correct_at(positions, output);
        }
        let values = output.spare().parts().codeword;
        self.write_values(values);
        self.code.field().sub_slice(values, &self.scratch);
        self.accept(output)
    }

    fn set_errata(&mut self, positions: &[usize]) {
        self.errata.clone_from(&self.punctures);
        self.errata.extend_from_slice(positions);
    }

    fn correct_errata(&mut self, output: &mut Decoding<F::Elem>) -> Result<(), TrialError> {
        let values = output.spare().parts().codeword;
        self.write_values(values);
        let Self { code, forney, whole, locator, errata, .. } = self;
        if !errata.is_empty() {
            forney.correct(code.field(), code.points(), whole, locator, errata, values);
        }
        self.accept(output)
    }

    /// Adds the word itself, a codeword of a systematic code. Most words are, and need no arithmetic.
    #[inline]
    fn accept_word(&self, output: &mut Decoding<F::Elem>) -> Result<(), TrialError> {
        let CandidateParts { message, codeword, errors, .. } = self.slot(output)?;
        copy(codeword, &self.word);
        copy(message, &self.word[self.code.message_positions()]);
        errors.clear();
        errors.reserve(self.word.len());
        output.keep_spare();
        Ok(())
    }

    fn slot<'a>(
        &self,
        output: &'a mut Decoding<F::Elem>,
    ) -> Result<CandidateParts<'a, F::Elem>, TrialError> {
        if output.candidates().len() == self.max_candidates {
            return Err(TrialError::ListTooLong { candidates: self.max_candidates });
        }
        Ok(output.spare().parts())
    }

    /// Completes the candidate whose values are in the next slot, and compares it with the word.
    fn accept(&self, output: &mut Decoding<F::Elem>) -> Result<(), TrialError> {
        let CandidateParts { message, codeword, errors, .. } = self.slot(output)?;
        if self.code.is_systematic() {
            self.code.values_to_symbols(codeword);
            codeword[self.code.message_positions()].clone_into(message);
        } else {
            self.code.values_to_message(message, codeword);
            self.code.values_to_symbols(codeword);
        }
        matching_positions(errors, [codeword, &self.word], |a, b| a != b, &self.erased);
        output.keep_spare();
        Ok(())
    }
}

/// `clone_into` in one copy, where that takes two.
#[inline]
fn copy<E: Copy>(dst: &mut Vec<E>, src: &[E]) {
    dst.clear();
    dst.extend_from_slice(src);
}

fn gather<F: FiniteField>(points: &mut Vec<F::Elem>, code: &Code<F>, positions: &[usize]) {
    points.clear();
    points.extend(positions.iter().map(|&position| code.points().as_slice()[position]));
}
