//! The search under one modulus.

use std::collections::HashSet;

use gf::{Binary8, Binary16, FieldSpec, FiniteField, Prime16};
use grs::Standard;
use polymat::Interrupt;

use super::Identified;
use super::evidence::Sample;
use super::spectrum::{Spectra, Window, period};
use crate::Error;

/// The logarithm of the largest chance that is reported.
pub(super) const SIGNIFICANT: f64 = -4.0;
/// Fields up to this order are searched in full, whatever that costs.
pub(super) const SMALL_FIELD: usize = 256;
/// A stretch may seem longer than it is by this many terms at either end.
const SLACK: usize = 2;

/// One pass over the moduli.
pub(super) struct Round {
    /// How many words may propose codes.
    proposers: usize,
    /// Whether to try every step, and not only those that standards have.
    every_step: bool,
    /// How many first roots around 0 are covered.
    span: usize,
    most_errors: usize,
    /// In multiplications, for a larger field.
    pub(super) budget: usize,
}

pub(super) const USUAL: Round =
    Round { proposers: 8, every_step: false, span: 1024, most_errors: 256, budget: 1 << 30 };
pub(super) const USUAL_IF_LARGE: Round = Round { proposers: 2, ..USUAL };
pub(super) const FULL: Round =
    Round { proposers: 2, every_step: true, span: usize::MAX, most_errors: 64, budget: 1 << 28 };

/// The search under one modulus and one basis.
pub(super) struct Trial<'a> {
    pub(super) sample: &'a Sample,
    pub(super) field: FieldSpec,
    pub(super) dual_basis: bool,
    /// About how many the whole search has.
    pub(super) moduli: usize,
    pub(super) work: usize,
    pub(super) best: Option<[Identified; 2]>,
}

impl Trial<'_> {
    pub(super) fn run(&mut self, round: &Round) -> Result<(), Error> {
        let (order, mut words) = (self.field.order().words()[0], self.sample.words.clone());
        if self.dual_basis {
            let code = Standard::CcsdsDual.byte_code(Some(3), Some(1))?;
            for symbol in words.iter_mut().flatten() {
                let mut value = [*symbol as u8];
                code.symbols_to_values(&mut value);
                *symbol = gf::Field::mul(code.field(), value[0], code.multipliers()[0]).into();
            }
        }
        let searched = match self.field.modulus().map(|modulus| modulus.words()[0]) {
            None => Prime16::new(order as u16).map(|field| self.search(&field, &words, round)),
            Some(modulus @ ..512) => Binary8::with_modulus(modulus as u16)
                .map(|field| self.search(&field, &words, round)),
            Some(modulus) => Binary16::with_modulus(modulus as u32)
                .map(|field| self.search(&field, &words, round)),
        };
        // Only a modulus that was given has to be irreducible.
        Ok(searched.or_else(|error| if self.moduli > 1 { Ok(()) } else { Err(error) })?)
    }

    fn search<F: FiniteField>(&mut self, field: &F, words: &[Vec<u16>], round: &Round) {
        let mut spectra = Spectra::new(field, words);
        let small = spectra.units() < SMALL_FIELD;
        if small || self.moduli == 1 || spectra.generator() == 2 {
            self.try_steps(&mut spectra, round);
        }
        // Every second root of a code is consecutive too, so this may be only a part of the answer.
        if self.best.is_some() && !round.every_step {
            (self.work, spectra.work) = (0, 0);
            self.try_steps(&mut spectra, &Round { budget: FULL.budget / 4, ..FULL });
        }
        self.work += spectra.work;
    }

    fn try_steps<F: FiniteField>(&mut self, spectra: &mut Spectra<'_, F>, round: &Round) {
        let (units, length, mut weighed) = (spectra.units(), spectra.length(), HashSet::new());
        let standards: Vec<_> = Standard::ALL
            .iter()
            .copied()
            .filter(|standard| standard.field().order() == self.field.order())
            .filter(|standard| standard.field().modulus() == self.field.modulus())
            .collect();
        let usual = |step| step == 1 || (step == 11 && standards.contains(&Standard::Ccsds));
        // A step and its negative give the same roots.
        let steps = (1..=units / 2).filter(|&step| round.every_step || usual(step));
        for step in steps.filter(|&step| period(step, units) >= length) {
            let ahead = round.span.min(units) * length;
            if units >= SMALL_FIELD && self.work + spectra.work + ahead > round.budget {
                self.work += ahead;
                return;
            }
            for word in 0..round.proposers.min(self.sample.words.len()) {
                Interrupt::checkpoint();
                for seen in spectra.windows(word, step, round.span, round.most_errors) {
                    for window in trimmed(seen, units).filter(|&window| weighed.insert(window)) {
                        // Each root of each word is worth a symbol at most.
                        let most = (window.len * self.sample.words.len()) as f64
                            * (units as f64 + 1.0).log10();
                        if -most < self.bar() {
                            let evidence = self.sample.evidence(spectra, window);
                            self.consider(window, spectra.generator(), evidence, &standards);
                        }
                    }
                }
            }
        }
    }

    /// The chance that a code must beat.
    fn bar(&self) -> f64 {
        self.best.as_ref().map_or(SIGNIFICANT, |best| best[0].log10_chance)
    }

    fn consider(&mut self, window: Window, generator: u64, evidence: f64, standards: &[Standard]) {
        if -evidence >= self.bar() {
            return;
        }
        let (length, order) = (self.sample.words[0].len(), self.field.order().words()[0] as f64);
        let blank = Identified {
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
        let codes = blank.with_roots(window, standards);
        // A third of the allowance each goes to the standards, to step 1, and to all the rest.
        let roots = match codes[0] {
            Identified { standard: Some(_), .. } => Standard::ALL.len() as f64,
            Identified { root_step: 1, .. } => self.moduli as f64 * order,
            _ => self.moduli as f64 * order * order / 2.0,
        };
        let log10_chance = (3.0 * roots * length as f64).log10() - evidence;
        if log10_chance < self.bar() {
            self.best = Some(codes.map(|code| Identified { log10_chance, ..code }));
        }
    }
}

/// The window, and those that lack a few of its outer roots.
fn trimmed(window: Window, units: usize) -> impl Iterator<Item = Window> {
    let cuts = (0..=SLACK).flat_map(|below| (0..=SLACK).map(move |above| (below, above)));
    cuts.filter(move |(below, above)| below + above + 2 <= window.len).map(move |(below, above)| {
        let first = (window.first + below) % window.period(units);
        Window { first, len: window.len - below - above, ..window }
    })
}
