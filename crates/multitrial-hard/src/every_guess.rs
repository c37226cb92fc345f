//! Tests every way of guessing, and not only the ways that the planner finds cheapest.

use gf::Prime16;
use grs::{Channel, CodeBuilder};
use gs_interp::Dimensions;
use multitrial_plan::{Arithmetic, Mode, Request};
use multitrial_word::Decoding;

use crate::event::Observer;
use crate::workspace::{Setup, Workspace};

/// Plans that cost this many multiplications are left out, to keep the test short.
const TOO_COSTLY: u64 = 2_000_000;

/// The codes' points include 0. The expected list comes from trying every message.
#[test]
fn every_choice_lists_every_codeword() {
    let mut channel = Channel::new(1);
    // How many searches had no plan, one plan and several plans for the codes that guesses leave.
    let mut kinds = [0; 3];
    for (prime, dimension) in [(5, 4), (7, 2), (7, 3), (7, 4), (11, 1), (11, 3), (13, 2), (13, 3)] {
        let field = Prime16::new(prime).unwrap();
        let multipliers = (0..prime).map(|x| 1 + x % (prime - 1)).collect();
        let code = CodeBuilder::with_points(field.clone(), (0..prime).rev().collect(), dimension);
        let code = code.multipliers(multipliers).build().unwrap();
        let digits =
            |number| (0..dimension as u32).map(move |place| number / prime.pow(place) % prime);
        let encode = |number| code.encode(&Vec::from_iter(digits(number))).unwrap();
        let codewords: Vec<_> = (0..prime.pow(dimension as u32)).map(encode).collect();
        let dimensions = Dimensions::new(code.length(), dimension).unwrap();
        let arithmetic = Arithmetic::of(&field);
        for radius in dimensions.unique_radius()..dimensions.minimum_distance() {
            let request = Request::new().with_mode(Mode::All).with_reencode(radius % 3 > 0);
            let mut plans = request.guessing_plans(dimensions, &arithmetic, radius);
            plans.retain(|plan| plan.cost().multiplications() < TOO_COSTLY);
            for plan in plans {
                let (search, _) = plan.searches().next().unwrap();
                kinds[search.plans().len().min(2)] += 1;
                let setup = Setup::new(code.clone(), request.clone(), plan);
                let mut workspace = Workspace::new(&setup);
                let mut found = Decoding::default();
                for errors in
                    [radius, radius.saturating_sub(1), dimensions.unique_radius(), code.length()]
                {
                    let mut word = codewords[errors / 2].clone();
                    channel.add_errors(&field, &mut word, errors).unwrap();
                    workspace.decode(&setup, &word, &[], &mut found, Observer(None)).unwrap();
                    let distance =
                        |other: &Vec<u16>| other.iter().zip(&word).filter(|(a, b)| a != b).count();
                    let mut expected: Vec<_> =
                        codewords.iter().filter(|c| distance(c) <= radius).collect();
                    expected.sort_by_key(|&codeword| (distance(codeword), codeword));
                    let listed = found.candidates().iter().map(|candidate| candidate.codeword());
                    assert!(listed.eq(expected), "{:?} on {word:?}", setup.plan);
                }
            }
        }
    }
    assert!(kinds.iter().all(|&count| count > 8), "{kinds:?}");
}
