//! Worked examples, other crates' fields, long matrices and refusals.

use ark_ff::{Fp64, MontBackend, MontConfig};
use gf::{Adapter, Binary16, FiniteField, Prime16, Prime32};
use minimise::*;
use num_rational::Ratio;
use polymat::{Poly, PolyMatrix};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn matrix<E: Default + PartialEq>(rows: &[&[&[u8]]], element: impl Fn(u8) -> E) -> PolyMatrix<E> {
    PolyMatrix::from_fn(rows.len(), rows[0].len(), |i, j| {
        rows[i][j].iter().map(|&c| element(c)).collect::<Vec<_>>().into()
    })
}

#[test]
fn the_papers_three_by_three_example_has_defects_4_2_1_0() {
    let field = Prime16::new(2).unwrap();
    let [zero, one, x, x2, x3]: [&[u8]; 5] = [&[], &[1], &[0, 1], &[0, 0, 1], &[0, 0, 0, 1]];
    let steps: [&[&[&[u8]]]; 4] = [
        &[&[one, x2, x], &[zero, x3, x2], &[x, one, zero]],
        &[&[one, x2, x], &[x, zero, zero], &[x, one, zero]],
        &[&[one, x2, x], &[x, zero, zero], &[zero, one, zero]],
        &[&[one, zero, x], &[x, zero, zero], &[zero, one, zero]],
    ];
    for (rows, defect) in steps.into_iter().zip([4, 2, 1, 0]) {
        let step = matrix(rows, u16::from);
        assert_eq!(orthogonality_defect(&field, &step, &[0; 3]), Ok(Some(defect)));
        assert_eq!(Form::WeakPopov.holds(&field, &step, &[0; 3]), Ok(defect == 0));
    }
}

#[test]
fn each_check_tells_its_form_from_the_next() {
    let field = Prime16::new(5).unwrap();
    let forms = [Form::WeakPopov, Form::OrderedWeakPopov, Form::Popov, Form::Hermite];
    let holding = |rows: &[&[&[u8]]]| {
        forms.map(|form| u8::from(form.holds(&field, &matrix(rows, u16::from), &[0, 0]).unwrap()))
    };
    assert_eq!(holding(&[&[&[1], &[]], &[&[], &[]]]), [0, 0, 0, 0]);
    assert_eq!(holding(&[&[&[], &[1]], &[&[1], &[]]]), [1, 0, 0, 0]);
    assert_eq!(holding(&[&[&[2], &[]], &[&[], &[1]]]), [1, 1, 0, 0]);
    assert_eq!(holding(&[&[&[1], &[]], &[&[1], &[1]]]), [1, 1, 0, 0]);
    assert_eq!(holding(&[&[&[0, 1], &[]], &[&[1], &[1]]]), [1, 1, 1, 0]);
    assert_eq!(holding(&[&[&[1], &[1]], &[&[], &[0, 1]]]), [0, 0, 0, 1]);
}

#[derive(MontConfig)]
#[modulus = "2305843009213693951"]
#[generator = "37"]
struct Mersenne61;

#[test]
fn a_published_field_gives_the_built_in_fields_answer() {
    let rows: &[&[&[u8]]] =
        &[&[&[3, 1, 4, 1], &[5, 9], &[2]], &[&[6, 5, 3], &[5, 8, 9, 7], &[9, 3]]];
    let request = Reduction::new(Form::Popov).shift(&[0, -2, 1]);
    let outside =
        request.run(&Adapter::new(), &matrix(rows, Fp64::<MontBackend<Mersenne61, 1>>::from));
    let inside = request.run(&gf::Prime64::new((1 << 61) - 1).unwrap(), &matrix(rows, u64::from));
    assert_eq!(outside.unwrap().basis().to_string(), inside.unwrap().basis().to_string());
}

