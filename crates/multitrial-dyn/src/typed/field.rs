//! The operations that need a field but no code.

use std::any::Any;

use multitrial::gf::{FieldError, FieldSpec, FieldVisitor, FiniteField};
use multitrial::minimise::{MinimiseError, Reduction};
use multitrial::polymat::{Poly, PolyMatrix};
use multitrial::{CodeError, Dimensions, Options, Plan};

use super::code::{self, AnyCode, CodeParts};
use super::elements::{read_matrix, write_polynomial};
use crate::{Matrix, Number, Reduced, Slice};

/// One step of arithmetic, on the numbers of elements.
pub(crate) enum Operation<'a> {
    Add(&'a Number, &'a Number),
    Sub(&'a Number, &'a Number),
    Mul(&'a Number, &'a Number),
    Pow(&'a Number, u64),
}

/// A field whose type is hidden.
pub(crate) trait AnyField: Any + Send + Sync {
    fn compute(&self, operation: Operation<'_>) -> Number;
    fn plan(&self, options: &Options, dimensions: Dimensions) -> Result<Plan, multitrial::Error>;
    fn code(&self, parts: &CodeParts<'_>) -> Result<Box<dyn AnyCode>, CodeError>;
    fn least_dimension(
        &self,
        xs: Slice<'_>,
        ys: Slice<'_>,
        options: &Options,
    ) -> Result<Option<usize>, multitrial::Error>;
    fn reduce(
        &self,
        largest: &Number,
        matrix: &Matrix,
        reduction: &Reduction,
    ) -> Result<Reduced, MinimiseError>;
    #[cfg(feature = "polymat")]
    fn matrix(&self, largest: &Number, matrix: &Matrix) -> super::algebra::Hidden;
}

impl<F: FiniteField + 'static> AnyField for F {
    fn compute(&self, operation: Operation<'_>) -> Number {
        let result = match operation {
            Operation::Add(a, b) => self.add(a.element(self), b.element(self)),
            Operation::Sub(a, b) => self.sub(a.element(self), b.element(self)),
            Operation::Mul(a, b) => self.mul(a.element(self), b.element(self)),
            Operation::Pow(a, exponent) => self.pow(a.element(self), exponent),
        };
        self.number(result).into()
    }

    fn plan(&self, options: &Options, dimensions: Dimensions) -> Result<Plan, multitrial::Error> {
        options.plan_over(self, dimensions)
    }

    fn code(&self, parts: &CodeParts<'_>) -> Result<Box<dyn AnyCode>, CodeError> {
        Ok(Box::new(code::build(self, parts)?))
    }

    fn least_dimension(
        &self,
        xs: Slice<'_>,
        ys: Slice<'_>,
        options: &Options,
    ) -> Result<Option<usize>, multitrial::Error> {
        let points = Vec::from_iter(xs.elements(self).into_iter().zip(ys.elements(self)));
        multitrial::least_dimension(self.clone(), &points, options)
    }

    fn reduce(
        &self,
        largest: &Number,
        matrix: &Matrix,
        reduction: &Reduction,
    ) -> Result<Reduced, MinimiseError> {
        let reduced = reduction.run(self, &read_matrix(self, matrix))?;
        let numbers = |entry: &Poly<F::Elem>| write_polynomial(self, largest, entry);
        let to_numbers = |matrix: &PolyMatrix<F::Elem>| Matrix {
            columns: matrix.column_count(),
            rows: matrix.rows().map(|row| row.iter().map(numbers).collect()).collect(),
        };
        Ok(Reduced {
            basis: to_numbers(reduced.basis()),
            transformation: reduced.transformation().map(to_numbers),
        })
    }

    #[cfg(feature = "polymat")]
    fn matrix(&self, largest: &Number, matrix: &Matrix) -> super::algebra::Hidden {
        super::algebra::hide(self, largest, matrix)
    }
}

struct HideType;

impl FieldVisitor for HideType {
    type Output = Box<dyn AnyField>;

    fn visit<F: FiniteField + 'static>(self, field: F) -> Box<dyn AnyField> {
        Box::new(field)
    }
}

/// Makes the field as the fastest type that holds it, and hides that type.
pub(crate) fn open(spec: &FieldSpec) -> Result<Box<dyn AnyField>, FieldError> {
    spec.visit(HideType)
}
