//! What the planner chooses, and what it refuses.

use multitrial::*;

fn plan(options: &Options, n: usize, k: usize) -> Result<Plan, Error> {
    options.plan(Dimensions::new(n, k).unwrap())
}

fn trials(plan: &Plan) -> Vec<(usize, usize, usize)> {
    plan.steps()
        .iter()
        .filter_map(|step| Some((step.multiplicity(), step.list_size(), step.radius()?)))
        .collect()
}

#[test]
fn the_papers_codes_get_the_papers_trials() {
    let default = |n, k| trials(&plan(&Options::new(), n, k).unwrap());
    assert_eq!(default(16, 4), [(1, 1, 6), (1, 2, 7), (2, 4, 8)]);
    assert_eq!(default(64, 25).last(), Some(&(4, 6, 23)));
    assert_eq!(default(255, 120), [(1, 1, 67), (2, 3, 70), (3, 4, 73), (4, 5, 74)]);
    assert_eq!(
        trials(&plan(&Options::new().mode(Mode::All), 255, 120).unwrap()),
        [(1, 1, 67), (4, 5, 74)]
    );
    let one_shot = plan(&Options::new().method(Method::LeeOSullivan).radius(7), 16, 4).unwrap();
    assert_eq!((one_shot.start(), trials(&one_shot)), ((1, 2), vec![(1, 2, 7)]));
}

#[test]
fn every_plan_climbs_to_its_radius() {
    let options =
        Options::new().limits(Limits::new().max_multiplications(1 << 50).max_bytes(1 << 40));
    for (n, k) in (1..50).flat_map(|n| (1..=n).map(move |k| (n, k))) {
        let code = Dimensions::new(n, k).unwrap();
        for radius in 0..=code.johnson_radius() {
            let Ok(plan) =
                options.clone().radius(radius).shortcuts((n + radius) % 3 > 0).plan(code)
            else {
                continue;
            };
            let steps =
                options.clone().radius(radius).steps(plan.steps().iter().map(|step| step.step()));
            assert_eq!(steps.plan(code).unwrap().steps(), plan.steps());
            let trials = trials(&plan);
            assert!(trials.is_sorted_by(|a, b| a.2 < b.2) && trials.last().unwrap().2 == radius);
            for step in plan.steps().iter().filter(|step| step.step() == Step::FindRoots) {
                assert!(
                    code.parameters(step.multiplicity(), step.list_size(), step.radius().unwrap())
                        .is_ok()
                );
            }
        }
    }
}

#[test]
fn one_more_error_is_planned_for_every_method() {
    for &method in Method::ALL {
        for (n, k, radius) in [(255, 223, 17), (204, 188, 9), (255, 252, 2)] {
            let plan = plan(&Options::new().method(method).radius(radius), n, k).unwrap();
            assert_eq!(plan.steps().last().unwrap().step(), Step::OneMore);
        }
    }
    assert_eq!(plan(&Options::new().radius(Radius::Max), 204, 188).unwrap().radius(), 9);
    assert_eq!(plan(&Options::new(), 204, 188).unwrap().radius(), 8);
}

#[test]
fn refusals_name_the_largest_radius_that_fits() {
    let largest = plan(&Options::new().radius(Radius::Max), 1000, 500).unwrap().radius();
    assert!(
        matches!(plan(&Options::new().radius(largest + 1), 1000, 500), Err(Error::PastLimits { largest: Some(l), .. }) if l == largest)
    );
    for radius in [10, 16, usize::MAX] {
        assert!(matches!(
            plan(&Options::new().radius(radius), 16, 4),
            Err(Error::OutOfReach { largest: Some(9), .. })
        ));
    }
    assert!(matches!(
        plan(&Options::new().radius(2), 10, 8),
        Err(Error::OutOfReach { largest: Some(1), .. })
    ));
    assert!(matches!(plan(&Options::new(), (1 << 20) + 1, 4), Err(Error::TooLong { .. })));
    let tight =
        |multiplications| Options::new().limits(Limits::new().max_multiplications(multiplications));
    assert_eq!(plan(&tight(2000), 16, 4).unwrap().radius(), 7);
    assert!(matches!(plan(&tight(1), 16, 4), Err(Error::PastLimits { largest: None, .. })));
}

#[test]
fn given_steps_are_checked() {
    use Step::*;
    let given = |steps: &[Step]| Options::new().steps(steps.iter().copied());
    let paper =
        given(&[FindRoots, RaiseListSize, FindRoots, RaiseMultiplicity, RaiseListSize, FindRoots]);
    assert_eq!(plan(&paper, 16, 4), plan(&Options::new().shortcuts(false), 16, 4));
    let square = Multiply { multiplicity: 1, list_size: 2 };
    assert_eq!(
        plan(&given(&[FindRoots, RaiseListSize, FindRoots, square, FindRoots]), 16, 4),
        plan(&Options::new(), 16, 4)
    );
    assert_eq!(trials(&plan(&paper.clone().radius(7), 16, 4).unwrap()), [(1, 1, 6), (1, 2, 7)]);
    for options in [
        given(&[]),
        given(&[square, FindRoots]),
        given(&[RaiseListSize, OneMore]),
        paper.clone().radius(9),
        paper.method(Method::LeeOSullivan),
    ] {
        assert!(matches!(plan(&options, 16, 4), Err(Error::Steps { .. })));
    }
}
