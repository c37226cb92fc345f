//! A search for cliffs: each field type, at every length, rate and load.

use anyhow::{Context, Result};
use multitrial_dyn::{Code, CodeBuilder, Cyclic, Field};
use serde_json::json;

use crate::any_field::{Task, Work};
use crate::libfec::{NO_LIBFEC, Yardstick};
use crate::table::{Table, figure};
use crate::timing::{Contender, seconds};

/// For each family, the field's order and whether the code is cyclic. The other codes are
/// systematic, on the points 1 to n.
const FAMILIES: [(&str, bool); 13] = [
    ("2^8", true),
    ("2^16", true),
    ("2^16", false),
    ("2^20", true),
    ("2^64", true),
    ("65521", true),
    ("2013265921", true),
    ("2013265921", false),
    ("2^61-1", true),
    ("3^10", true),
    ("2^255-19", true),
    ("2^521-1", true),
    ("2^128", true),
];
const LENGTHS: [usize; 9] = [16, 64, 256, 1 << 10, 1 << 12, 1 << 14, 1 << 16, 1 << 18, 1 << 20];
const LOADS: [&str; 4] = ["encoding", "clean", "2 errors", "half the distance"];
/// A point is a cliff if it takes over this many times what its neighbours suggest.
const CLIFF: f64 = 3.0;
const SECONDS_A_TURN: f64 = 0.002;
/// A turn longer than this is steady, and is not repeated.
const STEADY_SECONDS: f64 = 0.03;
const USUAL_TURNS: usize = 3;
/// A shared core can run at half its speed for several turns, so a close race gets this many.
const CLOSE_RACE_TURNS: usize = 30;

/// One load at one length.
#[derive(Clone, Copy)]
struct Point {
    length: f64,
    seconds: f64,
    /// libfec's seconds for the same work, where it ran.
    libfec: Option<f64>,
}

/// Runs the sweep. A series ends after a word that takes over `patience` seconds.
pub(crate) fn run(yardstick: Option<&Yardstick>, patience: f64) -> Result<Vec<Table>> {
    let note = format!(
        "Nanoseconds a symbol, the best of three turns, or of up to thirty where libfec is close. A low rate is ¼, \
         and a high one has n/4 parity symbols and at most 32. \
         A length stops one short of the field's order, and a series after a word of over {patience} s."
    );
    let columns = LENGTHS.map(|length| format!("2^{}", length.ilog2()));
    let mut times = Table::new("Sweep", note, ["Work".to_owned()].into_iter().chain(columns));
    let mut findings = Table::new("Cliffs", "", ["Work", "n", "µs", "Times as long as", "Ratio"]);
    let mut leads = Vec::new();
    for ((order, is_cyclic), is_low) in FAMILIES.into_iter().flat_map(|f| [(f, true), (f, false)]) {
        let field = order.parse()?;
        let mut series = measure(&field, is_cyclic, is_low, yardstick, patience)?;
        // Neighbours are timed at different moments, so a slow moment looks like a cliff.
        if has_cliff(&series) {
            let again = measure(&field, is_cyclic, is_low, yardstick, patience)?;
            for (points, others) in series.iter_mut().zip(again) {
                let faster = points
                    .iter_mut()
                    .zip(others)
                    .filter(|(first, second)| second.seconds < first.seconds);
                faster.for_each(|(first, second)| *first = second);
            }
        }
        for (load, points) in series.iter().enumerate() {
            let kind = if is_cyclic { "" } else { ", points 1 to n" };
            let rate = if is_low { "low" } else { "high" };
            let name = format!("{order}{kind}, {rate} rate, {}", LOADS[load]);
            let each = |index| points.get(index).map(|at: &Point| at.seconds / at.length * 1e9);
            times.push(&name, (0..LENGTHS.len()).map(|index| json!(each(index))));
            for (index, &Point { length, seconds, libfec }) in points.iter().enumerate() {
                let loss = libfec.filter(|&time| seconds > time).map(|time| seconds / time);
                for (what, ratio) in
                    [("its neighbours suggest", cliff(&series, load, index)), ("libfec", loss)]
                {
                    if let Some(ratio) = ratio {
                        findings.push(
                            &name,
                            [json!(length as u64), json!(seconds * 1e6), json!(what), json!(ratio)],
                        );
                    }
                }
                leads.extend(libfec.map(|libfec| (libfec / seconds, name.clone(), length)));
            }
        }
    }
    findings.add_note(&format!(
        "The points of the sweep that take over {CLIFF} times what their neighbours suggest, or longer than libfec."
    ));
    findings.add_note(&match leads.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((least, name, length)) => format!(
            "libfec ran at {} points. It came closest, with {} times our time, at n = {length} of \"{name}\".",
            leads.len(),
            figure(*least)
        ),
        None => NO_LIBFEC.into(),
    });
    Ok(vec![times, findings])
}

fn has_cliff(series: &[Vec<Point>; 4]) -> bool {
    (0..series.len())
        .any(|load| (0..series[load].len()).any(|index| cliff(series, load, index).is_some()))
}

