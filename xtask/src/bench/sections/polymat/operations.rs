//! Every operation on polynomial matrices, with a random dense input of any size and degree.

use std::hint::black_box;

use multitrial::Channel;
use multitrial::gf::FiniteField;
use multitrial::minimise::{self, BasisRequest, Conditions, Form, Reduction};
use multitrial::polymat::{Poly, PolyMatrix};
use multitrial::rootfind;

/// An operation on an input of m rows and degree d. The input is square unless stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Sum,
    Transpose,
    Product,
    /// Of m/2 columns.
    WeakPopov,
    /// Of m − 1 columns.
    BarelyTallWeakPopov,
    /// Under a shift that rises by d/2 from column to column.
    Popov,
    PopovTransformation,
    Hermite,
    HermiteTransformation,
    /// Of m/2 columns, at the order d + 1.
    Approximant,
    /// Of one column, under the same shift as the Popov form.
    ShiftedApproximant,
    /// With d points and m/2 conditions at each.
    Interpolant,
    /// Of m/2 columns.
    LeftKernel,
    /// Of m − 1 rows.
    RightKernel,
    Relations,
    Determinant,
    InvariantFactors,
    InverseSeries,
    /// With one row on the right-hand side.
    Solve,
    /// Of a dividend of degree 2d.
    Division,
    /// Of 2d + 2 terms.
    Generator,
    /// Of a numerator and a denominator of degree md.
    Pade,
    /// Of a product of m factors Y − f.
    Roots,
}

/// Every operation, and its name in a table.
pub(super) const OPERATIONS: [(Operation, &str); 23] = [
    (Operation::Sum, "Sum"),
    (Operation::Transpose, "Transpose"),
    (Operation::Product, "Product"),
    (Operation::WeakPopov, "Weak Popov form, m × m/2"),
    (Operation::BarelyTallWeakPopov, "Weak Popov form, m × (m − 1)"),
    (Operation::Popov, "Shifted Popov form"),
    (Operation::PopovTransformation, "Shifted Popov form and transformation"),
    (Operation::Hermite, "Hermite form"),
    (Operation::HermiteTransformation, "Hermite form and transformation"),
    (Operation::Approximant, "Approximant basis, m × m/2"),
    (Operation::ShiftedApproximant, "Shifted approximant basis, m × 1"),
    (Operation::Interpolant, "Interpolant basis"),
    (Operation::LeftKernel, "Left kernel, m × m/2"),
    (Operation::RightKernel, "Right kernel, (m − 1) × m"),
    (Operation::Relations, "Relation basis"),
    (Operation::Determinant, "Determinant"),
    (Operation::InvariantFactors, "Invariant factors"),
    (Operation::InverseSeries, "Inverse series"),
    (Operation::Solve, "Linear system"),
    (Operation::Division, "Division"),
    (Operation::Generator, "Matrix generator"),
    (Operation::Pade, "Padé approximant"),
    (Operation::Roots, "Roots"),
];

/// One call on a prepared input. It returns false if the input is refused for its size.
pub(super) type Call<'a> = Box<dyn Fn() -> bool + 'a>;

fn call<'a, T, Error>(work: impl Fn() -> Result<T, Error> + 'a) -> Call<'a> {
    Box::new(move || black_box(work()).is_ok())
}

/// Random polynomials and matrices over one field.
pub(super) struct Inputs<'a, F> {
    field: &'a F,
    channel: Channel,
}

impl<'a, F: FiniteField> Inputs<'a, F> {
    pub(super) fn new(field: &'a F) -> Self {
        Self { field, channel: Channel::new(1) }
    }

    fn poly(&mut self, degree: usize) -> Poly<F::Elem> {
        Poly::new(self.field, self.channel.symbols(self.field).take(degree + 1).collect())
    }

    pub(super) fn matrix(
        &mut self,
        rows: usize,
        columns: usize,
        degree: usize,
    ) -> PolyMatrix<F::Elem> {
        PolyMatrix::from_fn(rows, columns, |_, _| self.poly(degree))
    }

    /// A square matrix whose constant term is the identity, so that it is nonsingular over any
    /// field.
    fn invertible(&mut self, size: usize, degree: usize) -> PolyMatrix<F::Elem> {
        let field = self.field;
        PolyMatrix::from_fn(size, size, |i, j| {
            let mut entry = if i == j { Poly::one(field) } else { Poly::zero() };
            entry.add_multiple(field, field.one(), 1, self.poly(degree - 1).coefficients());
            entry
        })
    }

