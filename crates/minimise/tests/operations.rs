//! Divisions, relations, linear systems, Smith forms and generators, against their definitions.

mod naive;

use gf::{Field, Prime16};
use minimise::*;
use naive::{Matrix, laplace, random_matrix, unimodular};
use polymat::{Poly, PolyMatrix};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const CASES: u64 = 400;

/// The source of one case's random inputs.
struct Source {
    field: Prime16,
    prime: u16,
    /// The most coefficients of a random entry. One case in eight passes the recursions' leaves.
    len: usize,
    rng: ChaCha8Rng,
}

fn sources() -> impl Iterator<Item = Source> {
    (0..CASES).map(|seed| {
        let prime = [2, 2, 3, 5, 257][seed as usize % 5];
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let len = if seed % 8 == 0 { rng.random_range(20..45) } else { rng.random_range(1..5) };
        Source { field: Prime16::new(prime).unwrap(), prime, len, rng }
    })
}

impl Source {
    fn size(&mut self) -> usize {
        self.rng.random_range(0..5)
    }

    fn dense(&mut self, rows: usize, columns: usize) -> Matrix {
        random_matrix(&mut self.rng, self.prime, rows, columns, self.len)
    }

    /// Half of these matrices are products, which are not reduced and often of low rank.
    fn matrix(&mut self, rows: usize, columns: usize) -> Matrix {
        if self.rng.random() {
            return self.dense(rows, columns);
        }
        let middle = self.rng.random_range(0..8);
        self.dense(rows, middle).mul(&self.field.clone(), &self.dense(middle, columns)).unwrap()
    }

    /// A matrix with the same Smith form as `matrix`.
    fn mixed(&mut self, matrix: &Matrix) -> Matrix {
        let [left, right] = [matrix.row_count(), matrix.column_count()].map(|size| {
            unimodular(&self.field, &random_matrix(&mut self.rng, self.prime, size, size, 2))
        });
        left.mul(&self.field, matrix).unwrap().mul(&self.field, &right).unwrap()
    }

    /// A diagonal matrix whose entries are products of a few linear factors, so that they share
    /// some.
    fn diagonal(&mut self, rows: usize, columns: usize) -> Matrix {
        Matrix::from_fn(rows, columns, |i, j| {
            let count = self.rng.random_range(0..5);
            let roots = (0..count).map(|_| self.rng.random_range(0..self.prime.min(4)));
            let entry = Poly::from_roots(&self.field, &Vec::from_iter(roots));
            if i == j { entry } else { Poly::zero() }
        })
    }

    /// A square matrix, which may be singular, and may have many invariant factors.
    fn divisor(&mut self, size: usize) -> Matrix {
        let diagonal = self.diagonal(size, size);
        match self.rng.random_range(0..4) {
            0 => diagonal,
            1 => self.mixed(&diagonal),
            _ => self.matrix(size, size),
        }
    }

    fn shift(&mut self, len: usize) -> Vec<i64> {
        let spread = [0, 3, 40, 1_000_000_000, 1 << 60][self.rng.random_range(0..5)];
        (0..len).map(|_| self.rng.random_range(-spread..=spread)).collect()
    }
}

/// The monic greatest common divisor, by Euclid's algorithm.
fn gcd(field: &Prime16, polys: impl IntoIterator<Item = Poly<u16>>) -> Poly<u16> {
    let mut common = Poly::zero();
    for mut other in polys {
        while let Some((_, remainder)) = common.div_rem(field, &other) {
            common = std::mem::replace(&mut other, remainder);
        }
    }
    common.scale(field, common.leading().and_then(|leading| field.inv(leading)).unwrap_or(1));
    common
}

/// All the minors of this size.
fn minors(field: &Prime16, matrix: &Matrix, size: usize) -> Vec<Poly<u16>> {
    let subsets = |count: usize| {
        let masks = (0..1usize << count).filter(|mask| mask.count_ones() as usize == size);
        Vec::from_iter(masks.map(|mask| Vec::from_iter((0..count).filter(|i| mask >> i & 1 == 1))))
    };
    let mut minors = Vec::new();
    for rows in subsets(matrix.row_count()) {
        for columns in subsets(matrix.column_count()) {
            let part = Matrix::from_fn(size, size, |i, j| matrix[rows[i]][columns[j]].clone());
            minors.push(laplace(field, &part));
        }
    }
    minors
}

