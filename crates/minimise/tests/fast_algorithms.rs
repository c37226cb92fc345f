//! The fast algorithms against their plain twins, on matrices large enough to pass every cut-off.

use gf::{Backend, Binary8, FiniteField, Prime16, Prime32};
use minimise::{Algorithm, BasisRequest, Form, MinimiseError, Reduction, determinant};
use polymat::{Poly, PolyMatrix};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const FAST: [Algorithm; 3] = [Algorithm::Auto, Algorithm::Approximant, Algorithm::Alekhnovich];
const PLAIN: Algorithm = Algorithm::MuldersStorjohann;
/// The number of kinds of matrix that [`Source::matrix`] makes.
const KINDS: usize = 8;

/// Seeded matrices and shifts over one field.
struct Source<F> {
    field: F,
    rng: ChaCha8Rng,
}

fn small(prime: u16) -> Source<Prime16> {
    Source::new(Prime16::new(prime).unwrap())
}

/// The portable back end has the lowest cut-offs, and the same ones on every processor.
fn large() -> Source<Prime32> {
    Source::new(Prime32::new(2_013_265_921).unwrap().with_backend(Backend::Portable).unwrap())
}

impl<F: FiniteField> Source<F> {
    fn new(field: F) -> Self {
        Self { field, rng: ChaCha8Rng::seed_from_u64(24) }
    }

    fn with_lens(
        &mut self,
        rows: usize,
        columns: usize,
        len: impl Fn(usize, usize) -> usize,
    ) -> PolyMatrix<F::Elem> {
        let order = self.field.order().to_u64().unwrap();
        PolyMatrix::from_fn(rows, columns, |i, j| {
            let element = |_| self.field.element_u64(self.rng.random_range(0..order)).unwrap();
            Poly::new(&self.field, (0..len(i, j)).map(element).collect())
        })
    }

    /// A matrix whose entries have about `len` terms, with a structure that depends on `kind`.
    fn matrix(
        &mut self,
        kind: usize,
        rows: usize,
        columns: usize,
        len: usize,
    ) -> PolyMatrix<F::Elem> {
        let half = len.div_ceil(2);
        let mut through = |middle: usize, keeps: fn(usize, usize) -> bool| {
            let left = self.with_lens(rows, middle, |_, _| half);
            let right = self.with_lens(middle, columns, |i, j| half * usize::from(keeps(i, j)));
            left.mul(&self.field, &right).unwrap()
        };
        match kind % KINDS {
            0 => self.with_lens(rows, columns, |_, _| len),
            // The rank is one or two short of full.
            1 => through(rows.min(columns).saturating_sub(1 + len % 2), |_, _| true),
            // A right factor leaves the Hermite form with a high degree in every column.
            2 => through(columns, |i, j| i <= j),
            3 => through(columns, |_, _| true),
            4 => self.with_lens(rows, columns, |i, _| if i % 4 == 1 { 2 * len } else { i % 3 + 1 }),
            5 => self.with_lens(rows, columns, |_, j| [len, 1, half, 2][j % 4]),
            6 => self.with_lens(rows, columns, |i, j| len * usize::from((i * i + 2 * j) % 5 < 2)),
            _ => {
                // Every entry is a multiple of X, and the last row repeats the first.
                let x = Poly::new(&self.field, vec![self.field.zero(), self.field.one()]);
                let base = self.with_lens(rows, columns, |_, j| len * usize::from(j != 1));
                let row = |i: usize| if i + 1 == rows { 0 } else { i };
                PolyMatrix::from_fn(rows, columns, |i, j| base[row(i)][j].mul(&self.field, &x))
            }
        }
    }

    /// A shift that is level, mild, steep or huge, or that has a few huge gaps among small ones.
    fn shift(&mut self, count: usize, len: usize) -> Vec<i64> {
        let len = len as i64;
        let spread = [0, len, 8 * len, 40 * len, 1 << 59, 3][self.rng.random_range(0..6)];
        let block = if spread == 3 { 1 << 40 } else { 0 };
        let entry =
            |_| self.rng.random_range(-spread..=spread) + block * self.rng.random_range(0..3);
        (0..count).map(entry).collect()
    }

