//! One word's way through the modules, in memory that the next word reuses.

use gf::Field;
use minimise::{Algorithm, ReducedBasis};
use polymat::{Points, PolyMatrix};

use crate::generators::Generators;
use crate::product_step::Products;
use crate::reencode::Reencoding;
use crate::{BasisView, Dimensions, InterpolationError, Syndromes};

pub use steps::Unreduced;

mod roots;
mod steps;

/// Holds a word, and a reduced basis of its module for some (s, ℓ).
///
/// Each step makes an [`Unreduced`] basis, and takes effect when that is minimised. From a reduced
/// basis for (s, ℓ), a micro-step costs O(ℓ³ s n²) with Mulders–Storjohann, and O(ℓ⁴ M(n) log n)
/// with the other algorithms.
#[derive(Debug)]
pub struct Interpolator<F: Field> {
    field: F,
    reencode: bool,
    memory_limit: u64,
    generators: Generators<F::Elem>,
    /// Of `basis`; 0 while it belongs to no word.
    multiplicity: usize,
    basis: ReducedBasis<F::Elem>,
    next: PolyMatrix<F::Elem>,
    next_shift: Vec<i64>,
    q: PolyMatrix<F::Elem>,
    products: Products<F::Elem>,
    /// The largest s and ℓ that the matrices have room for.
    room: (usize, usize),
}

impl<F: Field> Interpolator<F> {
    /// For codes of this dimension on these distinct points, with re-encoding. The word starts as
    /// zero. It costs O(M(n) log n).
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n.
    pub fn new(field: F, points: &[F::Elem], dimension: usize) -> Result<Self, InterpolationError> {
        Self::with_reencoding(field, points, dimension, true)
    }

    /// As [`new`](Self::new), with re-encoding or without.
    ///
    /// # Errors
    /// Unless 1 ≤ k ≤ n.
    pub fn with_reencoding(
        field: F,
        points: &[F::Elem],
        dimension: usize,
        reencode: bool,
    ) -> Result<Self, InterpolationError> {
        let mut interpolator = Self {
            products: Products::new(&field),
            field,
            reencode,
            memory_limit: 2 << 30,
            generators: Generators::new(Reencoding::new(Dimensions::new(points.len(), dimension)?)),
            multiplicity: 0,
            basis: ReducedBasis::empty(Algorithm::Auto),
            next: PolyMatrix::default(),
            next_shift: Vec::new(),
            q: PolyMatrix::default(),
            room: (0, 0),
        };
        interpolator.set_points(points)?;
        Ok(interpolator)
    }

    /// Sets the algorithm that minimises, and forgets the basis.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { basis: ReducedBasis::empty(algorithm), multiplicity: 0, room: (0, 0), ..self }
    }

    /// Sets the limit on the estimated memory, in bytes. It starts as 2 GiB.
    #[must_use]
    pub fn memory_limit(self, memory_limit: u64) -> Self {
        Self { memory_limit, ..self }
    }

    /// Moves to other points, as erasures ask. The word becomes zero.
    ///
    /// # Errors
    /// If there are fewer than k.
    pub fn set_points(&mut self, points: &[F::Elem]) -> Result<(), InterpolationError> {
        let dimensions = Dimensions::new(points.len(), self.dimensions().dimension())?;
        self.generators.reencoding.set_points(&self.field, dimensions, points, self.reencode);
        self.generators.set_word(&self.field, &Syndromes::default());
        self.multiplicity = 0;
        Ok(())
    }

    /// Takes a word by its values at `points`, which are this interpolator's.
    ///
    /// # Errors
    /// If there are not n of each, or the points are others.
    pub fn set_word(
        &mut self,
        points: &Points<F::Elem>,
        values: &[F::Elem],
    ) -> Result<(), InterpolationError> {
        let expected = self.dimensions().length();
        if let Some(len) =
            [values.len(), points.as_slice().len()].into_iter().find(|&len| len != expected)
        {
            return Err(InterpolationError::WordLength { len, expected });
        }
        if !self.generators.reencoding.has_points(&self.field, points.as_slice()) {
            return Err(InterpolationError::OtherPoints);
        }
        let mut syndromes = Syndromes::default();
        syndromes.set(&self.field, points, values, self.generators.reencoding.other_points());
        self.set_syndromes(&syndromes)
    }

    /// Takes a word by its syndromes: n − k of them with re-encoding, and n without.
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
        self.multiplicity = 0;
        Ok(())
    }

    /// The reduced basis. It has no rows until one is minimised for this word.
    pub fn basis(&self) -> BasisView<'_, F::Elem> {
        let matrix = self.shape().is_ok().then(|| self.basis.matrix());
        let shift = matrix.map_or(&[][..], |_| self.basis.shift());
        BasisView {
            dimensions: self.dimensions(),
            multiplicity: self.multiplicity,
            parts: [matrix, None],
            shift,
        }
    }

    fn dimensions(&self) -> Dimensions {
        self.generators.reencoding.dimensions
    }

    fn shape(&self) -> Result<(usize, usize), InterpolationError> {
        match self.multiplicity {
            0 => Err(InterpolationError::NoBasis),
            multiplicity => Ok((multiplicity, self.basis.shift().len() - 1)),
        }
    }
}
