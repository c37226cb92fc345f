//! Goes through the signal-to-noise ratios, and presents the results after each.

use std::time::Duration;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use xtask::results::write_csv;

use crate::arguments::Arguments;
use crate::link::Link;
use crate::plot;
use crate::point::{Point, Stop, Trials};
use crate::report::Report;

/// The step between the points of the computed bound, in decibels.
const BOUND_STEP: f64 = 0.25;
/// The bound's curve starts where it is above this share.
const HIGHEST_BOUND: f64 = 0.5;
/// The curve starts at most this many steps below the first ratio that is measured.
const MOST_STEPS_BELOW: u32 = 60;
/// Over a wide range of ratios, the step grows to leave at most this many.
const MOST_STEPS_ABOVE: f64 = 40.0;
const PROGRESS_UNITS: f64 = 1000.0;

pub(crate) fn run(link: &impl Link, arguments: &Arguments) -> Result<()> {
    let out = &arguments.out;
    std::fs::create_dir_all(out).with_context(|| format!("cannot make {}", out.display()))?;
    let [csv, svg] =
        ["csv", "svg"].map(|extension| out.join(format!("{}.{extension}", arguments.name)));
    let ratios = arguments.ratios();
    let stop = arguments.stop();
    let mut report = Report::new(link.description(), arguments.es_n0);
    println!("{}", report.heading());
    if report.description.bound.is_some() {
        let spinner = ProgressBar::new_spinner().with_message("computing the bound");
        spinner.enable_steady_tick(Duration::from_millis(100));
        let least = 0.1 / f64::from(stop.trials);
        report.bound = bound_curve(&ratios, least, |ratio| link.bound(report.es_n0(ratio)))?;
        spinner.finish_and_clear();
    }

    let mut wanted = vec![true; report.description.decoders.len()];
    for ratio in ratios {
        let bar = ProgressBar::new(PROGRESS_UNITS as u64)
            .with_style(ProgressStyle::with_template("{prefix} {bar:20} {elapsed:>3} {wide_msg}")?)
            .with_prefix(format!("{ratio} dB"));
        let trials = Trials { link, es_n0: report.es_n0(ratio), seed: arguments.seed, stop };
        let point = trials.run(&wanted, |point| show(&bar, point, stop));
        bar.finish_and_clear();
        let point = point?;
        // A decoder that lost nothing here would lose nothing at a higher ratio either.
        wanted = point.tallies.iter().map(|tally| tally.lost > 0).collect();
        print!("{}", report.add(ratio, point));

        // A run that is interrupted keeps the points that it has finished.
        write_csv(&csv, &report.records())?;
        plot::draw(&svg, &report, &arguments.plot)?;
        if !wanted.contains(&true) {
            println!("No decoder lost anything at {ratio} dB, so the sweep ends there.");
            break;
        }
    }
    println!("{}\nWrote {} and {}", report.summary(), csv.display(), svg.display());
    Ok(())
}

/// Shows how near the slowest decoder is to its end. The bar is drawn only on a terminal.
fn show(bar: &ProgressBar, point: &Point, stop: Stop) {
    let losses = Vec::from_iter(
        point.tallies.iter().filter(|tally| tally.trials > 0).map(|tally| tally.lost),
    );
    let shares = [
        f64::from(losses.iter().copied().min().unwrap_or(0)) / f64::from(stop.losses),
        f64::from(point.trials) / f64::from(stop.trials),
        stop.time.map_or(0.0, |time| bar.elapsed().div_duration_f64(time)),
    ];
    bar.set_message(format!("{} trials, losses {losses:?} of {}", point.trials, stop.losses));
    bar.set_position((PROGRESS_UNITS * shares.into_iter().fold(0.0, f64::max)) as u64);
}

/// The points of a falling `bound`, down to the first that is below `least`. They start below the
/// `ratios` that are measured, since a bound often lies decibels away from any decoder.
fn bound_curve(
    ratios: &[f64],
    least: f64,
    bound: impl Fn(f64) -> Result<f64> + Sync,
) -> Result<Vec<(f64, f64)>> {
    let first = ratios[0];
    let width = ratios[ratios.len() - 1] - first;
    let step = BOUND_STEP * (width / BOUND_STEP / MOST_STEPS_ABOVE).ceil().max(1.0);
    let walk = |steps: Vec<f64>, is_last: &dyn Fn(f64) -> bool| {
        let mut points: Vec<(f64, f64)> = Vec::new();
        for group in steps.chunks(rayon::current_num_threads()) {
            let point = |steps: &f64| Ok((first + step * steps, bound(first + step * steps)?));
            points.extend(group.par_iter().map(point).collect::<Result<Vec<_>>>()?);
            if let Some(last) = points.iter().position(|point| is_last(point.1)) {
                points.truncate(last + 1);
                break;
            }
        }
        anyhow::Ok(points)
    };
    let below = (0..=MOST_STEPS_BELOW).map(|steps| -f64::from(steps));
    let mut points = walk(below.collect(), &|share| share > HIGHEST_BOUND)?;
    points.reverse();
    if points[points.len() - 1].1 >= least {
        let above = (1..=(width / step).ceil() as u32).map(f64::from);
        points.extend(walk(above.collect(), &|share| share < least)?);
    }
    let last = points.iter().position(|point| point.1 < least);
    points.truncate(last.map_or(points.len(), |last| last + 1));
    Ok(points)
}
