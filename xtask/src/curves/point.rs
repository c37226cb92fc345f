//! Measures one point: runs trials at one signal-to-noise ratio until each decoder has had enough.
//!
//! Trial i has its own random stream. Trials run in parallel batches, but are counted in order, and
//! a decoder's count ends at exactly the trial that gives it its last loss. So the counts depend
//! neither on the threads nor on the sizes of the batches.

use std::time::{Duration, Instant};

use anyhow::Result;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use crate::link::{Fate, Link, Verdict};

/// A batch should take about this long, so that progress shows and few trials are wasted.
const BATCH_SECONDS: f64 = 0.5;
const MAX_BATCH: f64 = 65536.0;

/// When a decoder's point ends.
#[derive(Clone, Copy)]
pub(crate) struct Stop {
    pub(crate) losses: u32,
    pub(crate) trials: u32,
    pub(crate) time: Option<Duration>,
}

/// One decoder's sums over its trials.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Tally {
    pub(crate) trials: u32,
    /// The trials without the right answer.
    pub(crate) lost: u32,
    /// The lost trials that had a wrong answer.
    pub(crate) wrong: u32,
    pub(crate) bit_error_rates: f64,
    pub(crate) time: Duration,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Point {
    /// A tally for each decoder. A decoder that was skipped has no trials.
    pub(crate) tallies: Vec<Tally>,
    /// The number of trials that any decoder had.
    pub(crate) trials: u32,
    /// The trials in which some decoder found a likelier codeword than the one sent.
    pub(crate) likelier: u32,
}

/// The trials of one point.
pub(crate) struct Trials<'a, L> {
    pub(crate) link: &'a L,
    pub(crate) es_n0: f64,
    pub(crate) seed: u64,
    pub(crate) stop: Stop,
}

impl<L: Link> Trials<'_, L> {
    /// Measures the decoders that are `wanted`, and calls `show` after each batch.
    pub(crate) fn run(&self, wanted: &[bool], mut show: impl FnMut(&Point)) -> Result<Point> {
        let start = Instant::now();
        let mut point =
            Point { tallies: vec![Tally::default(); wanted.len()], trials: 0, likelier: 0 };
        loop {
            let is_open = |&decoder: &usize| {
                wanted[decoder] && point.tallies[decoder].lost < self.stop.losses
            };
            let open = Vec::from_iter((0..wanted.len()).filter(is_open));
            let is_late =
                point.trials > 0 && self.stop.time.is_some_and(|time| start.elapsed() >= time);
            if open.is_empty() || point.trials == self.stop.trials || is_late {
                return Ok(point);
            }
            let size = self.batch_size(&point, &open, start.elapsed());
            let batch = (point.trials..point.trials + size).into_par_iter().with_max_len(16);
            let trials: Vec<_> = batch.map(|index| self.trial(index, &open)).collect();
            for verdicts in trials {
                self.count(&mut point, &open, &verdicts?);
            }
            show(&point);
        }
    }

    /// As many trials as the next decoder to finish is expected to need, within the limits.
    fn batch_size(&self, point: &Point, open: &[usize], elapsed: Duration) -> u32 {
        let done = f64::from(point.trials);
        let needed = open.iter().map(|&decoder| {
            let lost = point.tallies[decoder].lost;
            done * f64::from(self.stop.losses - lost) / f64::from(lost + 1)
        });
        let affordable = done * BATCH_SECONDS / elapsed.as_secs_f64();
        let size = needed.fold(affordable.min(MAX_BATCH), f64::min) as u32;
        size.max(2 * rayon::current_num_threads() as u32).min(self.stop.trials - point.trials)
    }

    /// The verdicts of the `open` decoders on the signal of trial `index`, and their times.
    fn trial(&self, index: u32, open: &[usize]) -> Result<Vec<(Verdict, Duration)>> {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&self.seed.to_le_bytes());
        key[8..16].copy_from_slice(&((self.es_n0 * 1e4).round() as i64).to_le_bytes());
        let mut rng = ChaCha8Rng::from_seed(key);
        rng.set_stream(index.into());
        let signal = self.link.send(self.es_n0, &mut rng)?;
        let timed = |&decoder: &usize| {
            let start = Instant::now();
            Ok((self.link.receive(decoder, &signal)?, start.elapsed()))
        };
        open.iter().map(timed).collect()
    }

    /// Counts a trial for each decoder that has not yet had its losses.
    fn count(&self, point: &mut Point, open: &[usize], verdicts: &[(Verdict, Duration)]) {
        let mut is_counted = false;
        let mut found_likelier = false;
        for (&decoder, (verdict, time)) in open.iter().zip(verdicts) {
            let tally = &mut point.tallies[decoder];
            if tally.lost < self.stop.losses {
                tally.trials += 1;
                tally.lost += u32::from(verdict.fate != Fate::Right);
                tally.wrong += u32::from(verdict.fate == Fate::Wrong);
                tally.bit_error_rates += verdict.bit_error_rate;
                tally.time += *time;
                is_counted = true;
                found_likelier |= verdict.found_likelier;
            }
        }
        point.trials += u32::from(is_counted);
        point.likelier += u32::from(found_likelier);
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use xtask::results::interval;

    use super::*;
    use crate::link::Description;

    /// Each decoder loses its share of the trials, and answers wrongly in a quarter of those.
    struct Dice([f64; 3]);

    impl Link for Dice {
        type Signal = f64;

        fn description(&self) -> Description {
            unreachable!("a point needs no description")
        }

        fn send(&self, _: f64, rng: &mut ChaCha8Rng) -> Result<f64> {
            Ok(rng.random())
        }

        fn receive(&self, decoder: usize, &throw: &f64) -> Result<Verdict> {
            let fate = match throw / self.0[decoder] {
                ..0.25 => Fate::Wrong,
                ..1.0 => Fate::Lost,
                _ => Fate::Right,
            };
            Ok(Verdict { fate, bit_error_rate: throw, found_likelier: fate == Fate::Wrong })
        }
    }

    fn measure(seed: u64, threads: usize, wanted: [bool; 3]) -> Point {
        let stop = Stop { losses: 30, trials: 500, time: None };
        let trials = Trials { link: &Dice([0.5, 0.1, 0.0]), es_n0: 0.0, seed, stop };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let mut point = pool.install(|| trials.run(&wanted, |_| {})).unwrap();
        point.tallies.iter_mut().for_each(|tally| tally.time = Duration::ZERO);
        point
    }

    #[test]
    fn each_decoder_stops_by_itself_on_any_number_of_threads() {
        let point = measure(1, 1, [true; 3]);
        assert_eq!(point, measure(1, 7, [true; 3]));
        let [often, seldom, never] = point.tallies[..] else { panic!("{point:?}") };
        assert_eq!([often.lost, seldom.lost, never.lost, never.trials], [30, 30, 0, 500]);
        assert!(often.trials < seldom.trials && (1..20).contains(&often.wrong));

        let alone = measure(1, 2, [false, true, false]);
        assert_eq!(alone.tallies, [Tally::default(), seldom, Tally::default()]);
        assert_eq!((alone.trials, alone.likelier), (seldom.trials, seldom.wrong));
    }

    #[test]
    fn the_intervals_hold_though_the_losses_end_the_trials() {
        let holds = |&seed: &u64| {
            let tally = measure(seed, 1, [false, true, false]).tallies[1];
            let (low, high) = interval(tally.lost, tally.trials);
            (low..high).contains(&0.1)
        };
        let count = (0..400).filter(holds).count();
        assert!((367..=393).contains(&count), "{count}");
    }
}
