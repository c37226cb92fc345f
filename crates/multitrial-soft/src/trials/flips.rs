//! Trials on flipped and erased symbols, each one update away from an earlier trial.
//!
//! Every error locator Λ is a combination of the first trial's two rows. A guess that a position is
//! wrong asks Λ to vanish there. A guess of its symbol also asks Forney's formula to give that
//! error. Each is one step of Kötter's iteration, on rows that are kept by their values. So a trial
//! costs a few slice operations, and it has succeeded if Λ has as many roots as its degree.

use gf::FiniteField;
use grs::Code;
use gs_interp::Interpolator;
use multitrial_hard::{ErasureDecoder, TrialError};
use multitrial_word::Decoding;
use polymat::{Interrupt, Poly};

use super::context::Context;
use super::guesses::Guesses;
use crate::found::FoundCodewords;

/// A position is *vague* if its two likeliest symbols together are less probable than this.
const VAGUE: f64 = 0.5;

/// Two rows. Each holds Λ at the n points, Λ at the guesses' points, and for each guess how far
/// Forney's formula is from its symbol. The first row is the locator.
#[derive(Clone)]
struct Basis<E> {
    rows: [Vec<E>; 2],
    /// The locator's degree, and the weighted degree of the other row on the same scale.
    degrees: [usize; 2],
}

pub(crate) struct Flips<F: FiniteField> {
    guesses: Guesses,
    /// The point of each entry of a row.
    points: Vec<F::Elem>,
    /// Entry i is the basis after the first i guesses of `chosen`. Later entries are spare.
    bases: Vec<Basis<F::Elem>>,
    /// The indices of the guesses in the current set, in rising order.
    chosen: Vec<usize>,
    /// Room for the values of a linear factor at `points`.
    factor: Vec<F::Elem>,
    /// Every set of a lower cost has been tried.
    tried: usize,
    work_left: f64,
    received: ErasureDecoder<F>,
    filled: Decoding<F::Elem>,
    /// The positions that were last filled in with success, without any guess.
    last_lost: Option<Vec<usize>>,
}

impl<F: FiniteField> Flips<F> {
    /// Erases the least sure positions one by one, with a trial after each. Later trials start from
    /// a basis with up to `erasures` of these positions erased.
    pub(crate) fn start(
        context: &Context<'_, F>,
        erasures: usize,
        found: &mut FoundCodewords<'_, F>,
    ) -> Result<Self, TrialError> {
        let Context { code, ranking, .. } = context;
        let parity = code.length() - code.dimension();
        // A position with a good second choice is better flipped than erased.
        let is_vague =
            |&&position: &&usize| ranking.first[position] + ranking.second[position] < VAGUE;
        let erasures = ranking.by_doubt.iter().take(erasures).take_while(is_vague).count();
        let guesses = Guesses::new(ranking, erasures, (parity - erasures) / 2);
        let guessed = guesses.list.iter().map(|guess| context.point(guess.position));
        let all = code.points().as_slice().iter().copied().chain(guessed.clone()).chain(guessed);
        let points = Vec::from_iter(all);
        let mut flips = Self {
            guesses,
            factor: points.clone(),
            points,
            bases: Vec::new(),
            chosen: Vec::new(),
            tried: 0,
            work_left: 0.0,
            received: ErasureDecoder::new(Code::clone(code)),
            filled: Decoding::default(),
            last_lost: None,
        };

        let first = flips.first_basis(context)?;
        flips.bases = vec![first.clone(), first];
        for (erased, &position) in ranking.by_doubt.iter().enumerate().take(parity) {
            Interrupt::checkpoint();
            flips.impose(code.field(), 1, position);
            if erased + 1 == erasures {
                flips.bases[0] = flips.bases[1].clone();
            }
            if !found.is_sure() {
                flips.test(context, 1, found)?;
            }
        }
        flips.work_left = 0.0;
        Ok(flips)
    }

    /// Tries the likeliest sets of guesses that the work pays for.
    pub(crate) fn run(
        &mut self,
        context: &Context<'_, F>,
        work: f64,
        found: &mut FoundCodewords<'_, F>,
    ) -> Result<(), TrialError> {
        self.work_left += work;
        let bound = self.guesses.bound(self.work_left / self.price(context));
        // Where many sets cost the same, trying some of them is better than trying none.
        let bound = if bound > self.tried { bound } else { bound + 1 };
        if self.descend(context, 0, bound, found)? {
            self.tried = self.tried.max(bound);
        }
        Ok(())
    }

    /// Tries the sets that start with `chosen` and cost less than `bound`. Returns whether the
    /// work sufficed for all of them.
    fn descend(
        &mut self,
        context: &Context<'_, F>,
        cost: usize,
        bound: usize,
        found: &mut FoundCodewords<'_, F>,
    ) -> Result<bool, TrialError> {
        let field = context.code.field();
        let length = context.code.length();
        let depth = self.chosen.len() + 1;
        if self.bases.len() == depth {
            self.bases.push(self.bases[0].clone());
        }
        let count = self.guesses.list.len();
        for index in self.chosen.last().map_or(0, |last| last + 1)..count {
            let guess = self.guesses.list[index];
            if cost + guess.cost + guess.tail >= bound {
                break;
            }
            if self.work_left <= 0.0 || found.is_sure() {
                return Ok(false);
            }
            self.work_left -= self.price(context);
            let [parent, basis] = &mut self.bases[depth - 1..=depth] else { break };
            basis.degrees = parent.degrees;
            basis.rows.iter_mut().zip(&parent.rows).for_each(|(row, old)| row.copy_from_slice(old));
            // An earlier guess may have taken the position.
            if !self.impose(field, depth, guess.position) {
                continue;
            }
            if guess.symbol.is_some() {
                self.impose(field, depth, length + count + index);
            }
            self.chosen.push(index);
            if cost + guess.cost + guess.tail >= self.tried {
                self.test(context, depth, found)?;
            }
            let is_through = self.descend(context, cost + guess.cost, bound, found)?;
            self.chosen.pop();
            if !is_through {
                return Ok(false);
            }
        }
        Interrupt::checkpoint();
        Ok(true)
    }

