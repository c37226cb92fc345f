//! The parameter calculators against counting, and the paper's figures.

use gs_interp::{Dimensions, InterpolationError};

fn code(n: usize, k: usize) -> Dimensions {
    Dimensions::new(n, k).unwrap()
}

#[test]
fn the_papers_parameters_are_the_least() {
    let least = |n, k, radius| {
        code(n, k).least_parameters(radius).map(|p| (p.multiplicity(), p.list_size(), p.radius()))
    };
    for (n, k, s, l, radius) in [
        (16, 4, 1, 1, 6),
        (16, 4, 1, 2, 7),
        (16, 4, 2, 4, 8),
        (16, 4, 28, 64, 9),
        (64, 25, 4, 6, 23),
        (255, 120, 4, 5, 74),
        (255, 223, 112, 120, 17),
    ] {
        assert_eq!(least(n, k, radius), Ok((s, l, radius)));
    }
    assert!(matches!(least(16, 4, 10), Err(InterpolationError::OutOfReach { johnson: 9, .. })));
    assert_eq!((code(16, 4).unique_radius(), code(16, 4).minimum_distance()), (6, 13));
}

#[test]
fn calculators_agree_with_a_search() {
    for (n, k) in (1..22).flat_map(|n| (1..=n).map(move |k| (n, k))) {
        let excess = |s: usize, l: usize, radius: usize| {
            let coefficients: i128 =
                (0..=l).map(|t| (s * (n - radius)) as i128 - (t * (k - 1)) as i128).sum();
            coefficients - (n * (1..=s).sum::<usize>()) as i128
        };
        let code = code(n, k);
        assert_eq!(
            Some(code.johnson_radius()),
            (0..n).rfind(|radius| (n - radius).pow(2) > n * (k - 1))
        );
        for s in 1..6 {
            for l in s..12 {
                assert_eq!(code.radius(s, l), (0..=n).rfind(|&radius| excess(s, l, radius) > 0));
                assert_eq!(code.excess(s, l, n / 3), Ok(excess(s, l, n / 3)));
            }
            for radius in 0..=n {
                assert_eq!(
                    code.least_list_size(s, radius),
                    (s..100).find(|&l| excess(s, l, radius) > 0)
                );
            }
        }
        assert!(code.least_parameters(code.johnson_radius()).is_ok());
        assert!(code.least_parameters(code.johnson_radius() + 1).is_err());
    }
}

#[test]
fn extremes_neither_overflow_nor_pass() {
    let most = u32::MAX as usize;
    for (n, k) in [(0, 0), (4, 0), (4, 5), (most + 1, 1)] {
        assert!(matches!(Dimensions::new(n, k), Err(InterpolationError::Dimensions { .. })));
    }
    for (s, l) in [(0, 1), (2, 1), (1, most + 1)] {
        assert!(matches!(code(9, 3).parameters(s, l, 0), Err(InterpolationError::Shape { .. })));
        assert_eq!(code(9, 3).radius(s, l), None);
    }
    assert_eq!(code(most, most).radius(most, most), Some(0));
    assert_eq!(code(most, 1).least_parameters(most - 1).unwrap().list_size(), most);
    assert!(code(most, 2).least_parameters(usize::MAX).is_err());
    assert_eq!(code(9, 3).least_list_size(usize::MAX, 2), None);
}
