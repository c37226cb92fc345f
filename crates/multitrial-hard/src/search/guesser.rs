//! One thread's work on guesses.
//!
//! A guess is tried in one of two ways. Usually the trials run on the code that the guess punctures
//! and shortens. If the search is [counted](Search::counted), each guess leaves only one constant
//! unknown, and [`Curves`] finds that constant by counting equal ratios.

use gf::FiniteField;
use multitrial_plan::{Guess, Search, Side};
use multitrial_word::Decoding;

use super::curves::{Curves, Problem};
use crate::error::TrialError;
use crate::event::Observer;
use crate::received::Received;
use crate::trial::Trials;

/// Tries guesses on one word.
pub(super) struct Guesser<'a, F: FiniteField> {
    search: &'a Search,
    radius: usize,
    received: &'a mut Received<F>,
    trials: &'a mut Trials<F>,
    /// The positions that are not erased. A guess and a curve name positions by their index here.
    kept: Vec<usize>,
    /// For a counted search, the curves, and the side of the positions that they pass through.
    curves: Option<(Side, Curves<F::Elem>)>,
    /// The error positions that belong to the curve at hand.
    errors: Vec<usize>,
}

impl<'a, F: FiniteField> Guesser<'a, F> {
    pub(super) fn new(
        search: &'a Search,
        radius: usize,
        received: &'a mut Received<F>,
        trials: &'a mut Trials<F>,
    ) -> Result<Self, TrialError> {
        // An earlier search may have left its last guess in place.
        received.set_guess([], []);
        let kept: Vec<usize> = received.kept_positions().collect();
        let mut curves = None;
        if let Some((side, guess_size)) = search.counted() {
            let Problem { values, bounds } =
                curve_problem(side, guess_size, radius, received, trials)?;
            let select = |list: &[F::Elem]| kept.iter().map(|&position| list[position]).collect();
            let xs = select(received.code().points().as_slice());
            let problem = Problem { values: values.map(|list| select(&list)), bounds };
            curves = Some((side, Curves::new(xs, problem, search.is_in_order())));
        }
        Ok(Self { search, radius, received, trials, kept, curves, errors: Vec::new() })
    }

    /// Sets `found` to codewords within the radius, among which is every codeword for which `guess`
    /// is true.
    pub(super) fn try_guess(
        &mut self,
        guess: &Guess,
        found: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let Self { search, radius, received, trials, kept, curves, errors } = self;
        found.truncate(0);
        let Some((side, curves)) = curves else {
            let positions = |side| guess.side(side).iter().map(|&index| kept[index]);
            received.set_guess(positions(Side::Wrong), positions(Side::Right));
            let dimensions = received.dimensions()?;
            if let Some(plan) = search.plans().iter().find(|plan| plan.dimensions() == dimensions) {
                trials.run(plan, received, found, &mut Observer(None))?;
            }
            return Ok(());
        };
        let min_members = side.members(kept.len(), *radius);
        curves.find(&trials.field, guess.side(*side), min_members, |members| {
            let is_member = |index: &usize| members.binary_search(index).is_ok();
            let is_wrong = |index: &usize| is_member(index) == (*side == Side::Wrong);
            errors.clear();
            errors.extend((0..kept.len()).filter(is_wrong).map(|index| kept[index]));
            received.correct_at(errors, found)
        })
    }
}

/// The problem, over all n positions, whose curves pass through a codeword's positions on `side`.
///
/// At the right positions, the word's values lie on a polynomial f of degree below k. So p is the
/// word, q is 1, and the curve is (1, −f). At the wrong positions, the error locator a·u + b·v
/// vanishes. So p and q are the values of the first basis's u and v, and the curve is (a, b).
fn curve_problem<F: FiniteField>(
    side: Side,
    guess_size: usize,
    radius: usize,
    received: &mut Received<F>,
    trials: &mut Trials<F>,
) -> Result<Problem<F::Elem>, TrialError> {
    let code = received.code().clone();
    let mut values = [(); 2].map(|()| vec![code.field().one(); code.length()]);
    if side == Side::Right {
        received.write_values(&mut values[0]);
        return Ok(Problem { values, bounds: [0, guess_size as isize] });
    }
    let locators = trials.first_locators(received)?;
    for (list, locator) in values.iter_mut().zip(&locators) {
        code.points().evaluate(code.field(), list, locator.coefficients());
    }
    let bound_on_a = radius as isize - locators[0].degree().unwrap_or(0) as isize;
    Ok(Problem { values, bounds: [bound_on_a, guess_size as isize - bound_on_a] })
}