#[test]
fn rationals_give_the_textbook_approximant_of_the_exponential() {
    let series =
        Poly::from([1, 1, 2, 6, 24].map(|factorial| Ratio::<i128>::new(1, factorial)).to_vec());
    let fraction = pade(&Adapter::new(), &series, 2, 2).unwrap().unwrap();
    assert_eq!(
        fraction.map(|part| part.to_string()),
        ["1/12*x^2 + 1/2*x + 1", "1/12*x^2 - 1/2*x + 1"]
    );
}

fn agree_on_long_matrices<F: FiniteField>(field: &F) {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    // On the portable back end, `Auto` changes its algorithm between these.
    for degree in [192, 193, 700] {
        let matrix = PolyMatrix::from_fn(3, 3, |i, j| {
            let len = if j == 0 { degree + 1 } else { usize::from(i == j) };
            Poly::new(
                field,
                (0..len).map(|_| field.element_u64(rng.random_range(1..257)).unwrap()).collect(),
            )
        });
        let run = |algorithm| {
            let request = Reduction::new(Form::Popov).shift(&[0, 5, -40]).algorithm(algorithm);
            request.run(field, &matrix).unwrap().into_basis()
        };
        let expected = run(Algorithm::MuldersStorjohann);
        for algorithm in [Algorithm::Auto, Algorithm::Alekhnovich, Algorithm::Approximant] {
            assert!(run(algorithm) == expected, "{algorithm:?} at degree {degree}");
        }
    }
}

#[test]
fn algorithms_agree_on_both_sides_of_the_crossover() {
    agree_on_long_matrices(
        &Prime32::new(2_013_265_921).unwrap().with_backend(gf::Backend::Portable).unwrap(),
    );
    agree_on_long_matrices(&Prime32::new(i32::MAX as u32).unwrap());
    agree_on_long_matrices(&Binary16::new(16).unwrap());
}

#[test]
fn work_follows_the_defect_and_not_the_degree() {
    let field = gf::Counting::new(Prime16::new(65521).unwrap());
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let mut random =
        |len| Poly::from((0..len).map(|_| rng.random_range(1..65521u16)).collect::<Vec<_>>());
    let reduced = PolyMatrix::from_fn(3, 3, |i, j| random(if i == j { 1001 } else { 1000 }));
    let mut mixer = PolyMatrix::identity(&field, 3);
    mixer[2][0] = random(3);
    let matrix = mixer.mul(&field, &reduced).unwrap();
    for algorithm in [Algorithm::MuldersStorjohann, Algorithm::Alekhnovich, Algorithm::Approximant]
    {
        let before = field.multiplications();
        Reduction::new(Form::WeakPopov).algorithm(algorithm).run(&field, &matrix).unwrap();
        assert!(field.multiplications() - before < 10 * 9 * 1000, "{algorithm:?}");
    }
}

#[test]
fn unfit_input_is_refused() {
    use MinimiseError::*;
    let field = Prime16::new(5).unwrap();
    let (wide, request) = (matrix(&[&[&[1], &[0, 1]]], u16::from), Reduction::new(Form::Popov));
    let refusal = |request: Reduction, matrix| request.run(&field, matrix).unwrap_err();
    assert!(matches!(
        refusal(request.clone().shift(&[1]), &wide),
        ShiftLength { len: 1, expected: 2, .. }
    ));
    assert!(matches!(refusal(request.clone().shift(&[0, i64::MIN]), &wide), ShiftTooLarge { .. }));
    assert!(matches!(refusal(request.clone().max_bytes(9), &wide), Memory { limit: 9, .. }));
    let (foreign, endless) =
        (matrix(&[&[&[1], &[0, 5]]], u16::from), PolyMatrix::zeros(0, usize::MAX));
    assert!(matches!(refusal(request.clone(), &foreign), NotAnElement { row: 0, column: 1, .. }));
    assert!(matches!(refusal(request.clone(), &endless), Memory { .. }));
    let long = PolyMatrix::from_fn(1, 1, |_, _| Poly::from(vec![1; (1 << 24) + 2]));
    assert!(matches!(refusal(request, &long), DegreeTooLarge { .. }));
    assert!(matches!(determinant(&field, &wide), Err(NotSquare { .. })));
    assert!(matches!(pade(&field, &Poly::one(&field), usize::MAX, 1), Err(DegreeTooLarge { .. })));
    let mut basis = ReducedBasis::new(&field, wide, &[0, 0]).unwrap();
    assert!(matches!(basis.insert(&field, &[]), Err(VectorLength { .. })));
    assert_eq!(basis.matrix().row_count(), 1);
    let other =
        ReducedBasis::new(&Prime16::new(7).unwrap(), matrix(&[&[&[5]]], u16::from), &[0]).unwrap();
    assert!(matches!(other.contains(&field, &[Poly::one(&field)]), Err(NotAnElement { .. })));
}

