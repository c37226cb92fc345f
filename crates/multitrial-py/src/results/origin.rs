//! The word that a result came from.

use std::collections::BTreeSet;

use multitrial_dyn::{Chances, Code, Dimensions, Field, Number, Together};

/// What a result must know about its word to give a candidate's chance and value.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub(super) field: Field,
    /// The size of the code without the erased positions, or `None` if fewer than k are left.
    punctured: Option<Dimensions>,
    /// The position of each alternative symbol.
    alternatives: Vec<usize>,
    /// The point at which `fit` evaluates each candidate.
    pub(crate) at: Option<Number>,
    /// The joint evidence, for a word that was decoded only with the help of other words.
    pub(crate) together: Option<Together>,
}

impl Origin {
    /// The origin of a word with the `erased` positions, which may repeat.
    pub(crate) fn new(field: &Field, code: Dimensions, erased: &[usize]) -> Self {
        let erasures = BTreeSet::from_iter(erased).len();
        let punctured = Dimensions::new(code.length() - erasures, code.dimension()).ok();
        Self { field: field.clone(), punctured, alternatives: Vec::new(), at: None, together: None }
    }

    /// The origin of one row of a batch. `erased` has rising offsets into all the rows.
    pub(crate) fn of_row(code: &Code, erased: &[usize], row: usize) -> Self {
        let start = erased.partition_point(|&offset| offset < row * code.length());
        let end = erased.partition_point(|&offset| offset < (row + 1) * code.length());
        Self::new(code.field(), code.dimensions(), &erased[start..end])
    }

    /// Adds the word's alternatives. Those at erased positions do not count.
    pub(crate) fn with_alternatives(
        self,
        alternatives: &[(usize, Number)],
        erased: &[usize],
    ) -> Self {
        let positions = alternatives
            .iter()
            .map(|&(position, _)| position)
            .filter(|position| !erased.contains(position));
        Self { alternatives: positions.collect(), ..self }
    }

    /// The logarithm of the chance of a candidate at this distance from the word.
    pub(super) fn log10_chance(&self, distance: usize) -> Option<f64> {
        if let Some(together) = self.together {
            return Some(together.log10_chance());
        }
        let mut chances = Chances::new(self.punctured?, &self.field.order());
        Some(chances.log10_with_alternatives(distance, 0, &self.alternatives))
    }
}
