//! The word that a result came from.

use std::collections::BTreeSet;

use multitrial_dyn::{Chances, Dimensions, Field, Number, Together};

/// What a result needs to know of its word.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub(super) field: Field,
    /// The code without the erased positions, unless too many are.
    kept: Option<Dimensions>,
    /// The position of each further symbol.
    alternatives: Vec<usize>,
    /// The point of `fit`.
    pub(crate) at: Option<Number>,
    /// The evidence, for a word that needed others.
    pub(crate) together: Option<Together>,
}

impl Origin {
    /// `erased` may have repeats.
    pub(crate) fn new(field: &Field, code: Dimensions, erased: &[usize]) -> Self {
        let erasures = BTreeSet::from_iter(erased).len();
        let kept = Dimensions::new(code.length() - erasures, code.dimension()).ok();
        Self { field: field.clone(), kept, alternatives: Vec::new(), at: None, together: None }
    }

    /// For a word that has these too.
    pub(crate) fn with_alternatives(
        self,
        alternatives: &[(usize, Number)],
        erased: &[usize],
    ) -> Self {
        let positions =
            alternatives.iter().map(|own| own.0).filter(|position| !erased.contains(position));
        Self { alternatives: positions.collect(), ..self }
    }

    /// That of a candidate at this distance.
    pub(super) fn log10_chance(&self, distance: usize) -> Option<f64> {
        if let Some(together) = self.together {
            return Some(together.log10_chance());
        }
        let mut chances = Chances::new(self.kept?, &self.field.order());
        Some(chances.log10_with_alternatives(distance, 0, &self.alternatives))
    }
}
