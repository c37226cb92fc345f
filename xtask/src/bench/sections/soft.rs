//! The soft-decision goals, through the command.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use benches::SOFT_ROWS;
use serde_json::{Value, json};

use crate::command::program;
use crate::libfec::Yardstick;
use crate::table::Table;
use crate::timing::{Contender, median, median_ratio, rounds, seconds};

const WORDS: usize = 1000;
/// The number of words in a row where the hard decision settles them all. They take so little time
/// that more are needed.
const SETTLED_WORDS: usize = 10_000;
/// The greatest share of the words that may get a wrong answer.
const MOST_WRONG: f64 = 0.01;

pub(crate) fn run(yardstick: Option<&Yardstick>, scratch: &Path) -> Result<Table> {
    let note = "The command on one thread, reading floats or text and writing JSON. The time is the mean for a word.";
    let columns =
        ["Work", "dB", "Effort", "Words", "Lost, %", "Wrong, %", "µs", "Y", "Goal", "Met"];
    let mut table = Table::new("Soft decisions", note, columns);
    let program = program()?;
    let input = scratch.join("input");
    let output = scratch.join("output");
    for row in SOFT_ROWS {
        let link = row.link();
        let words = if row.goal.is_some_and(|goal| goal.0 == 0.0) { SETTLED_WORDS } else { WORDS };
        let (sent, bytes): (Vec<_>, Vec<_>) =
            (0..words as u64).map(|index| link.input(row.snr, 1, index)).unzip();
        std::fs::write(&input, bytes.concat())?;
        let mut command = Command::new(&program);
        command.arg("decode").args(row.flags.split(' ')).args(["--threads", "1", "--to", "json"]);
        command.args(["--from", if row.flags.contains("listed") { "text" } else { "f32" }]);
        command.args(["--effort", &row.effort.to_string()]).arg(&input).stderr(Stdio::null());
        let contender: Contender<'_> = Box::new(|| {
            let Ok(file) = File::create(&output) else { return f64::NAN };
            seconds(|| _ = command.stdout(file).status()) / words as f64
        });
        let turns =
            rounds([contender].into_iter().chain(yardstick.map(Yardstick::contender)).collect());

        let written = std::fs::read(&output)?;
        let results = serde_json::Deserializer::from_slice(&written).into_iter::<Value>();
        let answers = results
            .map(|result| Ok(result?["candidates"].get(0).map(|best| best["message"].clone())));
        let answers = answers.collect::<Result<Vec<_>>>()?;
        ensure!(answers.len() == words, "the command did not answer each word");
        let missed =
            || answers.iter().zip(&sent).filter(|(answer, sent)| **answer != Some(json!(sent)));
        let [lost, wrong] =
            [missed().count(), missed().filter(|(answer, _)| answer.is_some()).count()]
                .map(|count| count as f64 / words as f64);
        let in_y = turns.get(1).map(|y| median_ratio(&turns[0], y));
        let met = in_y.zip(row.goal).map(|(time, (most_lost, most_time))| {
            let is_met = lost <= most_lost && wrong <= MOST_WRONG && time <= most_time;
            if is_met { "yes" } else { "no" }
        });
        let goal = row.goal.map(|(lost, time)| format!("{}% at {time} Y", 100.0 * lost));
        let cells = [
            json!(row.snr),
            json!(row.effort),
            json!(words),
            json!(100.0 * lost),
            json!(100.0 * wrong),
        ];
        table.push(
            row.name,
            cells.into_iter().chain([
                json!(median(turns[0].clone()) * 1e6),
                json!(in_y),
                json!(goal),
                json!(met),
            ]),
        );
    }
    Ok(table)
}
