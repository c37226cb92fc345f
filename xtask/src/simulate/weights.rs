//! The paper's experiment: the cost at each error weight.

use std::path::Path;

use anyhow::Result;
use multitrial::Method;
use serde::Serialize;
use xtask::results::write_csv;

use crate::figure::{Curve, Panel, draw};
use crate::trials::{Experiment, Noise};

#[derive(Serialize)]
struct Record {
    n: usize,
    k: usize,
    field: String,
    method: &'static str,
    radius: usize,
    reencode: bool,
    errors: usize,
    trials: u32,
    failures: u32,
    multiplications: f64,
    construction: f64,
    minimisation: f64,
    root_finding: f64,
    microseconds: f64,
}

pub(crate) fn run(experiment: &Experiment, out: &Path) -> Result<()> {
    let code = experiment.plan.dimensions();
    let radius = experiment.plan.radius();
    // Aimed at half the distance, Lee–O'Sullivan is the first trial itself.
    let aims = experiment
        .plan
        .steps()
        .iter()
        .filter_map(|step| step.radius())
        .filter(|&aim| aim > code.unique_radius());
    let methods: Vec<_> = [(Method::MultiTrial, radius)]
        .into_iter()
        .chain(aims.map(|aim| (Method::LeeOSullivan, aim)))
        .collect();
    let settings: Vec<_> = [false, true]
        .into_iter()
        .flat_map(|reencode| methods.iter().map(move |&(method, aim)| (method, aim, reencode)))
        .collect();
    let decoders: Vec<_> = settings
        .iter()
        .map(|&(method, aim, reencode)| {
            experiment.options.clone().method(method).radius(aim).reencode(reencode)
        })
        .collect();
    let results =
        experiment.run(&decoders, &(0..=radius).map(Noise::Weight).collect::<Vec<_>>())?;

    let mut records = Vec::new();
    for (&(method, radius, reencode), by_weight) in settings.iter().zip(results) {
        for (errors, totals) in by_weight.iter().enumerate() {
            let [construction, minimisation, root_finding] =
                totals.counts.multiplications.map(|sum| experiment.mean(sum));
            records.push(Record {
                n: code.length(),
                k: code.dimension(),
                field: experiment.field.order().to_string(),
                method: method.name(),
                radius,
                reencode,
                errors,
                trials: experiment.trials,
                failures: totals.counts.missed,
                multiplications: experiment.mean(totals.counts.multiplications.iter().sum()),
                construction,
                minimisation,
                root_finding,
                microseconds: experiment.mean(totals.time.as_nanos() as u64).round() / 1000.0,
            });
        }
    }
    write_csv(&out.join("multiplications.csv"), &records)?;
    let columns: Vec<&[Record]> = records.chunks(radius + 1).collect();
    let halves: Vec<&[&[Record]]> = columns.chunks(methods.len()).collect();
    println!("Mean field multiplications: {}", experiment.title());
    halves.iter().for_each(|half| print_table(half));
    draw(
        &out.join("multiplications.svg"),
        &experiment.title(),
        &halves.iter().map(|half| panel(half)).collect::<Vec<_>>(),
        true,
    )?;
    println!("\nWrote multiplications.csv and multiplications.svg in {}", out.display());
    Ok(())
}

fn caption(columns: &[&[Record]]) -> &'static str {
    if columns[0][0].reencode { "With re-encoding" } else { "Without re-encoding" }
}

fn label(column: &[Record]) -> String {
    format!("{}, τ = {}", column[0].method, column[0].radius)
}

fn print_table(columns: &[&[Record]]) {
    print!("\n{}\nerrors", caption(columns));
    columns.iter().for_each(|column| print!("{:>24}", label(column)));
    for errors in 0..columns[0].len() {
        print!("\n{errors:>6}");
        for record in columns.iter().map(|column| &column[errors]) {
            print!(
                "{:>24}",
                if errors <= record.radius {
                    format!("{:.0}", record.multiplications)
                } else {
                    "-".into()
                }
            );
        }
    }
    println!();
}

fn panel(columns: &[&[Record]]) -> Panel {
    let curve = |column: &&[Record]| Curve {
        label: label(column),
        points: column[..=column[0].radius]
            .iter()
            .map(|record| (record.errors as f64, record.multiplications))
            .collect(),
        intervals: Vec::new(),
    };
    Panel {
        caption: caption(columns),
        x: "errors",
        y: "field multiplications",
        curves: columns.iter().map(curve).collect(),
    }
}
