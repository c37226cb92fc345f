//! Each step's basis against the definition of its module, and the paper's lemmas and example.

use gf::{Field, Prime16};
use gs_interp::{BasisView, InterpolationError, Interpolator};
use minimise::{Algorithm, Form, determinant, orthogonality_defect};
use polymat::{Pivot, Points, Poly, PolyMatrix};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const WORD: [u16; 16] = [1, 15, 12, 13, 4, 7, 4, 10, 1, 0, 1, 10, 2, 11, 11, 10];

fn start(
    field: &Prime16,
    points: &[u16],
    values: &[u16],
    k: usize,
    reencode: bool,
) -> Interpolator<Prime16> {
    let mut interpolator = Interpolator::new(field.clone(), points, k).unwrap().reencode(reencode);
    interpolator.set_word(&Points::new(field, points.to_vec()).unwrap(), values).unwrap();
    interpolator
}

#[test]
fn the_worked_example_has_the_papers_defects_and_degrees() {
    let (field, points) = (Prime16::new(17).unwrap(), Vec::from_iter(1..=16));
    let steps: [(u64, &[i64], usize); 4] = [
        (12, &[9, 10], 6),
        (12, &[8, 8, 9], 7),
        (36, &[16, 16, 17, 17], 7),
        (24, &[15, 15, 16, 16, 16], 8),
    ];
    for reencode in [false, true] {
        let mut interpolator = start(&field, &points, &WORD, 4, reencode);
        for (index, (defect, degrees, radius)) in steps.into_iter().enumerate() {
            let step = match index {
                0 => interpolator.construct(1, 1),
                2 => interpolator.raise_multiplicity(),
                _ => interpolator.raise_list_size(),
            };
            let step = step.unwrap();
            assert_eq!((step.basis().defect(), step.basis().radius()), (defect, Some(radius)));
            let (size, reductions) = (degrees.len() as u64, step.minimise().unwrap());
            assert!(2 * reductions < size * (2 * defect + size + 1));
            let mut found: Vec<i64> = interpolator.basis().unwrap().row_degrees().collect();
            found.sort_unstable();
            assert_eq!(found, degrees);
        }
        if !reencode {
            let (message, q) = (Poly::from(vec![6, 10, 2]), interpolator.shortest().unwrap());
            assert!(
                q.iter()
                    .rfold(Poly::zero(), |high, low| high.mul(&field, &message).add(&field, low))
                    .is_zero()
            );
        }
    }
}

/// Whether Q(X + x, Y + y) has no term of total degree below `multiplicity`.
fn passes_through(field: &Prime16, q: &[Poly<u16>], x: u16, y: u16, multiplicity: usize) -> bool {
    let shift = |coefficients: Vec<u16>, by: u16| {
        let linear = Poly::from(vec![by, 1]);
        let horner = |high: Poly<u16>, c| high.mul(field, &linear).add(field, &Poly::from(vec![c]));
        coefficients.into_iter().rfold(Poly::zero(), horner).into_coefficients()
    };
    let moved: Vec<_> = q.iter().map(|row| shift(row.coefficients().to_vec(), x)).collect();
    (0..multiplicity).all(|i| {
        let column = moved.iter().map(|row| row.get(i).copied().unwrap_or(0)).collect();
        shift(column, y).iter().take(multiplicity - i).all(|&c| c == 0)
    })
}

/// The word as the interpolator sees it.
struct Setting {
    field: Prime16,
    points: Vec<u16>,
    values: Vec<u16>,
    divisor: Poly<u16>,
    k: usize,
}

impl Setting {
    /// A word over F_`prime`, and an interpolator that holds it.
    fn new(
        prime: u16,
        order: Vec<u16>,
        symbols: &[u16],
        k: usize,
        reencode: bool,
    ) -> (Self, Interpolator<Prime16>) {
        let field = Prime16::new(prime).unwrap();
        let points: Vec<u16> =
            order.into_iter().filter(|&x| x < prime).take(symbols.len()).collect();
        let (k, given) = (
            k.min(points.len()),
            symbols[..points.len()].iter().map(|y| y % prime).collect::<Vec<_>>(),
        );
        let interpolator = start(&field, &points, &given, k, reencode);

        let chosen: Vec<u16> = points.iter().copied().filter(|&x| x != 0).take(k).collect();
        let divisor =
            Poly::from_roots(&field, if reencode && chosen.len() == k { &chosen } else { &[] });
        let mut word = given.clone();
        Points::new(&field, points.clone()).unwrap().interpolate(&field, &mut word, &given);
        let word = Poly::from(word).div_rem(&field, &divisor).unwrap().0.mul(&field, &divisor);
        let values = points.iter().map(|&x| word.evaluate(&field, x)).collect();
        (Self { field, points, values, divisor, k }, interpolator)
    }

