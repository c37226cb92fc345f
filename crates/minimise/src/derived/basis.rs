//! A reduced basis that answers questions, and grows.

use gf::Field;
use polymat::{Pivot, Poly, PolyMatrix};

use crate::input::{DEFAULT_MEMORY, check_entries, check_memory, check_shift, reduction_bytes};
use crate::minimiser::Minimiser;
use crate::remainder::{divide, divisors};
use crate::{Algorithm, MinimiseError};

/// A basis that is always in weak Popov form under its shift.
///
/// A call that fails leaves the basis as it was. Only the constructors have a memory limit.
///
/// ```
/// use polymat::{Poly, PolyMatrix};
///
/// let field = gf::Prime16::new(7)?;
/// let mut basis = minimise::ReducedBasis::new(&field, PolyMatrix::zeros(0, 1), &[0])?;
/// basis.insert(&field, &[Poly::from(vec![6, 0, 1])])?;
/// basis.insert(&field, &[Poly::from(vec![1, 2, 1])])?;
/// assert!(basis.contains(&field, &[Poly::from(vec![1, 1])])?, "x + 1 is their gcd");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ReducedBasis<E> {
    matrix: PolyMatrix<E>,
    shift: Vec<i64>,
    minimiser: Minimiser<E>,
}

impl<E: Copy> ReducedBasis<E> {
    /// Reduces `matrix` by the fastest algorithm.
    ///
    /// # Errors
    /// If the shift has the wrong length or is too large, a coefficient is outside the field, a
    /// degree is past 2^24, or the estimated memory is over 2 GiB.
    pub fn new<F: Field<Elem = E>>(
        field: &F,
        matrix: PolyMatrix<E>,
        shift: &[i64],
    ) -> Result<Self, MinimiseError> {
        Self::with_algorithm(field, matrix, shift, Algorithm::Auto)
    }

    /// Reduces `matrix`, and later each row that is inserted, by `algorithm`.
    ///
    /// # Errors
    /// The same as for [`new`](Self::new).
    pub fn with_algorithm<F: Field<Elem = E>>(
        field: &F,
        mut matrix: PolyMatrix<E>,
        shift: &[i64],
        algorithm: Algorithm,
    ) -> Result<Self, MinimiseError> {
        check_shift(shift, matrix.column_count())?;
        check_entries(field, matrix.entries(), shift.len())?;
        let shifted = shift.iter().any(|&shift| shift != 0);
        check_memory(reduction_bytes(&matrix, shifted, false), DEFAULT_MEMORY)?;
        let mut minimiser = Minimiser::new(algorithm);
        minimiser.minimise(field, &mut matrix, shift);
        let mut basis = Self { matrix, shift: shift.to_vec(), minimiser };
        basis.drop_zero_rows();
        Ok(basis)
    }

    /// Adds a row to the module, and returns the number of row reductions. Past a few passes over
    /// the basis, the work follows the defect that this row brings.
    ///
    /// # Errors
    /// If the row has the wrong length, a coefficient is outside the field, or a degree is past
    /// 2^24.
    pub fn insert<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        row: &[Poly<E>],
    ) -> Result<u64, MinimiseError> {
        self.check_vector(field, row)?;
        self.matrix.push_row().clone_from_slice(row);
        let reductions = self.minimiser.absorb(field, &mut self.matrix, &self.shift);
        self.drop_zero_rows();
        Ok(reductions)
    }

    /// The rows, in no particular order. There are as many as the module's rank.
    #[inline]
    pub fn matrix(&self) -> &PolyMatrix<E> {
        &self.matrix
    }

    /// The shift.
    #[inline]
    pub fn shift(&self) -> &[i64] {
        &self.shift
    }

    /// A non-zero vector of the least shifted degree in the whole module; `None` for rank 0.
    pub fn shortest(&self) -> Option<&[Poly<E>]> {
        self.matrix.rows().min_by_key(|row| Pivot::of(row, &self.shift))
    }

    /// The one vector congruent to `vector` whose entries in the pivots' columns are of lower
    /// degree than the pivots. The cost is quadratic in the degrees.
    ///
    /// # Errors
    /// If the vector has the wrong length, a coefficient is outside the field, or a degree is past
    /// 2^24.
    pub fn remainder<F: Field<Elem = E>>(
        &self,
        field: &F,
        vector: &[Poly<E>],
    ) -> Result<Vec<Poly<E>>, MinimiseError> {
        self.check_vector(field, vector)?;
        let mut rest = vector.to_vec();
        divide(
            field,
            &mut rest,
            &self.matrix,
            &divisors(field, &self.matrix, &self.shift),
            &self.shift,
        );
        Ok(rest)
    }

    /// Whether `vector` is in the module.
    ///
    /// # Errors
    /// The same as for [`remainder`](Self::remainder).
    pub fn contains<F: Field<Elem = E>>(
        &self,
        field: &F,
        vector: &[Poly<E>],
    ) -> Result<bool, MinimiseError> {
        Ok(self.remainder(field, vector)?.iter().all(Poly::is_zero))
    }

    fn check_vector<F: Field<Elem = E>>(
        &self,
        field: &F,
        vector: &[Poly<E>],
    ) -> Result<(), MinimiseError> {
        let len = vector.len();
        let columns = self.shift.len();
        if len != columns {
            return Err(MinimiseError::VectorLength { len, columns });
        }
        // The basis may have been made over another field.
        check_entries(field, self.matrix.entries(), columns)?;
        check_entries(field, vector, columns)
    }

    fn drop_zero_rows(&mut self) {
        self.matrix.retain_rows(|row| !row.iter().all(Poly::is_zero));
    }
}