    /// Prepares `operation` for `size` rows, of a `degree` of at least 1.
    pub(super) fn prepare(&mut self, operation: Operation, size: usize, degree: usize) -> Call<'a> {
        use Operation::*;
        let field = self.field;
        let matrix = match operation {
            WeakPopov | Approximant | LeftKernel => self.matrix(size, size / 2, degree),
            BarelyTallWeakPopov => self.matrix(size, size - 1, degree),
            RightKernel => self.matrix(size - 1, size, degree),
            ShiftedApproximant => self.matrix(size, 1, size * degree),
            Relations | InverseSeries | Solve | Division => self.invertible(size, degree),
            Generator => self.matrix(size, size, 2 * degree + 1),
            Pade => self.matrix(1, 1, 2 * size * degree),
            Roots => self.matrix(size, 1, degree),
            _ => self.matrix(size, size, degree),
        };
        let shift = Vec::from_iter((0..size).map(|column| (column * degree / 2) as i64));
        let request = BasisRequest::default();
        match operation {
            Sum => call(move || matrix.add(field, &matrix)),
            Transpose => call(move || Ok::<_, ()>(matrix.transpose())),
            Product => call(move || matrix.mul(field, &matrix)),
            WeakPopov | BarelyTallWeakPopov => {
                call(move || Reduction::new(Form::WeakPopov).run(field, &matrix))
            }
            Popov | PopovTransformation | Hermite | HermiteTransformation => {
                let is_popov = matches!(operation, Popov | PopovTransformation);
                let reduction = Reduction::new(if is_popov { Form::Popov } else { Form::Hermite })
                    .shift(&shift)
                    .transformation(!matches!(operation, Popov | Hermite));
                call(move || reduction.run(field, &matrix))
            }
            Approximant => call(move || request.approximant_basis(field, &matrix, &[degree + 1])),
            ShiftedApproximant => {
                let request = request.shift(&shift);
                call(move || request.approximant_basis(field, &matrix, &[size * degree]))
            }
            Interpolant => {
                let conditions = self.conditions(size, degree);
                call(move || request.interpolant_basis(field, &conditions))
            }
            LeftKernel => call(move || minimise::left_kernel(field, &matrix)),
            RightKernel => call(move || minimise::right_kernel(field, &matrix)),
            Relations => {
                let rows = self.matrix(size, size, degree);
                call(move || request.relation_basis(field, &rows, &matrix))
            }
            Determinant => call(move || minimise::determinant(field, &matrix)),
            InvariantFactors => call(move || minimise::invariant_factors(field, &matrix)),
            InverseSeries => call(move || matrix.inverse_series(field, degree + 1)),
            Solve => {
                let target = self.matrix(1, size, degree);
                call(move || minimise::solve_left(field, &matrix, &target))
            }
            Division => {
                let dividend = self.matrix(size, size, 2 * degree);
                call(move || minimise::right_divmod(field, &dividend, &matrix))
            }
            Generator => call(move || minimise::matrix_generator(field, &matrix, 2 * degree + 2)),
            Pade => {
                call(move || minimise::pade(field, &matrix[0][0], size * degree, size * degree))
            }
            Roots => {
                let product = with_roots(field, matrix.entries());
                call(move || rootfind::roots(field, &product, degree))
            }
        }
    }

    fn conditions(&mut self, size: usize, points: usize) -> Conditions<F::Elem> {
        let mut conditions = Conditions::new(size);
        let mut symbols = self.channel.symbols(self.field);
        let mut next = || symbols.next().expect("the symbols never end");
        for _ in 0..points {
            let point = next();
            for _ in 0..size / 2 {
                conditions.push(point, 1, |_, _| next()).expect("the conditions are few");
            }
        }
        conditions
    }
}

/// The coefficients, by rising power of Y, of the product of Y + f over all these `constants` f.
fn with_roots<F: FiniteField>(field: &F, constants: &[Poly<F::Elem>]) -> Vec<Poly<F::Elem>> {
    let mut product = vec![Poly::one(field)];
    for constant in constants {
        product.insert(0, Poly::zero());
        for power in 1..product.len() {
            let term = product[power].mul(field, constant);
            product[power - 1] = product[power - 1].add(field, &term);
        }
    }
    product
}
