//! The signatures and docstrings of the class `Matrix`.

use std::hash::{DefaultHasher, Hash, Hasher};

use multitrial_dyn::{Error, Field, Number, PolyMatrix, Symbols};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PySlice, PyTuple};

use super::options::{Choices, read_orders, read_shift};
use super::{entries, printing};
use crate::convert::{
    Container, Count, PolynomialReader, Rows, field_numbers, open_field, polynomial_lists,
};
use crate::errors::{exception, value_error};
use crate::gate;
use crate::results::reduce_to_keywords;
use crate::running::run_long;

/// The version of the keywords that a pickle holds.
const STORED_VERSION: usize = 1;

/// A matrix of polynomials over a finite field. It never changes.
///
/// An entry is a list of coefficients with the constant first, an integer, text such as "x^2 + 1",
/// or a polynomial of SageMath, galois or python-flint. `rows` may also be an array of two or three
/// dimensions, or a matrix of SageMath or python-flint. `field` and `modulus` are as for a `Code`.
/// Only a matrix without rows needs `columns`.
///
/// `A + B`, `A - B`, `-A` and `A @ B` are the matrix operations, and `A * p` multiplies each entry
/// by a polynomial. `A[i, j]` is an entry's coefficients, and a slice in either place gives a
/// matrix.
///
/// A shift adds an integer to the degrees in each column of a result. A row's pivot is its last
/// entry of greatest shifted degree. Bases are in shifted Popov form, which is unique, unless
/// `form` is "weak-popov" or "hermite". Their other options are `algorithm` and `max_memory`, as in
/// `reduce`.
#[pyclass(frozen, mapping, module = "multitrial.polymat")]
#[derive(Debug)]
pub(crate) struct Matrix(PolyMatrix);

#[pymethods]
impl Matrix {
    #[new]
    #[pyo3(signature = (rows, field, *, modulus=None, columns=None))]
    fn new(
        rows: &Bound<'_, PyAny>,
        field: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
        columns: Option<Count>,
    ) -> PyResult<Self> {
        let _inside = gate::enter(rows.py());
        let field = open_field(field, modulus, None)?;
        let given = Self::read_rows(rows, &field, &mut PolynomialReader::new(&field))?;
        entries::build(rows.py(), &field, given, columns.map(|columns| columns.0)).map(Self)
    }

    /// The numbers of rows and of columns.
    #[getter]
    fn shape(&self) -> (usize, usize) {
        (self.0.row_count(), self.0.column_count())
    }

