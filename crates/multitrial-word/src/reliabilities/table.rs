//! The probability of every symbol at every position of a word, in whichever form it was given.

use gf::{FiniteField, Integer};

use super::bits::{Bits, narrow_all};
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
    /// The logarithm of the probability that the whole hard decision is right.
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
    /// zero is no knowledge. The ratios may all be off by one unknown factor.
    ///
    /// # Errors
    /// If `order` is not 2^m with m ≤ 64, a ratio is NaN, or the last symbol lacks some bits.
    pub fn bits<T: Copy + Into<f64>>(order: &Integer, ratios: &[T]) -> Result<Self, SoftError> {
        let (bits, hard) = Bits::new(order, narrow_all(ratios))?;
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
        if matches!(&self.form, Form::Lists(lists) if lists.is_wide()) {
            return self.hard.iter().map(|&key| self.symbol(field, key)).collect();
        }
        // Every word runs this loop, so the test of the form stays outside it.
        self.hard.iter().map(|&key| field.element_u64(key).unwrap_or(field.zero())).collect()
    }

    /// The numbers of the likeliest symbols, for a caller that has no field at hand.
    pub fn hard_numbers(&self) -> impl ExactSizeIterator<Item = Integer> {
        self.hard.iter().map(|&key| self.wide_symbol(key).unwrap_or_else(|| key.into()))
    }

    /// A new word that is made of the given positions of this word, in their order. `None`, or a
    /// position past the end, gives a position of which nothing is known.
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
    /// If the word has another length or another order.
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
/// depending on the field's type. A symbol's *penalty* is the natural logarithm of how much likelier
/// the hard decision is.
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

    /// The sum of the penalties of the symbols with these keys, one for each position.
    pub fn penalty(&self, keys: &[u64]) -> f64 {
        self.penalties(keys).sum()
    }

    /// The number of positions where the symbol with the given key is less likely than the hard
    /// decision. Unlike the Hamming distance, this count does not depend on how ties were broken.
    pub fn disagreements(&self, keys: &[u64]) -> usize {
        self.penalties(keys).filter(|&penalty| penalty > 0.0).count()
    }

    /// The sizes of the n·m ratios, high bit first, if the word was made by [`bits`](Self::bits).
    pub fn ratio_sizes(&self) -> Option<&[f32]> {
        match &self.form {
            Form::Bits(bits) => Some(bits.sizes()),
            _ => None,
        }
    }

    /// The word with every ratio multiplied by `factor`. It is `None` unless the word was made by
    /// [`bits`](Self::bits), and the factor is positive.
    pub fn scaled(&self, factor: f64) -> Option<Self> {
        match &self.form {
            Form::Bits(bits) if factor > 0.0 => {
                Some(Self::new(self.order, self.hard.clone(), Form::Bits(bits.scaled(factor))))
            }
            _ => None,
        }
    }

    /// [`ln_hard`](Self::ln_hard), to about four digits, of the word [`scaled`](Self::scaled) by `factor`,
    /// 2 · `factor`, 4 · `factor` and so on. That costs little more than one scaling. It is `None`
    /// where `scaled` is.
    pub fn ln_hard_doubling<const COUNT: usize>(&self, factor: f64) -> Option<[f64; COUNT]> {
        let mut results = [0.0; COUNT];
        match &self.form {
            Form::Bits(bits) if factor > 0.0 => bits.ln_all_hard_doubling(factor, &mut results),
            _ => return None,
        }
        Some(results)
    }

    /// The probability that a position has another symbol than the one with this key. It is zero
    /// only if no other symbol is possible.
    pub fn doubt(&self, position: usize, key: u64) -> f64 {
        -(self.ln_hard_at(position) - self.penalty_at(position, key)).exp_m1()
    }

    /// Adds the keys and the probabilities of a position's likeliest symbols to `choices`, with the
    /// hard decision last. Every symbol that is above `least` and among the first eight is there.
    pub fn choices(&self, position: usize, least: f64, choices: &mut Vec<(u64, f64)>) {
        let hard = self.hard[position];
        let highest = self.ln_hard_at(position).exp();
        let max_penalty = (highest / least).ln();
        let mut add = |key: u64, penalty: f64| {
            if key != hard && penalty < max_penalty {
                choices.push((key, highest * (-penalty).exp()));
            }
        };
        match &self.form {
            Form::Bits(bits) => bits.alternatives(position, hard, max_penalty, &mut add),
            Form::Weights(weights) => weights.alternatives(position, &mut add),
            Form::Lists(lists) => lists.alternatives(position, &mut add),
        }
        choices.push((hard, highest));
    }

    /// The penalties at the positions where `keys` differs from the hard decision.
    fn penalties(&self, keys: &[u64]) -> impl Iterator<Item = f64> {
        let differing =
            keys.iter().zip(&self.hard).enumerate().filter(|(_, (key, hard))| key != hard);
        differing.map(|(position, (&key, _))| self.penalty_at(position, key))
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
