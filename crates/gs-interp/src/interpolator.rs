//! One word's way through the modules, in memory that the next word reuses.

use gf::Field;
use minimise::{Algorithm, ReducedBasis};
use polymat::{Pivot, Points, Poly, PolyMatrix};

use crate::generators::Generators;
use crate::parameters::check_shape;
use crate::reencode::Reencoding;
use crate::{BasisView, Dimensions, InterpolationError, Syndromes, key_equations, micro_step};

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
    /// The largest s and ℓ that the matrices have room for.
    room: (usize, usize),
}

/// A basis that has been written down, and awaits minimisation.
#[derive(Debug)]
#[must_use = "a step takes effect only when it is minimised"]
pub struct Unreduced<'a, F: Field> {
    interpolator: &'a mut Interpolator<F>,
    multiplicity: usize,
    keeps_rows: bool,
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
    /// If there are not n of each.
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

    /// Writes down the paper's basis A for (s, ℓ).
    ///
    /// # Errors
    /// Unless 1 ≤ s ≤ ℓ, and the basis is within the memory limit.
    pub fn construct(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Unreduced<'_, F>, InterpolationError> {
        self.prepare(multiplicity, list_size)?;
        self.next.reset(list_size + 1, list_size + 1);
        for t in 0..=list_size {
            self.generators.write_row(&self.field, &mut self.next[t], multiplicity, t);
        }
        Ok(Unreduced { interpolator: self, multiplicity, keeps_rows: false })
    }

    /// Writes down another basis for (s, ℓ), in which only the first s columns are long. On long
    /// codes, [`Algorithm::Approximant`] reduces it several times faster than A or a micro-step.
    ///
    /// # Errors
    /// As [`construct`](Self::construct).
    pub fn construct_key_equations(
        &mut self,
        multiplicity: usize,
        list_size: usize,
    ) -> Result<Unreduced<'_, F>, InterpolationError> {
        self.prepare(multiplicity, list_size)?;
        key_equations::construct(
            &self.field,
            &mut self.generators,
            &mut self.next,
            multiplicity,
            list_size,
        );
        Ok(Unreduced { interpolator: self, multiplicity, keeps_rows: false })
    }

    /// The micro-step of type I, from (s, ℓ) to (s, ℓ + 1).
    ///
    /// # Errors
    /// If there is no basis yet, or the next is past the memory limit.
    pub fn raise_list_size(&mut self) -> Result<Unreduced<'_, F>, InterpolationError> {
        let (multiplicity, list_size) = self.shape()?;
        self.prepare(multiplicity, list_size + 1)?;
        micro_step::raise_list_size(
            &self.field,
            &mut self.generators,
            &mut self.next,
            multiplicity,
            list_size,
        );
        Ok(Unreduced { interpolator: self, multiplicity, keeps_rows: true })
    }

    /// The micro-step of type II, from (s, ℓ) to (s + 1, ℓ + 1).
    ///
    /// # Errors
    /// As [`raise_list_size`](Self::raise_list_size).
    pub fn raise_multiplicity(&mut self) -> Result<Unreduced<'_, F>, InterpolationError> {
        let (multiplicity, list_size) = self.shape()?;
        self.prepare(multiplicity + 1, list_size + 1)?;
        let Self { field, generators, next, basis, .. } = self;
        micro_step::raise_multiplicity(field, generators, next, multiplicity, basis.matrix());
        Ok(Unreduced { interpolator: self, multiplicity: multiplicity + 1, keeps_rows: false })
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

    /// For (s, ℓ) = (1, 1), the coefficients `[u, v]` of Y in the row that leads in Y and in the
    /// other. Every error locator is a·u + b·v; within half the distance, it is u.
    pub fn locators(&self) -> Option<[&Poly<F::Elem>; 2]> {
        let matrix = Some(self.basis.matrix()).filter(|_| self.shape() == Ok((1, 1)))?;
        let first = usize::from(Pivot::of(&matrix[0], self.basis.shift())?.column() == 0);
        Some([&matrix[first][1], &matrix[1 - first][1]])
    }

    /// A Q of least weighted degree, by powers of Y. With re-encoding it is the transformed Q,
    /// whose roots are power series.
    ///
    /// # Errors
    /// If there is no basis yet.
    pub fn shortest(&mut self) -> Result<&[Poly<F::Elem>], InterpolationError> {
        let (multiplicity, list_size) = self.shape()?;
        let row = self.basis.shortest().ok_or(InterpolationError::NoBasis)?;
        self.q.reset(1, list_size + 1);
        self.generators.reencoding.expand(&self.field, &mut self.q[0], row, multiplicity);
        Ok(&self.q[0])
    }

    /// How many terms of a root of [`shortest`](Self::shortest) determine a codeword within
    /// `radius`: k + 1, or 2τ for Padé approximation if that is fewer.
    pub fn series_terms(&self, radius: usize) -> usize {
        self.generators.reencoding.series_terms(radius.min(self.dimensions().length()))
    }

    /// From that many terms of a root, sets `errors` to the polynomial whose values at the points
    /// are the word's less the codeword's. Returns `false` if the root belongs to no codeword.
    ///
    /// # Errors
    /// If a term is outside the field.
    pub fn error_polynomial(
        &mut self,
        errors: &mut Poly<F::Elem>,
        series: &[F::Elem],
    ) -> Result<bool, InterpolationError> {
        let field = &self.field;
        let found = self.generators.reencoding.message(field, errors, series)?;
        if found {
            let [_, negated_word] = self.generators.negated_words(field);
            errors.edit(field, |message| {
                message.resize(message.len().max(negated_word.coefficients().len()), field.zero());
                field.add_slice(message, negated_word.coefficients());
                message.iter_mut().for_each(|c| *c = field.neg(*c));
            });
        }
        Ok(found)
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

    /// Checks (s, ℓ), makes room for any word's basis, and sets the next shift.
    fn prepare(&mut self, multiplicity: usize, list_size: usize) -> Result<(), InterpolationError> {
        check_shape(multiplicity, list_size)?;
        if multiplicity > self.room.0 || list_size > self.room.1 {
            let room = (self.room.0.max(multiplicity), self.room.1.max(list_size));
            let (size, len) = (room.1 + 1, room.0.saturating_mul(self.generators.longest()));
            let factors = [size, size, len, size_of::<F::Elem>()];
            let bytes = factors.into_iter().fold(4u64, |bytes, n| bytes.saturating_mul(n as u64));
            if bytes > self.memory_limit {
                return Err(InterpolationError::Memory { bytes, limit: self.memory_limit });
            }
            // Long entries are replaced by products, and gain nothing from it.
            let len = if len <= 1 << 12 { len } else { 0 };
            self.basis.reserve(size, size, len);
            self.next.reserve(size, size, len);
            self.q.reserve(1, size, len);
            self.room = room;
        }
        self.next_shift.clear();
        self.next_shift.extend(
            (0..=list_size).map(|column| self.generators.reencoding.shift(multiplicity, column)),
        );
        Ok(())
    }
}

impl<F: Field> Unreduced<'_, F> {
    /// The basis as it was written down.
    pub fn basis(&self) -> BasisView<'_, F::Elem> {
        let Interpolator { basis, next, next_shift, .. } = &*self.interpolator;
        let parts = [self.keeps_rows.then(|| basis.matrix()), Some(next)];
        BasisView {
            dimensions: self.interpolator.dimensions(),
            multiplicity: self.multiplicity,
            parts,
            shift: next_shift,
        }
    }

    /// Brings it to weak Popov form, and returns the number of row reductions.
    ///
    /// # Errors
    /// If the word or a point is outside the field, or a degree is past the minimiser's limit. The
    /// interpolator is then without a basis.
    pub fn minimise(self) -> Result<u64, InterpolationError> {
        let Interpolator { field, basis, next, next_shift, multiplicity, .. } = self.interpolator;
        *multiplicity = 0;
        let reductions = match next_shift.last() {
            Some(&shift) if self.keeps_rows => {
                basis.push_column(shift)?;
                basis.insert(field, &next[0])?
            }
            _ => basis.replace(field, next, next_shift)?,
        };
        *multiplicity = self.multiplicity;
        Ok(reductions)
    }
}
