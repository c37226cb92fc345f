//! Normal forms of matrices of every shape, against their definitions.

mod naive;

use gf::{Backend, Prime16};
use minimise::*;
use naive::{Matrix, laplace, random_matrix, unimodular};
use polymat::{Pivot, Poly, PolyMatrix};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const ALGORITHMS: [Algorithm; 4] =
    [Algorithm::MuldersStorjohann, Algorithm::Alekhnovich, Algorithm::Approximant, Algorithm::Auto];

#[derive(Debug)]
struct Case {
    field: Prime16,
    matrix: Matrix,
    shift: Vec<i64>,
    /// A unimodular matrix to change the basis with.
    mixer: Matrix,
}

/// Products through a narrow middle have low rank. The long entries pass the recursions' leaves.
fn cases() -> impl Strategy<Value = Case> {
    let len = prop_oneof![4 => 1..5usize, 1 => 20..45usize];
    let spread = prop::sample::select(vec![0, 4, 15, 40, 300, 1_000_000_000, 1 << 60]);
    let prime = prop::sample::select(vec![2u16, 3, 257]);
    (prime, [0..5usize, 0..7, 0..5], len, spread, any::<u64>()).prop_map(
        |(prime, [rows, middle, columns], len, spread, seed)| {
            let rng = &mut ChaCha8Rng::seed_from_u64(seed);
            let backend = if rng.random() { Backend::best() } else { Backend::Portable };
            let field = Prime16::new(prime).unwrap().with_backend(backend).unwrap();
            let left = random_matrix(rng, prime, rows, middle, len);
            let matrix =
                left.mul(&field, &random_matrix(rng, prime, middle, columns, len)).unwrap();
            let mixer = unimodular(&field, &random_matrix(rng, prime, rows, rows, len));
            let shift = (0..columns).map(|_| rng.random_range(-spread..=spread)).collect();
            Case { field, matrix, shift, mixer }
        },
    )
}

fn popov(field: &Prime16, matrix: &Matrix, shift: &[i64]) -> Matrix {
    Reduction::new(Form::Popov).shift(shift).run(field, matrix).unwrap().into_basis()
}

