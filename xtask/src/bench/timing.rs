//! Timing on a noisy machine: contenders take turns, and each keeps its median.

use std::time::Instant;

const ROUNDS: usize = 21;
const SECONDS_A_TURN: f64 = 0.04;

/// Takes one turn, and returns the seconds an item took.
pub(crate) type Contender<'a> = Box<dyn FnMut() -> f64 + 'a>;

pub(crate) fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// `run(count)` does that many items. It is warmed, and sized to fill a turn.
pub(crate) fn contender<'a>(mut run: impl FnMut(usize) + 'a) -> Contender<'a> {
    run(1);
    let mut count = 1;
    while seconds(|| run(count)) < SECONDS_A_TURN / 2.0 {
        count *= 2;
    }
    Box::new(move || seconds(|| run(count)) / count as f64)
}

/// Each contender's seconds an item, in each round. Slow races get fewer rounds.
pub(crate) fn rounds(mut contenders: Vec<Contender<'_>>) -> Vec<Vec<f64>> {
    let (start, mut times) = (Instant::now(), vec![Vec::new(); contenders.len()]);
    for _ in (0..ROUNDS).take_while(|&round| round < 3 || start.elapsed().as_secs() < 6) {
        times.iter_mut().zip(&mut contenders).for_each(|(times, turn)| times.push(turn()));
    }
    times
}

/// Each contender's median seconds an item.
pub(crate) fn race(contenders: Vec<Contender<'_>>) -> Vec<f64> {
    rounds(contenders).into_iter().map(median).collect()
}

pub(crate) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The median of `times` over `others`. The machine's speed drifts, so each turn is set against
/// the other's in the same round.
pub(crate) fn median_ratio(times: &[f64], others: &[f64]) -> f64 {
    median(times.iter().zip(others).map(|(time, other)| time / other).collect())
}
