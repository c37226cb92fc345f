//! A field whose type is chosen at run time.

use anyhow::Result;
use multitrial::gf::{FieldError, FieldSpec, FieldVisitor, FiniteField};
use multitrial::minimise::Reduction;
use multitrial::{Dimensions, Error, Options, Plan};

use super::{CodeSpec, Codec, Number, Reduced, SparseMatrix, Symbols, codec, matrix};

/// The arithmetic that reading an expression takes.
pub(crate) enum Operation<'a> {
    Add(&'a Number, &'a Number),
    Mul(&'a Number, &'a Number),
    Neg(&'a Number),
    Pow(&'a Number, u64),
}

trait Erased: Send + Sync {
    fn compute(&self, operation: Operation<'_>) -> Number;
    fn element_bytes(&self) -> usize;
    fn plan(&self, options: &Options, dimensions: Dimensions) -> Result<Plan, Error>;
    fn codec(&self, code: &CodeSpec, options: &Options) -> Result<Box<dyn Codec>, Error>;
    fn reduce(
        &self,
        input: &SparseMatrix,
        reduction: &Reduction,
        empty: &Symbols,
    ) -> Result<Reduced>;
}

impl<F: FiniteField + 'static> Erased for F {
    fn compute(&self, operation: Operation<'_>) -> Number {
        let result = match operation {
            Operation::Add(a, b) => self.add(a.element(self), b.element(self)),
            Operation::Mul(a, b) => self.mul(a.element(self), b.element(self)),
            Operation::Neg(a) => self.neg(a.element(self)),
            Operation::Pow(a, exponent) => self.pow(a.element(self), exponent),
        };
        self.number(result).into()
    }

    fn element_bytes(&self) -> usize {
        size_of::<F::Elem>()
    }

    fn plan(&self, options: &Options, dimensions: Dimensions) -> Result<Plan, Error> {
        options.plan_over(self, dimensions)
    }

    fn codec(&self, code: &CodeSpec, options: &Options) -> Result<Box<dyn Codec>, Error> {
        codec::build(self, code, options)
    }

    fn reduce(
        &self,
        input: &SparseMatrix,
        reduction: &Reduction,
        empty: &Symbols,
    ) -> Result<Reduced> {
        matrix::reduce(self, input, reduction, empty)
    }
}

struct Erase;

impl FieldVisitor for Erase {
    type Output = Box<dyn Erased>;

    fn visit<F: FiniteField + 'static>(self, field: F) -> Box<dyn Erased> {
        Box::new(field)
    }
}

pub(crate) struct AnyField {
    spec: FieldSpec,
    erased: Box<dyn Erased>,
    /// Of the largest element.
    bits: usize,
    /// The largest element, or `u64::MAX` if it is larger.
    largest_small: u64,
}

impl AnyField {
    pub(crate) fn new(spec: FieldSpec) -> Result<Self, FieldError> {
        let order = spec.order();
        let bits = order.bits() - usize::from(!order.bit(0));
        let largest_small = order.to_u64().map_or(u64::MAX, |order| order - 1);
        Ok(Self { erased: spec.visit(Erase)?, spec, bits, largest_small })
    }

    pub(crate) fn spec(&self) -> &FieldSpec {
        &self.spec
    }

    pub(crate) fn contains(&self, number: &Number) -> bool {
        match number {
            Number::Small(small) => *small <= self.largest_small,
            Number::Large(large) => **large < self.spec.order(),
        }
    }

    /// The hexadecimal digits of a symbol: whole bytes.
    pub(crate) fn hex_width(&self) -> usize {
        2 * self.bits.div_ceil(8)
    }

    /// An empty list of its elements.
    pub(crate) fn symbols(&self) -> Symbols {
        Symbols::new(self.bits)
    }

    pub(crate) fn compute(&self, operation: Operation<'_>) -> Number {
        self.erased.compute(operation)
    }

    pub(crate) fn element_bytes(&self) -> usize {
        self.erased.element_bytes()
    }

    pub(crate) fn plan(&self, options: &Options, dimensions: Dimensions) -> Result<Plan, Error> {
        self.erased.plan(options, dimensions)
    }

    pub(crate) fn codec(
        &self,
        code: &CodeSpec,
        options: &Options,
    ) -> Result<Box<dyn Codec>, Error> {
        self.erased.codec(code, options)
    }

    pub(crate) fn reduce(&self, input: &SparseMatrix, reduction: &Reduction) -> Result<Reduced> {
        self.erased.reduce(input, reduction, &self.symbols())
    }
}
