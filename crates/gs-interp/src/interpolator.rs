//! One word's way through the modules, in memory that the next word reuses.

use gf::Field;
use minimise::{Algorithm, PackedReducer};
use polymat::{Points, Poly};

use crate::basis::Basis;
use crate::error::check_elements;
use crate::generators::Generators;
use crate::parameters::check_shape;
use crate::reencode::Reencoding;
use crate::{BasisView, Dimensions, InterpolationError, Syndromes};

pub(crate) use interpolant::{push_zero, taylor_terms};
use product_step::Factors;
use room::Room;
use unreduced::Origin;
pub use unreduced::Unreduced;

mod interpolant;
mod micro_step;
mod product_step;
mod rational;
mod room;
mod roots;
mod unreduced;

/// Holds a word, and a reduced basis of its module for some (s, ℓ).
///
/// Each step makes an [`Unreduced`] basis, and takes effect when that is minimised. From a reduced
/// basis for (s, ℓ), a micro-step costs O(ℓ³ s n²) with Mulders–Storjohann, and O(ℓ⁴ M(n) log n)
/// with the other algorithms.
#[derive(Debug)]
pub struct Interpolator<F: Field> {
    field: F,
    max_bytes: u64,
    algorithm: Algorithm,
    generators: Generators<F::Elem>,
    /// It has no limit of its own, as each step checks `max_bytes` first.
    reducer: PackedReducer<F::Elem>,
    /// Without rows while it belongs to no word.
    basis: Basis<F::Elem>,
    next: Basis<F::Elem>,
    /// Bases before it that pass once through each point, for product steps.
    earlier: Vec<Basis<F::Elem>>,
    factors: Factors<F::Elem>,
    scratch: [Poly<F::Elem>; 2],
    /// The entries of the shortest row, and spare ones after them.
    q: Vec<Poly<F::Elem>>,
    /// In rational coordinates, u and v.
    first_locators: [Poly<F::Elem>; 2],
    /// What the bases have room for.
    room: Room,
}

impl<F: Field> Interpolator<F> {
    /// For codes of this dimension on these distinct points, with re-encoding. The word starts as
    /// zero. The first word pays O(M(n) log n) for the points. Only [`Points::new`] checks that
    /// points differ.
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n, and the points are elements.
    pub fn new(field: F, points: &[F::Elem], dimension: usize) -> Result<Self, InterpolationError> {
        let reencoding = Reencoding::new(Dimensions::new(points.len(), dimension)?);
        let layout = reencoding.layout(1, 1);
        let empty = || Basis::new(layout);
        let mut interpolator = Self {
            field,
            max_bytes: 2 << 30,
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

    /// Whether to use the re-encoding transformation. It starts as `true`. A change makes the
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

    /// Moves to other distinct points, as erasures ask, at the cost of [`new`](Self::new). The word
    /// becomes zero.
    ///
    /// # Errors
    /// If there are fewer than k, or one is outside the field.
    pub fn set_points(&mut self, points: &[F::Elem]) -> Result<(), InterpolationError> {
        self.set_code(points, self.dimensions().dimension())
    }

    /// [`set_points`](Self::set_points) with another dimension too, as shortening asks.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    #[doc(hidden)] // For the guesses of `multitrial`, which shorten the code.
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

    /// Takes a word by its values at `points`, which are this interpolator's, in O(M(n) log n).
    ///
    /// # Errors
    /// If the values are not n elements, or the points are others.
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

    /// Takes a word by its syndromes: n − k of them with re-encoding, and n without. It costs
    /// O(M(n)).
    ///
    /// # Errors
    /// If there are too few.
    pub fn set_syndromes(
        &mut self,
        syndromes: &Syndromes<F::Elem>,
    ) -> Result<(), InterpolationError> {
        let (len, expected) = (syndromes.count(), self.generators.reencoding.other_points());
        if len < expected {
            return Err(InterpolationError::WordLength { len, expected });
        }
        self.generators.set_word(&self.field, syndromes);
        self.basis.clear();
        Ok(())
    }

    /// Writes down the paper's basis A for (s, ℓ), in O(ℓ s M(sn)).
    ///
    /// # Errors
    /// Unless 1 ≤ s ≤ ℓ, and the basis is within the memory limit.
    pub fn construct(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Unreduced<'_, F>, InterpolationError> {
        check_shape(multiplicity, list_size)?;
        let layout = self.generators.reencoding.layout(multiplicity, list_size);
        self.prepare(layout)?;
        self.next.restart(layout);
        (0..=list_size).for_each(|t| self.generators.push_row(&self.field, &mut self.next, t));
        Ok(Unreduced::new(self, Origin::Start))
    }

    /// The reduced basis; `None` until one is minimised for this word.
    pub fn basis(&self) -> Option<BasisView<'_, F::Elem>> {
        self.reduced().ok().map(BasisView)
    }

    fn forget_word(&mut self) {
        self.generators.clear_word();
        self.basis.clear();
    }

    fn dimensions(&self) -> Dimensions {
        self.generators.reencoding.dimensions
    }

    fn reduced(&self) -> Result<&Basis<F::Elem>, InterpolationError> {
        if self.basis.rows().is_empty() {
            Err(InterpolationError::NoBasis)
        } else {
            Ok(&self.basis)
        }
    }
}