#[test]
fn packed_rows_outside_the_field_are_refused_by_their_place() {
    let given = [Poly::from(vec![1, 2, 3]), Poly::from(vec![0, 0, 0, 0, 0, 7, 1])];
    let (field, mut rows) = (Prime16::new(7).unwrap(), given.clone());
    let refusal = PackedReducer::new(Algorithm::Auto).reduce(&field, &mut rows, 3);
    assert!(matches!(refusal, Err(MinimiseError::NotAnElement { row: 1, column: 2, .. })));
    assert_eq!(rows, given);
}

#[test]
fn packed_rows_past_the_memory_limit_are_refused() {
    let (field, mut rows) = (Prime16::new(7).unwrap(), vec![Poly::zero(); 100_000]);
    rows[5] = Poly::from(vec![1; 100_000]);
    let mut reducer = PackedReducer::new(Algorithm::Auto);
    assert!(matches!(reducer.reduce(&field, &mut rows, 1000), Err(MinimiseError::Memory { .. })));
    assert_eq!(reducer.reduce(&field, &mut rows[..6], 1000), Ok(0));
    let refusal = reducer.max_bytes(1 << 20).reduce(&field, &mut rows[..6], 1000);
    assert!(matches!(refusal, Err(MinimiseError::Memory { limit: 1048576, .. })));
}

/// A transformation of all its rows at once would have 4·10^8 entries.
#[test]
fn a_tall_matrix_reduces_in_the_memory_that_is_estimated() {
    let field = Prime16::new(17).unwrap();
    let divisor = Poly::from(vec![3, 1]);
    let tall = PolyMatrix::from_fn(20_000, 1, |i, _| {
        divisor.mul(&field, &Poly::from(vec![u16::from(i == 19_000), 1 + i as u16 % 16]))
    });
    for algorithm in [Algorithm::MuldersStorjohann, Algorithm::Alekhnovich, Algorithm::Approximant]
    {
        let reduction = Reduction::new(Form::Popov).algorithm(algorithm).max_bytes(16 << 20);
        let reduced = reduction.run(&field, &tall).unwrap();
        assert_eq!(reduced.basis().entries(), std::slice::from_ref(&divisor));
    }
}

/// The algorithms give the same module, so only their work shows which one ran.
#[test]
fn the_named_algorithm_runs_and_counts_its_reductions() {
    const LEN: u64 = 60;
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    let pair = PolyMatrix::from_fn(2, 1, |_, _| {
        Poly::from((0..LEN).map(|_| rng.random_range(1..65521)).collect::<Vec<u16>>())
    });
    let work = |algorithm| {
        let field = gf::Counting::new(Prime16::new(65521).unwrap());
        let reduced = Reduction::new(Form::WeakPopov).algorithm(algorithm).run(&field, &pair);
        // Euclid's algorithm cancels every term of two coprime polynomials but one.
        assert_eq!(reduced.unwrap().row_reductions(), 2 * LEN - 1, "{algorithm:?}");
        field.multiplications()
    };
    // Each reduction multiplies the row that is left, and the recursions a transformation too.
    let plain = work(Algorithm::MuldersStorjohann);
    assert!(plain < LEN * (LEN + 5) && work(Algorithm::Auto) == plain, "{plain}");
    assert!(work(Algorithm::Alekhnovich) > 2 * plain && work(Algorithm::Approximant) > 2 * plain);
}