    /// Compares a canonical form with the plain algorithm's, and checks the weak form against it.
    fn check_forms(
        &self,
        matrix: &PolyMatrix<F::Elem>,
        form: Form,
        shift: &[i64],
        algorithm: Algorithm,
    ) {
        let field = &self.field;
        let case = format!("{form:?} by {algorithm:?} of {} rows, {shift:?}", matrix.row_count());
        let request = |form, algorithm| Reduction::new(form).shift(shift).algorithm(algorithm);
        let basis = |form, algorithm, matrix| {
            request(form, algorithm).run(field, matrix).unwrap().into_basis()
        };
        let expected = basis(form, PLAIN, matrix);
        assert!(basis(form, algorithm, matrix) == expected, "{case}");
        if form == Form::Popov {
            let weak = basis(Form::WeakPopov, algorithm, matrix);
            assert!(Form::OrderedWeakPopov.holds(field, &weak, shift).unwrap(), "{case}");
            assert!(basis(form, PLAIN, &weak) == expected, "{case}");
        }
    }

    /// Checks that the transformation is unimodular, and gives the basis above zero rows.
    fn check_transformation(
        &self,
        matrix: &PolyMatrix<F::Elem>,
        request: Reduction,
    ) -> PolyMatrix<F::Elem> {
        let field = &self.field;
        let reduced = request.transformation(true).run(field, matrix).unwrap();
        let transformation = reduced.transformation().unwrap();
        let mut padded = reduced.basis().clone();
        (reduced.rank()..matrix.row_count()).for_each(|_| _ = padded.push_row());
        assert!(transformation.mul(field, matrix).unwrap() == padded);
        assert_eq!(determinant(field, transformation).unwrap().degree(), Some(0));
        reduced.into_basis()
    }

    fn forms(&mut self, rounds: usize) {
        for round in 0..rounds {
            let [rows, columns] = [(); 2].map(|()| self.rng.random_range(0..11));
            let len = self.rng.random_range(1..=[4, 14, 200 / (rows + columns + 1)][round % 3]);
            let matrix = self.matrix(round, rows, columns, len);
            let shift = self.shift(columns, len);
            let algorithm = FAST[self.rng.random_range(0..3)];
            let form = [Form::Popov, Form::Popov, Form::Hermite][self.rng.random_range(0..3)];
            self.check_forms(&matrix, form, &shift, algorithm);
            let request = Reduction::new(form).shift(&shift).algorithm(algorithm);
            let basis = self.check_transformation(&matrix, request);
            assert!(form.holds(&self.field, &basis, &shift).unwrap(), "round {round}");
        }
    }

    fn kernels(&mut self, rounds: usize) {
        for round in 0..rounds {
            let rows = self.rng.random_range(0..13);
            let columns = self.rng.random_range(0..=[2, 6, 12][round % 3]);
            let len = self.rng.random_range(1..=120 / (rows + columns + 1));
            let matrix = self.matrix(round, rows, columns, len);
            let shift = self.shift(rows, len);
            let field = &self.field;
            let kernel = |form, algorithm| {
                let request = BasisRequest::new(form).shift(&shift).algorithm(algorithm);
                request.left_kernel(field, &matrix).unwrap()
            };
            let expected = kernel(Form::Popov, PLAIN);
            assert_eq!(expected.mul(field, &matrix).unwrap().degree(), None);
            for algorithm in [Algorithm::Auto, Algorithm::Approximant] {
                assert!(kernel(Form::Popov, algorithm) == expected, "round {round}");
            }
            let weak = kernel(Form::WeakPopov, Algorithm::Approximant);
            assert!(Form::OrderedWeakPopov.holds(field, &weak, &shift).unwrap());
            assert!(minimise::popov(field, &weak, &shift).unwrap() == expected, "round {round}");
            if round % 5 == 0 {
                let hermite = minimise::hermite(field, &expected).unwrap();
                assert!(kernel(Form::Hermite, Algorithm::Auto) == hermite, "round {round}");
            }
        }
    }

