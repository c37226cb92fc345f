//! The radii, estimates, steps and refusals of release 0.1.0, which must never change.
//!
//! Each line of `answers.txt` is a question, ` => `, and the answer that the release's own planners
//! gave. The questions are a seeded random sample, and `questions.rs` says how to read them.

mod questions;

fn assert_answers(kind: &str, least: usize) {
    let table = include_str!("answers.txt").lines().filter(|line| line.starts_with(kind));
    let mut count = 0;
    for line in table {
        let (question, released) = line.split_once(" => ").unwrap();
        assert_eq!(questions::answer(question), released, "{question}");
        count += 1;
    }
    assert!(count >= least, "only {count} questions");
}

#[test]
fn hard_plans_and_refusals_are_the_released_ones() {
    assert_answers("hard", 800);
}

#[test]
fn joint_plans_and_refusals_are_the_released_ones() {
    assert_answers("joint", 150);
}

#[test]
fn recovery_shapes_are_the_released_ones() {
    assert_answers("recovery", 150);
}

#[test]
fn soft_prices_are_the_released_ones() {
    assert_answers("soft", 30);
}
