//! The options that every basis of relations between rows takes.

use crate::input::{DEFAULT_MEMORY, check_shift};
use crate::{Algorithm, Form, MinimiseError};

/// A request for a basis of the relations between the rows of a matrix, such as its approximants or
/// its kernel.
///
/// The default asks for the Popov form, in which the basis is unique. A weak Popov form costs less.
///
/// ```
/// use minimise::{BasisRequest, Form};
/// use polymat::{Poly, PolyMatrix};
///
/// let field = gf::Prime16::new(7)?;
/// let column = vec![vec![Poly::from(vec![1, 1])], vec![Poly::from(vec![0, 0, 1])]];
/// let matrix = PolyMatrix::from_rows(column)?;
/// let request = BasisRequest::new(Form::Popov).shift(&[0, 5]);
/// let kernel = request.left_kernel(&field, &matrix)?;
/// assert_eq!(kernel[0], [Poly::from(vec![0, 0, 6]), Poly::from(vec![1, 1])]);
/// let approximants = request.approximant_basis(&field, &matrix, &[3])?;
/// assert_eq!(approximants.mul_window(&field, &matrix, 0..3)?.degree(), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct BasisRequest {
    pub(crate) form: Form,
    shift: Option<Vec<i64>>,
    pub(crate) algorithm: Algorithm,
    pub(crate) max_bytes: u64,
}

impl BasisRequest {
    /// Asks for `form`, with a zero shift and the fastest algorithm.
    pub fn new(form: Form) -> Self {
        Self { form, shift: None, algorithm: Algorithm::Auto, max_bytes: DEFAULT_MEMORY }
    }

    /// Sets the shift. It has an entry for each column of the basis, which for approximants and a
    /// left kernel is an entry for each **row** of the matrix.
    pub fn shift(self, shift: &[i64]) -> Self {
        Self { shift: Some(shift.to_vec()), ..self }
    }

    /// Sets the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets the limit on the estimated memory, in bytes. It starts as 2 GiB.
    pub fn max_bytes(self, max_bytes: u64) -> Self {
        Self { max_bytes, ..self }
    }

    /// The checked shift of a basis with this many columns, under which the requested form is a
    /// Popov or weak Popov form.
    pub(crate) fn effective_shift(&self, columns: usize) -> Result<Vec<i64>, MinimiseError> {
        let shift = self.shift.clone().unwrap_or_else(|| vec![0; columns]);
        check_shift(&shift, columns)?;
        Ok(self.form.effective_shift(&shift))
    }
}

impl Default for BasisRequest {
    fn default() -> Self {
        Self::new(Form::Popov)
    }
}
