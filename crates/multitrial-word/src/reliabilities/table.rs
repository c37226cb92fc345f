//! The probability of every symbol at every position of a word, in whichever form it was given.

use gf::{FiniteField, Integer};

use super::bits::Bits;
use super::error::SoftError;
use super::lists::Lists;
use super::weights::Weights;

/// The probability of every symbol at every position of one word, as it was sent.
///
/// ```
/// use multitrial_word::Reliabilities;
///
/// let order = 4.into();
/// // Each says that the word starts with 2, and that nothing is known of its second symbol.
/// let bits = Reliabilities::bits(&order, &[-9.5, f64::INFINITY, 0.0, 0.0])?;
/// let symbols = Reliabilities::symbols(&order, &[1.0, 0.0, 900.0, 0.0, 1.0, 1.0, 1.0, 1.0])?;
/// let listed = Reliabilities::listed(&order, [vec![(2, 0.99)], vec![]])?;
/// assert_eq!([bits.len(), symbols.len(), listed.len()], [2; 3]);
/// # Ok::<(), multitrial_word::SoftError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Reliabilities {
    order: Integer,
    /// The key of the likeliest symbol at each position.
    hard: Vec<u64>,
    /// The logarithm of the probability that all of those symbols are right.
    ln_hard: f64,
    form: Form,
}

#[derive(Clone, Debug, PartialEq)]
enum Form {
    Bits(Bits),
    Weights(Weights),
    Lists(Lists),
}

impl Reliabilities {
    /// From n·m ratios ln(P(0)/P(1)) for GF(2^m), high bit first. An infinite one is certainty, and
    /// zero is no knowledge.
    ///
    /// # Errors
    /// If `order` is not 2^m with m ≤ 64, a ratio is NaN, or the last symbol lacks some bits.
    pub fn bits<T: Copy + Into<f64>>(order: &Integer, ratios: &[T]) -> Result<Self, SoftError> {
        let ratios = ratios.iter().map(|&ratio| ratio.into() as f32).collect();
        let (bits, hard) = Bits::new(order, ratios)?;
        Ok(Self::new(*order, hard, Form::Bits(bits)))
    }

    /// From n rows of q weights, in proportion to each symbol's probability. An infinite weight is
    /// certainty.
    ///
    /// # Errors
    /// If `order` is above 2^24, a weight is negative or NaN, a row has only zeros, or the last row
    /// is short.
    pub fn symbols<T: Copy + Into<f64>>(order: &Integer, weights: &[T]) -> Result<Self, SoftError> {
        let (weights, hard) = Weights::new(order, weights)?;
        Ok(Self::new(*order, hard, Form::Weights(weights)))
    }

    /// From some symbols with their probabilities, for each position. What a position leaves over is
    /// spread evenly over its other symbols, so an empty list is an erasure.
    ///
    /// # Errors
    /// If a symbol is not below `order` or stands twice in a list, a probability is not from 0 to 1,
    /// or the probabilities of a position add up to more than 1.01.
    pub fn listed<S: Into<Integer>>(
        order: &Integer,
        positions: impl IntoIterator<Item = impl IntoIterator<Item = (S, f64)>>,
    ) -> Result<Self, SoftError> {
        let entry = |(symbol, probability): (S, f64)| (symbol.into(), probability);
        let all = positions.into_iter().map(|list| list.into_iter().map(entry).collect()).collect();
        let (lists, hard) = Lists::new(order, all)?;
        Ok(Self::new(*order, hard, Form::Lists(lists)))
    }

    fn new(order: Integer, hard: Vec<u64>, form: Form) -> Self {
        let ln_hard = match &form {
            Form::Bits(bits) => bits.ln_all_hard(),
            Form::Weights(weights) => (0..hard.len()).map(|at| weights.ln_hard(at)).sum(),
            Form::Lists(lists) => (0..hard.len()).map(|at| lists.ln_hard(at)).sum(),
        };
        Self { order, hard, ln_hard, form }
    }

    /// The number of positions.
    pub fn len(&self) -> usize {
        self.hard.len()
    }

    /// Whether there are no positions.
    pub fn is_empty(&self) -> bool {
        self.hard.is_empty()
    }

    /// The order of the field that the symbols belong to.
    pub fn order(&self) -> &Integer {
        &self.order
    }

    /// The likeliest symbol at each position.
    pub fn hard_decision<F: FiniteField>(&self, field: &F) -> Vec<F::Elem> {
        self.hard.iter().map(|&key| self.symbol(field, key)).collect()
    }

    /// The numbers of the likeliest symbols, for a caller that has no field at hand.
    pub fn hard_numbers(&self) -> impl ExactSizeIterator<Item = Integer> {
        self.hard.iter().map(|&key| self.wide_symbol(key).unwrap_or_else(|| key.into()))
    }

