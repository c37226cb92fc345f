//! Finds the curves through many positions, given a guess that fixes a curve up to one constant.
//!
//! Each position has a point x and two values p and q, which are not both zero. A *curve* is a pair
//! of polynomials a and b, within bounds on their degrees. It passes through the positions where
//! a(x)·p + b(x)·q = 0, which are its *members*.
//!
//! Making the curves pass through a guessed position is one step of Kötter's interpolation, taken
//! on the values alone. The step gives a problem of the same kind, with one bound lowered by 1. Once
//! both bounds are zero, a curve's members are the positions that share one ratio p/q.

use gf::FiniteField;

use crate::error::TrialError;
use crate::trial::FrequentValues;

/// The values and the bounds that define a set of curves.
#[derive(Clone)]
pub(super) struct Problem<E> {
    /// The lists p and q, with a value for each position.
    pub(super) values: [Vec<E>; 2],
    /// The greatest degrees of a and b. A negative bound forces that polynomial to be zero.
    pub(super) bounds: [isize; 2],
}

/// The problem that is left after some guessed positions.
#[derive(Clone)]
struct Level<E> {
    problem: Problem<E>,
    /// The problem's values are valid only from this position on.
    start: usize,
}

/// Finds the curves of one problem, guess by guess.
pub(super) struct Curves<E> {
    /// The point of each position.
    xs: Vec<E>,
    /// Level i is the problem after the first i positions of the last guess.
    levels: Vec<Level<E>>,
    /// The next guess usually differs only in its last position, and so reuses the other levels.
    last_guess: Vec<usize>,
    /// Whether every curve is guessed by its first members, so that only later positions matter.
    in_order: bool,
    scratch: Vec<E>,
    /// The ratios that enough positions share.
    frequent: Vec<E>,
    counter: FrequentValues,
    members: Vec<usize>,
}

impl<E: Copy + Eq> Curves<E> {
    /// Each guess must have as many positions as the problem's bounds add up to.
    pub(super) fn new(xs: Vec<E>, problem: Problem<E>, in_order: bool) -> Self {
        let guess_size = (problem.bounds[0] + problem.bounds[1]) as usize;
        Self {
            scratch: xs.clone(),
            xs,
            levels: vec![Level { problem, start: 0 }; guess_size + 1],
            last_guess: Vec::new(),
            in_order,
            frequent: Vec::new(),
            counter: FrequentValues::default(),
            members: Vec::new(),
        }
    }

    /// Reports the sorted members of each curve that passes through `guess` and has at least
    /// `min_members`.
    ///
    /// A curve that stays below its bounds needs one member fewer for each degree that it has to
    /// spare, since a factor X − x would give it another member.
    pub(super) fn find<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        guess: &[usize],
        min_members: usize,
        mut report: impl FnMut(&[usize]) -> Result<(), TrialError>,
    ) -> Result<(), TrialError> {
        let reused = self.last_guess.iter().zip(guess).take_while(|(a, b)| a == b).count();
        (reused..guess.len()).for_each(|depth| self.pass_through(field, depth, guess[depth]));
        guess.clone_into(&mut self.last_guess);

        let Self { levels, scratch, frequent, counter, members, .. } = self;
        let Level { ref problem, start } = levels[guess.len()];
        let [p, q] = problem.values.each_ref().map(|list| &list[start..]);
        let scratch = &mut scratch[start..];
        let earlier_members = &guess[..guess.partition_point(|&position| position < start)];
        // A curve's residuals are a(x)·p + b(x)·q at the positions from `start` on.
        let mut check_curve = |residuals: &[E], spare_degrees: isize| {
            let needed = min_members.saturating_sub(spare_degrees as usize + earlier_members.len());
            if residuals.iter().filter(|&&residual| field.is_zero(residual)).count() < needed {
                return Ok(());
            }
            earlier_members.clone_into(members);
            let zeros = (0..residuals.len()).filter(|&i| field.is_zero(residuals[i]));
            members.extend(zeros.map(|i| start + i));
            report(members)
        };
        // The bounds add up to zero. If one bound is positive, the other polynomial must vanish.
        match problem.bounds {
            [spare_degrees, _] if spare_degrees > 0 => return check_curve(p, spare_degrees),
            [_, spare_degrees] if spare_degrees > 0 => return check_curve(q, spare_degrees),
            _ => {}
        }
        field.inv_slice(scratch, q);
        field.mul_slice(scratch, p);
        counter.find(field, scratch, min_members - guess.len(), frequent);
        for &ratio in &*frequent {
            if field.is_zero(ratio) {
                // The inverse of zero is taken as zero, so this count includes the positions where
                // q vanishes. Those positions form a curve of their own.
                check_curve(q, 0)?;
            }
            scratch.copy_from_slice(p);
            field.axpy(scratch, field.neg(ratio), q);
            check_curve(scratch, 0)?;
        }
        Ok(())
    }

    /// Makes level `depth + 1` from level `depth`, by making the curves pass through `position`.
    fn pass_through<F: FiniteField<Elem = E>>(&mut self, field: &F, depth: usize, position: usize) {
        let [old, new] = &mut self.levels[depth..=depth + 1] else { return };
        let start = if self.in_order { position + 1 } else { 0 };
        new.start = start;
        let old = &old.problem;
        let new = &mut new.problem;

        // The pivot is the list with the higher bound, among the lists that are not zero here.
        let here = [old.values[0][position], old.values[1][position]];
        let prefers_q = old.bounds[1] >= old.bounds[0] && !field.is_zero(here[1]);
        let pivot = usize::from(prefers_q || field.is_zero(here[0]));
        new.bounds = old.bounds;
        new.bounds[pivot] -= 1;

        // A multiple of the pivot cancels the other list here. Scaling that list spares an inversion.
        let pivot_values = &old.values[pivot][start..];
        let cancelled = &mut new.values[1 - pivot][start..];
        cancelled.copy_from_slice(&old.values[1 - pivot][start..]);
        field.scale(cancelled, here[pivot]);
        field.axpy(cancelled, field.neg(here[1 - pivot]), pivot_values);

        // The pivot gains the linear factor that vanishes here.
        let raised = &mut new.values[pivot][start..];
        raised.fill(self.xs[position]);
        field.sub_slice(raised, &self.xs[start..]);
        field.mul_slice(raised, pivot_values);
    }
}
