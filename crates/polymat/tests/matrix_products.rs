//! Products of large and of uneven matrices, against the schoolbook product of their entries.

use gf::{Backend, Binary8, Binary16, FiniteField, OddExtension, Prime16, Prime32, Prime64};
use polymat::{Poly, PolyMatrix, Product};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A matrix with entries of these lengths. If `saturated`, every coefficient is the largest
/// element.
fn matrix<F: FiniteField>(
    field: &F,
    rng: &mut ChaCha8Rng,
    [rows, columns]: [usize; 2],
    saturated: bool,
    len: impl Fn(usize, usize) -> usize,
) -> PolyMatrix<F::Elem> {
    let order = field.order().to_u64().unwrap();
    PolyMatrix::from_fn(rows, columns, |i, j| {
        let number = |_| if saturated { order - 1 } else { rng.random_range(0..order) };
        Poly::new(
            field,
            (0..len(i, j)).map(number).map(|n| field.element_u64(n).unwrap()).collect(),
        )
    })
}

/// Checks the whole product, a truncation and a window in the middle.
fn check<F: FiniteField>(field: &F, a: &PolyMatrix<F::Elem>, b: &PolyMatrix<F::Elem>, case: &str) {
    let len = a.degree().unwrap_or(0) + b.degree().unwrap_or(0) + 1;
    let mut sums = Vec::new();
    for row in a.rows() {
        for j in 0..b.column_count() {
            let mut sum = vec![field.zero(); len];
            for (x, others) in row.iter().zip(b.rows()) {
                let y = &others[j];
                Product::Schoolbook.add_to(field, &mut sum, 0, x.coefficients(), y.coefficients());
            }
            sums.push(sum);
        }
    }
    for window in [0..len, 0..len - len / 50, len / 3..len / 3 * 2, len - len / 9..len] {
        let expected = sums.iter().map(|sum| Poly::new(field, sum[window.clone()].to_vec()));
        let product = a.mul_window(field, b, window.clone()).unwrap();
        assert!(product.entries() == Vec::from_iter(expected), "{case}, window {window:?}");
    }
}

fn check_field<F: FiniteField>(field: F) {
    let field = &field;
    let rng = &mut ChaCha8Rng::seed_from_u64(1);

    // Short entries take whole rows at once. Just past a power of two, the product wraps around.
    for (size, len) in
        [(19, 1), (19, 3), (9, 32), (9, 33), (6, 65), (5, 80), (5, 81), (3, 260), (4, 1025)]
    {
        let saturated = len % 3 == 0;
        let a = matrix(field, rng, [size, size + 1], saturated, |_, _| len);
        let b = matrix(field, rng, [size + 1, size - 1], saturated, |_, _| len);
        check(field, &a, &b, &format!("size {size}, length {len}"));
    }

    // Long entries among short ones are cut into pieces, on either side or on both.
    let patterns: [fn(usize, usize) -> usize; 6] = [
        |_, _| 70,
        |_, _| 700,
        |i, _| if i == 1 { 900 } else { 50 },
        |_, j| if j == 2 { 1100 } else { 60 },
        |i, j| [0, 1, 100, 400][(i + 3 * j) % 4],
        |i, j| if i == j { 1 } else { 200 * usize::from(j == 0) },
    ];
    for (left, right) in [(0, 1), (1, 0), (2, 3), (3, 2), (4, 4), (5, 1), (3, 5), (2, 4)] {
        let a = matrix(field, rng, [4, 5], left == 0, patterns[left]);
        let b = matrix(field, rng, [5, 4], left == 0, patterns[right]);
        check(field, &a, &b, &format!("patterns {left} and {right}"));
    }
}

#[test]
fn products_agree_by_the_fields_own_transform() {
    for backend in [Backend::best(), Backend::Portable] {
        check_field(Prime32::new(2_013_265_921).unwrap().with_backend(backend).unwrap());
    }
    check_field(Prime64::new(0xffff_ffff_0000_0001).unwrap());
    check_field(Binary16::new(16).unwrap());
    // This transform has only 256 points, which suits pieces but not the longest entries.
    check_field(Prime32::new(3329).unwrap());
}

#[test]
fn products_agree_by_other_primes() {
    check_field(Prime32::new(i32::MAX as u32).unwrap());
    check_field(Prime16::new(2).unwrap());
    check_field(OddExtension::new(3, 2).unwrap());
}

#[test]
fn products_agree_without_a_transform() {
    check_field(Binary8::new(8).unwrap());
}

/// The left factor has more points than one block of rows holds.
#[test]
fn a_tall_product_agrees_in_every_block_of_rows() {
    let field = &Prime32::new(2_013_265_921).unwrap();
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let a = matrix(field, rng, [45, 7], false, |i, _| 250 * usize::from(i % 20 != 3));
    let b = matrix(field, rng, [7, 3], false, |_, _| 250);
    check(field, &a, &b, "tall");
}