    /// The field's order.
    #[getter]
    fn field<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(py);
        Ok(field_numbers(py, self.0.field())?.0)
    }

    /// An extension field's modulus, whose base-p digits are its coefficients. A prime field has
    /// None.
    #[getter]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let _inside = gate::enter(py);
        Ok(field_numbers(py, self.0.field())?.1)
    }

    /// The transpose.
    #[getter(T)]
    fn transpose(&self, py: Python<'_>) -> PyResult<Self> {
        Self::compute(py, || Ok(self.0.transpose()))
    }

    /// The rows. An entry is its coefficients with the constant first, and zero is `[]`.
    fn tolist<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let _inside = gate::enter(py);
        entries::lists(py, &self.0)
    }

    /// The shifted degree of each row, with None for a zero row. `A.T.degrees()` has the columns'.
    #[pyo3(signature = (*, shift=None))]
    fn degrees(
        &self,
        py: Python<'_>,
        shift: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Vec<Option<i64>>> {
        let _inside = gate::enter(py);
        let shift = shift.map_or_else(|| Ok(vec![0; self.0.column_count()]), read_shift)?;
        self.0.degrees(&shift).map_err(exception)
    }

    /// A basis of the row space whose pivots are in rising columns, so that its degrees are least.
    ///
    /// With `transform`, the result is the basis and a unimodular U, for which `U @ A` is the basis
    /// above zero rows.
    #[pyo3(signature = (*, shift=None, transform=false, **options))]
    fn weak_popov(
        &self,
        py: Python<'_>,
        shift: Option<&Bound<'_, PyAny>>,
        transform: bool,
        options: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Py<PyAny>> {
        let _inside = gate::enter(py);
        self.reduce(py, &Choices::read("weak-popov", shift, options)?, transform)
    }

    /// The one weak Popov basis in which each pivot is monic, and has the highest degree in its
    /// column.
    ///
    /// `transform` is as for `weak_popov`.
    #[pyo3(signature = (*, shift=None, transform=false, **options))]
    fn popov(
        &self,
        py: Python<'_>,
        shift: Option<&Bound<'_, PyAny>>,
        transform: bool,
        options: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Py<PyAny>> {
        let _inside = gate::enter(py);
        self.reduce(py, &Choices::read("popov", shift, options)?, transform)
    }

    /// The one echelon basis whose rows start with a monic entry of higher degree than those above
    /// it.
    ///
    /// `transform` is as for `weak_popov`.
    #[pyo3(signature = (*, transform=false, **options))]
    fn hermite(
        &self,
        py: Python<'_>,
        transform: bool,
        options: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Py<PyAny>> {
        let _inside = gate::enter(py);
        self.reduce(py, &Choices::read("hermite", None, options)?, transform)
    }

    /// A basis of the rows p with p·A = 0 modulo X to one order, or to an order for each column.
    ///
    /// `shift` has an entry for each row of A.
    #[pyo3(signature = (orders, *, shift=None, form="popov", **options))]
    fn approximant_basis(
        &self,
        orders: &Bound<'_, PyAny>,
        shift: Option<&Bound<'_, PyAny>>,
        form: &str,
        options: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Self> {
        let _inside = gate::enter(orders.py());
        let request = Choices::read(form, shift, options)?.request();
        let columns = self.0.column_count();
        let each = read_orders(orders, columns)?;
        // The library would take a list of one order for all the columns, which would hide a slip.
        if each.len() != columns {
            return Err(value_error(format!(
                "there are {} orders for {columns} columns; give an integer, or an order for each column",
                each.len()
            )));
        }
        Self::compute(orders.py(), || self.0.approximant_basis(&each, &request))
    }

    /// A basis of the rows p with p·A in the row space of the nonsingular matrix `modulus`.
    ///
    /// `shift` has an entry for each row of A.
    #[pyo3(signature = (modulus, /, *, shift=None, form="popov", **options))]
    fn relation_basis(
        &self,
        py: Python<'_>,
        modulus: &Self,
        shift: Option<&Bound<'_, PyAny>>,
        form: &str,
        options: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Self> {
        let _inside = gate::enter(py);
        let request = Choices::read(form, shift, options)?.request();
        Self::compute(py, || self.0.relation_basis(&modulus.0, &request))
    }

    /// A basis of the rows p with p·A = 0. `shift` has an entry for each row of A.
    #[pyo3(signature = (*, shift=None, form="popov", **options))]
    fn left_kernel(
        &self,
        py: Python<'_>,
        shift: Option<&Bound<'_, PyAny>>,
        form: &str,
        options: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Self> {
        let _inside = gate::enter(py);
        let request = Choices::read(form, shift, options)?.request();
        Self::compute(py, || self.0.left_kernel(&request))
    }

    /// A basis of the columns p with A·p = 0, in columns. It is `A.T.left_kernel().T`.
    #[pyo3(signature = (*, shift=None, form="popov", **options))]
    fn right_kernel(
        &self,
        py: Python<'_>,
        shift: Option<&Bound<'_, PyAny>>,
        form: &str,
        options: Option<&Bound<'_, PyDict>>,
    ) -> PyResult<Self> {
        let _inside = gate::enter(py);
        let request = Choices::read(form, shift, options)?.request();
        Self::compute(py, || self.0.right_kernel(&request))
    }

    /// The determinant's coefficients, with the constant first.
    fn determinant<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let _inside = gate::enter(py);
        Container::List.row(py, run_long(py, || self.0.determinant())?.as_slice())
    }

    /// The non-zero diagonal of the Smith form. Each polynomial is monic, and divides the next.
    fn invariant_factors<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let _inside = gate::enter(py);
        polynomial_lists(py, &run_long(py, || self.0.invariant_factors())?)
    }

    /// The inverse modulo X to this order. The matrix must be nonsingular at X = 0.
    fn inverse_series(&self, py: Python<'_>, order: Count) -> PyResult<Self> {
        Self::compute(py, || self.0.inverse_series(order.0))
    }

    /// The matrix N and the monic polynomial d of least degree with `N @ A == d * target`.
    ///
    /// A must be nonsingular. With the identity as the target, N / d is the inverse of A.
    #[pyo3(signature = (target, /))]
    fn solve_left<'py>(
        &self,
        py: Python<'py>,
        target: &Self,
    ) -> PyResult<(Self, Bound<'py, PyAny>)> {
        let _inside = gate::enter(py);
        let (numerator, denominator) = run_long(py, || self.0.solve_left(&target.0))?;
        Ok((Self(numerator), Container::List.row(py, denominator.as_slice())?))
    }

    /// Q and R with `A == Q @ divisor + R`, where Q is the polynomial part of A over the divisor.
    ///
    /// The divisor must be nonsingular. Each column of R is of lower degree than that column of the
    /// divisor. If the divisor is column reduced, no other pair has such an R.
    #[pyo3(signature = (divisor, /))]
    fn right_divmod(&self, py: Python<'_>, divisor: &Self) -> PyResult<(Self, Self)> {
        let _inside = gate::enter(py);
        let [quotient, remainder] = run_long(py, || self.0.right_divmod(&divisor.0))?;
        Ok((Self(quotient), Self(remainder)))
    }

    fn __add__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        Self::compute(py, || self.0.add(&other.0))
    }

    fn __sub__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        Self::compute(py, || self.0.sub(&other.0))
    }

    fn __matmul__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        Self::compute(py, || self.0.mul(&other.0))
    }

    fn __neg__(&self, py: Python<'_>) -> PyResult<Self> {
        Self::compute(py, || {
            let minus_one = self.0.field().sub(&Number::ZERO, &Number::ONE)?;
            self.0.mul_entries(&Symbols::from_iter([minus_one]))
        })
    }

    fn __mul__(&self, factor: &Bound<'_, PyAny>) -> PyResult<Self> {
        let _inside = gate::enter(factor.py());
        if factor.is_instance_of::<Self>() {
            return Err(PyTypeError::new_err("* takes a polynomial; multiply matrices with @"));
        }
        let coefficients = PolynomialReader::new(self.0.field()).polynomial(factor)?;
        Self::compute(factor.py(), || self.0.mul_entries(&coefficients))
    }

    fn __rmul__(&self, factor: &Bound<'_, PyAny>) -> PyResult<Self> {
        self.__mul__(factor)
    }

    /// Makes NumPy leave `coefficients * A` to this class.
    #[classattr]
    fn __array_ufunc__(py: Python<'_>) -> Py<PyAny> {
        py.None()
    }

    fn __getitem__(&self, key: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        let py = key.py();
        let _inside = gate::enter(py);
        let (row, column): (Bound<'_, PyAny>, Bound<'_, PyAny>) = key.extract().map_err(|_| {
            PyTypeError::new_err("give a row and a column, as in A[i, j] or A[i, :]")
        })?;
        let rows = entries::indices(&row, self.0.row_count(), "row")?;
        let columns = entries::indices(&column, self.0.column_count(), "column")?;
        let part = entries::select(&self.0, &rows, &columns);
        if row.is_instance_of::<PySlice>() || column.is_instance_of::<PySlice>() {
            return Self(entries::build(py, self.0.field(), part, None)?).into_py_any(py);
        }
        Ok(Container::List.row(py, part.rows[0][0].as_slice())?.unbind())
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.shape().hash(&mut hasher);
        for entry in self.0.to_matrix().rows().iter().flatten() {
            entry.len().hash(&mut hasher);
            entry.iter().for_each(|number| number.hash(&mut hasher));
        }
        hasher.finish()
    }

    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        let py = this.py();
        let _inside = gate::enter(py);
        let matrix = &this.get().0;
        let (order, modulus) = field_numbers(py, matrix.field())?;
        let keywords = PyDict::new(py);
        keywords.set_item("rows", entries::lists(py, matrix)?)?;
        keywords.set_item("field", order)?;
        keywords.set_item("modulus", modulus)?;
        keywords.set_item("columns", matrix.column_count())?;
        let call = reduce_to_keywords(this, keywords)?;
        (call.get_item(0)?, call.get_item(1)?, STORED_VERSION).into_pyobject(py)
    }

    /// The state of a pickle is only its version, since its keywords have made the matrix.
    fn __setstate__(&self, version: Count) -> PyResult<()> {
        if version.0 <= STORED_VERSION {
            return Ok(());
        }
        Err(value_error(format!(
            "the matrix was stored in version {}, and this release reads up to {STORED_VERSION}; upgrade",
            version.0
        )))
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        let _inside = gate::enter(py);
        run_long(py, || Ok(printing::table(&self.0)))?.ok_or_else(|| {
            value_error("the matrix is past the limit for printing; print a slice of it")
        })
    }

    fn __repr__(&self) -> String {
        printing::source(&self.0)
    }

    fn _repr_latex_(&self) -> Option<String> {
        printing::latex(&self.0)
    }
}

