//! Words lost against the signal-to-noise ratio, for hard, list and soft decoding.

use std::path::Path;

use anyhow::Result;
use benches::{Link, Losses, Receiver, SOFT_ROWS, SoftRow};
use multitrial::{SoftMethod, SoftOptions};
use rayon::prelude::*;
use serde::Serialize;
use xtask::results::write_csv;

use crate::figure::{Curve, Panel, draw};

/// A curve has a point at each of these steps from the row's signal-to-noise ratio, until no word
/// is lost.
const STEPS: std::ops::RangeInclusive<i32> = -1..=12;
const MAX_EFFORT: usize = 7;
/// The size of a step in decibels.
const BPSK_STEP: f64 = 0.25;
const FSK_STEP: f64 = 0.5;

#[derive(Serialize)]
struct Record {
    code: &'static str,
    decoder: String,
    snr_db: f64,
    trials: u32,
    lost: u32,
    wrong: u32,
    microseconds: f64,
}

pub(crate) fn run(trials: u32, seed: u64, out: &Path) -> Result<()> {
    let mut records = Vec::new();
    let mut panels = Vec::new();
    println!(
        "{:<52} {:<24} {:>5} {:>7} {:>6} {:>9}",
        "code", "decoder", "dB", "lost", "wrong", "µs a word"
    );
    for row in &SOFT_ROWS[..4] {
        let link = row.link();
        let is_bpsk = row.flags.contains("bits");
        let mut measure = |decoder: &str, receiver, snr_db: f64| {
            let Losses { lost, wrong, seconds } = losses(&*link, receiver, snr_db, trials, seed);
            let share = f64::from(lost) / f64::from(trials);
            let microseconds = (1e7 * seconds / f64::from(trials)).round() / 10.0;
            println!(
                "{:<52} {decoder:<24} {snr_db:>5.2} {:>6.1}% {wrong:>6} {microseconds:>9.1}",
                row.name,
                100.0 * share
            );
            records.push(Record {
                code: row.name,
                decoder: decoder.into(),
                snr_db,
                trials,
                lost,
                wrong,
                microseconds,
            });
            (snr_db, share)
        };
        for effort in 0..=MAX_EFFORT {
            measure(
                &format!("effort {effort}"),
                Receiver::Soft(SoftOptions::new().effort(effort)),
                row.snr,
            );
        }
        let curves = receivers(row).map(|(label, receiver)| {
            let ratios = STEPS
                .map(|step| row.snr + f64::from(step) * if is_bpsk { BPSK_STEP } else { FSK_STEP });
            let points =
                ratios.map(|snr| measure(&label, receiver, snr)).take_while(|point| point.1 > 0.0);
            Curve { points: points.collect(), label, intervals: Vec::new() }
        });
        let x = if is_bpsk { "Eb/N0, dB" } else { "Es/N0, dB" };
        panels.push(Panel {
            caption: row.name.split(", three").next().unwrap_or(row.name),
            x,
            y: "words lost",
            curves: curves.into(),
        });
    }
    write_csv(&out.join("soft.csv"), &records)?;
    panels.swap(1, 3);
    let title = format!("Hard, list and soft decoding: {trials} words a point");
    draw(&out.join("fsk.svg"), &title, &panels[..2], false)?;
    draw(&out.join("bpsk.svg"), &title, &panels[2..], false)?;
    println!("\nWrote soft.csv, fsk.svg and bpsk.svg in {}", out.display());
    Ok(())
}

fn receivers(row: &SoftRow) -> [(String, Receiver); 4] {
    let options = SoftOptions::new().effort(row.effort);
    [
        (format!("soft, effort {}", row.effort), Receiver::Soft(options)),
        ("Kötter–Vardy alone".into(), Receiver::Soft(options.method(SoftMethod::KoetterVardy))),
        ("list".into(), Receiver::List),
        ("hard".into(), Receiver::Unique),
    ]
}

fn losses(link: &dyn Link, receiver: Receiver, snr: f64, trials: u32, seed: u64) -> Losses {
    /// The number of words in one parallel task.
    const PART: u32 = 25;
    let part = |first: u32| {
        link.receive(receiver, snr, seed, first.into()..trials.min(first + PART).into())
    };
    let add = |a: Losses, b: Losses| Losses {
        lost: a.lost + b.lost,
        wrong: a.wrong + b.wrong,
        seconds: a.seconds + b.seconds,
    };
    (0..trials).into_par_iter().step_by(PART as usize).map(part).reduce(Losses::default, add)
}
