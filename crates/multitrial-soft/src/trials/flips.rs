//! Trials on flipped and erased symbols, each one update away from an earlier trial.
//!
//! Every error locator Λ is a combination of the first trial's two rows. A guess that a position is
//! wrong asks Λ to vanish there. A guess of its symbol also asks Forney's formula to give that
//! error. Each is one step of Kötter's iteration, on rows that are kept by their values. So a trial
//! costs a few slice operations, and it has succeeded if Λ has as many roots as its degree.

use gf::FiniteField;
use gs_interp::Interpolator;
use polymat::{Interrupt, Poly};

use super::Word;
use super::guesses::Guesses;
use crate::met::Met;
use multitrial_hard::ErasureDecoder;
use multitrial_hard::TrialError;
use multitrial_word::Decoding;

/// Two rows. Each holds Λ at the n points, Λ at the guesses' points, and for each guess how far
/// Forney's formula is from its symbol. The first is the locator.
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
    /// The basis for each start of `chosen`, and spare ones.
    bases: Vec<Basis<F::Elem>>,
    chosen: Vec<usize>,
    factor: Vec<F::Elem>,
    /// Every set of a lower cost has been tried.
    tried: usize,
    work_left: f64,
    received: ErasureDecoder<F>,
    found: Decoding<F::Elem>,
}

impl<F: FiniteField> Flips<F> {
    /// Erases the least sure positions one by one, with a trial after each. Later trials start from
    /// up to `erasures` of them.
    pub(crate) fn start(
        word: &Word<'_, F>,
        erasures: usize,
        met: &mut Met<'_, F>,
    ) -> Result<Self, TrialError> {
        let (code, ranking) = (word.code, word.ranking);
        let parity = code.length() - code.dimension();
        // A position with a good second choice is better flipped.
        let is_vague =
            |&&position: &&usize| ranking.first[position] + ranking.second[position] < 0.5;
        let erasures = ranking.by_doubt.iter().take(erasures).take_while(is_vague).count();
        let guesses = Guesses::new(ranking, erasures, (parity - erasures) / 2);
        let guessed = guesses.list.iter().map(|guess| word.point(guess.position));
        let all = code.points().as_slice().iter().copied().chain(guessed.clone()).chain(guessed);
        let (points, received) = (Vec::from_iter(all), ErasureDecoder::new(code.clone()));
        let (bases, chosen, tried, work_left, found) = Default::default();
        let mut flips = Self {
            guesses,
            factor: points.clone(),
            points,
            bases,
            chosen,
            tried,
            work_left,
            received,
            found,
        };

        let first = flips.first_basis(word)?;
        flips.bases = vec![first.clone(), first];
        for (erased, &position) in ranking.by_doubt.iter().enumerate().take(parity) {
            Interrupt::checkpoint();
            flips.impose(code.field(), 1, position);
            if erased + 1 == erasures {
                flips.bases[0] = flips.bases[1].clone();
            }
            if !met.is_sure() {
                flips.test(word, 1, met)?;
            }
        }
        flips.work_left = 0.0;
        Ok(flips)
    }

    /// Tries the likeliest sets of guesses that the work pays for.
    pub(crate) fn run(
        &mut self,
        word: &Word<'_, F>,
        work: f64,
        met: &mut Met<'_, F>,
    ) -> Result<(), TrialError> {
        self.work_left += work;
        let bound = self.guesses.bound(self.work_left / self.price(word));
        // Where many sets cost the same, some of them are better than none.
        let bound = if bound > self.tried { bound } else { bound + 1 };
        if self.descend(word, 0, bound, met)? {
            self.tried = self.tried.max(bound);
        }
        Ok(())
    }