    /// The word whose positions are these of its own, in this order. `None`, or a position past the
    /// end, gives a position of which nothing is known.
    #[must_use]
    pub fn select(&self, positions: impl IntoIterator<Item = Option<usize>>) -> Self {
        let known = |position: Option<usize>| position.filter(|&position| position < self.len());
        self.select_known(&Vec::from_iter(positions.into_iter().map(known)))
    }

    fn select_known(&self, positions: &[Option<usize>]) -> Self {
        let hard = positions.iter().map(|at| at.map_or(0, |at| self.hard[at])).collect();
        let form = match &self.form {
            Form::Bits(bits) => Form::Bits(bits.select(positions)),
            Form::Weights(weights) => Form::Weights(weights.select(positions)),
            Form::Lists(lists) => Form::Lists(lists.select(&self.order, positions)),
        };
        Self::new(self.order, hard, form)
    }

    /// Checks that this is a word for a code of this length, over a field of this order.
    ///
    /// # Errors
    /// If it is not.
    pub(crate) fn check_code(&self, length: usize, order: &Integer) -> Result<(), SoftError> {
        if self.len() == length && self.order == *order {
            return Ok(());
        }
        Err(SoftError::OtherCode {
            len: self.len(),
            order: Box::new(self.order),
            length,
            expected_order: Box::new(*order),
        })
    }
}

/// These methods are for decoders. They name a symbol by its *key*: its number, or over a field above
/// 2^64 its place among the symbols that the word lists. So a trial can weigh symbols without
/// depending on the field's type.
///
/// They panic on a position past the end, or on a key that neither this word nor
/// [`key`](Self::key) gave.
impl Reliabilities {
    /// The key of an element.
    pub fn key<F: FiniteField>(&self, field: &F, symbol: F::Elem) -> u64 {
        match &self.form {
            Form::Lists(lists) if lists.is_wide() => lists.wide_key(&field.number(symbol)),
            _ => field.number_u64(symbol),
        }
    }

    /// The element for the key of one of the [`choices`](Self::choices).
    pub fn symbol<F: FiniteField>(&self, field: &F, key: u64) -> F::Elem {
        let symbol = match self.wide_symbol(key) {
            Some(number) => field.element(&number),
            None => field.element_u64(key),
        };
        symbol.unwrap_or(field.zero())
    }

    /// The logarithm of the probability that the whole hard decision is right, if the positions were
    /// independent.
    pub fn ln_hard(&self) -> f64 {
        self.ln_hard
    }

    /// How much less likely than the hard decision the word with these keys is, as a natural
    /// logarithm.
    pub fn penalty(&self, keys: &[u64]) -> f64 {
        let differing =
            keys.iter().zip(&self.hard).enumerate().filter(|(_, (key, hard))| key != hard);
        differing.map(|(position, (&key, _))| self.penalty_at(position, key)).sum()
    }

    /// The probability that a position has another symbol than the one with this key.
    pub fn doubt(&self, position: usize, key: u64) -> f64 {
        -(self.ln_hard_at(position) - self.penalty_at(position, key)).exp_m1()
    }

    /// Adds the keys and the probabilities of a position's likeliest symbols to `choices`, with the
    /// hard decision last. Every symbol that is above `least` and among the first eight is there.
    pub fn choices(&self, position: usize, least: f64, choices: &mut Vec<(u64, f64)>) {
        let hard = self.hard[position];
        let highest = self.ln_hard_at(position).exp();
        let most_penalty = (highest / least).ln();
        let mut add = |key: u64, penalty: f64| {
            if key != hard && penalty < most_penalty {
                choices.push((key, highest * (-penalty).exp()));
            }
        };
        match &self.form {
            Form::Bits(bits) => bits.alternatives(position, hard, most_penalty, &mut add),
            Form::Weights(weights) => weights.alternatives(position, &mut add),
            Form::Lists(lists) => lists.alternatives(position, &mut add),
        }
        choices.push((hard, highest));
    }

    /// The number that a key stands for, unless keys are numbers themselves.
    #[inline]
    fn wide_symbol(&self, key: u64) -> Option<Integer> {
        match &self.form {
            Form::Lists(lists) if lists.is_wide() => Some(lists.wide_symbol(key)),
            _ => None,
        }
    }

    #[inline]
    fn penalty_at(&self, position: usize, key: u64) -> f64 {
        match &self.form {
            Form::Bits(bits) => bits.penalty(position, key ^ self.hard[position]),
            Form::Weights(weights) => weights.penalty(position, key),
            Form::Lists(lists) => lists.penalty(position, key),
        }
    }

    fn ln_hard_at(&self, position: usize) -> f64 {
        match &self.form {
            Form::Bits(bits) => bits.ln_hard(position),
            Form::Weights(weights) => weights.ln_hard(position),
            Form::Lists(lists) => lists.ln_hard(position),
        }
    }
}