/// If the point is a cliff, its time divided by what its neighbours suggest.
fn cliff(series: &[Vec<Point>; 4], load: usize, index: usize) -> Option<f64> {
    let ratio = series[load][index].seconds / suggestion(series, load, index)?;
    (ratio > CLIFF).then_some(ratio)
}

/// The time that a point's neighbours suggest. It is the least of three: the next shorter length's
/// time, grown as n log² n; the power law through the lengths on both sides; and the time at the
/// same length with more errors.
fn suggestion(series: &[Vec<Point>; 4], load: usize, index: usize) -> Option<f64> {
    let points = &series[load];
    let n = points[index].length;
    let shorter = points[..index].last();
    let longer = points.get(index + 1);
    let growth = |length: f64| length * length.log2().powi(2);
    let grown = shorter.map(|at| at.seconds * growth(n) / growth(at.length));
    let between = shorter.zip(longer).map(|(low, high)| {
        low.seconds
            * (high.seconds / low.seconds).powf((n / low.length).log(high.length / low.length))
    });
    let harder = series.get(load + 1).filter(|_| load > 0).and_then(|points| points.get(index));
    [grown, between, harder.map(|at| at.seconds)].into_iter().flatten().reduce(f64::min)
}

/// For each load, its points by length.
fn measure(
    field: &Field,
    is_cyclic: bool,
    is_low: bool,
    yardstick: Option<&Yardstick>,
    patience: f64,
) -> Result<[Vec<Point>; 4]> {
    let longest = field.order().to_u64().map_or(usize::MAX, |order| order as usize - 1);
    let mut series = [const { Vec::<Point>::new() }; 4];
    let goes_on = |points: &[Point]| points.last().is_none_or(|last| last.seconds <= patience);
    for length in LENGTHS.into_iter().filter(|length| length / 4 < longest) {
        // Every load needs encoded words.
        if !goes_on(&series[0]) {
            break;
        }
        let length = length.min(longest);
        let parity = if is_low { length - length / 4 } else { (length / 4).min(32) };
        let code = code(field, is_cyclic, length, length - parity)?;
        let tasks = [Task::Encode, Task::Decode(0), Task::Decode(2), Task::Decode(parity / 2)];
        for (points, task) in series.iter_mut().zip(tasks).filter(|(points, _)| goes_on(points)) {
            let work = Work::new(&code, task, (4096 / length).max(1))?;
            let mut run = work.runner();
            run(work.items.len());
            let count = (SECONDS_A_TURN / seconds(|| run(1))).ceil() as usize;
            let theirs =
                yardstick.and_then(|libfec| libfec.beside(&code, task, (1 << 19) / parity));
            let (seconds, libfec) = best(|| seconds(|| run(count)) / count as f64, theirs);
            points.push(Point { length: length as f64, seconds, libfec });
        }
    }
    Ok(series)
}

/// Our best time and libfec's, from turns taken in alternation. A race within a factor of two gets
/// more turns.
fn best(mut ours: impl FnMut() -> f64, mut theirs: Option<Contender<'_>>) -> (f64, Option<f64>) {
    let improve = |best: &mut f64, turn: &mut dyn FnMut() -> f64| {
        *best = if *best > STEADY_SECONDS { *best } else { best.min(turn()) };
    };
    let mut our_best = ours();
    let mut their_best = theirs.as_mut().map(|turn| turn());
    for turn in 1..CLOSE_RACE_TURNS {
        let is_close = their_best.is_some_and(|theirs| (0.5..2.0).contains(&(theirs / our_best)));
        if turn >= USUAL_TURNS && !is_close {
            break;
        }
        improve(&mut our_best, &mut ours);
        their_best.iter_mut().zip(&mut theirs).for_each(|(best, turn)| improve(best, turn));
    }
    (our_best, their_best)
}

fn code(field: &Field, is_cyclic: bool, length: usize, dimension: usize) -> Result<Code> {
    let builder = CodeBuilder::new(field).length(length).dimension(dimension);
    if !is_cyclic {
        return Ok(builder.systematic(true).build()?);
    }
    let cyclic =
        |generator: u64| builder.clone().cyclic(Cyclic::new(0).generator(generator.into()));
    (2..100)
        .find_map(|generator| cyclic(generator).build().ok())
        .context("no generator has the order")
}

#[test]
fn a_spike_and_a_step_are_cliffs_and_smooth_growth_is_none() {
    let cliffs = |factors: [f64; 4]| {
        let point = |(length, factor)| Point { length, seconds: length * factor, libfec: None };
        let points =
            Vec::from_iter([256.0, 1024.0, 4096.0, 16384.0].into_iter().zip(factors).map(point));
        let series = [points, vec![], vec![], vec![]];
        Vec::from_iter((0..4).filter(|&index| cliff(&series, 0, index).is_some()))
    };
    assert!(cliffs([1.0, 1.6, 2.3, 3.0]).is_empty());
    assert_eq!(cliffs([1.0, 4.0, 1.0, 1.0]), [1]);
    assert_eq!(cliffs([1.0, 1.0, 6.0, 6.0]), [2]);
}
