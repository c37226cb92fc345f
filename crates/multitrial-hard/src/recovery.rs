//! List recovery: a position may hold any of several symbols.
//!
//! A few alternatives are cheapest to try one combination at a time. Many need one interpolation
//! through all of them.

use std::iter::repeat_n;

use gf::FiniteField;
use gs_interp::Zeros;
use multitrial_plan::{RecoveryPlanner, RecoveryShape, Request, max_candidates};

use crate::error::TrialError;
use crate::event::Observer;
use crate::interpolation::codewords_through;
use crate::workspace::{Setup, Workspace};
use multitrial_plan::{Mode, Radius};
use multitrial_word::{Candidate, Chances, Decoding, Grounds, Reason, Word};

/// Up to this many combinations keep the radius of a plain word, whatever they cost.
const FEW_COMBINATIONS: f64 = 64.0;

/// The decoding of one word with alternatives.
pub(crate) struct Recovery<'a, F: FiniteField> {
    pub(crate) setup: &'a Setup<F>,
    pub(crate) workspace: &'a mut Workspace<F>,
}

impl<F: FiniteField> Recovery<'_, F> {
    /// Sets `found` to the list for `word`. A codeword's errors are the positions, not erased, where
    /// it has none of the word's symbols.
    #[inline(never)]
    pub(crate) fn decode(
        &mut self,
        word: Word<'_, F::Elem>,
        found: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let Setup { code, request, plan, .. } = self.setup;
        let sets = self.sets(word.symbols(), word.erasures(), word.alternatives())?;
        let sizes = Vec::from_iter(sets.iter().map(Vec::len));
        let shapes =
            RecoveryPlanner::new(&sizes, code.dimension(), size_of::<F::Elem>(), request.limits());
        let planned = shapes.plan(request.radius());
        let combinations: f64 = sizes.iter().map(|&size| size.max(1) as f64).product();
        let cost = combinations * plan.cost().multiplications() as f64;
        let is_short = match request.radius() {
            Radius::Errors(radius) => planned.last().is_none_or(|last| last.radius() < radius),
            _ => false,
        };
        let is_paid = cost <= request.limits().cost().multiplications() as f64;

        let erasures = sizes.iter().filter(|&&size| size == 0).count();
        let is_readable = erasures < code.minimum_distance();
        let reason =
            if is_readable { Reason::TooManyAlternatives } else { Reason::TooManyErasures };
        found.restart(plan.dimensions(), erasures, Grounds::None(reason));
        if combinations == 1.0 || is_paid && (combinations <= FEW_COMBINATIONS || is_short) {
            self.try_combinations(&sets, word.erasures(), found)?;
        } else {
            if let Some(last) = planned.last() {
                found.set_grounds(Grounds::List(last.radius()));
            }
            // A small multiplicity that finds a codeword has found the closest.
            let first =
                if request.mode() == Mode::All { planned.len().saturating_sub(1) } else { 0 };
            for shape in &planned[first..] {
                self.interpolate(&sets, shape, found)?;
                if !found.candidates().is_empty() {
                    break;
                }
            }
        }
        found.sort(|&a, &b| code.field().compare(a, b));
        if request.mode() == Mode::Closest {
            found.keep_closest();
        }
        let further = |(position, &size): (usize, &usize)| repeat_n(position, size.max(1) - 1);
        let positions = Vec::from_iter(sizes.iter().enumerate().flat_map(further));
        set_chances(self.workspace.chances(), erasures, &positions, found);
        Ok(())
    }

    /// The distinct symbols of each position; none if it is erased.
    fn sets(
        &self,
        word: &[F::Elem],
        erased: &[usize],
        alternatives: &[(usize, F::Elem)],
    ) -> Result<Vec<Vec<F::Elem>>, TrialError> {
        let code = &self.setup.code;
        let field = code.field();
        code.check_positions(erased)?;
        code.check_positions(&Vec::from_iter(alternatives.iter().map(|own| own.0)))?;
        if word.len() != code.length() {
            code.check_word(word)?;
        }
        let mut sets = Vec::from_iter(word.iter().map(|&symbol| vec![symbol]));
        alternatives.iter().for_each(|&(position, symbol)| sets[position].push(symbol));
        erased.iter().for_each(|&position| sets[position].clear());
        let stray = |set: &Vec<_>| {
            set.iter().copied().find(|&a| !field.contains(a)).unwrap_or(field.zero())
        };
        code.check_word(&Vec::from_iter(sets.iter().map(stray)))?;
        for set in sets.iter_mut().filter(|set| set.len() > 1) {
            let mut numbers = std::collections::BTreeSet::new();
            set.retain(|&symbol| numbers.insert(field.number(symbol)));
        }
        Ok(sets)
    }

    /// A codeword that is near the sets is as near one of their combinations.
    fn try_combinations(
        &mut self,
        sets: &[Vec<F::Elem>],
        erased: &[usize],
        found: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let field = self.setup.code.field();
        let mut own = Decoding::default();
        let mut word =
            Vec::from_iter(sets.iter().map(|set| set.first().copied().unwrap_or(field.zero())));
        let mut digits = vec![0; sets.len()];
        loop {
            polymat::Interrupt::checkpoint();
            self.workspace.decode(self.setup, &word, erased, &mut own, Observer(None))?;
            found.set_grounds(own.outcome().grounds());
            for candidate in own.candidates() {
                // It counts under the one combination that has its symbols, and else the first.
                let is_own = |&position: &usize| {
                    digits[position] == 0
                        && !sets[position].contains(&candidate.codeword()[position])
                };
                if candidate.errors().iter().all(is_own) {
                    add(found, candidate.clone(), &self.setup.request)?;
                }
            }
            let has_next = |&position: &usize| digits[position] + 1 < sets[position].len();
            let Some(next) = (0..sets.len()).find(has_next).filter(|_| own.radius().is_some())
            else {
                return Ok(());
            };
            digits[..next].fill(0);
            digits[next] += 1;
            (0..=next).filter(|&i| !sets[i].is_empty()).for_each(|i| word[i] = sets[i][digits[i]]);
        }
    }

    fn interpolate(
        &self,
        sets: &[Vec<F::Elem>],
        shape: &RecoveryShape,
        found: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let code = &self.setup.code;
        let zero = code.field().zero();
        let mut zeros = Zeros::new().max_bytes(u64::MAX);
        for rank in 0..shape.largest_set() {
            let mut values =
                Vec::from_iter(sets.iter().map(|set| set.get(rank).copied().unwrap_or(zero)));
            code.symbols_to_values(&mut values);
            let takes_part = |&position: &usize| {
                (rank + 1..=shape.largest_set()).contains(&sets[position].len())
            };
            (0..sets.len())
                .filter(takes_part)
                .for_each(|i| zeros.push(i, values[i], shape.multiplicity()));
        }
        for mut codeword in codewords_through(code, &zeros, shape.list_size())? {
            let mut message = Vec::new();
            code.values_to_message(&mut message, &codeword);
            code.values_to_symbols(&mut codeword);
            let is_error = |&i: &usize| !sets[i].is_empty() && !sets[i].contains(&codeword[i]);
            let errors = Vec::from_iter((0..sets.len()).filter(is_error));
            if errors.len() <= shape.radius() {
                add(found, Candidate::new(message, codeword, errors), &self.setup.request)?;
            }
        }
        Ok(())
    }
}

fn add<E>(
    found: &mut Decoding<E>,
    candidate: Candidate<E>,
    request: &Request,
) -> Result<(), TrialError> {
    let max_bytes = request.limits().cost().bytes();
    let candidates = max_candidates(
        candidate.codeword().len(),
        candidate.message().len(),
        size_of::<E>(),
        max_bytes,
    );
    if found.candidates().len() == candidates {
        return Err(TrialError::ListTooLong { candidates });
    }
    found.push(candidate);
    Ok(())
}

/// Gives each of the sorted candidates its chance, for a word with a further symbol at each of these
/// `positions`. The sum is costly, so candidates at one distance share it.
fn set_chances<E>(
    chances: &mut Chances,
    erasures: usize,
    positions: &[usize],
    found: &mut Decoding<E>,
) {
    for tied in found.candidates_mut().chunk_by_mut(|a, b| a.distance() == b.distance()) {
        let chance = chances.log10_with_alternatives(tied[0].distance(), erasures, positions);
        tied.iter_mut().for_each(|candidate| candidate.set_log10_chance(chance));
    }
}
