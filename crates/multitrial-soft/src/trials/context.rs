//! What the trials on one word's symbols plan from.

use gf::FiniteField;
use grs::Code;
use multitrial_plan::SoftPrices;
use multitrial_word::Reliabilities;

use crate::ranking::{Choice, Ranking};

pub(crate) struct Context<'a, F: FiniteField> {
    pub(crate) code: &'a Code<F>,
    /// The hard decision's symbols.
    pub(crate) hard: &'a [F::Elem],
    /// The word, with its ratios at a scale that suits planning.
    pub(crate) reliabilities: &'a Reliabilities,
    pub(crate) ranking: Ranking,
    pub(crate) prices: SoftPrices,
    /// The value that a polynomial must have to give each choice, by rank and then by position.
    values: Vec<Vec<F::Elem>>,
}

impl<'a, F: FiniteField> Context<'a, F> {
    pub(crate) fn new(
        code: &'a Code<F>,
        hard: &'a [F::Elem],
        reliabilities: &'a Reliabilities,
        prices: SoftPrices,
    ) -> Self {
        let ranking = Ranking::new(reliabilities);
        let ranks = ranking.choices.iter().map(|choice| choice.rank + 1).max().unwrap_or(1);
        let mut values = vec![hard.to_vec(); ranks];
        for choice in &ranking.choices {
            values[choice.rank][choice.position] = reliabilities.symbol(code.field(), choice.key);
        }
        values.iter_mut().for_each(|row| code.symbols_to_values(row));
        Self { code, hard, reliabilities, ranking, prices, values }
    }

    /// The value that a polynomial must have at the choice's point to give its symbol.
    pub(super) fn value(&self, choice: &Choice) -> F::Elem {
        self.values[choice.rank][choice.position]
    }

    /// The [`value`](Self::value) of the hard decision at a position.
    pub(super) fn hard_value(&self, position: usize) -> F::Elem {
        self.values[0][position]
    }

    pub(super) fn point(&self, position: usize) -> F::Elem {
        self.code.points().as_slice()[position]
    }
}
