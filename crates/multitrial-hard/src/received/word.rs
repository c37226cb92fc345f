//! The word being decoded, its syndromes, and the code that its erasures and a guess leave.
//!
//! An erasure punctures the code. A guess punctures the code at the positions that it takes to be
//! wrong, and shortens the code at the positions that it takes to be right. Each puncture costs one
//! syndrome, while shortening changes no syndrome.

use gf::FiniteField;
use grs::Code;
use gs_interp::{Dimensions, Syndromes};
use multitrial_plan::max_candidates;
use polymat::Poly;

use super::forney::Forney;
use crate::error::TrialError;

/// One received word, with the memory for correcting it.
///
/// Positions always count in the whole code, whatever is punctured or shortened. The word's *values*
/// are its symbols with the code's multipliers divided out, the paper's r′.
#[derive(Clone, Debug)]
pub(crate) struct Received<F: FiniteField> {
    pub(super) code: Code<F>,
    /// The word's symbols, with zeros at the erased positions.
    pub(super) symbols: Vec<F::Elem>,
    /// The erased positions, in order and without repeats.
    pub(super) erased: Vec<usize>,
    /// The erased positions, and then the positions that are guessed to be wrong.
    pub(super) punctures: Vec<usize>,
    /// The punctures and the positions that are guessed to be right, in order.
    pub(super) left_out: Vec<usize>,
    /// The polynomial whose roots are the points of the punctures. It is stale if there are none.
    pub(super) puncture_locator: Poly<F::Elem>,
    /// The punctures that the locator was last made for.
    located: Vec<usize>,
    /// The word's syndromes in the whole code.
    pub(super) whole_syndromes: Syndromes<F::Elem>,
    /// The word's syndromes in the punctured code. They are stale if there are no punctures.
    punctured_syndromes: Syndromes<F::Elem>,
    /// How many candidates fit in the memory limit.
    pub(super) max_candidates: usize,
    pub(super) forney: Forney<F::Elem>,
    /// The punctures and the error positions of the candidate that is being made.
    pub(super) errata: Vec<usize>,
    /// The polynomial whose roots are the points of the errata.
    pub(super) errata_locator: Poly<F::Elem>,
    pub(super) scratch: Vec<F::Elem>,
}

impl<F: FiniteField> Received<F> {
    /// Reserves the memory for a word of `code`, whose list may take `max_bytes`.
    pub(crate) fn new(code: Code<F>, max_bytes: u64) -> Self {
        let length = code.length();
        let new_locator = || {
            let mut locator = Poly::zero();
            locator.reserve(2 * code.minimum_distance());
            locator
        };
        let element_bytes = size_of::<F::Elem>();
        Self {
            symbols: Vec::with_capacity(length),
            erased: Vec::with_capacity(length),
            punctures: Vec::with_capacity(length),
            left_out: Vec::with_capacity(length),
            puncture_locator: new_locator(),
            located: Vec::with_capacity(length),
            whole_syndromes: Syndromes::default(),
            punctured_syndromes: Syndromes::default(),
            max_candidates: max_candidates(
                length,
                code.parent_dimension(),
                element_bytes,
                max_bytes,
            ),
            forney: Forney::new(code.field(), length),
            errata: Vec::with_capacity(length),
            errata_locator: new_locator(),
            scratch: Vec::with_capacity(length),
            code,
        }
    }

    /// Takes a new word, and checks it against the code. An erased position may hold any value,
    /// even a value outside the field.
    #[inline(always)]
    pub(crate) fn read(&mut self, symbols: &[F::Elem], erased: &[usize]) -> Result<(), TrialError> {
        if symbols.len() != self.code.length() {
            // This check fails, and gives the code's own error for a wrong length.
            self.code.check_word(symbols)?;
        }
        copy(&mut self.symbols, symbols);
        self.erased.clear();
        if !erased.is_empty() {
            self.erase(erased)?;
        }
        Ok(self.code.check_word(&self.symbols)?)
    }

    #[inline(never)]
    fn erase(&mut self, erased: &[usize]) -> Result<(), TrialError> {
        self.code.check_positions(erased)?;
        self.erased.extend_from_slice(erased);
        self.erased.sort_unstable();
        self.erased.dedup();
        for &position in erased {
            self.symbols[position] = self.code.field().zero();
        }
        Ok(())
    }

