//! A polynomial matrix over a field that is chosen at run time.

use std::fmt;

use multitrial::minimise::{BasisRequest, Reduction};

use crate::typed::{AnyMatrix, Hidden, Module};
use crate::{Error, Field, Matrix, Slice, Symbols};

/// The limit on the estimated memory of a matrix, or of a product with its factors: 2 GiB.
const MAX_BYTES: u64 = 2 << 30;
/// The bytes that the estimate allows for an entry, apart from its coefficients.
const ENTRY_BYTES: u64 = 64;
/// A product holds its factors and its result about this many times, as transforms.
const PRODUCT_COPIES: u64 = 2;

/// A matrix of polynomials together with its field. It never changes, and clones share its entries.
///
/// A [`Matrix`] is only lists of numbers. This type keeps its entries as the field's own elements,
/// so its operations convert nothing. They have the names and the meanings that they have in
/// [`polymat`](multitrial::polymat) and in [`minimise`](crate::minimise). A polynomial is its
/// coefficients, with the constant first.
///
/// ```
/// use multitrial_dyn::minimise::BasisRequest;
/// use multitrial_dyn::{Matrix, PolyMatrix};
///
/// let column = Matrix::new(1, vec![vec![[1, 1].into()], vec![[0, 0, 1].into()]])?;
/// let matrix = PolyMatrix::new(&"7".parse()?, &column)?;
/// let kernel = matrix.left_kernel(&BasisRequest::default())?;
/// assert_eq!(kernel.to_matrix().to_string(), "[x^2  6*x + 6]");
/// assert_eq!(kernel.mul(&matrix)?.degree(), None);
/// # Ok::<(), multitrial_dyn::Error>(())
/// ```
#[derive(Clone)]
pub struct PolyMatrix {
    field: Field,
    pub(super) typed: Hidden,
}

impl PolyMatrix {
    /// The matrix over `field` with the entries of `matrix`.
    ///
    /// # Errors
    /// If a coefficient is outside the field, or the matrix has too many rows and columns to hold.
    pub fn new(field: &Field, matrix: &Matrix) -> Result<Self, Error> {
        check_memory(&[(matrix.row_count(), matrix.column_count())], ENTRY_BYTES)?;
        field.check_matrix(matrix)?;
        Ok(Self { field: field.clone(), typed: field.typed().matrix(field.largest(), matrix) })
    }

