//! What plans promise, checked by counting and without the cost models' own formulas.

use std::time::Duration;

use gf::{Binary8, Binary16, Binary64, FiniteField, OddExtension, Wide};
use gs_interp::Dimensions;
use multitrial_plan::{
    Arithmetic, JointPlanner, Limits, Plan, PlanError, Radius, RecoveryPlanner, Request, Step,
    max_candidates,
};

fn code(length: usize, dimension: usize) -> Dimensions {
    Dimensions::new(length, dimension).unwrap()
}

fn search<F: FiniteField>(field: &F, code: Dimensions, radius: usize) -> Plan {
    let request = Request::new().with_radius(radius).with_search(true);
    request.plan(code, &Arithmetic::of(field)).unwrap()
}

/// The monomials XⁱYʲ with j ≤ ℓ whose (1, k − 1)-weighted degree is below `score`.
fn monomials(dimension: usize, list_size: usize, score: usize) -> usize {
    (0..=list_size).map(|j| score.saturating_sub(j * (dimension - 1))).sum()
}

#[test]
fn every_trial_has_more_monomials_than_conditions() {
    let mut trials = 0;
    for (n, k) in (2..40).flat_map(|n| (1..n).map(move |k| (n, k))) {
        let plan = Request::new().plan(code(n, k), &Arithmetic::typical()).unwrap();
        assert_eq!(plan.steps().last().unwrap().radius(), Some(plan.radius()));
        for trial in plan.steps().iter().filter(|step| step.step() == Step::FindRoots) {
            let s = trial.multiplicity();
            let score = s * (n - trial.radius().unwrap());
            assert!(monomials(k, trial.list_size(), score) > n * s * (s + 1) / 2, "({n}, {k})");
            trials += 1;
        }
    }
    assert!(trials > 1000, "{trials}");
}

#[test]
fn the_largest_radius_is_granted_and_the_next_is_refused() {
    let arithmetic = Arithmetic::typical();
    for (n, k) in [(16, 4), (64, 25), (255, 120), (255, 223), (4096, 1024)] {
        let request = Request::new().with_limits(Limits::new().max_multiplications(1 << 32));
        let plan =
            |radius: Radius| request.clone().with_radius(radius).plan(code(n, k), &arithmetic);
        let largest = plan(Radius::Max).unwrap();
        assert_eq!(plan(largest.radius().into()).as_ref(), Ok(&largest));
        assert!(matches!(
            plan((largest.radius() + 1).into()),
            Err(PlanError::OutOfReach { .. } | PlanError::PastLimits { .. })
        ));
    }
}

#[test]
fn erasures_keep_a_given_radius_only_while_it_is_in_reach() {
    let arithmetic = Arithmetic::typical();
    let request = Request::new().with_radius(20);
    let whole = request.plan(code(64, 25), &arithmetic).unwrap();
    let radius =
        |left| request.plan_punctured(code(left, 25), &arithmetic, &whole).unwrap().radius();
    assert_eq!([radius(62), radius(27), radius(25)], [20, 1, 0]);
}

#[test]
fn recovery_shapes_have_more_monomials_than_conditions() {
    let sizes: Vec<usize> = [1, 2, 0, 2, 3, 9].repeat(10);
    for dimension in [1, 2, 5] {
        let shapes =
            RecoveryPlanner::new(&sizes, dimension, 1, Limits::new()).plan(Radius::Default);
        assert!(!shapes.is_empty() && shapes.is_sorted_by(|a, b| a.radius() < b.radius()));
        for shape in shapes {
            let kept = sizes.iter().filter(|size| (1..=shape.largest_set()).contains(size));
            let s = shape.multiplicity();
            let score = s * (kept.clone().count() - shape.radius());
            let conditions = kept.sum::<usize>() * s * (s + 1) / 2;
            assert!(monomials(dimension, shape.list_size(), score) > conditions);
            assert!(monomials(dimension, shape.list_size() - 1, score) <= conditions);
        }
    }
}

#[test]
fn the_shared_locator_has_as_many_equations_as_unknowns() {
    for depth in 1..40 {
        let planner = JointPlanner::new(code(255, 223), depth, 1, Limits::new());
        let solvable = (0..32).rfind(|&columns| depth * (32 - columns) >= columns);
        assert_eq!(Some(planner.plan(Radius::Default).unwrap().radius()), solvable);
    }
}

#[test]
fn a_list_always_has_room_for_one_candidate() {
    assert_eq!(max_candidates(1 << 20, 1, 128, 0), 1);
    let count = max_candidates(255, 223, 1, 1 << 30);
    assert!(count > 1000 && count * (255 + 223) < 1 << 30);
}

#[test]
fn the_same_search_takes_longer_over_a_wider_field() {
    let ccsds = code(255, 223);
    let plans = [
        search(&Binary8::new(8).unwrap(), ccsds, 19),
        search(&Binary16::new(16).unwrap(), ccsds, 19),
        search(&Binary64::new(64).unwrap(), ccsds, 19),
        search(&Wide::binary(128).unwrap(), ccsds, 19),
        search(&Wide::binary(512).unwrap(), ccsds, 19),
    ];
    assert!(plans.iter().all(|plan| plan.guesses() == plans[0].guesses()));
    let times = plans.map(|plan| plan.estimated_time());
    assert!(times.is_sorted_by(|a, b| a < b), "{times:?}");
    assert!(times[0] < Duration::from_secs(60) && times[4] > Duration::from_secs(3600));
}

#[test]
fn a_field_without_vector_kernels_is_expected_to_be_slower() {
    let odd = search(&OddExtension::new(3, 10).unwrap(), code(64, 25), 25);
    let binary = search(&Binary16::new(16).unwrap(), code(64, 25), 25);
    assert!(odd.estimated_time() > 3 * binary.estimated_time());
}

#[test]
fn given_steps_are_timed_by_the_longest() {
    let field = Binary8::new(8).unwrap();
    let time = |steps: &[Step]| {
        let request = Request::new().with_steps(steps.iter().copied());
        request.plan(code(255, 223), &Arithmetic::of(&field)).unwrap().estimated_time()
    };
    let guessing = time(&[Step::FindRoots, Step::Guess { radius: 19 }]);
    assert!(guessing > 1000 * time(&[Step::FindRoots]));
    assert!(guessing <= search(&field, code(255, 223), 19).estimated_time());
}

#[test]
fn an_endless_plan_has_a_long_time_and_no_panic() {
    let limits = Limits::new().max_multiplications(u64::MAX).max_bytes(u64::MAX);
    let request = Request::new().with_radius(Radius::Max).with_search(true).with_limits(limits);
    let plan = request.plan(code(255, 223), &Arithmetic::of(&Wide::binary(512).unwrap()));
    assert!(plan.unwrap().estimated_time() > Duration::from_secs(365 * 86_400));
}