fn pivots(matrix: &Matrix, shift: &[i64]) -> Vec<Option<Pivot>> {
    matrix.rows().map(|row| Pivot::of(row, shift)).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 200, ..ProptestConfig::default() })]

    #[test]
    fn each_form_is_a_unimodular_multiple_of_the_input(case in cases()) {
        let Case { field, matrix, shift, .. } = &case;
        for form in [Form::WeakPopov, Form::OrderedWeakPopov, Form::Popov, Form::Hermite] {
            for algorithm in ALGORITHMS {
                let request = Reduction::new(form).shift(shift).algorithm(algorithm);
                let reduced = request.transformation(true).run(field, matrix).unwrap();
                prop_assert!(form.holds(field, reduced.basis(), shift).unwrap());
                let transformation = reduced.transformation().unwrap();
                let mut padded = reduced.basis().clone();
                (reduced.rank()..matrix.row_count()).for_each(|_| _ = padded.push_row());
                prop_assert_eq!(transformation.mul(field, matrix).unwrap(), padded);
                prop_assert_eq!(laplace(field, transformation).degree(), Some(0));
            }
        }
    }

    #[test]
    fn canonical_forms_depend_on_the_module_alone(case in cases()) {
        let Case { field, matrix, shift, mixer } = &case;
        let mixed = mixer.mul(field, matrix).unwrap();
        for form in [Form::Popov, Form::Hermite] {
            let request = Reduction::new(form).shift(shift);
            let expected = request.clone().transformation(true).run(field, matrix).unwrap();
            for algorithm in ALGORITHMS {
                let reduced = request.clone().algorithm(algorithm).run(field, &mixed).unwrap();
                prop_assert_eq!(reduced.basis(), expected.basis());
            }
        }
    }

    #[test]
    fn reductions_stay_within_the_papers_bound(case in cases()) {
        let Case { field, matrix, shift, .. } = &case;
        let (size, shift) = (matrix.row_count(), &shift.iter().map(|s| s % 8).collect::<Vec<_>>());
        if size != matrix.column_count() || size == 0 {
            return Ok(());
        }
        let expected = laplace(field, matrix);
        prop_assert_eq!(&determinant(field, matrix).unwrap(), &expected);
        let degree_sum: i64 = pivots(matrix, shift).iter().flatten().map(|pivot| pivot.degree()).sum();
        let defect = expected.degree().map(|degree| (degree_sum - degree as i64 - shift.iter().sum::<i64>()) as u128);
        prop_assert_eq!(orthogonality_defect(field, matrix, shift).unwrap(), defect);
        for algorithm in ALGORITHMS {
            let reduced = Reduction::new(Form::WeakPopov).shift(shift).algorithm(algorithm).run(field, matrix).unwrap();
            let (m, count) = (size as u128, u128::from(reduced.row_reductions()));
            prop_assert!(defect.is_none_or(|defect| 2 * count < m * (2 * defect + m + 1)));
            prop_assert_eq!(pivots(reduced.basis(), shift), pivots(&popov(field, matrix, shift), shift));
        }
    }

    #[test]
    fn packed_rows_reduce_to_a_basis_of_the_same_module(case in cases(), algorithm in prop::sample::select(&ALGORITHMS)) {
        let Case { field, matrix, shift, .. } = &case;
        let (columns, shift) = (shift.len(), &shift.iter().map(|s| s.rem_euclid(50)).collect::<Vec<_>>());
        let power = |column: usize, degree: usize| columns * (degree + shift[column] as usize) + column;
        let mut rows = vec![Poly::zero(); matrix.row_count()];
        for (index, entry) in matrix.entries().iter().enumerate() {
            for (degree, &c) in entry.coefficients().iter().enumerate() {
                rows[index / columns].add_multiple(field, c, power(index % columns, degree), &[1]);
            }
        }
        let result = PackedReducer::new(algorithm).reduce(field, &mut rows, columns);
        prop_assert_eq!(result.is_ok(), columns > 0);
        rows.retain(|row| !row.is_zero());
        let basis = PolyMatrix::from_fn(rows.len(), columns, |i, j| {
            Poly::from((0..).map_while(|degree| rows[i].coefficients().get(power(j, degree)).copied()).collect::<Vec<_>>())
        });
        prop_assert!(Form::WeakPopov.holds(field, &basis, shift).unwrap());
        prop_assert_eq!(popov(field, &basis, shift), popov(field, matrix, shift));
    }

    #[test]
    fn rows_can_join_one_at_a_time(case in cases(), algorithm in prop::sample::select(&ALGORITHMS)) {
        let Case { field, matrix, shift, mixer } = &case;
        let mut basis = ReducedBasis::with_algorithm(field, PolyMatrix::zeros(0, shift.len()), shift, algorithm).unwrap();
        for row in matrix.rows() {
            basis.insert(field, row).unwrap();
            prop_assert!(Form::WeakPopov.holds(field, basis.matrix(), shift).unwrap());
        }
        let canonical = popov(field, matrix, shift);
        prop_assert_eq!(&popov(field, basis.matrix(), shift), &canonical);
        let least = pivots(&canonical, shift).into_iter().min();
        prop_assert_eq!(basis.shortest().map(|row| Pivot::of(row, shift)), least);

        let stranger = vec![Poly::from(vec![1, 0, 1, 1]); shift.len()];
        let rest = basis.remainder(field, &stranger).unwrap();
        for member in mixer.mul(field, matrix).unwrap().rows() {
            prop_assert!(basis.contains(field, member).unwrap());
            let sum: Vec<_> = member.iter().zip(&stranger).map(|(a, b)| a.add(field, b)).collect();
            prop_assert_eq!(&basis.remainder(field, &sum).unwrap(), &rest);
        }
        let was_member = basis.contains(field, &stranger).unwrap();
        basis.insert(field, &stranger).unwrap();
        prop_assert_eq!(popov(field, basis.matrix(), shift) == canonical, was_member);
    }

    /// The kernel is the part of the Hermite form of (A | I) that is zero on the left.
    #[test]
    fn kernels_are_complete(case in cases()) {
        let Case { field, matrix, .. } = &case;
        let kernel = left_kernel(field, matrix).unwrap();
        prop_assert_eq!(kernel.mul(field, matrix).unwrap().degree(), None);
        prop_assert_eq!(kernel, relations(field, matrix, None, &vec![0; matrix.row_count()]));
    }

    #[test]
    fn approximant_bases_are_complete(case in cases(), order in 0..100usize) {
        let Case { field, matrix, shift, .. } = &case;
        let shift: Vec<i64> = shift.iter().copied().chain([0; 5]).take(matrix.row_count()).collect();
        let expected = relations(field, matrix, Some(order), &shift);
        for algorithm in [Algorithm::MuldersStorjohann, Algorithm::Auto] {
            let basis = approximant_basis(field, matrix, order, &shift, algorithm).unwrap();
            prop_assert!(Form::OrderedWeakPopov.holds(field, &basis, &shift).unwrap());
            prop_assert_eq!(basis.mul_window(field, matrix, 0..order).unwrap().degree(), None);
            prop_assert_eq!(&popov(field, &basis, &shift), &expected);
        }
    }
}

/// The rows p with p·A = 0, or ≡ 0 mod X^order, from an echelon form of (A | I) over X^order · I.
fn relations(field: &Prime16, matrix: &Matrix, order: Option<usize>, shift: &[i64]) -> Matrix {
    let (rows, columns) = (matrix.row_count(), matrix.column_count());
    let stacked = PolyMatrix::from_fn(rows + columns, columns + rows, |i, j| match order {
        _ if i < rows && j < columns => matrix[i][j].clone(),
        _ if j == columns + i => Poly::one(field),
        Some(order) if i == rows + j => Poly::from([vec![0; order], vec![1]].concat()),
        _ => Poly::zero(),
    });
    let request = Reduction::new(Form::Hermite).algorithm(Algorithm::MuldersStorjohann);
    let mut echelon = request.run(field, &stacked).unwrap().into_basis();
    echelon.retain_rows(|row| row[..columns].iter().all(Poly::is_zero));
    popov(
        field,
        &PolyMatrix::from_fn(echelon.row_count(), rows, |i, j| echelon[i][columns + j].clone()),
        shift,
    )
}

#[test]
fn pade_agrees_with_a_search_through_all_denominators() {
    let field = Prime16::new(3).unwrap();
    let digits = |number: u16, len: u32| {
        Poly::from((0..len).map(|i| number / 3u16.pow(i) % 3).collect::<Vec<_>>())
    };
    for (series, top) in (0..243).flat_map(|number| (0..5).map(move |top| (digits(number, 5), top)))
    {
        let fraction = |denominator: Poly<u16>| {
            let mut numerator = series.mul(&field, &denominator);
            numerator.truncate(&field, 5);
            (numerator.degree() <= Some(top)).then_some([numerator, denominator])
        };
        let expected =
            (0..3u16.pow(4 - top as u32)).find_map(|high| fraction(digits(3 * high + 1, 5)));
        assert_eq!(pade(&field, &series, top, 4 - top).unwrap(), expected);
    }
}