/// The determinant times the inverse, by Cramer's rule.
fn adjugate(field: &Prime16, matrix: &Matrix) -> Matrix {
    let size = matrix.row_count();
    Matrix::from_fn(size, size, |i, j| {
        let mut replaced = matrix.clone();
        replaced[j].clone_from_slice(&Matrix::identity(field, size)[i]);
        laplace(field, &replaced)
    })
}

/// The first matrix above the second.
fn stacked(top: &Matrix, bottom: &Matrix) -> Matrix {
    let mut all = top.clone();
    bottom.rows().for_each(|row| all.push_row().clone_from_slice(row));
    all
}

/// The value of `result`, which must be the error for a singular matrix exactly if `matrix` is one.
fn unless_singular<T>(
    field: &Prime16,
    matrix: &Matrix,
    result: Result<T, MinimiseError>,
) -> Option<T> {
    if laplace(field, matrix).is_zero() {
        assert!(matches!(result, Err(MinimiseError::Singular { .. })));
        return None;
    }
    Some(result.unwrap())
}

#[test]
fn a_quotient_is_the_polynomial_part_by_cramers_rule() {
    for mut source in sources() {
        let field = &source.field.clone();
        let [rows, size] = [source.size(), source.size()];
        let divisor = source.divisor(size);
        source.len *= source.rng.random_range(1..6);
        let dividend = source.matrix(rows, size);
        let result = right_divmod(field, &dividend, &divisor);
        let Some([quotient, remainder]) = unless_singular(field, &divisor, result) else {
            continue;
        };

        let numerator = dividend.mul(field, &adjugate(field, &divisor)).unwrap();
        let determinant = laplace(field, &divisor);
        let whole = |i: usize, j: usize| numerator[i][j].div_rem(field, &determinant).unwrap().0;
        assert_eq!(quotient, Matrix::from_fn(rows, size, whole));
        assert_eq!(
            quotient.mul(field, &divisor).unwrap().add(field, &remainder).unwrap(),
            dividend
        );
        let degrees = |matrix: &Matrix| {
            matrix.transpose().degrees(&vec![0; matrix.row_count()]).unwrap().into_iter()
        };
        assert!(degrees(&remainder).zip(degrees(&divisor)).all(|(low, high)| low < high));
    }
}

#[test]
fn a_solution_is_cramers_in_lowest_terms() {
    for mut source in sources() {
        let field = &source.field.clone();
        let [rows, size] = [source.size(), source.size()];
        let matrix = source.divisor(size);
        let target =
            if rows == 4 { Matrix::identity(field, size) } else { source.matrix(rows, size) };
        let result = solve_left(field, &matrix, &target);
        let Some((numerator, denominator)) = unless_singular(field, &matrix, result) else {
            continue;
        };

        assert_eq!(numerator.mul(field, &matrix).unwrap(), target.mul_entries(field, &denominator));
        assert_eq!(denominator.leading(), Some(1));
        let parts = numerator.entries().iter().cloned().chain([denominator]);
        assert_eq!(gcd(field, parts), Poly::one(field));
    }
}