    /// The field.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.typed.shape().0
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.typed.shape().1
    }

    /// An entry, without trailing zeros. It is `None` outside the matrix.
    pub fn entry(&self, row: usize, column: usize) -> Option<Symbols> {
        let (rows, columns) = self.typed.shape();
        (row < rows && column < columns).then(|| self.typed.entry(row, column))
    }

    /// All the entries, as numbers.
    pub fn to_matrix(&self) -> Matrix {
        let (rows, columns) = self.typed.shape();
        let row = |i| (0..columns).map(|j| self.typed.entry(i, j)).collect();
        Matrix { columns, rows: (0..rows).map(row).collect() }
    }

    /// The greatest degree of an entry; `None` if all are zero.
    pub fn degree(&self) -> Option<usize> {
        self.typed.degree()
    }

    /// The shifted degree of each row. A zero row has `None`.
    ///
    /// # Errors
    /// If `shift` does not have one entry for each column.
    pub fn degrees(&self, shift: &[i64]) -> Result<Vec<Option<i64>>, Error> {
        self.typed.degrees(shift)
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        self.sibling(self.typed.transpose())
    }

    /// `self + other`.
    ///
    /// # Errors
    /// If the fields or the shapes differ.
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.sibling(self.typed.add(self.operand(other)?)?))
    }

    /// `self − other`.
    ///
    /// # Errors
    /// If the fields or the shapes differ.
    pub fn sub(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.sibling(self.typed.sub(self.operand(other)?)?))
    }

    /// `self · other`.
    ///
    /// # Errors
    /// If the fields differ, the shapes do not match, or the estimated memory is over 2 GiB.
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        let right = self.operand(other)?;
        // A mismatch of shapes is the better error, and the product itself gives it.
        if self.column_count() == other.row_count() {
            let shapes =
                [self.typed.shape(), right.shape(), (self.row_count(), other.column_count())];
            let entry_bytes = self.product_entry_bytes(other.degree().unwrap_or(0));
            check_memory(&shapes, PRODUCT_COPIES * entry_bytes)?;
        }
        Ok(self.sibling(self.typed.mul(right)?))
    }

    /// The matrix with every entry multiplied by the polynomial `factor`.
    ///
    /// # Errors
    /// If a coefficient is outside the field, or the estimated memory is over 2 GiB.
    pub fn mul_entries<'a>(&self, factor: impl Into<Slice<'a>>) -> Result<Self, Error> {
        let factor = factor.into();
        self.field.check("coefficients", factor, &[])?;
        check_memory(&[self.typed.shape()], self.product_entry_bytes(factor.len()))?;
        Ok(self.sibling(self.typed.mul_entries(factor)))
    }

    /// The basis of the row space in a normal form, and the transformation if `reduction` asks for
    /// it.
    ///
    /// # Errors
    /// The same as for [`Reduction::run`].
    pub fn reduce(&self, reduction: &Reduction) -> Result<(Self, Option<Self>), Error> {
        let (basis, transformation) = self.typed.reduce(reduction)?;
        Ok((self.sibling(basis), transformation.map(|typed| self.sibling(typed))))
    }

    /// A basis of the rows p with p · `self` ≡ 0 modulo X to one order, or to an order for each
    /// column.
    ///
    /// # Errors
    /// The same as for [`BasisRequest::approximant_basis`].
    pub fn approximant_basis(
        &self,
        orders: &[usize],
        request: &BasisRequest,
    ) -> Result<Self, Error> {
        self.basis(Module::Approximants { orders }, request)
    }

    /// A basis of the rows p with p · `self` in the row space of `modulus`.
    ///
    /// # Errors
    /// If the fields differ, or [`BasisRequest::relation_basis`] refuses the matrices.
    pub fn relation_basis(&self, modulus: &Self, request: &BasisRequest) -> Result<Self, Error> {
        self.basis(Module::Relations { modulus: self.operand(modulus)? }, request)
    }

    /// A basis of the rows p with p · `self` = 0.
    ///
    /// # Errors
    /// The same as for [`BasisRequest::left_kernel`].
    pub fn left_kernel(&self, request: &BasisRequest) -> Result<Self, Error> {
        self.basis(Module::LeftKernel, request)
    }

    /// A basis of the columns p with `self` · p = 0, in columns.
    ///
    /// # Errors
    /// The same as for [`BasisRequest::right_kernel`].
    pub fn right_kernel(&self, request: &BasisRequest) -> Result<Self, Error> {
        self.basis(Module::RightKernel, request)
    }

    /// A basis of the rows p whose product with row i of this matrix vanishes at `points[i]` to the
    /// order `orders[i]`. The entries of that row are read as series in X − `points[i]`.
    ///
    /// # Errors
    /// If there is not one point and one order for each row, a point is outside the field, or
    /// [`BasisRequest::interpolant_basis`] refuses the conditions.
    pub fn interpolant_basis<'a>(
        &self,
        points: impl Into<Slice<'a>>,
        orders: &[usize],
        request: &BasisRequest,
    ) -> Result<Self, Error> {
        let points = points.into();
        for (list, len) in [("rows of values", self.row_count()), ("orders", orders.len())] {
            if len != points.len() {
                return Err(Error::Count { list, len, expected: points.len() });
            }
        }
        self.field.check("points", points, &[])?;
        self.basis(Module::Interpolants { points, orders }, request)
    }

    /// The determinant.
    ///
    /// # Errors
    /// The same as for [`minimise::determinant`](crate::minimise::determinant).
    pub fn determinant(&self) -> Result<Symbols, Error> {
        self.typed.determinant()
    }

    /// The non-zero diagonal of the Smith form.
    ///
    /// # Errors
    /// The same as for [`minimise::invariant_factors`](crate::minimise::invariant_factors).
    pub fn invariant_factors(&self) -> Result<Vec<Symbols>, Error> {
        self.typed.invariant_factors()
    }

    /// The inverse modulo X^`order`.
    ///
    /// # Errors
    /// If the matrix is not square, its constant term is singular, or the estimated memory is over
    /// 2 GiB.
    pub fn inverse_series(&self, order: usize) -> Result<Self, Error> {
        Ok(self.sibling(self.typed.inverse_series(order)?))
    }

    /// N and the monic d of least degree with N · `self` = d · `target`.
    ///
    /// # Errors
    /// If the fields differ, or [`minimise::solve_left`](crate::minimise::solve_left) refuses the
    /// matrices.
    pub fn solve_left(&self, target: &Self) -> Result<(Self, Symbols), Error> {
        let (numerator, denominator) = self.typed.solve_left(self.operand(target)?)?;
        Ok((self.sibling(numerator), denominator))
    }

    /// The quotient Q and the remainder R with `self` = Q · `divisor` + R, as `[Q, R]`.
    ///
    /// # Errors
    /// If the fields differ, or [`minimise::right_divmod`](crate::minimise::right_divmod) refuses
    /// the matrices.
    pub fn right_divmod(&self, divisor: &Self) -> Result<[Self; 2], Error> {
        Ok(self.typed.right_divmod(self.operand(divisor)?)?.map(|typed| self.sibling(typed)))
    }

    /// The least left generator of the sequence of this matrix's first `terms` coefficients.
    ///
    /// # Errors
    /// The same as for [`minimise::matrix_generator`](crate::minimise::matrix_generator).
    pub fn matrix_generator(&self, terms: usize) -> Result<Self, Error> {
        Ok(self.sibling(self.typed.matrix_generator(terms)?))
    }

    fn basis(&self, module: Module<'_>, request: &BasisRequest) -> Result<Self, Error> {
        Ok(self.sibling(self.typed.basis(module, request)?))
    }

    /// Another matrix over this field.
    fn sibling(&self, typed: Hidden) -> Self {
        Self { field: self.field.clone(), typed }
    }

    /// The entries of `other`, which must be over this field.
    fn operand<'a>(&self, other: &'a Self) -> Result<&'a dyn AnyMatrix, Error> {
        if self.field == other.field {
            return Ok(&*other.typed);
        }
        Err(Error::MixedFields { first: self.field.to_string(), second: other.field.to_string() })
    }

    /// The most bytes in the product of an entry with a polynomial of this `degree`.
    fn product_entry_bytes(&self, degree: usize) -> u64 {
        let len = self.degree().unwrap_or(0) + degree + 1;
        ENTRY_BYTES + len as u64 * self.typed.element_bytes() as u64
    }
}

/// Checks the memory for matrices of these `shapes`. A matrix without rows or without columns
/// counts as if it had one, since its other dimension still sizes shifts and lists of degrees.
fn check_memory(shapes: &[(usize, usize)], entry_bytes: u64) -> Result<(), Error> {
    let entries = shapes.iter().map(|&(rows, columns)| rows.max(1).saturating_mul(columns.max(1)));
    let bytes = (entries.fold(0, usize::saturating_add) as u64).saturating_mul(entry_bytes);
    if bytes > MAX_BYTES { Err(Error::MatrixTooLarge { bytes, limit: MAX_BYTES }) } else { Ok(()) }
}

/// Two matrices are equal if they have equal fields, the same shape and the same entries.
impl PartialEq for PolyMatrix {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && self.typed.has_entries_of(&*other.typed)
    }
}

impl Eq for PolyMatrix {}

impl fmt::Debug for PolyMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PolyMatrix")
            .field("field", &self.field)
            .field("rows", &self.to_matrix().rows)
            .finish()
    }
}
