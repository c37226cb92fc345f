//! Every kind of guesses, and not only those that the planner finds cheapest.

use gf::Prime16;
use grs::{Channel, CodeBuilder};

use super::{Covering, Guess, Side};
use crate::event::Observer;
use crate::hard::plan::route::{Route, Way};
use crate::hard::plan::{Arithmetic, Planner};
use crate::hard::workspace::{Setup, Workspace};
use crate::{Decoding, Dimensions, Mode, Options};

/// Checks that a guess holds for each pattern of so many errors.
fn assert_complete(covering: &Covering, length: usize, errors: usize) {
    let (mut guess, mut masks) = (covering.first(), Vec::new());
    let mask = |positions: &[usize]| positions.iter().map(|position| 1u32 << position).sum::<u32>();
    loop {
        let Guess { wrong, right } = &guess;
        assert!(wrong.is_sorted_by(|a, b| a < b) && right.is_sorted_by(|a, b| a < b));
        assert!(mask(wrong) & mask(right) == 0 && (mask(wrong) | mask(right)) >> length == 0);
        masks.push([mask(wrong), mask(right)]);
        if !covering.advance(&mut guess) {
            break;
        }
    }
    assert_eq!(masks.len() as f64, covering.count().round(), "{covering:?}");
    for pattern in (0..1u32 << length).filter(|pattern| pattern.count_ones() as usize == errors) {
        let holds = |&[wrong, right]: &[u32; 2]| {
            // In order, no position of the side before the guess's last may be missing from it.
            let [guessed, side] = if wrong == 0 { [right, !pattern] } else { [wrong, pattern] };
            let earlier = (guessed + 1).next_power_of_two() - 1;
            wrong & !pattern == 0
                && right & pattern == 0
                && (!covering.is_in_order() || side & earlier == guessed)
        };
        assert!(masks.iter().any(holds), "{covering:?} misses {pattern:b} of {length}");
    }
}

#[test]
fn every_pattern_of_errors_meets_a_guess() {
    let (options, arithmetic, mut trees) = (Options::new(), Arithmetic::typical(), 0);
    for (length, errors) in (1..=11).flat_map(|n| (0..=n).map(move |errors| (n, errors))) {
        for side in [Side::Wrong, Side::Right] {
            for size in 0..=side.members(length, errors) {
                assert_complete(&Covering::groups(side, size, length, errors), length, errors);
            }
        }
        for dimension in 1..=length - errors {
            let code = Dimensions::new(length, dimension).unwrap();
            let planner = Planner::new(&options.request, code, &arithmetic);
            for choice in planner.other_choices(errors) {
                let covering = planner.search(choice, errors).covering;
                if let Covering::Tree { .. } = covering {
                    assert_complete(&covering, length, errors);
                    trees += 1;
                }
            }
        }
    }
    assert!(trees > 50, "{trees}");
}

/// The points include 0, and the list is that from trying every message.
#[test]
fn every_choice_lists_every_codeword() {
    let mut channel = Channel::new(1);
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
        let (dimensions, arithmetic) =
            (Dimensions::new(code.length(), dimension).unwrap(), Arithmetic::of(&field));
        for radius in dimensions.unique_radius()..dimensions.minimum_distance() {
            let options = Options::new().mode(Mode::All).reencode(radius % 3 > 0);
            let planner = Planner::new(&options.request, dimensions, &arithmetic);
            let subsets = planner.counted(Side::Right, dimension - 1, radius);
            let is_quick =
                |choice: &super::Choice| choice.estimate.cost.multiplications() < 2_000_000;
            for choice in planner.other_choices(radius).chain([subsets]).filter(is_quick) {
                let route = Route { estimate: choice.estimate, way: Way::Guesses(choice) };
                let plan = planner.build(route, radius);
                kinds[plan.searches[0].plans.len().min(2)] += 1;
                let setup = Setup::new(code.clone(), options.clone(), plan);
                let (mut workspace, mut found) = (Workspace::new(&setup), Decoding::default());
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
