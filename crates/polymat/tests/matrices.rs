//! Sums, transposes, degrees and inverse series of matrices, against their definitions.

use gf::{Field, Prime16};
use polymat::{InverseError, Poly, PolyMatrix, ShapeError};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

type Matrix = PolyMatrix<u16>;

/// Runs `check` on seeded cases over small fields. It gets a source of matrices of any shape.
fn for_each_case(check: impl Fn(&Prime16, usize, &mut dyn FnMut(usize, usize) -> Matrix)) {
    for seed in 0..300 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed as u64);
        let prime = [2, 3, 257][seed % 3];
        let most = if seed % 7 == 0 { 70 } else { 4 };
        let mut random = |rows, columns| {
            Matrix::from_fn(rows, columns, |_, _| {
                let len = rng.random_range(0..most);
                Poly::from(Vec::from_iter((0..len).map(|_| rng.random_range(0..prime))))
            })
        };
        check(&Prime16::new(prime).unwrap(), seed, &mut random);
    }
}

#[test]
fn sums_and_transposes_agree_with_products() {
    for_each_case(|field, seed, random| {
        let [rows, inner, columns] = [seed % 4, seed / 4 % 4, seed / 16 % 4];
        let [a, b] = [(); 2].map(|()| random(rows, inner));
        let c = random(inner, columns);
        let times_c = |matrix: &Matrix| matrix.mul(field, &c).unwrap();
        let sum = a.add(field, &b).unwrap();
        assert_eq!(times_c(&sum), times_c(&a).add(field, &times_c(&b)).unwrap());
        assert_eq!(sum.sub(field, &b).unwrap(), a);
        assert_eq!(times_c(&a).transpose(), c.transpose().mul(field, &a.transpose()).unwrap());

        let factor = &random(1, 1)[0][0];
        let scalar =
            Matrix::from_fn(rows, rows, |i, j| if i == j { factor.clone() } else { Poly::zero() });
        assert_eq!(a.mul_entries(field, factor), scalar.mul(field, &a).unwrap());

        let shift = &[-1 << 60, 3, 0][..inner];
        let degree = |row: &[Poly<u16>]| {
            row.iter().zip(shift).filter_map(|(entry, s)| Some(entry.degree()? as i64 + s)).max()
        };
        assert_eq!(a.degrees(shift).unwrap(), Vec::from_iter(a.rows().map(degree)));
    });
}

/// The determinant of the constant term in the last rows and these columns, by Laplace's expansion.
fn minor_at_zero(field: &Prime16, matrix: &Matrix, columns: &[usize]) -> u16 {
    if columns.is_empty() {
        return 1;
    }
    let row = &matrix[matrix.row_count() - columns.len()];
    (0..columns.len()).rfold(0, |later_terms, place| {
        let others = [&columns[..place], &columns[place + 1..]].concat();
        let entry = row[columns[place]].evaluate(field, 0);
        field.sub(field.mul(entry, minor_at_zero(field, matrix, &others)), later_terms)
    })
}

#[test]
fn a_series_is_inverted_exactly_if_its_constant_term_is_nonsingular() {
    for_each_case(|field, seed, random| {
        let size = seed % 5;
        let order = [0, 1, 2, 7, 64, 65, 150, 11][seed / 5 % 8];
        let matrix = random(size, size);
        let found = matrix.inverse_series(field, order);
        if minor_at_zero(field, &matrix, &Vec::from_iter(0..size)) == 0 {
            assert_eq!(found, Err(InverseError::SingularAtZero));
            return;
        }
        let inverse = found.unwrap();
        assert!(inverse.degree() < Some(order));
        let error = inverse.mul(field, &matrix).unwrap().sub(field, &Matrix::identity(field, size));
        for entry in error.unwrap().entries() {
            assert!(entry.coefficients().iter().take(order).all(|&c| c == 0));
        }
    });
}

#[test]
fn wrong_shapes_and_sizes_are_refused() {
    let field = &Prime16::new(7).unwrap();
    let wide = Matrix::zeros(2, 3);
    let refusal = wide.add(field, &wide.transpose());
    assert!(matches!(refusal, Err(ShapeError::Terms { left: (2, 3), right: (3, 2), .. })));
    assert!(Matrix::zeros(0, 1).sub(field, &Matrix::zeros(0, 2)).is_err());
    assert!(matches!(wide.degrees(&[0]), Err(ShapeError::Shift { len: 1, columns: 3, .. })));
    assert!(matches!(wide.inverse_series(field, 1), Err(InverseError::NotSquare { .. })));
    for order in [1 << 26, usize::MAX] {
        let refusal = Matrix::identity(field, 2).inverse_series(field, order);
        assert!(matches!(refusal, Err(InverseError::Memory { .. })));
    }
    assert_eq!(Matrix::zeros(0, 0).inverse_series(field, usize::MAX), Ok(Matrix::zeros(0, 0)));
}