    /// Tries the sets that start with `chosen` and cost less than `bound`. Returns whether it got
    /// through all.
    fn descend(
        &mut self,
        word: &Word<'_, F>,
        cost: usize,
        bound: usize,
        met: &mut Met<'_, F>,
    ) -> Result<bool, TrialError> {
        let (field, length, depth) = (word.code.field(), word.code.length(), self.chosen.len() + 1);
        if self.bases.len() == depth {
            self.bases.push(self.bases[0].clone());
        }
        let count = self.guesses.list.len();
        for index in self.chosen.last().map_or(0, |last| last + 1)..count {
            let guess = self.guesses.list[index];
            if cost + guess.cost + guess.tail >= bound {
                break;
            }
            if self.work_left <= 0.0 || met.is_sure() {
                return Ok(false);
            }
            self.work_left -= self.price(word);
            let [parent, basis] = &mut self.bases[depth - 1..=depth] else { break };
            basis.degrees = parent.degrees;
            basis.rows.iter_mut().zip(&parent.rows).for_each(|(row, own)| row.copy_from_slice(own));
            // An earlier guess may have taken the position.
            if !self.impose(field, depth, guess.position) {
                continue;
            }
            if guess.symbol.is_some() {
                self.impose(field, depth, length + count + index);
            }
            self.chosen.push(index);
            if cost + guess.cost + guess.tail >= self.tried {
                self.test(word, depth, met)?;
            }
            let is_through = self.descend(word, cost + guess.cost, bound, met)?;
            self.chosen.pop();
            if !is_through {
                return Ok(false);
            }
        }
        Interrupt::checkpoint();
        Ok(true)
    }

    /// Makes both rows vanish at `entry`, and says whether one did not.
    fn impose(&mut self, field: &F, depth: usize, entry: usize) -> bool {
        let Basis { rows: [locator, other], degrees } = &mut self.bases[depth];
        let is_less = field.is_zero(other[entry])
            || !field.is_zero(locator[entry]) && degrees[0] < degrees[1];
        let (pivot, row) = if is_less { (locator, other) } else { (other, locator) };
        let Some(inverse) = field.inv(pivot[entry]) else { return false };
        let multiple = field.neg(field.mul(row[entry], inverse));
        field.axpy(row, multiple, pivot);
        degrees[usize::from(!is_less)] += 1;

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

    /// If the locator has all its roots, fills in the symbols there.
    fn test(
        &mut self,
        word: &Word<'_, F>,
        depth: usize,
        met: &mut Met<'_, F>,
    ) -> Result<(), TrialError> {
        let (field, Basis { rows: [locator, _], degrees }) =
            (word.code.field(), &self.bases[depth]);
        let values = &locator[..word.code.length()];
        // A count in one byte is vectorised best.
        let zeros = |part: &[F::Elem]| {
            usize::from(part.iter().map(|&a| u8::from(field.is_zero(a))).fold(0, u8::wrapping_add))
        };
        if degrees[0] >= degrees[1] || values.chunks(255).map(zeros).sum::<usize>() != degrees[0] {
            return Ok(());
        }
        let mut lost = Vec::from_iter((0..values.len()).filter(|&i| field.is_zero(values[i])));
        let mut symbols = word.hard.to_vec();
        for choice in self.chosen.iter().filter_map(|&index| self.guesses.list[index].symbol) {
            symbols[choice.position] = met.word.symbol(field, choice.key);
            lost.retain(|&position| position != choice.position);
        }
        self.work_left -= word.prices.filling(lost.len());
        self.received.read(&symbols, &lost)?;
        if self.received.fill_in(&mut self.found)? {
            met.add(self.found.candidates()[0].codeword());
        }
        Ok(())
    }

    fn first_basis(&mut self, word: &Word<'_, F>) -> Result<Basis<F::Elem>, TrialError> {
        let (code, field, points) = (word.code, word.code.field(), word.code.points());
        self.received.read(word.hard, &[])?;

        let interpolator = Interpolator::new(field.clone(), points.as_slice(), code.dimension())?;
        let mut interpolator = interpolator.max_bytes(u64::MAX);
        interpolator.set_syndromes(self.received.syndromes())?;
        interpolator.construct(1, 1)?.minimise()?;
        let locators = interpolator.locators().cloned().unwrap_or_default();
        let degree = locators[0].degree().unwrap_or(0);
        let rows = locators.map(|locator| {
            let (mut derivative, mut numerator) = (locator.clone(), Poly::one(field));
            derivative.differentiate(field);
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
                let (at, guessed) =
                    (guess.position, guess.symbol.map(|choice| word.value(&choice)));
                let error = field.sub(word.values[0][at], guessed.unwrap_or(word.values[0][at]));
                let scale = field.inv(field.mul(error, points.weights()[at])).unwrap_or(error);
                field.sub(slopes[at], field.mul(numerators[at], scale))
            }));
            row
        });
        Ok(Basis { rows, degrees: [degree, code.minimum_distance() - degree] })
    }

    /// Of one set of guesses.
    fn price(&self, word: &Word<'_, F>) -> f64 {
        word.prices.flip(self.points.len())
    }
}