    /// Computes the syndromes of the word that was read, which must have at most n − k erasures.
    /// Re-encoding needs only the first n − k terms of R/G, while a basis without it needs all n.
    #[inline(always)]
    pub(crate) fn compute_syndromes(&mut self, reencode: bool) {
        let code = &self.code;
        let count = code.length() - if reencode { code.parent_dimension() } else { 0 };
        let terms = self.whole_syndromes.overwrite(code.field(), count);
        code.reversed_syndromes(terms, &self.symbols, &mut self.scratch);
        // The positions that are left out still belong to the previous word.
        if !(self.erased.is_empty() && self.left_out.is_empty()) {
            self.set_guess([], []);
        }
    }

    /// Replaces the guess of which positions are wrong and which are right. The erasures and the
    /// wrong positions together must number at most n − k.
    pub(crate) fn set_guess(
        &mut self,
        wrong: impl IntoIterator<Item = usize>,
        right: impl IntoIterator<Item = usize>,
    ) {
        self.punctures.clone_from(&self.erased);
        self.punctures.extend(wrong);
        self.left_out.clone_from(&self.punctures);
        self.left_out.extend(right);
        if !self.left_out.is_empty() {
            self.puncture();
        }
    }

    fn puncture(&mut self) {
        self.left_out.sort_unstable();
        let field = self.code.field();
        // Interleaved words mostly have the same punctures.
        if self.located != self.punctures || self.puncture_locator.is_zero() {
            gather_points(&mut self.scratch, &self.code, &self.punctures);
            self.puncture_locator.set_from_roots(field, &self.scratch);
            self.located.clone_from(&self.punctures);
        }
        self.punctured_syndromes.set_punctured(
            field,
            &self.whole_syndromes,
            &self.puncture_locator,
        );
    }

    /// The whole code.
    pub(crate) fn code(&self) -> &Code<F> {
        &self.code
    }

    /// The n and k of the punctured and shortened code.
    pub(crate) fn dimensions(&self) -> Result<Dimensions, TrialError> {
        let shortened = self.left_out.len() - self.punctures.len();
        let length = self.code.length() - self.left_out.len();
        Ok(Dimensions::new(length, self.code.parent_dimension() - shortened)?)
    }

    /// How many candidates fit in the memory limit.
    pub(crate) fn max_candidates(&self) -> usize {
        self.max_candidates
    }

    /// The word's syndromes in the punctured code.
    pub(crate) fn syndromes(&self) -> &Syndromes<F::Elem> {
        if self.punctures.is_empty() { &self.whole_syndromes } else { &self.punctured_syndromes }
    }

    /// Sets `values` to the word's values.
    pub(crate) fn write_values(&self, values: &mut Vec<F::Elem>) {
        values.clone_from(&self.symbols);
        self.code.symbols_to_values(values);
    }

    /// The word's symbols, with zeros at the erased positions.
    pub(crate) fn symbols(&self) -> &[F::Elem] {
        &self.symbols
    }

    /// The erased positions, in order and without repeats.
    pub(crate) fn erased(&self) -> &[usize] {
        &self.erased
    }

    /// The positions that are erased or guessed, in order.
    pub(crate) fn left_out(&self) -> &[usize] {
        &self.left_out
    }

    /// The positions that are neither erased nor guessed, in order.
    pub(crate) fn kept_positions(&self) -> impl Iterator<Item = usize> {
        let mut left_out = self.left_out.iter().peekable();
        (0..self.code.length()).filter(move |position| left_out.next_if_eq(&position).is_none())
    }

    /// The evaluation points of the [kept positions](Self::kept_positions).
    pub(crate) fn kept_points(&mut self) -> &[F::Elem] {
        let points = self.code.points().as_slice();
        let mut kept = std::mem::take(&mut self.scratch);
        kept.clear();
        kept.extend(self.kept_positions().map(|position| points[position]));
        self.scratch = kept;
        &self.scratch
    }
}

/// Sets `target` to `source` with a single copy, where `clone_into` would make two.
#[inline]
pub(super) fn copy<E: Copy>(target: &mut Vec<E>, source: &[E]) {
    target.clear();
    target.extend_from_slice(source);
}

/// Sets `points` to the code's evaluation points at `positions`.
pub(super) fn gather_points<F: FiniteField>(
    points: &mut Vec<F::Elem>,
    code: &Code<F>,
    positions: &[usize],
) {
    points.clear();
    points.extend(positions.iter().map(|&position| code.points().as_slice()[position]));
}
