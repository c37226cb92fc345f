//! Polynomial matrices over any field.

use anyhow::Result;
use multitrial::gf::FiniteField;
use multitrial::minimise::Reduction;
use multitrial::polymat::{Poly, PolyMatrix};

use super::{Number, Symbols};

/// Terms as they were written: (power, coefficient), in any order. A short text can name a high
/// power, so nothing is laid out before the size has been checked.
pub(crate) type SparsePoly = Vec<(u32, Number)>;

/// Its rows have `columns` entries each.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct SparseMatrix {
    pub(crate) columns: usize,
    pub(crate) rows: Vec<Vec<SparsePoly>>,
}

/// Rows of coefficient lists.
pub(crate) type Matrix = Vec<Vec<Symbols>>;

pub(crate) struct Reduced {
    pub(crate) basis: Matrix,
    pub(crate) transformation: Option<Matrix>,
}

pub(super) fn reduce<F: FiniteField>(
    field: &F,
    input: &SparseMatrix,
    reduction: &Reduction,
    empty: &Symbols,
) -> Result<Reduced> {
    let dense = PolyMatrix::from_fn(input.rows.len(), input.columns, |i, j| {
        let terms = &input.rows[i][j];
        let mut coefficients =
            vec![field.zero(); terms.iter().map(|term| term.0 as usize + 1).max().unwrap_or(0)];
        for (power, number) in terms {
            coefficients[*power as usize] =
                field.add(coefficients[*power as usize], number.element(field));
        }
        Poly::new(field, coefficients)
    });
    let reduced = reduction.run(field, &dense)?;
    let numbers = |entry: &Poly<F::Elem>| {
        let mut symbols = empty.clone();
        symbols.write(field, entry.coefficients());
        symbols
    };
    let erase = |matrix: &PolyMatrix<F::Elem>| {
        matrix.rows().map(|row| row.iter().map(numbers).collect()).collect()
    };
    Ok(Reduced {
        basis: erase(reduced.basis()),
        transformation: reduced.transformation().map(erase),
    })
}
