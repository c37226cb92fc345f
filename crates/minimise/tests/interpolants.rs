//! Interpolant bases against their definition, against approximant bases, and against each other.

use gf::{Backend, Binary16, Field, FiniteField, Prime16, Prime32};
use minimise::*;
use polymat::{Poly, PolyMatrix};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const ALGORITHMS: [Algorithm; 3] =
    [Algorithm::MuldersStorjohann, Algorithm::Approximant, Algorithm::Auto];

/// A point, and a series for each column.
type Block<E> = (E, Vec<Vec<E>>);

fn conditions<E: Copy>(size: usize, blocks: &[Block<E>]) -> Conditions<E> {
    let mut conditions = Conditions::new(size);
    for (point, series) in blocks {
        conditions.push(*point, series[0].len(), |column, power| series[column][power]).unwrap();
    }
    conditions
}

fn popov<F: Field>(field: &F, basis: &PolyMatrix<F::Elem>, shift: &[i64]) -> PolyMatrix<F::Elem> {
    Reduction::new(Form::Popov).shift(shift).run(field, basis).unwrap().basis().clone()
}

/// Whether Σ pⱼ(X + x) · eⱼ(X) is a multiple of X^order.
fn meets(field: &Prime16, row: &[Poly<u16>], (x, series): &Block<u16>) -> bool {
    let (linear, order) = (Poly::from(vec![*x, 1]), series[0].len());
    let mut sum = Poly::zero();
    for (entry, series) in row.iter().zip(series) {
        let moved = entry.coefficients().iter().rfold(Poly::zero(), |mut high: Poly<u16>, &c| {
            high.truncate(field, order);
            high.mul(field, &linear).add(field, &Poly::from(vec![c]))
        });
        sum.add_truncated_product(field, moved.coefficients(), series, order);
    }
    sum.is_zero()
}

/// Small fields give repeated points, dependent conditions and zero terms.
#[test]
fn every_algorithm_spans_the_interpolants() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for round in 0..150 {
        let prime = *[2, 3, 17, 257].choose(rng).unwrap();
        let backend = if round % 4 == 0 { Backend::best() } else { Backend::Portable };
        let field = Prime16::new(prime).unwrap().with_backend(backend).unwrap();
        let (size, (count, order)) =
            (rng.random_range(1..5), *[(4, 3), (90, 1), (40, 4), (3, 70)].choose(rng).unwrap());
        let mut blocks: Vec<Block<u16>> = (0..rng.random_range(0..=count))
            .map(|_| {
                let (point, order) = (rng.random_range(0..prime), rng.random_range(0..=order));
                let mut series = || (0..order).map(|_| rng.random_range(0..prime)).collect();
                (point, (0..size).map(|_| series()).collect())
            })
            .collect();
        if rng.random() {
            blocks.sort();
        }
        let spread = *[0, 5, 1 << 60].choose(rng).unwrap();
        let shift: Vec<i64> = (0..size).map(|_| rng.random_range(-spread..=spread)).collect();
        let conditions = conditions(size, &blocks);
        let bases = ALGORITHMS.map(|a| conditions.interpolant_basis(&field, &shift, a).unwrap());
        for basis in &bases {
            assert_eq!(conditions.is_interpolant_basis(&field, &shift, basis), Ok(true), "{round}");
        }
        assert!(bases[1].rows().all(|row| blocks.iter().all(|block| meets(&field, row, block))));
        assert_eq!(popov(&field, &bases[0], &shift), popov(&field, &bases[1], &shift));
    }
}

#[test]
fn at_the_point_zero_they_are_the_approximants() {
    let (field, rng) = (Prime16::new(257).unwrap(), &mut ChaCha8Rng::seed_from_u64(2));
    let (order, shift) = (150, [3, 0, -20]);
    let mut series = || (0..order).map(|_| rng.random_range(0..257)).collect::<Vec<u16>>();
    let blocks = [(); 2].map(|()| (0, vec![series(), series(), series()]));
    let matrix = PolyMatrix::from_fn(3, 2, |i, j| Poly::from(blocks[j].1[i].clone()));
    let expected = approximant_basis(&field, &matrix, order, &shift, Algorithm::Auto).unwrap();
    for algorithm in ALGORITHMS {
        let basis = conditions(3, &blocks).interpolant_basis(&field, &shift, algorithm).unwrap();
        assert_eq!(popov(&field, &basis, &shift), popov(&field, &expected, &shift));
    }
}