/// The rows of a basis are relations, and its determinant has the degree of the module that the
/// rows of the matrix span modulo the modulus.
#[test]
fn relation_bases_are_complete() {
    for mut source in sources() {
        let field = &source.field.clone();
        let [rows, size] = [source.size(), source.size().min(3)];
        let modulus = source.divisor(size);
        let matrix = source.matrix(rows, size);
        let shift = source.shift(rows);
        for form in [Form::OrderedWeakPopov, Form::Popov, Form::Hermite] {
            let result =
                BasisRequest::new(form).shift(&shift).relation_basis(field, &matrix, &modulus);
            let Some(basis) = unless_singular(field, &modulus, result) else { continue };

            assert!(form.holds(field, &basis, &shift).unwrap());
            let determinant = laplace(field, &modulus);
            let image = basis.mul(field, &matrix).unwrap();
            for entry in image.mul(field, &adjugate(field, &modulus)).unwrap().entries() {
                assert!(entry.div_rem(field, &determinant).unwrap().1.is_zero());
            }
            let index = gcd(field, minors(field, &stacked(&matrix, &modulus), size));
            assert_eq!(laplace(field, &basis).mul(field, &index).degree(), determinant.degree());
        }
    }
}

#[test]
fn invariant_factors_are_the_ratios_of_the_minors_divisors() {
    for mut source in sources() {
        let field = &source.field.clone();
        let [rows, columns] = [source.size(), source.size()];
        let diagonal = source.diagonal(rows, columns);
        for matrix in [source.matrix(rows, columns), source.mixed(&diagonal), diagonal] {
            let divisors =
                (0..=rows.min(columns)).map(|size| gcd(field, minors(field, &matrix, size)));
            let divisors = Vec::from_iter(divisors.take_while(|divisor| !divisor.is_zero()));
            let ratios =
                divisors.windows(2).map(|pair| pair[1].div_rem(field, &pair[0]).unwrap().0);
            assert_eq!(invariant_factors(field, &matrix).unwrap(), Vec::from_iter(ratios));
        }
    }
}

/// A basis has as many columns as the rank leaves, and its largest minors are coprime.
#[test]
fn right_kernels_are_complete() {
    for mut source in sources() {
        let field = &source.field.clone();
        let [rows, columns] = [source.size(), source.size()];
        let matrix = source.matrix(rows, columns);
        let shift = source.shift(columns);
        let kernel = BasisRequest::default().shift(&shift).right_kernel(field, &matrix).unwrap();

        assert_eq!(matrix.mul(field, &kernel).unwrap().degree(), None);
        assert!(Form::Popov.holds(field, &kernel.transpose(), &shift).unwrap());
        let has_minor = |&size: &usize| !minors(field, &matrix, size).iter().all(Poly::is_zero);
        let rank = (1..=rows).take_while(has_minor).count();
        assert_eq!(kernel.column_count(), columns - rank);
        assert_eq!(gcd(field, minors(field, &kernel, columns - rank)), Poly::one(field));
        let unshifted = popov(field, &kernel.transpose(), &vec![0; columns]).unwrap();
        assert_eq!(right_kernel(field, &matrix).unwrap(), unshifted.transpose());
    }
}

/// Interpolants at a point x to an order are relations modulo that power of X − x.
#[test]
fn interpolant_bases_are_relation_bases() {
    for mut source in sources() {
        let field = &source.field.clone();
        let [rows, blocks] = [source.size(), source.size()];
        let series = source.dense(rows, blocks);
        let mut conditions = Conditions::new(rows);
        let mut matrix = Matrix::zeros(rows, blocks);
        let mut modulus = Matrix::zeros(blocks, blocks);
        for block in 0..blocks {
            let point = source.rng.random_range(0..source.prime);
            // Long entries get orders that pass the crossover of a steep shift.
            let order = source.rng.random_range(0..=source.len * source.len.div_ceil(20));
            let term =
                |row: usize, power| *series[row][block].coefficients().get(power).unwrap_or(&0);
            conditions.push(point, order, term).unwrap();
            for power in 0..order {
                let unit = Poly::from_roots(field, &vec![point; power]);
                for row in 0..rows {
                    matrix[row][block].add_multiple(
                        field,
                        term(row, power),
                        0,
                        unit.coefficients(),
                    );
                }
            }
            modulus[block][block] = Poly::from_roots(field, &vec![point; order]);
        }
        let shift = source.shift(rows);
        for form in [Form::Popov, Form::Hermite] {
            let request = BasisRequest::new(form).shift(&shift);
            let expected = request.relation_basis(field, &matrix, &modulus).unwrap();
            assert_eq!(request.interpolant_basis(field, &conditions).unwrap(), expected);
        }
        let request = BasisRequest::new(Form::OrderedWeakPopov).shift(&shift);
        let weak = request.interpolant_basis(field, &conditions).unwrap();
        assert!(conditions.is_interpolant_basis(field, &shift, &weak).unwrap());
    }
}