    /// The approximants are the left parts of the kernel of the series above the moduli.
    fn approximants(&mut self, rounds: usize) {
        for round in 0..rounds {
            let rows = self.rng.random_range(0..11);
            let columns = self.rng.random_range(0..=[1, 3, 5][round % 3]);
            let len = 300 / (2 * columns + 1);
            let series = self.matrix(round, rows, columns, len);
            let count = if round % 4 == 0 { 1 } else { columns };
            let orders = Vec::from_iter((0..count).map(|_| self.rng.random_range(0..=len)));
            let shift = self.shift(rows, len / 4);

            let field = &self.field;
            let stacked =
                PolyMatrix::from_fn(rows + columns, columns, |i, j| match series.rows().nth(i) {
                    Some(row) => row[j].clone(),
                    None if i == rows + j => {
                        Poly::from_roots(field, &vec![field.zero(); orders[j % count]])
                    }
                    None => Poly::zero(),
                });
            let kernel = minimise::left_kernel(field, &stacked).unwrap();
            let spanning = PolyMatrix::from_fn(rows, rows, |i, j| kernel[i][j].clone());
            for form in [Form::Popov, Form::Hermite, Form::WeakPopov] {
                let canonical = if form == Form::Hermite { form } else { Form::Popov };
                let normalise = |matrix| {
                    let request = Reduction::new(canonical).shift(&shift).algorithm(PLAIN);
                    request.run(field, matrix).unwrap().into_basis()
                };
                let algorithm = [Algorithm::Auto, Algorithm::Approximant, PLAIN][round / 3 % 3];
                let request = BasisRequest::new(form).shift(&shift).algorithm(algorithm);
                let basis = request.approximant_basis(field, &series, &orders).unwrap();
                assert!(form.holds(field, &basis, &shift).unwrap(), "round {round}");
                assert!(normalise(&basis) == normalise(&spanning), "round {round}");
            }
        }
    }

    fn determinants(&mut self, sizes: &[(usize, usize)]) {
        for &(size, len) in sizes {
            for kind in 0..KINDS {
                let matrix = self.matrix(kind, size, size, len);
                let expected = bareiss(&self.field, matrix.clone());
                let found = determinant(&self.field, &matrix).unwrap();
                assert!(found == expected, "size {size}, length {len}, kind {kind}");
            }
        }
    }
}

/// The determinant by fraction-free elimination.
fn bareiss<F: FiniteField>(field: &F, mut matrix: PolyMatrix<F::Elem>) -> Poly<F::Elem> {
    let size = matrix.row_count();
    let mut previous = Poly::one(field);
    for step in 0..size {
        let Some(found) = (step..size).find(|&i| !matrix[i][step].is_zero()) else {
            return Poly::zero();
        };
        if found != step {
            // The pivot's entry in this row is zero, so adding a row puts a pivot there.
            for j in 0..size {
                matrix[step][j] = matrix[step][j].add(field, &matrix[found][j]);
            }
        }
        for i in step + 1..size {
            for j in step + 1..size {
                let kept = matrix[i][j].mul(field, &matrix[step][step]);
                let minor = kept.sub(field, &matrix[i][step].mul(field, &matrix[step][j]));
                matrix[i][j] = minor.div_rem(field, &previous).unwrap().0;
            }
        }
        previous = matrix[step][step].clone();
    }
    previous
}

#[test]
fn forms_equal_the_plain_algorithms() {
    small(2).forms(240);
    small(3).forms(120);
    large().forms(160);
    Source::new(Binary8::new(8).unwrap()).forms(48);
}

#[test]
fn kernels_equal_those_from_a_transformation() {
    small(2).kernels(320);
    small(3).kernels(160);
    large().kernels(160);
}

#[test]
fn approximant_bases_span_the_relations_modulo_their_orders() {
    small(2).approximants(72);
    large().approximants(72);
}

#[test]
fn determinants_equal_those_of_fraction_free_elimination() {
    large().determinants(&[
        (0, 1),
        (1, 5),
        (6, 9),
        (7, 31),
        (7, 33),
        (9, 30),
        (7, 225),
        (15, 8),
        (40, 1),
    ]);
    small(2).determinants(&[(5, 4), (8, 64), (8, 65), (17, 16)]);
    small(3).determinants(&[(7, 3), (13, 26)]);
}

