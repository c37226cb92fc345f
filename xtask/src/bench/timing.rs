//! Timing on a noisy machine: contenders take turns, and each keeps its median.

use std::time::Instant;

const ROUNDS: usize = 21;
/// A race stops early once it has had this many rounds and has lasted [`PATIENCE_SECONDS`].
const LEAST_ROUNDS: usize = 3;
const PATIENCE_SECONDS: u64 = 6;
const SECONDS_A_TURN: f64 = 0.04;

/// A function that takes one turn, and returns the seconds that each item took.
pub(crate) type Contender<'a> = Box<dyn FnMut() -> f64 + 'a>;

pub(crate) fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// Makes a contender from `run`, where `run(count)` does `count` items. The work is warmed up, and
/// the count is chosen to fill a turn.
pub(crate) fn contender<'a>(mut run: impl FnMut(usize) + 'a) -> Contender<'a> {
    run(1);
    let mut count = 1;
    while seconds(|| run(count)) < SECONDS_A_TURN / 2.0 {
        count *= 2;
    }
    Box::new(move || seconds(|| run(count)) / count as f64)
}

/// Each contender's seconds for an item, in each round. Slow races get fewer rounds.
pub(crate) fn rounds(mut contenders: Vec<Contender<'_>>) -> Vec<Vec<f64>> {
    let start = Instant::now();
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in (0..ROUNDS)
        .take_while(|&round| round < LEAST_ROUNDS || start.elapsed().as_secs() < PATIENCE_SECONDS)
    {
        times.iter_mut().zip(&mut contenders).for_each(|(times, turn)| times.push(turn()));
    }
    times
}

/// Each contender's median seconds for an item.
pub(crate) fn race(contenders: Vec<Contender<'_>>) -> Vec<f64> {
    rounds(contenders).into_iter().map(median).collect()
}

pub(crate) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The median ratio of `times` to `others`. The machine's speed drifts, so each turn is compared
/// with the other contender's turn in the same round.
pub(crate) fn median_ratio(times: &[f64], others: &[f64]) -> f64 {
    median(times.iter().zip(others).map(|(time, other)| time / other).collect())
}