/// The sequence U · Aⁱ · V has the generators p with p · U · (X − A)⁻¹ · V polynomial.
#[test]
fn a_generator_is_the_denominator_of_its_sequence() {
    for mut source in sources() {
        let field = &source.field.clone();
        let [rows, columns] = [source.size(), source.size()];
        let states = source.size() + usize::from(source.len > 5);
        source.len = 1;
        let step = source.dense(states, states);
        let left = source.dense(rows, states);
        let right = source.dense(states, columns);
        let mut series = Matrix::zeros(rows, columns);
        let mut state = left.clone();
        for power in 0..2 * states + 3 {
            let monomial = Poly::from_roots(field, &vec![0; power]);
            let term = state.mul(field, &right).unwrap().mul_entries(field, &monomial);
            series = series.add(field, &term).unwrap();
            state = state.mul(field, &step).unwrap();
        }

        let x = Matrix::identity(field, states).mul_entries(field, &Poly::from(vec![0, 1]));
        let characteristic = x.sub(field, &step).unwrap();
        let numerator = left.mul(field, &adjugate(field, &characteristic)).unwrap();
        let numerator = numerator.mul(field, &right).unwrap();
        let modulus =
            Matrix::identity(field, columns).mul_entries(field, &laplace(field, &characteristic));
        let expected = BasisRequest::default().relation_basis(field, &numerator, &modulus).unwrap();
        for terms in [2 * states, 2 * states + 3] {
            assert_eq!(matrix_generator(field, &series, terms).unwrap(), expected);
        }
    }
}

/// Over F_2, each row's degree is the least among all the rows with its pivot that fit the terms.
#[test]
fn a_generator_of_few_terms_is_that_of_an_exhaustive_search() {
    let field = &Prime16::new(2).unwrap();
    let bits = |number: usize| Poly::from(Vec::from_iter((0..6).map(|i| (number >> i & 1) as u16)));
    for (number, terms) in (0..1024).step_by(7).zip((0..=5).cycle()) {
        let series = Matrix::from_fn(2, 1, |i, _| bits(number >> (5 * i) & 31));
        let fits = |row: &[Poly<u16>]| {
            let degree = row.iter().filter_map(Poly::degree).max().unwrap_or(0);
            let sum = |start: usize| {
                let tail = |i: usize| series[i][0].coefficients().get(start..).unwrap_or_default();
                (0..2).map(|i| field.dot(row[i].coefficients(), tail(i))).sum::<u16>()
            };
            (degree..terms).all(|end| sum(end - degree) % 2 == 0)
        };
        let pivot = |row: &[Poly<u16>]| polymat::Pivot::of(row, &[0, 0]);
        let all = (1..1 << 12).map(|number| [bits(number), bits(number >> 6)]);
        let pivots = Vec::from_iter(all.filter(|row| fits(row)).filter_map(|row| pivot(&row)));
        let generator = matrix_generator(field, &series, terms).unwrap();
        assert!(Form::Popov.holds(field, &generator, &[0, 0]).unwrap());
        for (column, row) in generator.rows().enumerate() {
            assert!(fits(row));
            assert_eq!(pivot(row), pivots.iter().copied().filter(|p| p.column() == column).min());
        }
    }
}

