//! The q-ary symmetric channel: frame error rate and cost, beside unique decoding.

use std::path::Path;

use anyhow::Result;
use serde::Serialize;
use xtask::results::{interval, write_csv};

use crate::figure::{Curve, Panel, draw};
use crate::trials::{Experiment, Noise};

#[derive(Serialize)]
struct Record {
    n: usize,
    k: usize,
    field: String,
    radius: usize,
    symbol_error_rate: f64,
    trials: u32,
    failures: u32,
    frame_error_rate: f64,
    low: f64,
    high: f64,
    multiplications: f64,
    microseconds: f64,
}

pub(crate) fn run(experiment: &Experiment, mut rates: Vec<f64>, out: &Path) -> Result<()> {
    let code = experiment.plan.dimensions();
    let trials = experiment.trials;
    let radii = [code.unique_radius(), experiment.plan.radius()];
    if rates.is_empty() {
        // The default rates run from three standard deviations below half the distance, to one
        // standard deviation above the radius.
        let deviation =
            (radii[1].max(1) as f64 * (1.0 - radii[1] as f64 / code.length() as f64)).sqrt();
        let least = (radii[0] as f64 - 3.0 * deviation).max(radii[0] as f64 / 3.0);
        let most = radii[1] as f64 + deviation;
        let rate = |step| (least + (most - least) * f64::from(step) / 11.0) / code.length() as f64;
        rates = (0..12).map(|step| (rate(step).min(1.0) * 1e4).round() / 1e4).collect();
    }
    let noises: Vec<_> = rates.iter().copied().map(Noise::Rate).collect();
    let results =
        experiment.run(&radii.map(|radius| experiment.options.clone().radius(radius)), &noises)?;

    println!(
        "{}\nradius  symbol error rate  frame error rate     95% interval  multiplications",
        experiment.title()
    );
    let mut records = Vec::new();
    for (radius, by_rate) in radii.into_iter().zip(results) {
        for (&rate, totals) in rates.iter().zip(by_rate) {
            let failures = totals.counts.frame_errors;
            let multiplications = experiment.mean(totals.counts.multiplications.iter().sum());
            let frame_error_rate = experiment.mean(failures.into());
            let (low, high) = interval(failures, trials);
            println!(
                "{radius:>6}  {rate:>17.4}  {frame_error_rate:>16.4}  {low:.4} - {high:.4}  {multiplications:>15.0}"
            );
            let n = code.length();
            let k = code.dimension();
            let field = experiment.field.order().to_string();
            let microseconds = experiment.mean(totals.time.as_nanos() as u64).round() / 1000.0;
            records.push(Record {
                n,
                k,
                field,
                radius,
                symbol_error_rate: rate,
                trials,
                failures,
                frame_error_rate,
                low,
                high,
                multiplications,
                microseconds,
            });
        }
    }
    write_csv(&out.join("channel.csv"), &records)?;

    let panel = |caption, y, value: fn(&Record) -> f64, with_intervals: bool| {
        let curve = |(records, name): (&[Record], &str)| Curve {
            label: format!("{name}, τ = {}", records[0].radius),
            points: records
                .iter()
                .map(|record| (record.symbol_error_rate, value(record)))
                .collect(),
            intervals: records
                .iter()
                .filter(|_| with_intervals)
                .map(|record| (record.low, record.high))
                .collect(),
        };
        let curves = records
            .chunks(rates.len())
            .zip(["unique decoding", "multi-trial"])
            .rev()
            .map(curve)
            .collect();
        Panel { caption, x: "symbol error rate", y, curves }
    };
    let panels = [
        panel(
            "Frame errors, with 95% intervals",
            "frame error rate",
            |record| record.frame_error_rate,
            true,
        ),
        panel("Mean cost", "field multiplications", |record| record.multiplications, false),
    ];
    draw(&out.join("channel.svg"), &experiment.title(), &panels, false)?;
    println!("\nWrote channel.csv and channel.svg in {}", out.display());
    Ok(())
}

#[test]
fn an_intervals_ends_lie_1_96_deviations_from_the_count() {
    let deviations = |rate: f64| (263.0 * rate - 81.0) / (263.0 * rate * (1.0 - rate)).sqrt();
    let (low, high) = interval(81, 263);
    assert!((deviations(low) + 1.96).abs() < 1e-9 && (deviations(high) - 1.96).abs() < 1e-9);
    assert!(interval(0, 20).0 < 1e-12 && interval(0, 20).1 > 0.1);
}
