//! The normal forms, each with its check.

use gf::Field;
use polymat::{Pivot, Poly, PolyMatrix};

use crate::MinimiseError;
use crate::input::check_shift;

/// The shift of the Hermite form falls by 2^32 from column to column, far more than any degree.
const HERMITE_GAP_BITS: u32 = 32;

/// A form that a basis can have. No form allows a zero row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// The pivots are in different columns. Then the shifted row degrees are the least possible.
    WeakPopov,
    /// Weak Popov, with the rows by rising pivot column.
    OrderedWeakPopov,
    /// Ordered weak Popov, with each pivot monic and of higher degree than the rest of its column.
    /// A module has exactly one such basis for each shift.
    Popov,
    /// Upper echelon, with each row's first non-zero entry monic and of higher degree than the
    /// entries above it. A module has exactly one such basis, whatever the shift.
    Hermite,
}

impl Form {
    /// Whether `matrix` has this form under `shift`. It reads only degrees and leading terms.
    ///
    /// # Errors
    /// If the shift has the wrong length, or is too large.
    pub fn holds<F: Field>(
        self,
        field: &F,
        matrix: &PolyMatrix<F::Elem>,
        shift: &[i64],
    ) -> Result<bool, MinimiseError> {
        check_shift(shift, matrix.column_count())?;
        let shift = self.effective_shift(shift);
        let pivots: Option<Vec<usize>> =
            matrix.rows().map(|row| Pivot::of(row, &shift).map(Pivot::column)).collect();
        let Some(pivots) = pivots else { return Ok(false) };
        let dominates = |(i, &column): (usize, &usize)| {
            let pivot = &matrix[i][column];
            pivot.leading() == Some(field.one())
                && matrix.rows().filter(|row| row[column].degree() >= pivot.degree()).count() == 1
        };
        let ordered = pivots.is_sorted_by(|a, b| a < b);
        Ok(match self {
            Self::WeakPopov => pivots_differ(matrix.rows(), &shift),
            Self::OrderedWeakPopov => ordered,
            Self::Popov | Self::Hermite => ordered && pivots.iter().enumerate().all(dominates),
        })
    }

    /// Whether a module has only one basis in this form.
    pub(crate) fn is_canonical(self) -> bool {
        matches!(self, Self::Popov | Self::Hermite)
    }

    /// The shift under which this form is a Popov or weak Popov form. For the Hermite form, that is
    /// a shift which falls faster than any degree.
    pub(crate) fn effective_shift(self, shift: &[i64]) -> Vec<i64> {
        match self {
            Self::Hermite => {
                (0..shift.len() as i64).map(|column| -(column << HERMITE_GAP_BITS)).collect()
            }
            _ => shift.to_vec(),
        }
    }
}

/// A shift that orders the columns as `shift` does, with the gaps of the Hermite form's shift.
pub(crate) fn echelon_shift(shift: &[i64]) -> Vec<i64> {
    map_gaps(shift, &|_| 1 << HERMITE_GAP_BITS)
}

/// The shift with its columns in the same order, and each gap between neighbours replaced by
/// `new_gap`.
pub(crate) fn map_gaps(shift: &[i64], new_gap: &dyn Fn(i64) -> i64) -> Vec<i64> {
    let mut rising: Vec<usize> = (0..shift.len()).collect();
    rising.sort_by_key(|&column| shift[column]);
    let mut mapped = vec![0; shift.len()];
    for pair in rising.windows(2) {
        mapped[pair[1]] = mapped[pair[0]] + new_gap(shift[pair[1]] - shift[pair[0]]);
    }
    mapped
}

/// Whether the non-zero rows lead in different columns.
pub(crate) fn pivots_differ<'a, E: 'a>(
    rows: impl Iterator<Item = &'a [Poly<E>]>,
    shift: &[i64],
) -> bool {
    let mut taken = vec![false; shift.len()];
    let mut pivots = rows.filter_map(|row| Pivot::of(row, shift));
    pivots.all(|pivot| !std::mem::replace(&mut taken[pivot.column()], true))
}
