//! From any matrix to a normal form.

use gf::Field;
use polymat::PolyMatrix;

use crate::input::{DEFAULT_MEMORY, check_entries, check_memory, check_shift, reduction_bytes};
use crate::part::{Part, beside_identity, by_pivot, indices, pivot_columns};
use crate::route::Route;
use crate::{Algorithm, Form, MinimiseError};

/// A request for a normal form.
#[derive(Clone, Debug)]
#[must_use]
pub struct Reduction {
    form: Form,
    shift: Option<Vec<i64>>,
    algorithm: Algorithm,
    transformation: bool,
    max_bytes: u64,
}

/// The result of a [`Reduction`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduced<E> {
    basis: PolyMatrix<E>,
    transformation: Option<PolyMatrix<E>>,
    row_reductions: u64,
}

impl Reduction {
    /// Asks for `form`, with a zero shift and the fastest algorithm.
    pub fn new(form: Form) -> Self {
        Self {
            form,
            shift: None,
            algorithm: Algorithm::Auto,
            transformation: false,
            max_bytes: DEFAULT_MEMORY,
        }
    }

    /// Sets the shift, which has one entry for each column.
    pub fn shift(self, shift: &[i64]) -> Self {
        Self { shift: Some(shift.to_vec()), ..self }
    }

    /// Sets the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Whether to compute the transformation too.
    pub fn transformation(self, transformation: bool) -> Self {
        Self { transformation, ..self }
    }

    /// Sets the limit on the estimated memory, in bytes. It starts as 2 GiB.
    pub fn max_bytes(self, max_bytes: u64) -> Self {
        Self { max_bytes, ..self }
    }

    /// Reduces `matrix`, at the [`Algorithm`]'s cost. With every algorithm but Mulders–Storjohann,
    /// the cost of each form is quasi-linear in the degree if the field's products are.
    ///
    /// # Errors
    /// If the shift has the wrong length or is too large, a coefficient is outside the field, a
    /// degree is past 2^24, or the estimated memory is past the limit.
    pub fn run<F: Field>(
        &self,
        field: &F,
        matrix: &PolyMatrix<F::Elem>,
    ) -> Result<Reduced<F::Elem>, MinimiseError> {
        let columns = matrix.column_count();
        check_entries(field, matrix.entries(), columns)?;
        let shifted =
            self.form == Form::Hermite || self.shift.iter().flatten().any(|&shift| shift != 0);
        check_memory(reduction_bytes(matrix, shifted, self.transformation), self.max_bytes)?;
        let shift = self.shift.clone().unwrap_or_else(|| vec![0; columns]);
        check_shift(&shift, columns)?;
        let shift = self.form.effective_shift(&shift);

        let mut work = matrix.clone();
        if self.transformation {
            work = beside_identity(field, work);
        }
        let route = Route { algorithm: self.algorithm, shift: &shift, max_bytes: self.max_bytes };
        let row_reductions = route.reduce(field, &mut work, self.form);
        let pivots = pivot_columns(&work, &shift);
        if self.form.is_canonical() {
            for (row, column) in pivots.iter().enumerate() {
                if let Some(inverse) =
                    column.and_then(|column| field.inv(work[row][column].leading()?))
                {
                    work[row].iter_mut().for_each(|entry| entry.scale(field, inverse));
                }
            }
        }

        let order = by_pivot(&pivots);
        let rank = pivots.iter().flatten().count();
        let all_columns = indices(work.column_count());
        let (left, right) = all_columns.split_at(columns);
        let basis = Part { rows: &order[..rank], columns: left }.take(&mut work);
        let transformation =
            self.transformation.then(|| Part { rows: &order, columns: right }.take(&mut work));
        Ok(Reduced { basis, transformation, row_reductions })
    }
}

impl<E> Reduced<E> {
    /// The non-zero rows, by rising pivot column.
    pub fn basis(&self) -> &PolyMatrix<E> {
        &self.basis
    }

    /// The basis alone.
    pub fn into_basis(self) -> PolyMatrix<E> {
        self.basis
    }

    /// The rank of the input.
    pub fn rank(&self) -> usize {
        self.basis.row_count()
    }

    /// The unimodular U for which U · input is the basis followed by zero rows, if the reduction
    /// was asked for it.
    pub fn transformation(&self) -> Option<&PolyMatrix<E>> {
        self.transformation.as_ref()
    }

    /// How many leading terms were cancelled on the way to weak Popov form.
    pub fn row_reductions(&self) -> u64 {
        self.row_reductions
    }
}

/// A basis of the row space in weak Popov form under `shift`, with its rows by rising pivot column.
///
/// # Errors
/// The same as for [`Reduction::run`], which can also give the transformation.
pub fn weak_popov<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
    shift: &[i64],
) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
    Ok(Reduction::new(Form::WeakPopov).shift(shift).run(field, matrix)?.into_basis())
}

/// The basis of the row space in Popov form under `shift`.
///
/// # Errors
/// The same as for [`Reduction::run`], which can also give the transformation.
pub fn popov<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
    shift: &[i64],
) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
    Ok(Reduction::new(Form::Popov).shift(shift).run(field, matrix)?.into_basis())
}

/// The basis of the row space in Hermite form.
///
/// # Errors
/// The same as for [`Reduction::run`], which can also give the transformation.
pub fn hermite<F: Field>(
    field: &F,
    matrix: &PolyMatrix<F::Elem>,
) -> Result<PolyMatrix<F::Elem>, MinimiseError> {
    Ok(Reduction::new(Form::Hermite).run(field, matrix)?.into_basis())
}
