//! List recovery, where each position of the word holds a set of symbols.
//!
//! An erased position has the empty set. A codeword's errors are the other positions, where its
//! symbol is not in the set. A *combination* is a plain word with one symbol from each set.
//!
//! With few alternatives, it is cheapest to decode each combination in turn. Many alternatives need
//! one interpolation through all the symbols.

use std::iter::repeat_n;

use gf::FiniteField;

use multitrial_plan::{Mode, Radius, RecoveryPlanner, RecoveryShape, Request, max_candidates};
use multitrial_word::{Candidate, Chances, Decoding, Grounds, Reason, Word};
use polymat::Interrupt;

use crate::error::TrialError;
use crate::event::Observer;
use crate::interpolation::{codewords_through, symbol_sets, zeros_at};
use crate::workspace::{Setup, Workspace};

/// Up to this many combinations are decoded in turn if the limits allow, even where interpolation
/// would be cheaper. The word then keeps the radius of a plain word.
const FEW_COMBINATIONS: f64 = 64.0;

/// The decoding of one word with alternatives.
pub(crate) struct Recovery<'a, F: FiniteField> {
    pub(crate) setup: &'a Setup<F>,
    pub(crate) workspace: &'a mut Workspace<F>,
}

impl<F: FiniteField> Recovery<'_, F> {
    /// Sets `output` to the list for `word`.
    #[inline(never)]
    pub(crate) fn decode(
        &mut self,
        word: Word<'_, F::Elem>,
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let Setup { code, request, plan, .. } = self.setup;
        let sets = symbol_sets(code, word)?;
        let sizes = Vec::from_iter(sets.iter().map(Vec::len));
        let planner = RecoveryPlanner::new(
            &sizes,
            code.parent_dimension(),
            size_of::<F::Elem>(),
            request.limits(),
        );
        let shapes = planner.plan(request.radius());

        // The result keeps these grounds only if neither method reaches any radius.
        let erasures = sizes.iter().filter(|&&size| size == 0).count();
        let reason = if erasures < code.minimum_distance() {
            Reason::TooManyAlternatives
        } else {
            Reason::TooManyErasures
        };
        output.restart(plan.dimensions(), erasures, Grounds::None(reason));
        if self.prefers_combinations(&sizes, &shapes) {
            self.try_combinations(&sets, word.erasures(), output)?;
        } else if let Some(last) = shapes.last() {
            output.set_grounds(Grounds::List(last.radius()));
            // Each shape is complete for its own radius, so the first shape that finds a codeword
            // has found the closest. A list of all codewords needs the last shape.
            let first = if request.mode() == Mode::All { shapes.len() - 1 } else { 0 };
            for shape in &shapes[first..] {
                self.interpolate(&sets, shape, output)?;
                if !output.candidates().is_empty() {
                    break;
                }
            }
        }
        output.sort(|&a, &b| code.field().compare(a, b));
        if request.mode() == Mode::Closest {
            output.keep_closest();
        }
        set_chances(self.workspace.chances(), erasures, &sizes, output);
        Ok(())
    }

    /// Whether to decode each combination of sets with these `sizes`, in place of interpolating
    /// with the `shapes`.
    fn prefers_combinations(&self, sizes: &[usize], shapes: &[RecoveryShape]) -> bool {
        let Setup { request, plan, .. } = self.setup;
        let combinations: f64 = sizes.iter().map(|&size| size.max(1) as f64).product();
        let cost = combinations * plan.cost().multiplications() as f64;
        let is_within_limits = cost <= request.limits().cost().multiplications() as f64;
        let shapes_fall_short = match request.radius() {
            Radius::Errors(radius) => shapes.last().is_none_or(|last| last.radius() < radius),
            _ => false,
        };
        combinations == 1.0
            || is_within_limits && (combinations <= FEW_COMBINATIONS || shapes_fall_short)
    }

    /// Decodes each combination as a plain word. The list is complete, because a codeword with e
    /// errors against the sets has e errors against some combination.
    fn try_combinations(
        &mut self,
        sets: &[Vec<F::Elem>],
        erased: &[usize],
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let zero = self.setup.code.field().zero();
        let mut combination =
            Vec::from_iter(sets.iter().map(|set| set.first().copied().unwrap_or(zero)));
        // The index of each position's symbol in its set. The indices count up as an odometer does.
        let mut choices = vec![0; sets.len()];
        let mut found = Decoding::default();
        loop {
            Interrupt::checkpoint();
            self.workspace.decode(self.setup, &combination, erased, &mut found, Observer(None))?;
            output.set_grounds(found.outcome().grounds());
            for candidate in found.candidates() {
                // Several combinations may find one codeword. It counts only for the combination
                // that has its symbol wherever the set does, and the set's first symbol elsewhere.
                let counts_here = |&position: &usize| {
                    choices[position] == 0
                        && !sets[position].contains(&candidate.codeword()[position])
                };
                if candidate.errors().iter().all(counts_here) {
                    add_within_limit(output, candidate.clone(), &self.setup.request)?;
                }
            }
            if found.radius().is_none() {
                // The word has too many erasures, and so has every other combination.
                return Ok(());
            }
            let has_next = |&position: &usize| choices[position] + 1 < sets[position].len();
            let Some(next) = (0..sets.len()).find(has_next) else { return Ok(()) };
            choices[..next].fill(0);
            choices[next] += 1;
            for position in (0..=next).filter(|&position| !sets[position].is_empty()) {
                combination[position] = sets[position][choices[position]];
            }
        }
    }

    /// Adds the codewords within the shape's radius, by one interpolation through the symbols of
    /// every set that is no larger than the shape allows.
    fn interpolate(
        &self,
        sets: &[Vec<F::Elem>],
        shape: &RecoveryShape,
        output: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let code = &self.setup.code;
        // The shape has been held to the caller's memory limit already.
        let zeros =
            zeros_at(code, sets, shape.largest_set(), shape.multiplicity()).max_bytes(u64::MAX);
        for mut codeword in codewords_through(code, &zeros, shape.list_size())? {
            let mut message = Vec::new();
            code.values_to_message(&mut message, &codeword);
            code.values_to_symbols(&mut codeword);
            let is_error = |&position: &usize| {
                !sets[position].is_empty() && !sets[position].contains(&codeword[position])
            };
            let errors = Vec::from_iter((0..sets.len()).filter(is_error));
            if errors.len() <= shape.radius() && code.has_symbols(&codeword) {
                let candidate = Candidate::new(message, codeword, errors);
                add_within_limit(output, candidate, &self.setup.request)?;
            }
        }
        Ok(())
    }
}

