//! `PolyMatrix` agrees with the generic crates, and its refusals have their own variants. The
//! Python package's tests try every operation over every field type.

use multitrial::gf::Prime16;
use multitrial::minimise::{self, BasisRequest, MinimiseError};
use multitrial::polymat::{self, InverseError, Poly};
use multitrial_dyn::{Error, Matrix, PolyMatrix, Slice, Symbols};

const ENTRIES: [[&[u16]; 2]; 2] = [[&[0, 1, 3], &[0, 2]], [&[0, 0, 5], &[0, 6, 0]]];

fn over(field: &str) -> Result<PolyMatrix, Error> {
    let row = |row: [&[u16]; 2]| row.map(|entry| Symbols::from(Slice::from(entry))).to_vec();
    PolyMatrix::new(&field.parse()?, &Matrix::new(2, ENTRIES.map(row).to_vec())?)
}

#[test]
fn results_are_those_of_the_generic_crates() -> Result<(), Error> {
    let field = Prime16::new(7)?;
    let typed = polymat::PolyMatrix::from_fn(2, 2, |i, j| Poly::from(ENTRIES[i][j].to_vec()));
    let numbers =
        |poly: &Poly<u16>| Symbols::from_iter(poly.coefficients().iter().map(|&c| u64::from(c)));
    let matrix = over("7")?;
    let factors = minimise::invariant_factors(&field, &typed)?;
    assert_eq!(matrix.invariant_factors()?, Vec::from_iter(factors.iter().map(numbers)));
    let (numerator, denominator) = minimise::solve_left(&field, &typed, &typed.transpose())?;
    let solution = matrix.solve_left(&over("GF(7)")?.transpose())?;
    assert_eq!(solution.0.to_matrix().to_string(), numerator.to_string());
    assert_eq!(solution.1, numbers(&denominator));
    assert_eq!([matrix.entry(1, 1), matrix.entry(2, 0)], [Some([0, 6].into()), None]);
    Ok(())
}

#[test]
fn refusals_are_typed() -> Result<(), Error> {
    let matrix = over("7")?;
    let zero = matrix.sub(&matrix)?;
    let no_rows = matrix.left_kernel(&BasisRequest::default())?;
    assert!(matches!(over("5"), Err(Error::Row { index: 1, .. })));
    assert!(matches!(matrix.mul(&over("11")?), Err(Error::MixedFields { .. })));
    assert!(matches!(matrix.add(&no_rows), Err(Error::Shape(_))));
    assert_eq!(matrix.inverse_series(3), Err(InverseError::SingularAtZero.into()));
    let refusal = matrix.right_divmod(&zero);
    assert!(matches!(refusal, Err(Error::Minimise(MinimiseError::Singular { .. }))));
    let wide = PolyMatrix::new(matrix.field(), &Matrix::new(usize::MAX, Vec::new())?);
    assert!(matches!(wide, Err(Error::MatrixTooLarge { .. })));
    Ok(())
}
