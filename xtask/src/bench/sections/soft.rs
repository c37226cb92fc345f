//! The soft-decision goals, through the command.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use benches::{SOFT_ROWS, SoftRow};
use serde_json::{Value, json};

use crate::command::program;
use crate::libfec::Yardstick;
use crate::table::Table;
use crate::timing::{Contender, median, median_ratio, rounds, seconds};

/// The greatest share of the words that may get a wrong answer.
const MOST_WRONG: f64 = 0.001;
/// Signed bytes may lose this many times the words that the goal allows for true ratios.
const BYTE_LOSSES: f64 = 2.0;
/// Signed bytes are scaled to this mean size, which the decoder is not told.
const MEAN_BYTE: f32 = 64.0;

/// A row's words in one of the command's formats.
struct Input<'a> {
    name: String,
    format: &'static str,
    bytes: Vec<u8>,
    messages: &'a [Vec<u64>],
    goal: Option<(f64, f64)>,
}

pub(crate) fn run(yardstick: Option<&Yardstick>, scratch: &Path) -> Result<Table> {
    let note = "The command on one thread, reading floats, signed bytes of unknown scale or text, and writing JSON. \
        The time is the mean for a word.";
    let columns =
        ["Work", "dB", "Effort", "Words", "Lost, %", "Wrong, %", "µs", "Y", "Goal", "Met"];
    let mut table = Table::new("Soft decisions", note, columns);
    let program = program()?;
    for row in SOFT_ROWS {
        let link = row.link();
        let (messages, words): (Vec<_>, Vec<_>) =
            (0..row.words as u64).map(|index| link.input(row.snr, 1, index)).unzip();
        let given = Input {
            name: row.name.to_owned(),
            format: if row.flags.contains("listed") { "text" } else { "f32" },
            bytes: words.concat(),
            messages: &messages,
            goal: row.goal,
        };
        let as_bytes = row.also_as_bytes.then(|| Input {
            name: format!("{}, signed bytes", row.name),
            format: "i8",
            bytes: signed_bytes(&given.bytes),
            messages: &messages,
            goal: row.goal.map(|(lost, time)| (BYTE_LOSSES * lost, time)),
        });
        for input in [given].into_iter().chain(as_bytes) {
            table.push(&input.name, measure(&program, &row, &input, yardstick, scratch)?);
        }
    }
    Ok(table)
}

/// Little-endian floats as a demodulator would write them: scaled, rounded and clipped.
fn signed_bytes(floats: &[u8]) -> Vec<u8> {
    let ratios = Vec::from_iter(floats.as_chunks().0.iter().map(|&own| f32::from_le_bytes(own)));
    let total: f64 = ratios.iter().map(|ratio| f64::from(ratio.abs())).sum();
    let factor = MEAN_BYTE / (total / ratios.len() as f64) as f32;
    ratios.iter().map(|ratio| ((ratio * factor).round() as i8).cast_unsigned()).collect()
}

/// Times the command on one input, and gives the cells of its row.
fn measure(
    program: &Path,
    row: &SoftRow,
    input: &Input<'_>,
    yardstick: Option<&Yardstick>,
    scratch: &Path,
) -> Result<[Value; 9]> {
    let path = scratch.join("input");
    let output = scratch.join("output");
    std::fs::write(&path, &input.bytes)?;
    let mut command = Command::new(program);
    command.arg("decode").args(row.flags.split(' ')).args(["--threads", "1", "--to", "json"]);
    command.args(["--from", input.format, "--effort", &row.effort.to_string()]);
    command.arg(&path).stderr(Stdio::null());
    let contender: Contender<'_> = Box::new(|| {
        let Ok(file) = File::create(&output) else { return f64::NAN };
        seconds(|| _ = command.stdout(file).status()) / row.words as f64
    });
    let turns =
        rounds([contender].into_iter().chain(yardstick.map(Yardstick::contender)).collect());

    let written = std::fs::read(&output)?;
    let results = serde_json::Deserializer::from_slice(&written).into_iter::<Value>();
    let answers =
        results.map(|result| Ok(result?["candidates"].get(0).map(|best| best["message"].clone())));
    let answers = answers.collect::<Result<Vec<_>>>()?;
    ensure!(answers.len() == row.words, "the command did not answer each word");
    let pairs = || answers.iter().zip(input.messages);
    let missed = || pairs().filter(|(answer, sent)| **answer != Some(json!(sent)));
    let lost = missed().count() as f64 / row.words as f64;
    let wrong = missed().filter(|(answer, _)| answer.is_some()).count() as f64 / row.words as f64;
    let in_y = turns.get(1).map(|y| median_ratio(&turns[0], y));
    let met = in_y.zip(input.goal).map(|(time, (most_lost, most_time))| {
        let is_met = lost <= most_lost && wrong <= MOST_WRONG && time <= most_time;
        if is_met { "yes" } else { "no" }
    });
    let goal = input.goal.map(|(lost, time)| format!("{:.1}% at {time} Y", 100.0 * lost));
    Ok([
        json!(row.snr),
        json!(row.effort),
        json!(row.words),
        json!(100.0 * lost),
        json!(100.0 * wrong),
        json!(median(turns[0].clone()) * 1e6),
        json!(in_y),
        json!(goal),
        json!(met),
    ])
}
