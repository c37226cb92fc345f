//! What a receiver knows of each symbol.
//!
//! Within this module a symbol is a *key*: its number, or over a field above 2^64 its place among
//! the symbols that the word lists. So none of it depends on the field's type.

mod bits;
mod lists;
mod weights;

use gf::{FiniteField, Integer};

use bits::Bits;
use lists::Lists;
use weights::Weights;

/// A symbol, and its probability.
pub(super) type Choice = (u64, f64);

/// The probability of every symbol at every position of one word, as it was sent.
///
/// ```
/// use multitrial::Reliabilities;
///
/// let order = 4.into();
/// // Each says that the word starts with 2, and that nothing is known of its second symbol.
/// let bits = Reliabilities::bits(&order, &[-9.5, f64::INFINITY, 0.0, 0.0])?;
/// let symbols = Reliabilities::symbols(&order, &[1.0, 0.0, 900.0, 0.0, 1.0, 1.0, 1.0, 1.0])?;
/// let listed = Reliabilities::listed(&order, [vec![(2, 0.99)], vec![]])?;
/// assert_eq!([bits.len(), symbols.len(), listed.len()], [2; 3]);
/// # Ok::<(), multitrial::SoftError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Reliabilities {
    pub(super) order: Integer,
    /// The likeliest symbol at each position.
    pub(super) hard: Vec<u64>,
    /// The logarithm of the probability that all of those are right.
    pub(super) ln_hard: f64,
    form: Form,
}

#[derive(Clone, Debug, PartialEq)]
enum Form {
    Bits(Bits),
    Weights(Weights),
    Lists(Lists),
}

impl Reliabilities {
    /// How many positions there are.
    pub fn len(&self) -> usize {
        self.hard.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.hard.is_empty()
    }

    /// How much less likely than the hard decision these symbols are, as a natural logarithm.
    pub(super) fn penalty(&self, keys: &[u64]) -> f64 {
        let differing =
            keys.iter().zip(&self.hard).enumerate().filter(|(_, (key, hard))| key != hard);
        differing.map(|(position, (&key, _))| self.penalty_at(position, key)).sum()
    }

    /// The probability that a position has another symbol than this one.
    pub(super) fn doubt(&self, position: usize, key: u64) -> f64 {
        -(self.ln_hard_at(position) - self.penalty_at(position, key)).exp_m1()
    }

    /// Adds the position's likeliest symbols to `choices`, in any order: the hard decision, and at
    /// least those of the others that are above `least` and among the first eight.
    pub(super) fn choices(&self, position: usize, least: f64, choices: &mut Vec<Choice>) {
        let (hard, own) = (self.hard[position], self.ln_hard_at(position).exp());
        let most = (own / least).ln();
        let mut add = |key: u64, penalty: f64| {
            choices.extend((key != hard && penalty < most).then(|| (key, own * (-penalty).exp())));
        };
        match &self.form {
            Form::Bits(bits) => bits.alternatives(position, hard, most, &mut add),
            Form::Weights(weights) => weights.alternatives(position, &mut add),
            Form::Lists(lists) => lists.alternatives(position, &mut add),
        }
        choices.push((hard, own));
    }

    pub(super) fn key<F: FiniteField>(&self, field: &F, symbol: F::Elem) -> u64 {
        match &self.form {
            Form::Lists(lists) if !lists.wide.is_empty() => lists.wide_key(&field.number(symbol)),
            _ => field.number_u64(symbol),
        }
    }

    /// For a key of a hard decision or a choice.
    pub(super) fn symbol<F: FiniteField>(&self, field: &F, key: u64) -> F::Elem {
        let symbol = match &self.form {
            Form::Lists(lists) if !lists.wide.is_empty() => {
                field.element(&lists.wide[key as usize])
            }
            _ => field.element_u64(key),
        };
        symbol.unwrap_or(field.zero())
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
            Form::Weights(weights) => weights.ln_hard[position],
            Form::Lists(lists) => lists.ln_hard(position),
        }
    }
}
