//! Half the conditions at a time, after Jeannerod, Neiger, Schost and Villard.
//!
//! A row p is an interpolant if p · F/G is a polynomial. So the recursion passes the conditions on
//! as the series of F/G in 1/X. The series has as many terms as G has roots, and is stored with its
//! first term on top. Multiplying the series by the second half of G gives the series for the first
//! half. Multiplying it by the first half's basis gives the series for the second half. Neither
//! step takes a division.

use std::ops::Range;

use gf::Field;
use polymat::{Poly, PolyMatrix, Product};

use super::Conditions;
use super::iterative::{self, Action};
use super::levels::Levels;
use super::tree::Tree;

/// With a transform of the field's own, halving wins above this many vectors of conditions.
const TRANSFORM_CROSSOVER_VECTORS: usize = 64;
/// With products modulo other primes, halving wins above this many vectors of conditions.
const QUASI_LINEAR_CROSSOVER_VECTORS: usize = 224;
/// With Karatsuba's products, halving wins above this many vectors of conditions.
const KARATSUBA_CROSSOVER_VECTORS: usize = 96;
/// The bounds on the number of levels in a leaf, which is otherwise four vectors.
pub(super) const LEAST_LEAF: usize = 32;
const GREATEST_LEAF: usize = 128;

/// The number of conditions above which halving is faster than Kötter's iteration.
pub(super) fn crossover<F: Field>(field: &F) -> usize {
    if field.transform().is_some() {
        TRANSFORM_CROSSOVER_VECTORS * field.lanes().max(8)
    } else if Product::is_quasi_linear(field) {
        QUASI_LINEAR_CROSSOVER_VECTORS * field.lanes().max(8)
    } else {
        KARATSUBA_CROSSOVER_VECTORS * field.lanes().max(24)
    }
}

/// The interpolant basis. As for [`iterative::basis`], `degrees` holds the shift, and gets the
/// shifted degrees of the result.
pub(super) fn basis<F: Field>(
    field: &F,
    conditions: &Conditions<F::Elem>,
    levels: &Levels<F::Elem>,
    degrees: &mut [i64],
) -> PolyMatrix<F::Elem> {
    let roots = &levels.roots[..];
    let len = levels.len();
    let tree =
        Tree::new(field, roots, 0..len, (4 * field.lanes()).clamp(LEAST_LEAF, GREATEST_LEAF));
    let numerators = tree.numerators(field, roots, &levels.terms(conditions, field.zero()));
    let mut power = Poly::zero();
    power.add_multiple(field, field.one(), 2 * len, &[field.one()]);
    let (reciprocal, _) = power.div_rem(field, &tree.modulus).expect("the modulus is monic");
    let series = times(field, &numerators, &reciprocal, len..2 * len);
    solve(field, roots, &tree, series, degrees)
}

/// The basis for the levels of `tree`. `series` has the entries of F/G in one column.
fn solve<F: Field>(
    field: &F,
    roots: &[F::Elem],
    tree: &Tree<F::Elem>,
    series: PolyMatrix<F::Elem>,
    degrees: &mut [i64],
) -> PolyMatrix<F::Elem> {
    let len = tree.levels.len();
    let size = degrees.len();
    let Some([first, second]) = tree.halves.as_deref() else {
        return iterate(field, &roots[tree.levels.clone()], &series, degrees);
    };
    let early = times(field, &series, &second.modulus, second.levels.len()..len);
    let early = solve(field, roots, first, early, degrees);
    // A level raises the degree of a basis by at most one, so these terms are exact.
    let late = early.mul_window(field, &reshaped(series, size), first.levels.len()..len);
    let late = late.expect("the basis has a column for each row");
    let count = late.entries().len();
    let late = solve(field, roots, second, reshaped(late, count), degrees);
    late.mul(field, &early).expect("both are square, of one size")
}

/// The basis for a leaf, by Kötter's iteration. The conditions are the coefficients of F in
/// Newton's basis for the roots, level after level. A level's coefficient is the residue of F/G
/// times the product of the later levels' factors of G.
fn iterate<F: Field>(
    field: &F,
    roots: &[F::Elem],
    series: &PolyMatrix<F::Elem>,
    degrees: &mut [i64],
) -> PolyMatrix<F::Elem> {
    let len = roots.len();
    let width = series.row_count() / degrees.len();
    let zero = field.zero();
    // Row len − 1 − d holds the coefficient of X^d in that product, for each level.
    let mut table = vec![zero; len * len];
    let mut product = vec![field.one()];
    let mut lower = Vec::new();
    for (level, &root) in roots.iter().enumerate().rev() {
        table.chunks_mut(len).rev().zip(&product).for_each(|(row, &c)| row[level] = c);
        lower.clone_from(&product);
        product.insert(0, zero);
        field.axpy(&mut product, field.neg(root), &lower);
    }
    let values = |entries: &[Poly<F::Elem>]| {
        let mut row = vec![zero; len * width];
        for (column, entry) in entries.iter().enumerate() {
            let mut newton = vec![zero; len];
            field.combine_rows(&mut newton, entry.coefficients(), &table, len);
            Poly::new(field, newton).scatter(&mut row[column..], width);
        }
        row
    };
    let mut points = Vec::with_capacity(len * width);
    for &root in roots {
        points.resize(points.len() + width, root);
    }
    let rows = series.entries().chunks(width).map(values).collect();
    iterative::basis(field, rows, &Action { points, lag: width, links: None }, degrees)
}

/// A window of each entry of `column` times `factor`, which is transformed only once.
fn times<F: Field>(
    field: &F,
    column: &PolyMatrix<F::Elem>,
    factor: &Poly<F::Elem>,
    window: Range<usize>,
) -> PolyMatrix<F::Elem> {
    let factor = PolyMatrix::from_fn(1, 1, |_, _| factor.clone());
    column.mul_window(field, &factor, window).expect("there is one column")
}

/// The entries of `matrix`, in the same order, as a matrix of `rows` rows.
fn reshaped<E>(mut matrix: PolyMatrix<E>, rows: usize) -> PolyMatrix<E> {
    let columns = matrix.entries().len() / rows;
    let entries = matrix.entries_mut();
    PolyMatrix::from_fn(rows, columns, |i, j| std::mem::take(&mut entries[i * columns + j]))
}
