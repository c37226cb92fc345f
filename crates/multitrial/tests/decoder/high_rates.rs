//! Rational steps and interpolant bases on codes past exhaustive search, against the paper's steps.

use multitrial::gf::{Binary8, Field, Prime16};
use multitrial::*;

use crate::contract::transmit;

fn steps(options: Options, n: usize, k: usize) -> String {
    let plan = options.plan(Dimensions::new(n, k).unwrap()).unwrap();
    plan.steps().iter().map(|step| step.step().to_string()).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_shortcut_is_planned_where_it_gains() {
    let all = |radius| Options::new().radius(radius).mode(Mode::All);
    assert_eq!(steps(all(74), 255, 120), "roots rational *(1,1) *(1,1) *(1,1) roots");
    assert_eq!(steps(all(74).shortcuts(false), 255, 120), "roots II I II II roots");
    assert_eq!(steps(all(1844), 4096, 1024), "roots I *(1,2) roots");
    assert_eq!(steps(all(1970), 4096, 1024), "roots interpolate(6,12) roots");
    assert_eq!(steps(all(55), 107, 26), "roots guess(55)");
    assert!(!steps(all(55).shortcuts(false), 107, 26).contains("guess"));
}

/// A word so many errors on the way between two codewords that agree on k − 1 positions.
pub(crate) fn between<F: gf::FiniteField>(
    code: &Code<F>,
    channel: &mut Channel,
    errors: usize,
) -> Vec<F::Elem> {
    let (field, k) = (code.field(), code.dimension());
    let [mut word, _] = transmit(code, channel, 0);
    let other =
        polymat::Poly::from_roots(field, &code.points().as_slice()[code.length() + 1 - k..]);
    field.add_slice(&mut word[..errors], &code.encode(other.coefficients()).unwrap());
    word
}

/// The errors of `between` start at the point 0, where a root may then have a pole.
#[test]
fn shortcuts_give_the_lists_of_the_papers_steps() {
    let mut channel = Channel::new(1);
    for (prime, n, k, radius) in
        [(31, 31, 15, 9), (19, 18, 7, 7), (67, 64, 25, 23), (41, 40, 19, 12)]
    {
        let code = CodeBuilder::with_points(Prime16::new(prime).unwrap(), (0..n).collect(), k);
        let code = code.build().unwrap();
        let options = Options::new().radius(radius).mode(Mode::All);
        let least = Dimensions::new(n.into(), k).unwrap().least_parameters(radius).unwrap();
        let (multiplicity, list_size) = (least.multiplicity(), least.list_size());
        let wider = (2..list_size).map(|_| Step::RaiseMultiplicity).take(multiplicity - 1);
        let rest = (multiplicity + 1..list_size).map(|_| Step::RaiseListSize);
        let rational =
            [Step::Rational].into_iter().chain(wider).chain(rest).chain([Step::FindRoots]);
        let [paper, others @ ..] = [
            options.clone().method(Method::LeeOSullivan),
            options.clone(),
            options.clone().steps(rational).reencode(false),
            options.clone().steps([Step::Interpolate { multiplicity, list_size }, Step::FindRoots]),
            options.clone().method(Method::Interpolant).minimiser(minimise::Algorithm::Approximant),
        ]
        .map(|options| Decoder::with_options(code.clone(), &options).unwrap());
        let least_errors = code.minimum_distance() - radius - 1;
        for errors in least_errors..=radius + 1 {
            for word in [
                between(&code, &mut channel, errors),
                transmit(&code, &mut channel, errors)[1].clone(),
            ] {
                let expected = paper.decode(&word).unwrap();
                assert!(errors > radius || !expected.candidates().is_empty());
                for decoder in &others {
                    assert_eq!(decoder.decode(&word).unwrap(), expected, "{:?}", decoder.plan());
                }
            }
        }
    }
}

/// A polynomial of degree k is far from the code, and its first locator is a constant.
#[test]
fn a_word_with_a_lopsided_first_basis_takes_no_rational_step() {
    let field = Binary8::new(8).unwrap();
    let code = Code::new(field, 255, 191).unwrap();
    let decoder = Decoder::with_options(code.clone(), &Options::new().radius(34)).unwrap();
    let word: Vec<u8> =
        code.points().as_slice().iter().map(|&x| code.field().pow(x, 191)).collect();
    let (mut found, mut bases) = (Decoding::default(), 0);
    let observe =
        |event: Event<'_, u8>| bases += usize::from(matches!(event, Event::Minimised { .. }));
    decoder.worker().decode_observed(&word, &[], &mut found, observe).unwrap();
    assert_eq!((found.radius(), found.candidates().len(), bases), (Some(34), 0, 1));

    let [sent, word] = transmit(&code, &mut Channel::new(2), 34);
    assert_eq!(decoder.decode(&word).unwrap().unique().unwrap().codeword(), sent);
}

#[test]
fn given_shortcuts_are_checked() {
    use Step::*;
    let [wide, narrow] =
        [(2, 3), (1, 2)].map(|(multiplicity, list_size)| Multiply { multiplicity, list_size });
    let plan = |steps: &[Step]| {
        Options::new().steps(steps.to_vec()).plan(Dimensions::new(64, 25).unwrap())
    };
    assert_eq!(plan(&[Rational, narrow, FindRoots]).unwrap().list_size(), 4);
    for (steps, fault) in [
        ([RaiseListSize, Rational, FindRoots], 1),
        ([Rational, wide, FindRoots], 1),
        ([Rational, OneMore, FindRoots], 1),
        ([Interpolate { multiplicity: 3, list_size: 2 }, FindRoots, FindRoots], 0),
        ([Interpolate { multiplicity: 1, list_size: 2 }, narrow, FindRoots], 1),
        ([FindRoots, Guess { radius: 22 }, FindRoots], 2),
        ([FindRoots, FindRoots, Guess { radius: 40 }], 2),
    ] {
        assert!(
            matches!(plan(&steps), Err(Error::Steps { index, .. }) if index == Some(fault)),
            "{steps:?}"
        );
    }
    let huge = Interpolate { multiplicity: 1 << 20, list_size: 1 << 30 };
    let small = Interpolate { multiplicity: 4, list_size: 6 };
    assert!(matches!(plan(&[huge, small, FindRoots]), Err(Error::PastLimits { .. })));
}
