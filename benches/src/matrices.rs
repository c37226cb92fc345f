//! Minimising matrices over a 31-bit prime field.

use multitrial::Channel;
use multitrial::gf::Prime32;
use multitrial::minimise::{Form, Reduction};
use multitrial::polymat::{Pivot, Poly, PolyMatrix};

use crate::Workload;

/// The identity matrix with a random first column, whose top entry has this degree and whose other
/// entries have one degree less.
pub fn lattice(field: &Prime32, size: usize, degree: usize) -> PolyMatrix<u32> {
    let mut channel = Channel::new(1);
    PolyMatrix::from_fn(size, size, |i, j| match j {
        0 => Poly::new(field, channel.symbols(field).take(degree + usize::from(i == 0)).collect()),
        _ if i == j => Poly::one(field),
        _ => Poly::zero(),
    })
}

/// A square matrix of random entries of this degree.
pub fn dense_matrix(field: &Prime32, size: usize, degree: usize) -> PolyMatrix<u32> {
    let mut channel = Channel::new(1);
    PolyMatrix::from_fn(size, size, |_, _| {
        Poly::new(field, channel.symbols(field).take(degree + 1).collect())
    })
}

/// A non-singular matrix to bring to weak Popov form.
#[derive(Debug)]
pub struct Minimisation {
    field: Prime32,
    matrix: PolyMatrix<u32>,
    shift: Vec<i64>,
    determinant_degree: usize,
}

impl Minimisation {
    /// The work of reducing `matrix` under `shift`. The degrees of the result's pivots must add up
    /// to `determinant_degree`.
    pub fn new(
        field: Prime32,
        matrix: PolyMatrix<u32>,
        shift: Vec<i64>,
        determinant_degree: usize,
    ) -> Self {
        Self { field, matrix, shift, determinant_degree }
    }

    /// Reduces the matrix, and returns the result after checking it.
    pub fn reduce(&self) -> PolyMatrix<u32> {
        let Self { field, matrix, shift, .. } = self;
        let basis = Reduction::new(Form::WeakPopov)
            .shift(shift)
            .run(field, matrix)
            .expect("the matrix fits")
            .into_basis();
        let pivots = basis.rows().filter_map(|row| row[Pivot::of(row, shift)?.column()].degree());
        assert_eq!(pivots.sum::<usize>(), self.determinant_degree);
        assert_eq!(Form::WeakPopov.holds(field, &basis, shift), Ok(true));
        basis
    }
}

fn json(matrix: &PolyMatrix<u32>) -> Vec<u8> {
    let rows: Vec<Vec<_>> =
        matrix.rows().map(|row| row.iter().map(Poly::coefficients).collect()).collect();
    format!("{rows:?}").replace(' ', "").into_bytes()
}

impl Workload for Minimisation {
    fn len(&self) -> usize {
        1
    }

    fn run(&mut self, count: usize) {
        (0..count).for_each(|_| _ = self.reduce());
    }

    fn input(&self, _: bool) -> Vec<u8> {
        json(&self.matrix)
    }

    fn expected(&self, _: bool) -> Vec<u8> {
        json(&self.reduce())
    }
}