/// Long enough for Fourier transforms, and for `Auto` to halve.
#[test]
fn long_problems_agree_with_the_iteration() {
    fn compare<F: FiniteField>(field: F, points: u64) {
        let rng = &mut ChaCha8Rng::seed_from_u64(3);
        let mut conditions = Conditions::new(2);
        for x in 0..points {
            let term = |_, _| field.element_u64(rng.random_range(0..1 << 16)).unwrap();
            conditions.push(field.element_u64(x).unwrap(), 1 + x as usize % 3, term).unwrap();
        }
        let [plain, halved, auto] = ALGORITHMS.map(|algorithm| {
            let basis = conditions.interpolant_basis(&field, &[0, 9], algorithm).unwrap();
            popov(&field, &basis, &[0, 9])
        });
        assert!(plain == halved && plain == auto);
    }
    compare(Prime32::new(2_013_265_921).unwrap(), 2000);
    compare(Binary16::new(16).unwrap(), 1200);
}

#[test]
fn the_verifier_refuses_what_is_no_basis() {
    let field = Prime16::new(7).unwrap();
    let blocks = [(1, vec![vec![1, 0], vec![2, 3]]), (4, vec![vec![1], vec![5]])];
    let conditions = conditions(2, &blocks);
    let basis = conditions.interpolant_basis(&field, &[0, 0], Algorithm::Auto).unwrap();
    let changed = |change: &dyn Fn(usize, usize) -> Poly<u16>| {
        conditions.is_interpolant_basis(&field, &[0, 0], &PolyMatrix::from_fn(2, 2, change))
    };
    let (x, one) = (Poly::from(vec![0, 1]), Poly::one(&field));
    assert_eq!(changed(&|i, j| basis[i][j].clone()), Ok(true));
    assert_eq!(changed(&|i, j| basis[1 - i][j].clone()), Ok(false), "out of order");
    assert_eq!(changed(&|i, j| basis[i][j].mul(&field, [&one, &x][i])), Ok(false), "a submodule");
    assert_eq!(changed(&|i, j| basis[i][j].add(&field, &one)), Ok(false), "no interpolants");
    assert_eq!(
        conditions.is_interpolant_basis(&field, &[0, 0], &PolyMatrix::zeros(2, 3)),
        Ok(false)
    );
}

#[test]
fn misuse_is_refused() {
    use MinimiseError::*;
    let field = Prime16::new(7).unwrap();
    let basis = |conditions: &Conditions<u16>, shift: &[i64]| {
        conditions.interpolant_basis(&field, shift, Algorithm::Auto)
    };
    let mut small = Conditions::new(2).max_bytes(100);
    assert!(matches!(small.push(1, usize::MAX, |_, _| 1), Err(DegreeTooLarge { .. })));
    assert!(matches!(small.push(1, 26, |_, _| 1), Err(Memory { .. })));
    small.push(1, 25, |_, _| 1).unwrap();
    assert!(matches!(basis(&small, &[0, 0]), Err(Memory { .. })));
    assert!(matches!(basis(&small, &[0]), Err(ShiftLength { .. })));
    for (point, term) in [(7, 1), (1, 7)] {
        let foreign = conditions(1, &[(0, vec![vec![1]]), (point, vec![vec![term]])]);
        assert!(matches!(basis(&foreign, &[0]), Err(ConditionOutsideField { block: 1, .. })));
    }
    assert_eq!(basis(&Conditions::new(0), &[]), Ok(PolyMatrix::default()));
}

#[test]
fn a_pade_finder_agrees_with_the_single_call() {
    let (field, rng) = (Prime16::new(5).unwrap(), &mut ChaCha8Rng::seed_from_u64(4));
    let mut finder = PadeFinder::default();
    for _ in 0..300 {
        let [above, below] = [(); 2].map(|()| rng.random_range(0..6usize));
        let series: Vec<u16> = (0..=above + below).map(|_| rng.random_range(0..5)).collect();
        let excess = above as isize - below as isize;
        let mut fraction = finder.shortest(&field, &series, excess).unwrap().clone();
        let inverse = fraction[1].coefficients().first().and_then(|&c| field.inv(c));
        fraction.iter_mut().for_each(|part| part.scale(&field, inverse.unwrap_or(1)));
        assert_eq!(pade(&field, &Poly::from(series), above, below), Ok(inverse.map(|_| fraction)));
    }
}