#[test]
fn wrong_shapes_and_foreign_coefficients_are_refused() {
    let field = &Prime16::new(7).unwrap();
    let request = BasisRequest::default();
    let refusals = |matrix: &Matrix, divisor: &Matrix| {
        [
            right_divmod(field, matrix, divisor).unwrap_err(),
            solve_left(field, divisor, matrix).unwrap_err(),
            request.relation_basis(field, matrix, divisor).unwrap_err(),
        ]
    };
    let identity = Matrix::identity(field, 2);
    for unfit in [Matrix::zeros(3, 2), Matrix::zeros(2, 3), Matrix::identity(field, 3)] {
        for error in refusals(&identity, &unfit) {
            assert!(matches!(error, MinimiseError::OperandShape { size: 2, .. }));
        }
    }
    let mut foreign = identity.clone();
    foreign[0][1] = Poly::from(vec![7]);
    let mut errors = [refusals(&foreign, &identity), refusals(&identity, &foreign)].concat();
    errors.push(invariant_factors(field, &foreign).unwrap_err());
    errors.push(right_kernel(field, &foreign).unwrap_err());
    errors.push(matrix_generator(field, &foreign, 1).unwrap_err());
    for error in errors {
        assert!(matches!(error, MinimiseError::NotAnElement { row: 0, column: 1, .. }));
    }
    let error = request.shift(&[0]).relation_basis(field, &identity, &identity).unwrap_err();
    assert!(matches!(error, MinimiseError::ShiftLength { len: 1, expected: 2, .. }));
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let field = &Prime16::new(7).unwrap();
    let is_memory = |error| matches!(error, MinimiseError::Memory { .. });
    let identity = Matrix::identity(field, 40);
    let mut long = identity.clone();
    long[0][0].add_multiple(field, 1, 1 << 17, &[1]);
    assert!(is_memory(right_divmod(field, &long, &identity).unwrap_err()));
    assert!(is_memory(solve_left(field, &long, &identity).unwrap_err()));
    assert!(is_memory(matrix_generator(field, &identity, 1 << 24).unwrap_err()));
    let error = matrix_generator(field, &identity, usize::MAX).unwrap_err();
    assert!(matches!(error, MinimiseError::DegreeTooLarge { .. }));

    let tall = PolyMatrix::zeros(1 << 20, 0);
    let request = BasisRequest::default();
    assert!(is_memory(request.relation_basis(field, &tall, &Matrix::zeros(0, 0)).unwrap_err()));
    assert!(is_memory(right_kernel(field, &tall.transpose()).unwrap_err()));
    assert!(is_memory(request.interpolant_basis(field, &Conditions::new(1 << 20)).unwrap_err()));
}

/// These sizes pass the cut-offs of the products, the kernel and the Hermite form.
#[test]
fn planted_answers_are_found_at_high_degrees() {
    for (mut source, (size, len)) in sources().zip([(6, 30), (2, 500), (9, 12), (3, 150), (5, 40)])
    {
        let field = &source.field.clone();
        source.len = len;
        let mut factors = vec![Poly::one(field)];
        for _ in 1..size {
            let mut step = source.dense(1, 1)[0][0].clone();
            step.add_multiple(field, 1, len, &[1]);
            factors.push(factors[factors.len() - 1].mul(field, &step));
        }
        let entry = |i: usize, j: usize| if i == j { factors[i].clone() } else { Poly::zero() };
        let matrix = source.mixed(&Matrix::from_fn(size, size, entry));
        assert_eq!(invariant_factors(field, &matrix).unwrap(), factors);

        // The inverse has the last invariant factor as its denominator.
        let identity = Matrix::identity(field, size);
        let (numerator, denominator) = solve_left(field, &matrix, &identity).unwrap();
        assert_eq!(denominator, factors[size - 1]);
        assert_eq!(
            numerator.mul(field, &matrix).unwrap(),
            identity.mul_entries(field, &denominator)
        );

        let shift = source.shift(size);
        let relations =
            BasisRequest::default().shift(&shift).relation_basis(field, &identity, &matrix);
        assert_eq!(relations.unwrap(), popov(field, &matrix, &shift).unwrap());

        source.len = 4 * size * len;
        let quotient = source.dense(1, size);
        let parts = right_divmod(field, &quotient.mul(field, &matrix).unwrap(), &matrix).unwrap();
        assert_eq!(parts, [quotient, Matrix::zeros(1, size)]);
    }
}
