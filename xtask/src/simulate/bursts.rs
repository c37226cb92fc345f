//! The burst channel: frames lost when their words are decoded alone, and together.

use std::path::Path;

use anyhow::{Context, Result};
use multitrial::gf::Binary8;
use multitrial::{Channel, Code, Decoder, Framing, Options};
use rayon::prelude::*;
use serde::Serialize;
use xtask::results::{interval, write_csv};

use crate::figure::{Curve, Panel, draw};
use crate::trials::Experiment;

/// The rate of symbol errors outside the burst, in the second panel.
const STRAY_ERROR_RATE: f64 = 0.002;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
enum Damage {
    Burst,
    BurstAndStrays,
    Columns,
}

#[derive(Serialize)]
struct Record {
    damage: Damage,
    /// The length of the burst in symbols, or the number of wrong columns.
    size: usize,
    joint: bool,
    trials: u32,
    lost: u32,
    /// The number of lost frames that gave other data with no sign of failure.
    wrong: u32,
}

struct Frames<'a> {
    experiment: &'a Experiment,
    depth: usize,
    /// The decoder of single words, and the joint decoder.
    decoders: [Decoder<Binary8>; 2],
}

impl Frames<'_> {
    /// Decodes one frame. Returns 1 or 0 for whether it is lost, and for whether it is wrong.
    fn trial(&self, damage: Damage, size: usize, joint: bool, trial: u32) -> Result<[u32; 2]> {
        let decoder = &self.decoders[usize::from(joint)];
        let framing = Framing::new().interleave(self.depth);
        let code = decoder.code();
        let field = decoder.code().field();
        let mut channel =
            Channel::with_stream(self.experiment.seed, (size as u64) << 32 | u64::from(trial));
        let data = Vec::from_iter(channel.symbols(field).take(self.depth * code.dimension()));
        let mut frame = code.encode_frames(&framing, &data)?;
        if damage == Damage::Columns {
            let mut errors = vec![vec![0; code.length()]; self.depth];
            channel.add_column_errors(field, &mut errors, size)?;
            frame
                .iter_mut()
                .zip(0..)
                .for_each(|(symbol, j)| *symbol ^= errors[j % self.depth][j / self.depth]);
        } else {
            channel.add_burst(field, &mut frame, size)?;
        }
        if damage == Damage::BurstAndStrays {
            channel.add_noise(field, &mut frame, STRAY_ERROR_RATE)?;
        }
        let found = decoder.decode_frames(&framing, &frame, &[])?;
        let is_right = found.data() == data;
        Ok([!found.is_recovered() || !is_right, found.is_recovered() && !is_right].map(u32::from))
    }

    fn record(&self, damage: Damage, size: usize, joint: bool) -> Result<Record> {
        let trials = self.experiment.trials;
        let each = (0..trials).into_par_iter().map(|trial| self.trial(damage, size, joint, trial));
        let [lost, wrong] = each.try_reduce(|| [0; 2], |a, b| Ok([a[0] + b[0], a[1] + b[1]]))?;
        Ok(Record { damage, size, joint, trials, lost, wrong })
    }
}

/// Schmidt, Sidorenko and Bossert's bound on the share of frames that one shared locator loses.
fn failure_bound(order: f64, parity: usize, depth: usize, columns: usize) -> f64 {
    let all = order.powi(-(depth as i32));
    let spare = (depth * parity) as f64 - ((depth + 1) * columns) as f64;
    let bound = ((1.0 - all / order) / (1.0 - all)).powi(columns as i32) * order.powf(-spare)
        / (order - 1.0);
    bound.min(1.0)
}

/// Runs the experiment. With `only_columns`, it leaves out the bursts and their figure.
pub(crate) fn run(
    experiment: &Experiment,
    depth: usize,
    only_columns: bool,
    out: &Path,
) -> Result<()> {
    let size = experiment.plan.dimensions();
    let order = experiment.field.order().to_u64();
    let order = order.filter(|order| order.is_power_of_two() && *order <= 256);
    let order = order.context("--interleave needs a binary field of at most 256 elements")?;
    let code = Code::new(Binary8::new(order.ilog2() as _)?, size.length(), size.dimension())?;
    let decoder = |joint| Decoder::with_options(code.clone(), &Options::new().joint(joint));
    let frames = Frames { experiment, depth, decoders: [decoder(false)?, decoder(true)?] };
    let reach = Options::new().joint_plan(size, depth)?.radius();
    let mut records = Vec::new();

    let title = format!(
        "({}, {}) over {order} elements, depth {depth}, {} frames a point",
        size.length(),
        size.dimension(),
        experiment.trials
    );
    println!("{title}\ncolumns      lost     wrong  share lost     bound");
    for columns in [reach.saturating_sub(1), reach, reach + 1, size.length()] {
        let record @ Record { lost, wrong, .. } = frames.record(Damage::Columns, columns, true)?;
        let bound = failure_bound(order as f64, size.minimum_distance() - 1, depth, columns);
        println!(
            "{columns:>7}  {lost:>8}  {wrong:>8}  {:>10.2e}  {bound:>8.2e}",
            experiment.mean(lost.into())
        );
        records.push(record);
    }
    if !only_columns {
        let least = depth * size.unique_radius() / 2;
        let most = depth * size.length().min(reach + 2);
        for damage in [Damage::Burst, Damage::BurstAndStrays] {
            for burst in (least..=most).step_by((most - least).div_ceil(100).max(1)) {
                records.extend([
                    frames.record(damage, burst, true)?,
                    frames.record(damage, burst, false)?,
                ]);
            }
        }
        let panels = [
            panel(&records, Damage::Burst, "One burst"),
            panel(&records, Damage::BurstAndStrays, "One burst, and one symbol in 500 wrong"),
        ];
        draw(&out.join("bursts.svg"), &title, &panels, true)?;
    }
    write_csv(&out.join("bursts.csv"), &records)?;
    println!("\nWrote the results in {}", out.display());
    Ok(())
}

fn panel(records: &[Record], damage: Damage, caption: &'static str) -> Panel {
    let curve = |(joint, label): (bool, &str)| {
        let is_on_curve = |record: &&Record| (record.damage, record.joint) == (damage, joint);
        let on_curve = || records.iter().filter(is_on_curve).filter(|record| record.lost > 0);
        let share = |record: &Record| f64::from(record.lost) / f64::from(record.trials);
        Curve {
            label: label.into(),
            points: on_curve().map(|record| (record.size as f64, share(record))).collect(),
            intervals: on_curve().map(|record| interval(record.lost, record.trials)).collect(),
        }
    };
    let curves = [(true, "together"), (false, "alone")].map(curve).into();
    Panel { caption, x: "symbols in the burst", y: "share of frames lost", curves }
}