#[test]
fn determinants_of_block_triangular_matrices_equal_those_of_elimination() {
    let mut source = large();
    for split in [1, 4, 8] {
        for is_upper in [true, false] {
            let is_zero = |i: usize, j: usize| i >= split && j < split;
            let upper = source.with_lens(9, 9, |i, j| if is_zero(i, j) { 0 } else { 30 });
            let matrix = if is_upper { upper } else { upper.transpose() };
            let expected = bareiss(&source.field, matrix.clone());
            assert!(determinant(&source.field, &matrix).unwrap() == expected, "{split}");
        }
    }
}

#[test]
fn barely_tall_matrices_agree_on_both_sides_of_the_detour() {
    let mut source = large();
    for (kind, len) in [(0, 192), (0, 193), (1, 200), (3, 200)] {
        let matrix = source.matrix(kind, 12, 10, len);
        let shift = Vec::from_iter((0..10).map(|column| column * column % 7));
        source.check_forms(&matrix, Form::Popov, &shift, Algorithm::Auto);
    }
}

#[test]
fn steep_shifts_agree_on_both_sides_of_the_detour() {
    let mut source = large();
    for kind in 0..KINDS {
        let matrix = source.matrix(kind, 8 + kind % 2, 8, 20);
        for gap in [39, 40, 100, 152, 153] {
            let shift = [3, 0, 7, 1, 2, 6, 5, 4].map(|step| step * gap);
            source.check_forms(&matrix, Form::Popov, &shift, Algorithm::Auto);
        }
    }
}

/// Doubling the degree three times must cost far less than the 64 times of a quadratic algorithm.
/// Without a transform, the products are Karatsuba's, which take 27 times as long.
#[test]
fn the_work_of_canonical_forms_is_not_quadratic_in_the_degree() {
    let field = gf::Counting::new(Prime16::new(65521).unwrap());
    let mut source = Source::new(field.clone());
    for (form, slope) in [(Form::Hermite, 0), (Form::Popov, 1)] {
        let [short, long] = [128, 1024].map(|len| {
            let matrix = source.matrix(0, 3, 3, len);
            let shift = [0, slope * len as i64, 2 * slope * len as i64];
            let request = Reduction::new(form).shift(&shift).algorithm(Algorithm::Approximant);
            let before = field.multiplications();
            request.run(&field, &matrix).unwrap();
            field.multiplications() - before
        });
        assert!(long < 40 * short, "{form:?}: {short} and {long}");
    }
}

#[test]
fn unfit_requests_are_refused() {
    use MinimiseError::*;
    let mut source = small(5);
    let matrix = source.matrix(0, 4, 3, 5);
    let field = &source.field;
    let request = BasisRequest::default();
    let approximants = |request: &BasisRequest, orders: &[usize]| {
        request.approximant_basis(field, &matrix, orders).unwrap_err()
    };
    assert!(matches!(approximants(&request, &[1, 2]), OrderCount { len: 2, columns: 3, .. }));
    assert!(matches!(approximants(&request, &[]), OrderCount { len: 0, .. }));
    assert!(matches!(approximants(&request, &[1, usize::MAX, 1]), DegreeTooLarge { .. }));
    let both = |request: BasisRequest| {
        [approximants(&request, &[9]), request.left_kernel(field, &matrix).unwrap_err()]
    };
    for error in both(request.clone().shift(&[0; 3])) {
        assert!(matches!(error, ShiftLength { len: 3, expected: 4, .. }));
    }
    for error in both(request.clone().shift(&[0, 0, i64::MIN, 0])) {
        assert!(matches!(error, ShiftTooLarge { .. }));
    }
    for error in both(request.clone().max_bytes(100)) {
        assert!(matches!(error, Memory { limit: 100, .. }));
    }
    for endless in [PolyMatrix::zeros(usize::MAX, 0), PolyMatrix::zeros(0, usize::MAX)] {
        assert!(matches!(request.left_kernel(field, &endless), Err(Memory { .. })));
        assert!(matches!(request.approximant_basis(field, &endless, &[1]), Err(Memory { .. })));
    }
    let foreign = PolyMatrix::from_fn(2, 1, |i, _| Poly::from(vec![1, 5 * i as u16]));
    assert!(matches!(request.left_kernel(field, &foreign), Err(NotAnElement { row: 1, .. })));
}
