//! The interpolator's word and bases, in memory that the next word reuses.

use gf::Field;
use minimise::{Algorithm, PackedReducer};
use polymat::{Points, Poly};

use super::factors::Factors;
use super::room::Room;
use crate::basis::Basis;
use crate::error::check_elements;
use crate::generators::Generators;
use crate::limits::DEFAULT_MAX_BYTES;
use crate::reencode::Reencoding;
use crate::{BasisView, Dimensions, InterpolationError, Syndromes};

/// Holds a word, and a reduced basis of its module for some (s, ℓ).
///
/// Each step makes an [`Unreduced`] basis, and takes effect when that basis is minimised. From a
/// reduced basis for (s, ℓ), a micro-step costs O(ℓ³ s n²) with Mulders–Storjohann, and O(ℓ⁴ M(n)
/// log n) with the other algorithms.
///
/// [`Unreduced`]: crate::Unreduced
#[derive(Debug)]
pub struct Interpolator<F: Field> {
    pub(super) field: F,
    pub(super) max_bytes: u64,
    pub(super) algorithm: Algorithm,
    pub(super) generators: Generators<F::Elem>,
    /// The reducer has no memory limit of its own, since each step checks `max_bytes` first.
    pub(super) reducer: PackedReducer<F::Elem>,
    /// The reduced basis. It has no rows until a basis of the present word has been minimised.
    pub(super) basis: Basis<F::Elem>,
    /// The basis that a step has written down, until it is minimised.
    pub(super) next: Basis<F::Elem>,
    /// Earlier reduced bases that pass once through each point, kept for product steps.
    pub(super) earlier: Vec<Basis<F::Elem>>,
    pub(super) factors: Factors<F::Elem>,
    pub(super) scratch: [Poly<F::Elem>; 2],
    /// The entries of the shortest row, and spare polynomials after them.
    pub(super) q: Vec<Poly<F::Elem>>,
    /// The locators u and v of the basis for (1, 1), kept for rational coordinates.
    pub(super) first_locators: [Poly<F::Elem>; 2],
    /// The size for which the bases have reserved memory.
    pub(super) room: Room,
}

impl<F: Field> Interpolator<F> {
    /// An interpolator for codes of this dimension on these distinct points, with re-encoding. The
    /// word starts as zero. The first word pays O(M(n) log n) to prepare the points. This function
    /// does not check that the points differ, as [`Points::new`] does.
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n, and the points are elements.
    pub fn new(field: F, points: &[F::Elem], dimension: usize) -> Result<Self, InterpolationError> {
        let reencoding = Reencoding::new(Dimensions::new(points.len(), dimension)?);
        let layout = reencoding.layout(1, 1);
        let empty = || Basis::new(layout);
        let mut interpolator = Self {
            field,
            max_bytes: DEFAULT_MAX_BYTES,
            algorithm: Algorithm::Auto,
            generators: Generators::new(reencoding),
            reducer: PackedReducer::new(Algorithm::Auto).max_bytes(u64::MAX),
            basis: empty(),
            next: empty(),
            earlier: vec![empty(), empty()],
            factors: Factors([empty(), empty()]),
            scratch: Default::default(),
            q: Vec::new(),
            first_locators: Default::default(),
            room: Room::default(),
        };
        interpolator.set_points(points)?;
        Ok(interpolator)
    }

    /// Sets whether to use the re-encoding transformation. It starts as `true`. A change makes the
    /// word zero.
    #[must_use]
    pub fn reencode(mut self, reencode: bool) -> Self {
        if self.generators.reencoding.switch(&self.field, reencode) {
            self.forget_word();
        }
        self
    }

    /// Sets the algorithm that minimises.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        let reducer = PackedReducer::new(algorithm).max_bytes(u64::MAX);
        Self { algorithm, reducer, room: Room::default(), ..self }
    }

    /// Sets the limit on the estimated memory, in bytes. It starts as 2 GiB.
    #[must_use]
    pub fn max_bytes(self, max_bytes: u64) -> Self {
        Self { max_bytes, ..self }
    }

    /// Changes to other distinct points, as erasures require, at the cost of [`new`](Self::new).
    /// The word becomes zero.
    ///
    /// # Errors
    /// If there are fewer than k points, or a point is outside the field.
    pub fn set_points(&mut self, points: &[F::Elem]) -> Result<(), InterpolationError> {
        self.set_code(points, self.dimensions().dimension())
    }

    /// Changes to other distinct points and another dimension, as shortening a code requires. It
    /// costs as much as [`new`](Self::new), but keeps the memory. The word becomes zero.
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n, and the points are elements.
    pub fn set_code(
        &mut self,
        points: &[F::Elem],
        dimension: usize,
    ) -> Result<(), InterpolationError> {
        let dimensions = Dimensions::new(points.len(), dimension)?;
        check_elements(&self.field, "points", points)?;
        self.generators.reencoding.set_points(&self.field, dimensions, points);
        self.forget_word();
        Ok(())
    }

    /// Takes a word by its values at `points`, in O(M(n) log n). The points must be this
    /// interpolator's.
    ///
    /// # Errors
    /// If the values are not n elements, or the points are not this interpolator's.
    pub fn set_word(
        &mut self,
        points: &Points<F::Elem>,
        values: &[F::Elem],
    ) -> Result<(), InterpolationError> {
        if !self.generators.reencoding.has_points(&self.field, points.as_slice()) {
            return Err(InterpolationError::OtherPoints);
        }
        let mut syndromes = Syndromes::default();
        syndromes.set(&self.field, points, values, self.generators.reencoding.other_points())?;
        self.set_syndromes(&syndromes)
    }

    /// Takes a word by its syndromes, in O(M(n)). It needs n − k syndromes with re-encoding, and n
    /// without.
    ///
    /// # Errors
    /// If there are too few syndromes.
    pub fn set_syndromes(
        &mut self,
        syndromes: &Syndromes<F::Elem>,
    ) -> Result<(), InterpolationError> {
        let len = syndromes.count();
        let expected = self.generators.reencoding.other_points();
        if len < expected {
            return Err(InterpolationError::WordLength { len, expected });
        }
        self.generators.set_word(&self.field, syndromes);
        self.basis.clear();
        Ok(())
    }

    /// The reduced basis, or `None` until a basis has been minimised for this word.
    pub fn basis(&self) -> Option<BasisView<'_, F::Elem>> {
        self.reduced().ok().map(BasisView)
    }

    fn forget_word(&mut self) {
        self.generators.clear_word();
        self.basis.clear();
    }

    pub(super) fn dimensions(&self) -> Dimensions {
        self.generators.reencoding.dimensions
    }

    pub(super) fn reduced(&self) -> Result<&Basis<F::Elem>, InterpolationError> {
        if self.basis.rows().is_empty() {
            Err(InterpolationError::NoBasis)
        } else {
            Ok(&self.basis)
        }
    }
}
