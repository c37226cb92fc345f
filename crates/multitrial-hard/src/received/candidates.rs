//! Makes a candidate from the word and from what a trial has learnt of its errors.
//!
//! A candidate is written into the result's spare slot, so that it reuses the memory of earlier
//! words. Its error positions always come from comparing the finished codeword with the word.

use gf::FiniteField;
use grs::Code;
use multitrial_word::{CandidateParts, Decoding};
use polymat::Poly;

use super::matching_positions::matching_positions;
use super::word::{Received, copy, gather_points};
use crate::error::TrialError;

impl<F: FiniteField> Received<F> {
    /// Sets `positions` to the kept positions where `poly` is zero, or with `is_zero` false to the
    /// kept positions where it is not zero. The values of `poly` at all points stay in the scratch.
    pub(crate) fn positions_where(
        &mut self,
        poly: &Poly<F::Elem>,
        is_zero: bool,
        positions: &mut Vec<usize>,
    ) {
        let field = self.code.field();
        self.scratch.resize(self.code.length(), field.zero());
        self.code.points().evaluate(field, &mut self.scratch, poly.coefficients());
        let test = |value, _| field.is_zero(value) == is_zero;
        matching_positions(positions, [&self.scratch; 2], test, &self.left_out);
    }

    /// Adds the codeword that differs from the word only at the punctures. That codeword must exist.
    #[inline(always)]
    pub(crate) fn fill_in(&mut self, output: &mut Decoding<F::Elem>) -> Result<(), TrialError> {
        if self.punctures.is_empty() && self.code.is_systematic() {
            self.accept_word(output)
        } else {
            self.correct_at(&[], output)
        }
    }

    /// Adds the codeword that differs from the word only at `positions` and at the punctures. That
    /// codeword must exist.
    pub(crate) fn correct_at(
        &mut self,
        positions: &[usize],
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        self.set_errata(positions);
        if positions.is_empty() && !self.punctures.is_empty() {
            self.errata_locator.clone_from(&self.puncture_locator);
        } else {
            gather_points(&mut self.scratch, &self.code, &self.errata);
            self.errata_locator.set_from_roots(self.code.field(), &self.scratch);
        }
        self.correct_errata(output)
    }

    /// Does the same as [`correct_at`](Self::correct_at) for a caller that already has the `locator`,
    /// whose roots are the points of `positions`.
    pub(crate) fn correct_with_locator(
        &mut self,
        locator: &Poly<F::Elem>,
        positions: &[usize],
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        self.set_errata(positions);
        if self.punctures.is_empty() {
            self.errata_locator.clone_from(locator);
        } else {
            self.errata_locator.clear();
            self.errata_locator.add_product(
                self.code.field(),
                locator.coefficients(),
                self.puncture_locator.coefficients(),
            );
        }
        self.correct_errata(output)
    }

    /// Adds the codeword whose errors at the kept positions are the values of the polynomial
    /// `errors`, if that codeword lies within `radius`. `positions` is scratch memory.
    pub(crate) fn subtract_errors(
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
            // The polynomial says nothing of the positions that are left out.
            return self.correct_at(positions, output);
        }
        let values = output.spare().parts().codeword;
        self.write_values(values);
        self.code.field().sub_slice(values, &self.scratch);
        self.accept_values(output)
    }

    /// Adds the binary word that differs from the word at the sorted `positions`, if it `is_codeword`.
    pub(crate) fn flip(
        &self,
        positions: &[usize],
        is_codeword: fn(&Code<F>, &[F::Elem]) -> bool,
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let field = self.code.field();
        let CandidateParts { message, codeword, errors, .. } = self.spare_slot(output)?;
        copy(codeword, &self.symbols);
        for &position in positions {
            codeword[position] = field.add(codeword[position], field.one());
        }
        if is_codeword(&self.code, codeword) {
            self.code.copy_message(message, codeword);
            errors.clear();
            errors.extend(
                positions.iter().filter(|position| self.erased.binary_search(position).is_err()),
            );
            output.keep_spare();
        }
        Ok(())
    }

    fn set_errata(&mut self, error_positions: &[usize]) {
        self.errata.clone_from(&self.punctures);
        self.errata.extend_from_slice(error_positions);
    }

    /// Adds the codeword that differs from the word only at the errata, whose locator must be set.
    fn correct_errata(&mut self, output: &mut Decoding<F::Elem>) -> Result<(), TrialError> {
        let values = output.spare().parts().codeword;
        self.write_values(values);
        let Self { code, forney, whole_syndromes, errata_locator, errata, .. } = self;
        if !errata.is_empty() {
            let points = code.points();
            forney.correct(code.field(), points, whole_syndromes, errata_locator, errata, values);
        }
        self.accept_values(output)
    }

    /// Adds the word itself, which must be a codeword of a systematic code. Most words arrive
    /// without errors, and this path spares them all arithmetic.
    #[inline(always)]
    fn accept_word(&self, output: &mut Decoding<F::Elem>) -> Result<(), TrialError> {
        let CandidateParts { message, codeword, errors, .. } = self.spare_slot(output)?;
        copy(codeword, &self.symbols);
        self.code.copy_message(message, &self.symbols);
        errors.clear();
        // A later word with errors must not allocate.
        errors.reserve(self.symbols.len());
        output.keep_spare();
        Ok(())
    }

    /// Adds the codeword whose values are in the spare slot, with its message and error positions. A
    /// subcode drops the words of its parent that lie outside the subfield.
    fn accept_values(&self, output: &mut Decoding<F::Elem>) -> Result<(), TrialError> {
        let CandidateParts { message, codeword, errors, .. } = self.spare_slot(output)?;
        if self.code.is_systematic() {
            self.code.values_to_symbols(codeword);
            if !self.code.has_symbols(codeword) {
                return Ok(());
            }
            self.code.copy_message(message, codeword);
        } else {
            self.code.values_to_message(message, codeword);
            self.code.values_to_symbols(codeword);
        }
        matching_positions(errors, [codeword, &self.symbols], |a, b| a != b, &self.erased);
        output.keep_spare();
        Ok(())
    }

    /// The lists of the next candidate, unless that candidate would pass the memory limit.
    fn spare_slot<'a>(
        &self,
        output: &'a mut Decoding<F::Elem>,
    ) -> Result<CandidateParts<'a, F::Elem>, TrialError> {
        if output.candidates().len() == self.max_candidates {
            return Err(TrialError::ListTooLong { candidates: self.max_candidates });
        }
        Ok(output.spare().parts())
    }
}
