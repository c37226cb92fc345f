//! A word's values at the powers of a primitive element.

use std::iter::successors;

use gf::FiniteField;

use crate::recurrence::locator;
use crate::wall::squares;

/// The most roots that a code can have and still be found.
const LONGEST_WINDOW: usize = 1024;
/// Making a field and the table of its powers is counted as this many multiplications for each element.
const SETUP_PER_ELEMENT: usize = 64;

/// The roots α^(step · (first + i)), for i < `len`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Window {
    pub(crate) step: usize,
    pub(crate) first: usize,
    pub(crate) len: usize,
}

impl Window {
    pub(crate) fn period(self, units: usize) -> usize {
        period(self.step, units)
    }
}

/// The order of α^`step`, where α has the order `units`.
pub(crate) fn period(step: usize, units: usize) -> usize {
    let (mut divisor, mut rest) = (units, step);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    units / divisor
}

/// The spectra of some words of one length. A value is computed when it is first asked for.
pub(crate) struct Spectra<'a, F: FiniteField> {
    pub(crate) field: &'a F,
    /// All powers of α, the least primitive element.
    powers: Vec<F::Elem>,
    words: &'a [Vec<u16>],
    /// Each word's values by exponent. A word's list is empty until the word is first used.
    values: Vec<Vec<Option<F::Elem>>>,
    /// A rough count of the multiplications so far, which includes making the field.
    pub(crate) work: usize,
}

impl<'a, F: FiniteField> Spectra<'a, F> {
    pub(crate) fn new(field: &'a F, words: &'a [Vec<u16>]) -> Self {
        let units = field.order().words()[0] as usize - 1;
        let cycle = |base| {
            let next =
                |&power: &_| Some(field.mul(power, base)).filter(|&next| next != field.one());
            successors(Some(field.one()), next).collect::<Vec<_>>()
        };
        let mut cycles = (2..).map_while(|number| field.element_u64(number)).map(cycle);
        let powers = cycles.find(|powers| powers.len() == units).expect("a field has a generator");
        Self {
            field,
            powers,
            words,
            values: vec![Vec::new(); words.len()],
            work: SETUP_PER_ELEMENT * units,
        }
    }

    pub(crate) fn units(&self) -> usize {
        self.powers.len()
    }

    pub(crate) fn generator(&self) -> u64 {
        self.field.number_u64(self.powers[1])
    }

    /// n, the length of every word.
    pub(crate) fn length(&self) -> usize {
        self.words[0].len()
    }

    /// The value at α^`exponent` of the word, read with its highest coefficient first.
    fn value(&mut self, word: usize, exponent: usize) -> F::Elem {
        let field = self.field;
        let units = self.units();
        *self.values[word][exponent].get_or_insert_with(|| {
            let mut sum = field.zero();
            let mut power = 0;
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

    /// How many errors the word has in the code with the roots of `window`, or `None` if no
    /// codeword is within half the minimum distance.
    pub(crate) fn errors(&mut self, word: usize, window: Window) -> Option<usize> {
        let field = self.field;
        let units = self.units();
        let terms = self.values(word, window);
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

    /// The longest runs of roots with this step that leave the word at most `most_errors` errors,
    /// with two roots to spare as a check. Each run starts at one of the `span` roots around 0.
    pub(crate) fn windows(
        &mut self,
        word: usize,
        step: usize,
        span: usize,
        most_errors: usize,
    ) -> Vec<Window> {
        let period = period(step, self.units());
        let length = self.length();
        let span = span.min(period);
        let longest = LONGEST_WINDOW.min(length - 1);
        let first = period - span / 2;
        let depth = most_errors.min(longest / 2 - 1) + 1;
        let terms = self.values(word, Window { step, first, len: span + longest + 1 });
        self.work += terms.len() * depth;
        let mut windows = Vec::new();
        for square in squares(self.field, &terms, depth) {
            let start = square.terms().start;
            let len = square.terms().len();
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
