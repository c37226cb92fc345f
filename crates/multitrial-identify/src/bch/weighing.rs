//! How strongly the words speak for a proposed code, and for each length of padding.

use std::f64::consts::LOG10_2;

use gf::{Binary16, Field};
use gs_interp::Dimensions;
use multitrial_word::Chances;

use super::locator::Locator;
use super::proposal::Proposal;
use super::spectra::Spectra;
use crate::evidence::Sample;

/// The logarithm of how much likelier a usual length is than any other. A length is usual if the
/// message is whole bytes, or if the code is not shortened.
const LOG10_USUAL_LENGTH: f64 = 1.8;
/// Independent codewords seldom share a factor that exceeds the generator by more than this degree.
const MOST_SHARED_DEGREE: usize = 8;

/// A proposal at its likeliest length.
pub(super) struct Weighed {
    pub(super) size: Dimensions,
    /// The logarithm of how much likelier the words are under the code than as noise.
    pub(super) evidence: f64,
}

/// Decodes the words under one proposal.
pub(super) struct Weigher<'a> {
    spectra: &'a Spectra,
    proposal: Proposal,
    /// Row i has the i-th power of the locator of each exponent of a word.
    locator_powers: Vec<Vec<u16>>,
    locator: Locator,
}

impl<'a> Weigher<'a> {
    /// `bits` is the length of a word with its padding.
    pub(super) fn new(spectra: &'a Spectra, proposal: Proposal, bits: usize) -> Self {
        let locators = Vec::from_iter((0..bits).map(|at| spectra.power(proposal.step * at)));
        let next = |row: &Vec<u16>| {
            let mut row = row.clone();
            spectra.field.mul_slice(&mut row, &locators);
            Some(row)
        };
        let rows = std::iter::successors(Some(vec![1; bits]), next);
        let locator_powers = rows.take(proposal.designed_errors + 1).collect();
        Self { spectra, proposal, locator_powers, locator: Locator::default() }
    }

    /// Weighs the code without each of the `paddings`, and keeps the likeliest length. The result
    /// is `None` if no length leaves room for a message.
    pub(super) fn weigh(&mut self, paddings: &[(usize, Sample)]) -> Option<Weighed> {
        let parity = self.spectra.parity_bits(self.proposal.designed_errors);
        let each = paddings.iter().filter_map(|(padding, sample)| {
            let size =
                Dimensions::new(sample.length(), sample.length().checked_sub(parity)?).ok()?;
            let errors =
                Vec::from_iter((0..sample.words.len()).map(|word| self.errors(word, *padding)));
            let ratios = self.ratios(sample, size, &errors);
            let score = ratios.iter().sum::<f64>() + self.length_score(size, *padding, &ratios);
            Some((score, sample, size, errors, ratios))
        });
        let (_, sample, size, errors, ratios) = each.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let mut evidence = ratios.iter().sum();

        // Shifts and repetitions of one pattern are all multiples of it. If the pattern is a
        // codeword by chance, so are all of them, and they prove no more than one word does.
        let is_clean = |&word: &usize| errors[word] == Some(0) && ratios[word] > 0.0;
        let clean = Vec::from_iter((0..errors.len()).filter(is_clean));
        if evidence > 0.0 && clean.len() > 1 {
            let words = clean.iter().map(|&word| &sample.words[word][..]);
            if shared_degree(&self.spectra.field, words) > parity + MOST_SHARED_DEGREE {
                evidence -= clean[1..].iter().map(|&word| ratios[word]).sum::<f64>();
            }
        }
        Some(Weighed { size, evidence })
    }

    /// The evidence of each word. An erased or a zero sector says nothing, whatever the code.
    fn ratios(&self, sample: &Sample, size: Dimensions, errors: &[Option<usize>]) -> Vec<f64> {
        let mut ratios = sample.log10_ratios(errors, Chances::new(size, &2.into()));
        for (word, ratio) in ratios.iter_mut().enumerate() {
            if sample.variety(word) <= self.proposal.designed_errors {
                *ratio = 0.0;
            }
        }
        ratios
    }

    /// What speaks for a length besides the errors. A codeword that is padded with zeros is also a
    /// word of each longer code, so only the padding's constant bits tell the lengths apart.
    fn length_score(&self, size: Dimensions, padding: usize, ratios: &[f64]) -> f64 {
        let is_usual = size.dimension().is_multiple_of(8) || size.length() == self.spectra.order();
        let tails = (0..ratios.len()).filter(|&word| ratios[word] > 0.0);
        let tails = Vec::from_iter(tails.map(|word| self.spectra.tail(word, padding)));
        let count =
            |ones: usize| tails.iter().filter(|tail| tail.count_ones() as usize == ones).count();
        let constant_bits = padding * count(0).max(count(padding));
        constant_bits as f64 * LOG10_2 + if is_usual { LOG10_USUAL_LENGTH } else { 0.0 }
    }

    /// The distance from a word without its `padding` to the code, if that is at most t.
    fn errors(&mut self, word: usize, padding: usize) -> Option<usize> {
        let Self { spectra, proposal, locator_powers, locator } = self;
        let tail = spectra.tail(word, padding);
        locator.restart();
        for odd in (1..2 * proposal.designed_errors).step_by(2) {
            locator.step(&spectra.field, spectra.value(word, tail, proposal.step * odd));
        }
        let errors = locator.errors();
        if errors == 0 || errors > proposal.designed_errors {
            return (errors == 0).then_some(0);
        }
        let mut values = vec![0; locator_powers[0].len() - padding];
        for (&coefficient, row) in locator.coefficients().iter().rev().zip(&*locator_powers) {
            spectra.field.axpy(&mut values, coefficient, &row[padding..]);
        }
        (values.iter().filter(|&&value| value == 0).count() == errors).then_some(errors)
    }
}

/// The degree of the greatest common divisor of non-zero binary polynomials, without its factors X.
fn shared_degree<'a>(field: &Binary16, words: impl Iterator<Item = &'a [u16]>) -> usize {
    // Euclid's algorithm on the reversed polynomials, whose divisor has the same degree.
    let trim = |polynomial: &mut Vec<u16>| while polynomial.pop_if(|top| *top == 0).is_some() {};
    let mut divisor = Vec::new();
    for word in words {
        let mut other = Vec::from_iter(word.iter().copied().skip_while(|&bit| bit == 0));
        trim(&mut other);
        while !other.is_empty() {
            while let Some(shift) = divisor.len().checked_sub(other.len()) {
                field.add_slice(&mut divisor[shift..], &other);
                trim(&mut divisor);
            }
            std::mem::swap(&mut divisor, &mut other);
        }
    }
    divisor.len().saturating_sub(1)
}