impl Matrix {
    /// Makes a matrix without the interpreter's lock.
    pub(super) fn compute(
        py: Python<'_>,
        work: impl FnOnce() -> Result<PolyMatrix, Error> + Send,
    ) -> PyResult<Self> {
        let _inside = gate::enter(py);
        run_long(py, work).map(Self)
    }

    /// Reads the rows of a `Matrix` over `field`, or of anything else that `reader` takes.
    pub(super) fn read_rows(
        object: &Bound<'_, PyAny>,
        field: &Field,
        reader: &mut PolynomialReader<'_>,
    ) -> PyResult<Rows> {
        let Ok(matrix) = object.cast::<Self>() else { return reader.rows(object) };
        let matrix = &matrix.get().0;
        if matrix.field() != field {
            let own = matrix.field();
            return Err(value_error(format!("the matrix is over {own}, but the field is {field}")));
        }
        let [rows, columns] =
            [matrix.row_count(), matrix.column_count()].map(|len| Vec::from_iter(0..len));
        Ok(entries::select(matrix, &rows, &columns))
    }

    /// The basis, or with `transform` the pair of the basis and the transformation.
    fn reduce(&self, py: Python<'_>, choices: &Choices, transform: bool) -> PyResult<Py<PyAny>> {
        let reduction = choices.reduction(transform);
        match run_long(py, || self.0.reduce(&reduction))? {
            (basis, Some(transformation)) => (Self(basis), Self(transformation)).into_py_any(py),
            (basis, None) => Self(basis).into_py_any(py),
        }
    }
}
