//! Polynomial matrices that stay in their field's own type.

use std::any::Any;
use std::sync::Arc;

use multitrial::gf::FiniteField;
use multitrial::minimise::{self, BasisRequest, Conditions, Reduction};
use multitrial::polymat::{Poly, PolyMatrix};
use multitrial::rootfind;

use super::elements::{read_matrix, write_polynomial};
use crate::{Error, Matrix, Number, Slice, Symbols};

/// A matrix with its field, whose type is hidden.
pub(crate) type Hidden = Arc<dyn AnyMatrix>;

/// The operations on a matrix, with the names that they have in the generic crates.
pub(crate) trait AnyMatrix: Any + Send + Sync {
    /// The numbers of rows and of columns.
    fn shape(&self) -> (usize, usize);
    /// The bytes in one coefficient.
    fn element_bytes(&self) -> usize;
    fn degree(&self) -> Option<usize>;
    fn degrees(&self, shift: &[i64]) -> Result<Vec<Option<i64>>, Error>;
    fn entry(&self, row: usize, column: usize) -> Symbols;
    fn has_entries_of(&self, other: &dyn AnyMatrix) -> bool;
    fn transpose(&self) -> Hidden;
    fn add(&self, other: &dyn AnyMatrix) -> Result<Hidden, Error>;
    fn sub(&self, other: &dyn AnyMatrix) -> Result<Hidden, Error>;
    fn mul(&self, other: &dyn AnyMatrix) -> Result<Hidden, Error>;
    fn mul_entries(&self, factor: Slice<'_>) -> Hidden;
    /// The basis, and the transformation if the reduction asks for it.
    fn reduce(&self, reduction: &Reduction) -> Result<(Hidden, Option<Hidden>), Error>;
    fn basis(&self, module: Module<'_>, request: &BasisRequest) -> Result<Hidden, Error>;
    fn determinant(&self) -> Result<Symbols, Error>;
    fn invariant_factors(&self) -> Result<Vec<Symbols>, Error>;
    fn inverse_series(&self, order: usize) -> Result<Hidden, Error>;
    fn solve_left(&self, target: &dyn AnyMatrix) -> Result<(Hidden, Symbols), Error>;
    fn right_divmod(&self, divisor: &dyn AnyMatrix) -> Result<[Hidden; 2], Error>;
    fn matrix_generator(&self, terms: usize) -> Result<Hidden, Error>;
    /// The Padé approximant of the first entry, for a numerator and a denominator of these degrees.
    fn pade(&self, degrees: [usize; 2]) -> Result<Option<[Symbols; 2]>, Error>;
    /// The roots of the Q(X, Y) whose coefficients are the entries.
    fn roots(&self, max_degree: usize) -> Result<Vec<Symbols>, Error>;
}

/// A module that a matrix defines.
pub(crate) enum Module<'a> {
    Approximants {
        orders: &'a [usize],
    },
    Relations {
        modulus: &'a dyn AnyMatrix,
    },
    LeftKernel,
    RightKernel,
    /// The matrix has a row for each point, and `orders` has an order for each point.
    Interpolants {
        points: Slice<'a>,
        orders: &'a [usize],
    },
}

struct TypedMatrix<F: FiniteField> {
    field: Arc<F>,
    largest: Number,
    matrix: PolyMatrix<F::Elem>,
}

/// Converts a matrix of numbers, which must be elements.
pub(super) fn hide<F: FiniteField + 'static>(
    field: &F,
    largest: &Number,
    matrix: &Matrix,
) -> Hidden {
    Arc::new(TypedMatrix {
        field: Arc::new(field.clone()),
        largest: largest.clone(),
        matrix: read_matrix(field, matrix),
    })
}

impl<F: FiniteField + 'static> TypedMatrix<F> {
    /// Another matrix over this field.
    fn sibling(&self, matrix: PolyMatrix<F::Elem>) -> Hidden {
        Arc::new(Self { field: Arc::clone(&self.field), largest: self.largest.clone(), matrix })
    }

    fn numbers(&self, poly: &Poly<F::Elem>) -> Symbols {
        write_polynomial(&*self.field, &self.largest, poly)
    }

    /// The entries of a matrix whose field is equal to this one.
    fn reveal(other: &dyn AnyMatrix) -> &PolyMatrix<F::Elem> {
        let other: &dyn Any = other;
        &other.downcast_ref::<Self>().expect("equal fields have the same type").matrix
    }

    /// The conditions at `points`, whose series are the rows.
    fn conditions(
        &self,
        points: Slice<'_>,
        orders: &[usize],
    ) -> Result<Conditions<F::Elem>, Error> {
        let zero = self.field.zero();
        let mut conditions = Conditions::new(self.matrix.column_count());
        let points = points.elements(&*self.field);
        for ((row, point), &order) in self.matrix.rows().zip(points).zip(orders) {
            let term =
                |column: usize, power| *row[column].coefficients().get(power).unwrap_or(&zero);
            conditions.push(point, order, term)?;
        }
        Ok(conditions)
    }
}

