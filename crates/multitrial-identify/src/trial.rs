//! The search under one modulus.

use std::collections::HashSet;

use gf::{Binary8, Binary16, Field, FieldError, FieldSpec, FiniteField, Prime16};
use grs::Standard;
use polymat::Interrupt;

use crate::evidence::{LOG10_SIGNIFICANT, Sample};
use crate::found::FoundCode;
use crate::round::{Round, SMALL_FIELD};
use crate::spectrum::{Spectra, Window, period};

/// By luck, a stretch of the spectrum may obey its recurrence for this many more terms at either end.
const SLACK: usize = 2;
/// The step between the roots of the CCSDS code, which is the only standard step besides 1.
const CCSDS_STEP: usize = 11;
/// The standards, the codes of step 1 and all other codes each get an equal part of the allowed chance.
const CLASSES_OF_CODES: f64 = 3.0;

/// The search under one modulus and one basis.
pub(crate) struct Trial<'a> {
    pub(crate) sample: &'a Sample,
    pub(crate) field: FieldSpec,
    pub(crate) dual_basis: bool,
    /// About how many moduli the whole search has.
    pub(crate) moduli: usize,
    /// The multiplications that the round has spent so far.
    pub(crate) work: usize,
    /// The best code so far, in both symbol orders.
    pub(crate) best: Option<[FoundCode; 2]>,
}

impl Trial<'_> {
    pub(crate) fn run(&mut self, round: &Round) -> Result<(), FieldError> {
        let order = self.field.order().words()[0];
        let mut words = self.sample.words.clone();
        if self.dual_basis {
            leave_dual_basis(&mut words);
        }
        let searched = match self.field.modulus().map(|modulus| modulus.words()[0]) {
            None => Prime16::new(order as u16).map(|field| self.search(&field, &words, round)),
            Some(modulus @ ..512) => Binary8::with_modulus(modulus as u16)
                .map(|field| self.search(&field, &words, round)),
            Some(modulus) => Binary16::with_modulus(modulus as u32)
                .map(|field| self.search(&field, &words, round)),
        };
        // A reducible modulus is an error only if the caller gave it.
        if self.moduli > 1 { Ok(()) } else { searched }
    }

    fn search<F: FiniteField>(&mut self, field: &F, words: &[Vec<u16>], round: &Round) {
        let mut spectra = Spectra::new(field, words);
        let is_small = spectra.units() < SMALL_FIELD;
        let is_modulus_primitive = spectra.generator() == 2;
        if is_small || self.moduli == 1 || is_modulus_primitive {
            self.try_steps(&mut spectra, round);
        }
        // Every second root of a code is consecutive too, so the code that a usual step found may
        // have only some of the true roots. The other steps are tried with a budget of their own.
        if self.best.is_some() && !round.every_step {
            self.work = 0;
            spectra.work = 0;
            self.try_steps(&mut spectra, &Round { budget: Round::FULL.budget / 4, ..Round::FULL });
        }
        self.work += spectra.work;
    }

    fn try_steps<F: FiniteField>(&mut self, spectra: &mut Spectra<'_, F>, round: &Round) {
        let units = spectra.units();
        let length = spectra.length();
        let standards: Vec<_> = Standard::ALL
            .iter()
            .copied()
            .filter(|standard| standard.field().order() == self.field.order())
            .filter(|standard| standard.field().modulus() == self.field.modulus())
            .collect();
        let is_usual =
            |step| step == 1 || (step == CCSDS_STEP && standards.contains(&Standard::Ccsds));
        let mut weighed = HashSet::new();
        // A step and its negative give the same roots.
        let steps = (1..=units / 2).filter(|&step| round.every_step || is_usual(step));
        for step in steps.filter(|&step| period(step, units) >= length) {
            let step_work = round.span.min(units) * length;
            if units >= SMALL_FIELD && self.work + spectra.work + step_work > round.budget {
                self.work += step_work;
                return;
            }
            for word in 0..round.proposing_words.min(self.sample.words.len()) {
                Interrupt::checkpoint();
                for seen in spectra.windows(word, step, round.span, round.most_errors) {
                    for window in trimmed(seen, units).filter(|&window| weighed.insert(window)) {
                        self.weigh(spectra, window, &standards);
                    }
                }
            }
        }
    }

    /// The logarithm of the chance that a code must beat to become the best.
    fn bar(&self) -> f64 {
        self.best.as_ref().map_or(LOG10_SIGNIFICANT, |best| best[0].log10_chance)
    }

    /// Weighs the code with the roots of `window` on all words, and keeps it if it is the best.
    fn weigh<F: FiniteField>(
        &mut self,
        spectra: &mut Spectra<'_, F>,
        window: Window,
        standards: &[Standard],
    ) {
        // Each root of each word is worth one symbol at most.
        let order = spectra.units() as f64 + 1.0;
        let most_evidence = (window.len * self.sample.words.len()) as f64 * order.log10();
        if -most_evidence < self.bar() {
            let evidence = self.sample.evidence(spectra, window);
            self.consider(window, spectra.generator(), evidence, standards);
        }
    }

    fn consider(&mut self, window: Window, generator: u64, evidence: f64, standards: &[Standard]) {
        if -evidence >= self.bar() {
            return;
        }
        let length = self.sample.length();
        let order = self.field.order().words()[0] as f64;
        let without_roots = FoundCode {
            field: self.field.clone(),
            length,
            dimension: length,
            first_root: 0,
            root_step: 1,
            generator: (generator != 2).then_some(generator),
            lowest_first: false,
            dual_basis: self.dual_basis,
            standard: None,
            log10_chance: 0.0,
        };
        let codes = without_roots.with_roots(window, standards);
        // The bound counts every code of the same class: each convention, with up to n dimensions.
        let conventions = match codes[0] {
            FoundCode { standard: Some(_), .. } => Standard::ALL.len() as f64,
            FoundCode { root_step: 1, .. } => self.moduli as f64 * order,
            _ => self.moduli as f64 * order * order / 2.0,
        };
        let log10_chance = (CLASSES_OF_CODES * conventions * length as f64).log10() - evidence;
        if log10_chance < self.bar() {
            self.best = Some(codes.map(|code| FoundCode { log10_chance, ..code }));
        }
    }
}

/// Rewrites bytes from the dual basis of CCSDS to the polynomial basis.
fn leave_dual_basis(words: &mut [Vec<u16>]) {
    let code = Standard::CcsdsDual.byte_code(Some(3), Some(1));
    let code = code.expect("the CCSDS code can be shortened to three symbols");
    for symbol in words.iter_mut().flatten() {
        let mut value = [*symbol as u8];
        code.symbols_to_values(&mut value);
        *symbol = code.field().mul(value[0], code.multipliers()[0]).into();
    }
}

/// The window, and the windows that lack up to [`SLACK`] of its roots at each end.
fn trimmed(window: Window, units: usize) -> impl Iterator<Item = Window> {
    let cuts = (0..=SLACK).flat_map(|below| (0..=SLACK).map(move |above| (below, above)));
    cuts.filter(move |(below, above)| below + above + 2 <= window.len).map(move |(below, above)| {
        let first = (window.first + below) % window.period(units);
        Window { first, len: window.len - below - above, ..window }
    })
}
