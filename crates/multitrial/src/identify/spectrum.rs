//! A word's values at the powers of a primitive element.

use std::iter::successors;

use gf::FiniteField;

use super::recurrence::locator;
use super::wall::squares;

/// The most roots of a code that can be found.
const LONGEST_WINDOW: usize = 1024;

/// The roots α^(step · (first + i)), for i < `len`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Window {
    pub(super) step: usize,
    pub(super) first: usize,
    pub(super) len: usize,
}

impl Window {
    pub(super) fn period(self, units: usize) -> usize {
        period(self.step, units)
    }
}

/// The order of α^`step`, where α has the order `units`.
pub(super) fn period(step: usize, units: usize) -> usize {
    let (mut divisor, mut rest) = (units, step);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    units / divisor
}

/// The spectra of some words of one length. A value is computed when it is first asked for.
pub(super) struct Spectra<'a, F: FiniteField> {
    pub(super) field: &'a F,
    /// All powers of α, the least primitive element.
    powers: Vec<F::Elem>,
    words: &'a [Vec<u16>],
    /// Empty until the word is first used.
    values: Vec<Vec<Option<F::Elem>>>,
    /// The time so far, with that of making the field, roughly and in multiplications.
    pub(super) work: usize,
}

impl<'a, F: FiniteField> Spectra<'a, F> {
    pub(super) fn new(field: &'a F, words: &'a [Vec<u16>]) -> Self {
        let units = field.order().words()[0] as usize - 1;
        let cycle = |base| {
            let next =
                |&power: &_| Some(field.mul(power, base)).filter(|&next| next != field.one());
            successors(Some(field.one()), next).collect::<Vec<_>>()
        };
        let mut cycles = (2..).map_while(|number| field.element_u64(number)).map(cycle);
        let powers = cycles.find(|powers| powers.len() == units).expect("a field has a generator");
        Self { field, powers, words, values: vec![Vec::new(); words.len()], work: 64 * units }
    }

    pub(super) fn units(&self) -> usize {
        self.powers.len()
    }

    pub(super) fn generator(&self) -> u64 {
        self.field.number_u64(self.powers[1])
    }

    /// n.
    pub(super) fn length(&self) -> usize {
        self.words[0].len()
    }

    /// The word, highest coefficient first, at α^`exponent`.
    fn value(&mut self, word: usize, exponent: usize) -> F::Elem {
        let (field, units) = (self.field, self.units());
        *self.values[word][exponent].get_or_insert_with(|| {
            let (mut sum, mut power) = (field.zero(), 0);
            for &symbol in self.words[word].iter().rev() {
                let symbol = field.element_u64(symbol.into()).unwrap_or(field.zero());
                sum = field.add(sum, field.mul(symbol, self.powers[power]));
                power += exponent;
                power -= if power >= units { units } else { 0 };
            }
            self.work += self.words[word].len();
            sum
        })
    }

    fn values(&mut self, word: usize, Window { step, first, len }: Window) -> Vec<F::Elem> {
        let units = self.units();
        let next = |exponent: &usize| {
            Some(exponent + step - if exponent + step >= units { units } else { 0 })
        };
        self.values[word].resize(units, None);
        let exponents = successors(Some(step * first % units), next);
        exponents.take(len).map(|exponent| self.value(word, exponent)).collect()
    }

    /// How many errors the word has if the code has these roots, if that is within half the distance.
    pub(super) fn errors(&mut self, word: usize, window: Window) -> Option<usize> {
        let (field, units, terms) = (self.field, self.units(), self.values(word, window));
        self.work += window.len * window.len;
        let locator = locator(field, &terms)?;
        let points: Vec<_> = (0..self.length())
            .map(|position| self.powers[window.step * position % units])
            .collect();
        let mut values = vec![field.zero(); points.len()];
        for &coefficient in locator.iter().rev() {
            field.mul_slice(&mut values, &points);
            values.iter_mut().for_each(|value| *value = field.add(*value, coefficient));
        }
        self.work += points.len() * locator.len();
        let roots = values.iter().filter(|&&value| field.is_zero(value)).count();
        (roots + 1 == locator.len()).then_some(roots)
    }

    /// The longest runs of roots with this step that leave the word at most `most_errors`, and two
    /// roots to check them. Their first roots are among the `span` around 0.
    pub(super) fn windows(
        &mut self,
        word: usize,
        step: usize,
        span: usize,
        most_errors: usize,
    ) -> Vec<Window> {
        let (period, length) = (period(step, self.units()), self.length());
        let (span, longest) = (span.min(period), LONGEST_WINDOW.min(length - 1));
        let (first, depth) = (period - span / 2, most_errors.min(longest / 2 - 1) + 1);
        let terms = self.values(word, Window { step, first, len: span + longest + 1 });
        self.work += terms.len() * depth;
        let mut windows = Vec::new();
        for square in squares(self.field, &terms, depth) {
            let (start, len) = (square.terms().start, square.terms().len());
            let window = Window { step, first: (first + start) % period, len };
            if square.side >= 2
                && start <= span
                && len < length
                && self.errors(word, window).is_some()
            {
                windows.push(window);
            }
        }
        windows
    }
}