impl<F: FiniteField + 'static> AnyMatrix for TypedMatrix<F> {
    fn shape(&self) -> (usize, usize) {
        (self.matrix.row_count(), self.matrix.column_count())
    }

    fn element_bytes(&self) -> usize {
        size_of::<F::Elem>()
    }

    fn degree(&self) -> Option<usize> {
        self.matrix.degree()
    }

    fn degrees(&self, shift: &[i64]) -> Result<Vec<Option<i64>>, Error> {
        Ok(self.matrix.degrees(shift)?)
    }

    fn entry(&self, row: usize, column: usize) -> Symbols {
        self.numbers(&self.matrix[row][column])
    }

    fn has_entries_of(&self, other: &dyn AnyMatrix) -> bool {
        self.matrix == *Self::reveal(other)
    }

    fn transpose(&self) -> Hidden {
        self.sibling(self.matrix.transpose())
    }

    fn add(&self, other: &dyn AnyMatrix) -> Result<Hidden, Error> {
        Ok(self.sibling(self.matrix.add(&*self.field, Self::reveal(other))?))
    }

    fn sub(&self, other: &dyn AnyMatrix) -> Result<Hidden, Error> {
        Ok(self.sibling(self.matrix.sub(&*self.field, Self::reveal(other))?))
    }

    fn mul(&self, other: &dyn AnyMatrix) -> Result<Hidden, Error> {
        Ok(self.sibling(self.matrix.mul(&*self.field, Self::reveal(other))?))
    }

    fn mul_entries(&self, factor: Slice<'_>) -> Hidden {
        let field = &*self.field;
        self.sibling(self.matrix.mul_entries(field, &Poly::new(field, factor.elements(field))))
    }

    fn reduce(&self, reduction: &Reduction) -> Result<(Hidden, Option<Hidden>), Error> {
        let reduced = reduction.run(&*self.field, &self.matrix)?;
        let transformation = reduced.transformation().map(|matrix| self.sibling(matrix.clone()));
        Ok((self.sibling(reduced.into_basis()), transformation))
    }

    fn basis(&self, module: Module<'_>, request: &BasisRequest) -> Result<Hidden, Error> {
        let field = &*self.field;
        let matrix = &self.matrix;
        let basis = match module {
            Module::Approximants { orders } => request.approximant_basis(field, matrix, orders),
            Module::Relations { modulus } => {
                request.relation_basis(field, matrix, Self::reveal(modulus))
            }
            Module::LeftKernel => request.left_kernel(field, matrix),
            Module::RightKernel => request.right_kernel(field, matrix),
            Module::Interpolants { points, orders } => {
                request.interpolant_basis(field, &self.conditions(points, orders)?)
            }
        };
        Ok(self.sibling(basis?))
    }

    fn determinant(&self) -> Result<Symbols, Error> {
        Ok(self.numbers(&minimise::determinant(&*self.field, &self.matrix)?))
    }

    fn invariant_factors(&self) -> Result<Vec<Symbols>, Error> {
        let factors = minimise::invariant_factors(&*self.field, &self.matrix)?;
        Ok(factors.iter().map(|factor| self.numbers(factor)).collect())
    }

    fn inverse_series(&self, order: usize) -> Result<Hidden, Error> {
        Ok(self.sibling(self.matrix.inverse_series(&*self.field, order)?))
    }

    fn solve_left(&self, target: &dyn AnyMatrix) -> Result<(Hidden, Symbols), Error> {
        let (numerator, denominator) =
            minimise::solve_left(&*self.field, &self.matrix, Self::reveal(target))?;
        Ok((self.sibling(numerator), self.numbers(&denominator)))
    }

    fn right_divmod(&self, divisor: &dyn AnyMatrix) -> Result<[Hidden; 2], Error> {
        let [quotient, remainder] =
            minimise::right_divmod(&*self.field, &self.matrix, Self::reveal(divisor))?;
        Ok([self.sibling(quotient), self.sibling(remainder)])
    }

    fn matrix_generator(&self, terms: usize) -> Result<Hidden, Error> {
        Ok(self.sibling(minimise::matrix_generator(&*self.field, &self.matrix, terms)?))
    }

    fn pade(&self, degrees: [usize; 2]) -> Result<Option<[Symbols; 2]>, Error> {
        let fraction = minimise::pade(&*self.field, &self.matrix[0][0], degrees[0], degrees[1])?;
        Ok(fraction.map(|parts| [self.numbers(&parts[0]), self.numbers(&parts[1])]))
    }

    fn roots(&self, max_degree: usize) -> Result<Vec<Symbols>, Error> {
        let roots = rootfind::roots(&*self.field, self.matrix.entries(), max_degree)?;
        Ok(roots.iter().map(|root| self.numbers(root)).collect())
    }
}