    /// How far the degree of the word is above k − 1.
    fn unit(&self) -> u64 {
        let mut word = self.values.clone();
        let points = Points::new(&self.field, self.points.clone()).unwrap();
        points.interpolate(&self.field, &mut word, &self.values);
        Poly::from(word).coefficients().len().saturating_sub(self.k) as u64
    }

    /// The rows by powers of Y, for a basis in the paper's coordinates.
    fn plain_rows(&self, view: &BasisView<'_, u16>) -> PolyMatrix<u16> {
        let Self { field, divisor, k, .. } = self;
        let (size, rows) = (view.list_size() + 1, view.to_matrix(field));
        PolyMatrix::from_fn(size, size, |i, t| {
            let powers = (view.shift()[t] - (t * (k - 1)) as i64) / *k as i64;
            (0..powers.abs()).fold(rows[i][t].clone(), |entry, _| {
                if powers > 0 {
                    return entry.mul(field, divisor);
                }
                let (quotient, remainder) = entry.div_rem(field, divisor).unwrap();
                assert!(remainder.is_zero());
                quotient
            })
        })
    }

    /// The same for rational coordinates, where `first` is the reduced basis for (1, 1).
    fn expanded_rows(&self, view: &BasisView<'_, u16>, first: &PolyMatrix<u16>) -> PolyMatrix<u16> {
        let (field, l) = (&self.field, view.list_size());
        let leads = |row| Pivot::of(&first[row], &[0, self.k as i64 - 1]).unwrap().column();
        let product = |t| {
            (0..l).fold(vec![Poly::one(field)], |q, i| {
                let row = &first[usize::from(leads(1) == usize::from(i < t))];
                let term = |j: usize, part: usize| {
                    q.get(j.wrapping_sub(part)).map_or(Poly::zero(), |c| c.mul(field, &row[part]))
                };
                (0..=q.len()).map(|j| term(j, 0).add(field, &term(j, 1))).collect()
            })
        };
        let products = PolyMatrix::from_rows((0..=l).map(product).collect()).unwrap();
        let mut matrix = view.to_matrix(field).mul(field, &products).unwrap();
        let divisor = Poly::from_roots(field, &self.points.repeat(l - view.multiplicity()));
        for entry in matrix.entries_mut() {
            let (quotient, remainder) = entry.div_rem(field, &divisor).unwrap();
            assert!(remainder.is_zero());
            *entry = quotient;
        }
        matrix
    }

    fn check(&self, view: &BasisView<'_, u16>, reduced: bool) {
        self.check_rows(view, self.plain_rows(view), reduced);
    }

