//! Unequal multiplicities, against every polynomial of a small code.

use gf::{Binary8, FiniteField, Prime16};
use gs_interp::Zeros;
use polymat::{Points, Poly};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Returns how many polynomials passed the bound.
fn check<F: FiniteField>(field: &F, random: &mut ChaCha8Rng) -> usize {
    let order = field.order().to_u64().unwrap();
    let element = |number: u64| field.element_u64(number % order).unwrap();
    let points = Points::new(field, (0..7).map(element).collect()).unwrap();
    let (dimension, list_size) = (random.random_range(1..=3usize), random.random_range(1..=6));
    let (mut zeros, mut table, mut conditions) = (Zeros::new(), Vec::new(), 0);
    let density = random.random_range(0.03..0.3);
    for (position, y) in (0..7).flat_map(|position| (0..order).map(move |y| (position, y))) {
        if random.random_bool(density) {
            let multiplicity = random.random_range(0..5);
            zeros.push(position, element(y), multiplicity);
            table.push((position, element(y), multiplicity));
            conditions += multiplicity * (multiplicity + 1) / 2;
        }
    }
    let found = zeros.interpolate(field, &points, dimension, list_size).unwrap();
    let monomials = |below: usize| {
        (0..=list_size).map(|t| below.saturating_sub(t * (dimension - 1))).sum::<usize>()
    };
    assert!(monomials(found.weighted_degree()) <= conditions, "a Q of lower degree exists");
    let degrees = found
        .q()
        .iter()
        .enumerate()
        .filter_map(|(t, own)| Some(own.degree()? + t * (dimension - 1)));
    assert_eq!(degrees.max(), Some(found.weighted_degree()));

    let passes = |&number: &u64| {
        let f = Poly::new(
            field,
            (0..dimension as u32).map(|i| element(number / order.pow(i))).collect(),
        );
        let on_it =
            table.iter().filter(|zero| f.evaluate(field, points.as_slice()[zero.0]) == zero.1);
        let passes = on_it.map(|zero| zero.2).sum::<usize>() > found.weighted_degree();
        let root = f.sub(field, found.offset());
        let value = || {
            found.q().iter().rfold(Poly::zero(), |high, low| high.mul(field, &root).add(field, low))
        };
        assert!(!passes || value().is_zero());
        passes
    };
    (0..order.pow(dimension as u32)).filter(passes).count()
}

#[test]
fn every_polynomial_whose_score_passes_the_bound_is_a_root() {
    let (mut random, mut passed) = (ChaCha8Rng::seed_from_u64(1), 0);
    for _ in 0..250 {
        passed += check(&Prime16::new(7).unwrap(), &mut random);
        passed += check(&Binary8::new(3).unwrap(), &mut random);
    }
    assert!(passed > 200, "{passed}");
}

#[test]
fn unfit_zeros_are_refused() {
    let field = Prime16::new(7).unwrap();
    let points = Points::new(&field, vec![1, 2]).unwrap();
    for (position, y, multiplicity, cause) in
        [(2, 0, 1, "position 2"), (0, 7, 1, "outside"), (0, 0, usize::MAX, "memory")]
    {
        let mut zeros = Zeros::new();
        zeros.push(position, y, multiplicity);
        let error = zeros.interpolate(&field, &points, 1, 1).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
