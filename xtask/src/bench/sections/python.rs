//! CCSDS from Python, beside the packages that people use there, and polynomial matrices.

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

/// The name that the script knows a row by, the row's title, and its goal in Y.
type Row = (&'static str, &'static str, Option<f64>);

const DECODER_ROWS: [Row; 4] = [
    ("batch", "`decode_batch`", Some(0.1)),
    ("call", "`decode`, a `bytes` word a call", Some(0.25)),
    ("reedsolo", "`reedsolo`", None),
    ("galois", "`galois`, in a batch", None),
];

const MATRIX_ROWS: [Row; 5] = [
    ("left_kernel 64 32 128", "Left kernel, 64 × 32, degree 128", Some(8000.0)),
    ("left_kernel 32 16 256", "Left kernel, 32 × 16, degree 256", Some(4000.0)),
    ("determinant 16 16 1024", "Determinant, 16 × 16, degree 1,024", Some(3000.0)),
    ("product 128 128 32", "Product, 128 × 128, degree 32", Some(1800.0)),
    ("approximant_basis 32 16 512", "Approximant basis, 32 × 16, order 512", Some(2500.0)),
];

pub(crate) fn run(yardstick: Option<&Yardstick>) -> Result<Vec<Table>> {
    let note = "CCSDS with 16 errors, on one thread, from words to messages.";
    let mut table = Table::new("Python", note, ["Decoder", "µs", "Y", "Goal, Y", "Met"]);
    let Ok(python) = Python::prepare() else {
        table.add_note("Skipped. It needs Python 3.10 or later.");
        return Ok(vec![table]);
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
    // This adds a row, with its seconds multiplied by `scale`, and returns its time for comparisons.
    let measure = |table: &mut Table, (name, title, goal): Row, scale: f64| -> Result<f64> {
        // The first turn is not timed, since it imports and compiles.
        turn(name).with_context(|| format!("{title} failed"))?;
        let contender: Contender<'_> = Box::new(|| turn(name).unwrap_or(f64::NAN));
        let turns =
            rounds([contender].into_iter().chain(yardstick.map(Yardstick::contender)).collect());
        let in_y = turns.get(1).map(|y| median_ratio(&turns[0], y));
        let met = in_y.zip(goal).map(|(time, goal)| if time <= goal { "yes" } else { "no" });
        let time = median(turns[0].clone());
        let goal = goal.map(|goal| goal.to_string());
        table.push(title, [json!(time * scale), json!(in_y), json!(goal), json!(met)]);
        Ok(in_y.unwrap_or(time))
    };
    let times = DECODER_ROWS.into_iter().map(|row| measure(&mut table, row, 1e6));
    let times = times.collect::<Result<Vec<_>>>()?;
    table.add_lead("galois", "CCSDS, a batch in Python", times[3] / times[0]);
    table.add_lead("reedsolo", "CCSDS, a word in Python", times[2] / times[1]);

    let note = "Calls on a `polymat.Matrix` that is random and dense over F_2013265921. Bases are in Popov form.";
    let columns = ["Work", "ms", "Y", "Goal, Y", "Met"];
    let mut matrices = Table::new("Polynomial matrices from Python", note, columns);
    for row in MATRIX_ROWS {
        measure(&mut matrices, row, 1e3)?;
    }
    drop(pipes);
    ensure!(child.wait()?.success(), "the Python benchmark failed");
    Ok(vec![table, matrices])
}
