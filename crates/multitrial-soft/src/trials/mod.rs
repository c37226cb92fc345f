//! The kinds of trial. Each takes an amount of work, and gives the codewords that it meets.

mod exhaustive;
mod flips;
mod guesses;
mod information_sets;
mod koetter_vardy;

use gf::FiniteField;
use grs::Code;
use multitrial_plan::SoftPrices;

use super::ranking::{Choice, Ranking};

pub(super) use exhaustive::try_all;
pub(super) use flips::Flips;
pub(super) use information_sets::InformationSets;
pub(super) use koetter_vardy::KoetterVardy;

/// What the trials share.
pub(super) struct Word<'a, F: FiniteField> {
    pub(super) code: &'a Code<F>,
    /// The hard decision's symbols.
    pub(super) hard: &'a [F::Elem],
    pub(super) ranking: &'a Ranking,
    /// The choices' values, by rank and position.
    pub(super) values: Vec<Vec<F::Elem>>,
    pub(super) prices: SoftPrices,
}

impl<F: FiniteField> Word<'_, F> {
    fn value(&self, choice: &Choice) -> F::Elem {
        self.values[choice.rank][choice.position]
    }

    fn point(&self, position: usize) -> F::Elem {
        self.code.points().as_slice()[position]
    }
}