    /// Rows inside the module span it if their determinant has the degree of its index.
    fn check_rows(&self, view: &BasisView<'_, u16>, matrix: PolyMatrix<u16>, reduced: bool) {
        let Self { field, points, values, k, .. } = self;
        let (s, size) = (view.multiplicity(), view.list_size() + 1);
        let weights: Vec<i64> = (0..size).map(|t| (t * (k - 1)) as i64).collect();
        for (row, (&x, &y)) in
            matrix.rows().flat_map(|row| points.iter().zip(values).map(move |point| (row, point)))
        {
            assert!(passes_through(field, row, x, y, s));
        }
        assert_eq!(
            determinant(field, &matrix).unwrap().degree(),
            Some(points.len() * s * (s + 1) / 2)
        );
        assert_eq!(orthogonality_defect(field, &matrix, &weights), Ok(Some(view.defect().into())));
        assert!(!reduced || Form::WeakPopov.holds(field, &matrix, &weights).unwrap());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 200, ..ProptestConfig::default() })]

    #[test]
    fn every_step_spans_its_module_with_the_lemmas_defect(
        prime in prop::sample::select(vec![2u16, 3, 7, 11]),
        order in Just(Vec::from_iter(0..11u16)).prop_shuffle(),
        symbols in prop::collection::vec(0..u16::MAX, 1..10),
        k in 1..6usize,
        (s, extra) in (1..4usize, 0..3usize),
        steps in prop::collection::vec(any::<bool>(), 0..4),
        reencode in any::<bool>(),
        algorithm in prop::sample::select(vec![Algorithm::MuldersStorjohann, Algorithm::Alekhnovich, Algorithm::Approximant]),
    ) {
        let (setting, interpolator) = Setting::new(prime, order, &symbols, k, reencode);
        let (mut interpolator, unit) = (interpolator.algorithm(algorithm), setting.unit());

        let (mut s, mut l) = (s as u64, (s + extra) as u64);
        let mut narrow = None;
        for kind in [None].into_iter().chain(steps.into_iter().map(Some)) {
            let (step, factor) = match kind {
                None => (interpolator.construct(s as usize, l as usize), (2 * l - s + 1) * s / 2),
                Some(false) => (interpolator.raise_list_size(), s),
                Some(true) => (interpolator.raise_multiplicity(), l + 1),
            };
            let step = step.unwrap();
            (s, l) = (s + u64::from(kind == Some(true)), l + u64::from(kind.is_some()));
            prop_assert_eq!(step.basis().defect(), factor * unit);
            setting.check(&step.basis(), false);
            step.minimise().unwrap();
            narrow = if s == 1 { Some(l as usize) } else { narrow };
            prop_assert_eq!(shape(&interpolator), (s as usize, l as usize));
            setting.check(&interpolator.basis().unwrap(), true);
        }
        // The factor for s = 1 is the last basis that had it.
        let factors = [(0, 1)].into_iter().chain(narrow.map(|list_size| (1, list_size)));
        for (more_s, more_l) in factors.filter(|&(_, more_l)| l as usize + more_l < 9) {
            let before = shape(&interpolator);
            interpolator.multiply(more_s, more_l).unwrap().minimise().unwrap();
            prop_assert_eq!(shape(&interpolator), (before.0 + more_s, before.1 + more_l));
            setting.check(&interpolator.basis().unwrap(), true);
        }
        // A product changes how the rows are stored, and micro-steps must follow.
        if shape(&interpolator).1 < 7 {
            interpolator.raise_multiplicity().unwrap().minimise().unwrap();
            interpolator.raise_list_size().unwrap().minimise().unwrap();
            setting.check(&interpolator.basis().unwrap(), true);
        }
    }

    #[test]
    fn rational_steps_and_interpolant_bases_span_the_same_modules(
        prime in prop::sample::select(vec![2u16, 3, 7, 11]),
        order in Just(Vec::from_iter(0..11u16)).prop_shuffle(),
        symbols in prop::collection::vec(0..u16::MAX, 1..10),
        k in 1..8usize,
        factors in prop::collection::vec(0..4usize, 0..3),
        reencode in any::<bool>(),
        algorithm in prop::sample::select(vec![Algorithm::MuldersStorjohann, Algorithm::Approximant]),
    ) {
        let (setting, interpolator) = Setting::new(prime, order, &symbols, k, reencode);
        let mut interpolator = interpolator.algorithm(algorithm);
        interpolator.construct(1, 1).unwrap().minimise().unwrap();
        let first = setting.plain_rows(&interpolator.basis().unwrap());
        let (mut expected, mut widest) = ((1, 2), 2);
        for factor in [None].into_iter().chain(factors.into_iter().map(Some)) {
            let factor = factor.map(|l| if l == 0 { (1, 1) } else { (l.min(widest) - 1, l.min(widest)) });
            let step = match factor {
                None => interpolator.rational(),
                Some((s, l)) => interpolator.multiply(s, l),
            };
            step.unwrap().minimise().unwrap();
            expected = factor.map_or(expected, |(s, l)| (expected.0 + s, expected.1 + l));
            widest = if expected.0 + 1 == expected.1 { expected.1 } else { widest };
            prop_assert_eq!(shape(&interpolator), expected);
            let view = interpolator.basis().unwrap();
            setting.check_rows(&view, setting.expanded_rows(&view, &first), true);
        }
        let step = interpolator.interpolate(expected.0, expected.1 + 1).unwrap();
        setting.check_rows(&step.basis(), setting.expanded_rows(&step.basis(), &first), true);
        interpolator.construct(1, 1).unwrap().minimise().unwrap();
        let step = interpolator.interpolate(expected.0, expected.1).unwrap();
        setting.check(&step.basis(), true);
        step.minimise().unwrap();
        interpolator.raise_list_size().unwrap().minimise().unwrap();
        setting.check(&interpolator.basis().unwrap(), true);
    }
}

fn shape(interpolator: &Interpolator<Prime16>) -> (usize, usize) {
    let basis = interpolator.basis().unwrap();
    (basis.multiplicity(), basis.list_size())
}

/// The series of f/L, for the f that differs from the re-encoded word at the chosen points.
#[test]
fn both_ways_lead_from_a_series_to_the_errors() {
    let (field, points) = (Prime16::new(17).unwrap(), Vec::from_iter(1..=16));
    let mut word = [0; 16];
    (word[2], word[7], word[15]) = (5, 1, 9);
    let mut message = vec![0; 12];
    let first = Points::new(&field, points[..12].to_vec()).unwrap();
    first.interpolate(&field, &mut message, &word.map(|y| field.neg(y)));
    let mut interpolator = start(&field, &points, &word, 12, true);
    assert_eq!([0, 3, 5, 6].map(|radius| interpolator.series_terms(radius)), [2, 6, 10, 13]);
    for terms in [4, 6, 13] {
        let (mut series, mut errors) = (Poly::from(message.clone()), Poly::zero());
        assert!(series.divide_series(&field, first.vanishing().coefficients(), terms));
        let mut series = series.into_coefficients();
        series.resize(terms, 0);
        assert_eq!(interpolator.error_polynomial(&mut errors, &series), Ok(true));
        assert!(points.iter().map(|&x| errors.evaluate(&field, x)).eq(word));
        series[terms - 1] = field.add(series[terms - 1], 1);
        assert!(terms == 4 || interpolator.error_polynomial(&mut errors, &series) == Ok(false));
    }
}

