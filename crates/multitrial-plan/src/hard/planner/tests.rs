//! Tests every kind of guesses, and not only the kind that the planner finds cheapest.

use gs_interp::Dimensions;

use super::context::Planner;
use crate::hard::covering::{Covering, Guess, Side};
use crate::hard::{Arithmetic, Request};

/// Checks that a guess holds for each pattern of `errors` errors.
fn assert_complete(covering: &Covering, length: usize, errors: usize) {
    let mut guess = covering.first();
    let mut masks = Vec::new();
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
    let request = Request::new();
    let arithmetic = Arithmetic::typical();
    let mut trees = 0;
    for (length, errors) in (1..=11).flat_map(|n| (0..=n).map(move |errors| (n, errors))) {
        for side in [Side::Wrong, Side::Right] {
            for size in 0..=side.members(length, errors) {
                assert_complete(&Covering::groups(side, size, length, errors), length, errors);
            }
        }
        for dimension in 1..=length - errors {
            let code = Dimensions::new(length, dimension).unwrap();
            let planner = Planner::new(&request, code, &arithmetic);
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
