//! Curves through many of a set of points, by guessing as many as determine all but a constant.
//!
//! Each position has a point x and two values p and q, not both zero. A *curve* is a pair of
//! polynomials a and b, within bounds on their degrees, and passes where a(x)·p + b(x)·q = 0. To
//! pass through a guessed position is one of Kötter's steps, taken on the values alone, and lowers
//! one bound. Once the bounds add up to zero, a curve is a constant ratio of p to q.

use gf::FiniteField;

use crate::error::TrialError;
use crate::trial::FrequentValues;

#[derive(Clone)]
struct Level<E> {
    /// p and q, at the positions from `start` on.
    values: [Vec<E>; 2],
    /// On the degrees of their factors.
    bounds: [isize; 2],
    start: usize,
}

pub(super) struct Curves<E> {
    xs: Vec<E>,
    /// Before any guessed position, and after each.
    levels: Vec<Level<E>>,
    /// The positions that the levels are for. The next guess mostly shares all but the last.
    passed: Vec<usize>,
    /// Whether every curve is guessed by its first positions, so that only later ones matter.
    in_order: bool,
    ratios: Vec<E>,
    frequent: Vec<E>,
    counter: FrequentValues,
    members: Vec<usize>,
}

impl<E: Copy + Eq> Curves<E> {
    /// A guess has as many positions as the `bounds` add up to.
    pub(super) fn new(xs: Vec<E>, values: [Vec<E>; 2], bounds: [isize; 2], in_order: bool) -> Self {
        let levels = vec![Level { values, bounds, start: 0 }; (bounds[0] + bounds[1]) as usize + 1];
        let (passed, frequent, counter, members) = Default::default();
        Self { ratios: xs.clone(), xs, levels, passed, in_order, frequent, counter, members }
    }

    /// Reports the positions, in order, of each curve through `guess` that has at least `count`.
    /// A curve with degrees to spare needs as many fewer, since factors X − x would give it those.
    pub(super) fn find<F: FiniteField<Elem = E>>(
        &mut self,
        field: &F,
        guess: &[usize],
        count: usize,
        mut report: impl FnMut(&[usize]) -> Result<(), TrialError>,
    ) -> Result<(), TrialError> {
        let shared = self.passed.iter().zip(guess).take_while(|(a, b)| a == b).count();
        (shared..guess.len()).for_each(|depth| self.pass(field, depth, guess[depth]));
        guess.clone_into(&mut self.passed);

        let Self { levels, ratios, frequent, counter, members, .. } = self;
        let Level { ref values, bounds, start } = levels[guess.len()];
        let ([p, q], ratios) = (values.each_ref().map(|list| &list[start..]), &mut ratios[start..]);
        let earlier = &guess[..guess.partition_point(|&position| position < start)];
        let mut offer = |misses: &[E], spare: isize| {
            let needed = count.saturating_sub(spare as usize + earlier.len());
            if misses.iter().filter(|&&miss| field.is_zero(miss)).count() < needed {
                return Ok(());
            }
            earlier.clone_into(members);
            members
                .extend((0..misses.len()).filter(|&i| field.is_zero(misses[i])).map(|i| start + i));
            report(members)
        };
        match bounds {
            [spare, _] if spare > 0 => return offer(p, spare),
            [_, spare] if spare > 0 => return offer(q, spare),
            _ => {}
        }
        field.inv_slice(ratios, q);
        field.mul_slice(ratios, p);
        counter.find(field, ratios, count - guess.len(), frequent);
        for &ratio in &*frequent {
            if field.is_zero(ratio) {
                // The positions where q vanishes were counted with these.
                offer(q, 0)?;
            }
            ratios.copy_from_slice(p);
            field.axpy(ratios, field.neg(ratio), q);
            offer(ratios, 0)?;
        }
        Ok(())
    }

    /// Makes the level after `depth`, whose curves pass through `position`.
    fn pass<F: FiniteField<Elem = E>>(&mut self, field: &F, depth: usize, position: usize) {
        let [old, new] = &mut self.levels[depth..=depth + 1] else { return };
        let here = [old.values[0][position], old.values[1][position]];
        let prefers_q = old.bounds[1] >= old.bounds[0] && !field.is_zero(here[1]);
        let pivot = usize::from(prefers_q || field.is_zero(here[0]));
        let start = if self.in_order { position + 1 } else { 0 };
        (new.start, new.bounds) = (start, old.bounds);
        new.bounds[pivot] -= 1;

        let source = &old.values[pivot][start..];
        let other = &mut new.values[1 - pivot][start..];
        other.copy_from_slice(&old.values[1 - pivot][start..]);
        // Scaling this list spares an inversion.
        field.scale(other, here[pivot]);
        field.axpy(other, field.neg(here[1 - pivot]), source);
        let raised = &mut new.values[pivot][start..];
        raised.fill(self.xs[position]);
        field.sub_slice(raised, &self.xs[start..]);
        field.mul_slice(raised, source);
    }
}
