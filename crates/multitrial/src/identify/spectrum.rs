//! A word's values at the powers of a primitive element.

use std::iter::successors;

use gf::FiniteField;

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
    /// Multiplications so far, roughly.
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
        Self { field, powers, words, values: vec![Vec::new(); words.len()], work: 8 * units }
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

    /// The word, highest coefficient first, at α^(step · index).
    pub(super) fn value(&mut self, word: usize, step: usize, index: usize) -> F::Elem {
        let (field, units) = (self.field, self.units());
        let exponent = step * (index % units) % units;
        self.values[word].resize(units, None);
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

    pub(super) fn values(&mut self, word: usize, window: Window) -> Vec<F::Elem> {
        (0..window.len).map(|i| self.value(word, window.step, window.first + i)).collect()
    }

    /// Whether all roots of `locator` are distinct, and are those of positions in a word.
    pub(super) fn locates(&mut self, locator: &[F::Elem], step: usize) -> bool {
        let (field, units) = (self.field, self.units());
        self.work += self.length() * locator.len();
        let is_root = |position: &usize| {
            let x = self.powers[step * position % units];
            field.is_zero(
                locator.iter().rfold(field.zero(), |high, &c| field.add(field.mul(high, x), c)),
            )
        };
        locator.len() == 1 || (0..self.length()).filter(is_root).count() + 1 == locator.len()
    }
}