#[test]
fn misuse_is_refused() {
    use InterpolationError::*;
    let (field, points) = (Prime16::new(17).unwrap(), Vec::from_iter(1..=16));
    let mut interpolator = start(&field, &points, &WORD, 4, true);
    assert_eq!(interpolator.raise_list_size().err(), Some(NoBasis));
    assert!(interpolator.locators().is_none() && interpolator.basis().is_none());
    assert!(matches!(interpolator.construct(2, 1), Err(Shape { .. })));
    assert!(matches!(interpolator.construct(1000, 1 << 30), Err(Memory { .. })));
    interpolator.construct(1, 2).unwrap().minimise().unwrap();
    for (multiplicity, list_size) in [(1, 1), (0, 2), (2, 2)] {
        assert!(matches!(interpolator.multiply(multiplicity, list_size), Err(NoFactor { .. })));
    }
    assert!(matches!(interpolator.rational(), Err(NotFirstBasis { list_size: 2, .. })));
    assert_eq!(interpolator.fraction_degrees(8), None);
    assert!(!interpolator.error_locator(&mut Poly::zero(), &[Poly::zero(), Poly::one(&field)]));
    drop(interpolator.multiply(1, 2).unwrap());
    assert_eq!(shape(&interpolator), (1, 2), "a step that is dropped changes nothing");
    let set = Points::new(&field, points).unwrap();
    assert_eq!(
        interpolator.set_word(&Points::new(&field, Vec::from_iter(0..16)).unwrap(), &WORD),
        Err(OtherPoints)
    );
    let outside = interpolator.error_polynomial(&mut Poly::zero(), &[17; 5]);
    assert!(matches!(outside, Err(NotAnElement { list: "series", .. })));
    assert!(matches!(
        interpolator.set_word(&set, &[17; 16]),
        Err(NotAnElement { list: "word", .. })
    ));
    assert!(matches!(
        interpolator.set_points(&[1, 2, 3, 20]),
        Err(NotAnElement { position: 3, .. })
    ));
    assert!(!gs_interp::Syndromes::default().vanish(&field, 12));
    assert!(matches!(interpolator.set_word(&set, &WORD[1..]), Err(WordLength { len: 15, .. })));
    assert!(matches!(
        interpolator.set_syndromes(&Default::default()),
        Err(WordLength { expected: 12, .. })
    ));
    assert!(matches!(interpolator.set_points(&[1, 2]), Err(Dimensions { .. })));
}

#[test]
fn within_half_the_distance_the_first_locator_has_the_errors_as_roots() {
    let (field, points) = (Prime16::new(17).unwrap(), Vec::from_iter(1..=16));
    let mut word = [3; 16];
    (word[2], word[7], word[15]) = (5, 1, 9);
    for reencode in [false, true] {
        let mut interpolator = start(&field, &points, &word, 4, reencode);
        interpolator.construct(1, 1).unwrap().minimise().unwrap();
        let [u, _] = interpolator.locators().unwrap();
        assert_eq!(u.degree(), Some(3));
        assert!([3, 8, 16].iter().all(|&x| u.evaluate(&field, x) == 0));
    }
}

/// A packed row reaches its weighted degree in every column, however few of them hold terms.
#[test]
fn the_memory_estimate_covers_the_packed_basis() {
    let (field, points) = (Prime16::new(17).unwrap(), Vec::from_iter(1..=16));
    for (multiplicity, list_size) in [(1, 1), (1, 60), (5, 5), (3, 20)] {
        let start = || start(&field, &points, &WORD, 12, false);
        let refusal = start().max_bytes(0).construct(multiplicity, list_size).err();
        let Some(InterpolationError::Memory { bytes, .. }) = refusal else { panic!("{refusal:?}") };
        let mut interpolator = start().max_bytes(bytes);
        let step = interpolator.construct(multiplicity, list_size).unwrap();
        let height = step.basis().row_degrees().max().unwrap() as usize + 1;
        // The rows, the reducer's copy of them, and the basis before.
        assert!(3 * (list_size + 1).pow(2) * height * size_of::<u16>() <= bytes as usize);
    }
}