    /// Makes both rows vanish at `entry`, and says whether that changed the basis.
    fn impose(&mut self, field: &F, depth: usize, entry: usize) -> bool {
        let Basis { rows: [locator, other], degrees } = &mut self.bases[depth];
        let is_locator_pivot = field.is_zero(other[entry])
            || !field.is_zero(locator[entry]) && degrees[0] < degrees[1];
        let (pivot, row) = if is_locator_pivot { (locator, other) } else { (other, locator) };
        let Some(inverse) = field.inv(pivot[entry]) else { return false };
        let multiple = field.neg(field.mul(row[entry], inverse));
        field.axpy(row, multiple, pivot);
        degrees[usize::from(!is_locator_pivot)] += 1;

        // The pivot gains a factor x − X, so by the product rule each derivative loses Λ.
        let count = self.guesses.list.len();
        self.factor.fill(self.points[entry]);
        field.sub_slice(&mut self.factor, &self.points);
        let start = pivot.len() - 2 * count;
        field.mul_slice(&mut self.factor, pivot);
        field.sub_slice(&mut self.factor[start + count..], &pivot[start..]);
        std::mem::swap(pivot, &mut self.factor);
        true
    }

    /// If the locator has all its roots, fills in the symbols at those roots.
    fn test(
        &mut self,
        context: &Context<'_, F>,
        depth: usize,
        found: &mut FoundCodewords<'_, F>,
    ) -> Result<(), TrialError> {
        let field = context.code.field();
        let Basis { rows: [locator, _], degrees } = &self.bases[depth];
        let values = &locator[..context.code.length()];
        // A count in one byte is vectorised best.
        let zeros = |part: &[F::Elem]| {
            usize::from(part.iter().map(|&a| u8::from(field.is_zero(a))).fold(0, u8::wrapping_add))
        };
        let roots = || values.chunks(u8::MAX.into()).map(zeros).sum::<usize>();
        if degrees[0] >= degrees[1] || roots() != degrees[0] {
            return Ok(());
        }
        let mut lost = Vec::from_iter((0..values.len()).filter(|&i| field.is_zero(values[i])));
        // Erasing more positions gives the same codeword again. A word that lies near a codeword but
        // says too little to be sure would pay for that n − k times.
        let is_repeat = |last: &Vec<usize>| last.iter().all(|&i| field.is_zero(values[i]));
        if self.chosen.is_empty() && self.last_lost.as_ref().is_some_and(is_repeat) {
            return Ok(());
        }
        let mut symbols = context.hard.to_vec();
        for choice in self.chosen.iter().filter_map(|&index| self.guesses.list[index].symbol) {
            symbols[choice.position] = context.reliabilities.symbol(field, choice.key);
            lost.retain(|&position| position != choice.position);
        }
        self.work_left -= context.prices.filling(lost.len());
        self.received.read(&symbols, &lost)?;
        if self.received.fill_in(&mut self.filled)? {
            found.add(self.filled.candidates()[0].codeword());
            if self.chosen.is_empty() {
                self.last_lost = Some(lost);
            }
        }
        Ok(())
    }

    /// The basis of the hard decision, with no erasure and no guess.
    fn first_basis(&mut self, context: &Context<'_, F>) -> Result<Basis<F::Elem>, TrialError> {
        let code = context.code;
        let field = code.field();
        let points = code.points();
        self.received.read(context.hard, &[])?;

        let interpolator = Interpolator::new(field.clone(), points.as_slice(), code.dimension())?;
        let mut interpolator = interpolator.max_bytes(u64::MAX);
        interpolator.set_syndromes(self.received.syndromes())?;
        interpolator.construct(1, 1)?.minimise()?;
        let locators = interpolator.locators().cloned().unwrap_or_default();
        let degree = locators[0].degree().unwrap_or(0);
        let rows = locators.map(|locator| {
            let mut derivative = locator.clone();
            derivative.differentiate(field);
            let mut numerator = Poly::one(field);
            // The other row of a codeword's basis is G alone.
            if !locator.is_zero() {
                self.received.syndromes().quotient(field, &mut numerator, &locator);
            }
            let [mut row, slopes, numerators] = [locator, derivative, numerator].map(|poly| {
                let mut values = vec![field.zero(); code.length()];
                points.evaluate(field, &mut values, poly.coefficients());
                values
            });
            self.guesses.list.iter().for_each(|guess| row.push(row[guess.position]));
            row.extend(self.guesses.list.iter().map(|guess| {
                let at = guess.position;
                let hard = context.hard_value(at);
                let guessed = guess.symbol.map_or(hard, |choice| context.value(&choice));
                let error = field.sub(hard, guessed);
                let scale = field.inv(field.mul(error, points.weights()[at])).unwrap_or(error);
                field.sub(slopes[at], field.mul(numerators[at], scale))
            }));
            row
        });
        Ok(Basis { rows, degrees: [degree, code.minimum_distance() - degree] })
    }

    /// The work of trying one set of guesses.
    fn price(&self, context: &Context<'_, F>) -> f64 {
        context.prices.flip(self.points.len())
    }
}
