//! CCSDS from Python, beside the packages that people use there.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::json;
use xtask::process::root;
use xtask::python::Python;

use crate::libfec::Yardstick;
use crate::table::Table;
use crate::timing::{Contender, median, median_ratio, rounds};

/// For each row, the name that the script knows it by, its title, and its goal in Y.
const ROWS: [(&str, &str, Option<f64>); 4] = [
    ("batch", "`decode_batch`", Some(0.1)),
    ("call", "`decode`, a `bytes` word a call", Some(0.25)),
    ("reedsolo", "`reedsolo`", None),
    ("galois", "`galois`, in a batch", None),
];

pub(crate) fn run(yardstick: Option<&Yardstick>) -> Result<Table> {
    let note = "CCSDS with 16 errors, on one thread, from words to messages.";
    let mut table = Table::new("Python", note, ["Decoder", "µs", "Y", "Goal, Y", "Met"]);
    let Ok(python) = Python::prepare() else {
        table.add_note("Skipped. It needs Python 3.10 or later.");
        return Ok(table);
    };
    python.install(true)?;
    let mut script = Command::new(python.program());
    script.arg(root().join("xtask/peers/python_rows.py")).env("NUMBA_NUM_THREADS", "1");
    let mut child = script.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (requests, answers) = child.stdin.take().zip(child.stdout.take()).context("no pipes")?;
    let pipes = RefCell::new((requests, BufReader::new(answers).lines()));
    let turn = |name: &str| {
        let (requests, answers) = &mut *pipes.borrow_mut();
        writeln!(requests, "{name}").ok()?;
        answers.next()?.ok()?.parse::<f64>().ok()
    };
    let mut times = Vec::new();
    for (name, title, goal) in ROWS {
        // The first turn is not timed, since it imports and compiles.
        turn(name).with_context(|| format!("{title} failed"))?;
        let contender: Contender<'_> = Box::new(|| turn(name).unwrap_or(f64::NAN));
        let turns =
            rounds([contender].into_iter().chain(yardstick.map(Yardstick::contender)).collect());
        let in_y = turns.get(1).map(|y| median_ratio(&turns[0], y));
        let met = in_y.zip(goal).map(|(time, goal)| if time <= goal { "yes" } else { "no" });
        let time = median(turns[0].clone());
        let goal = goal.map(|goal| goal.to_string());
        table.push(title, [json!(time * 1e6), json!(in_y), json!(goal), json!(met)]);
        times.push(in_y.unwrap_or(time));
    }
    table.add_lead("galois", "CCSDS, a batch in Python", times[3] / times[0]);
    table.add_lead("reedsolo", "CCSDS, a word in Python", times[2] / times[1]);
    drop(pipes);
    ensure!(child.wait()?.success(), "the Python benchmark failed");
    Ok(table)
}
