//! One thread's work on guesses.

use gf::FiniteField;
use multitrial_plan::{Guess, Search, Side};

use super::curves::Curves;
use crate::error::TrialError;
use crate::event::Observer;
use crate::received::Received;
use crate::trial::Trials;
use multitrial_word::Decoding;

/// A guess counts only the positions that are not erased.
pub(super) struct Guesser<'a, F: FiniteField> {
    search: &'a Search,
    radius: usize,
    received: &'a mut Received<F>,
    trials: &'a mut Trials<F>,
    /// The positions that are not erased.
    kept: Vec<usize>,
    /// For a search without plans.
    curves: Option<(Side, Curves<F::Elem>)>,
    errors: Vec<usize>,
}

impl<'a, F: FiniteField> Guesser<'a, F> {
    pub(super) fn new(
        search: &'a Search,
        radius: usize,
        received: &'a mut Received<F>,
        trials: &'a mut Trials<F>,
    ) -> Result<Self, TrialError> {
        received.assume([], []);
        let kept: Vec<usize> = received.kept_positions().collect();
        let curves = match search.counted() {
            Some((side, size)) => {
                let (values, bounds) = curve_values(side, size, radius, received, trials)?;
                let select =
                    |list: &[F::Elem]| kept.iter().map(|&position| list[position]).collect();
                let xs = select(received.code().points().as_slice());
                Some((
                    side,
                    Curves::new(xs, values.map(|list| select(&list)), bounds, search.is_in_order()),
                ))
            }
            _ => None,
        };
        Ok(Self { search, radius, received, trials, kept, curves, errors: Vec::new() })
    }

    /// Sets `found` to the codewords within the radius for which `guess` holds, and perhaps to
    /// others within it.
    pub(super) fn try_guess(
        &mut self,
        guess: &Guess,
        found: &mut Decoding<F::Elem>,
    ) -> Result<(), TrialError> {
        let Self { search, radius, received, trials, kept, curves, errors } = self;
        found.truncate(0);
        let Some((side, curves)) = curves else {
            let [wrong, right] =
                [Side::Wrong, Side::Right].map(|side| guess.side(side).iter().map(|&i| kept[i]));
            received.assume(wrong, right);
            let code = Some(received.dimensions()?);
            let plans = search.plans().iter().filter(|plan| Some(plan.dimensions()) == code);
            return plans.take(1).try_for_each(|plan| {
                trials.run(plan, received, found, &mut Observer(None)).map(drop)
            });
        };
        let field = &trials.field;
        let count = side.members(kept.len(), *radius);
        curves.find(field, guess.side(*side), count, |members| {
            let is_wrong = |i: &usize| members.binary_search(i).is_ok() == (*side == Side::Wrong);
            errors.clear();
            errors.extend((0..kept.len()).filter(is_wrong).map(|i| kept[i]));
            received.correct_at(errors, found)
        })
    }
}

type Values<E> = ([Vec<E>; 2], [isize; 2]);

/// At the right positions, the word's values lie on a polynomial of degree below k. At the wrong
/// ones, a·u + b·v vanishes, for the first trial's u and v.
fn curve_values<F: FiniteField>(
    side: Side,
    size: usize,
    radius: usize,
    received: &mut Received<F>,
    trials: &mut Trials<F>,
) -> Result<Values<F::Elem>, TrialError> {
    let code = received.code().clone();
    let mut values = [(); 2].map(|()| vec![code.field().one(); code.length()]);
    if side == Side::Right {
        received.write_values(&mut values[0]);
        return Ok((values, [0, size as isize]));
    }
    let locators = trials.first_locators(received)?;
    for (list, locator) in values.iter_mut().zip(&locators) {
        code.points().evaluate(code.field(), list, locator.coefficients());
    }
    let bound = radius as isize - locators[0].degree().unwrap_or(0) as isize;
    Ok((values, [bound, size as isize - bound]))
}