/// Adds `candidate` to `output`, unless the list would then pass the request's memory limit.
fn add_within_limit<E>(
    output: &mut Decoding<E>,
    candidate: Candidate<E>,
    request: &Request,
) -> Result<(), TrialError> {
    let length = candidate.codeword().len();
    let dimension = candidate.message().len();
    let max_bytes = request.limits().cost().bytes();
    let candidates = max_candidates(length, dimension, size_of::<E>(), max_bytes);
    if output.candidates().len() == candidates {
        return Err(TrialError::ListTooLong { candidates });
    }
    output.push(candidate);
    Ok(())
}

/// Gives each of the sorted candidates its chance, for a word whose sets have these `sizes`. The
/// sum is costly, so the candidates at one distance share it.
fn set_chances<E>(
    chances: &mut Chances,
    erasures: usize,
    sizes: &[usize],
    output: &mut Decoding<E>,
) {
    // A position is listed once for each symbol after its first.
    let repeats = |(position, &size): (usize, &usize)| repeat_n(position, size.saturating_sub(1));
    let positions = Vec::from_iter(sizes.iter().enumerate().flat_map(repeats));
    for tied in output.candidates_mut().chunk_by_mut(|a, b| a.distance() == b.distance()) {
        let chance = chances.log10_with_alternatives(tied[0].distance(), erasures, &positions);
        tied.iter_mut().for_each(|candidate| candidate.set_log10_chance(chance));
    }
}
