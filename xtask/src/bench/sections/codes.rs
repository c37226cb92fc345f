//! The goals for cyclic codes, beside libfec, and for the slower fields.

use std::path::Path;

use anyhow::Result;
use multitrial_dyn::{Code, CodeBuilder, Cyclic, Field, Standard, Symbols};
use serde_json::json;

use crate::any_field::{Task, Work};
use crate::command::{COMMAND_SECONDS, Job};
use crate::libfec::{NO_LIBFEC, Yardstick};
use crate::table::Table;
use crate::timing::{Contender, contender, median, median_ratio, rounds};

/// For each row, the field's order, then n, k and the number of errors, and then the goal in Y.
const FIELDS: [(&str, [usize; 3], f64); 8] = [
    ("2^31-1", [4096, 1024, 1844], 1000.0),
    ("2^64-2^32+1", [4096, 1024, 1844], 2000.0),
    ("2^61-1", [4096, 1024, 1844], 4000.0),
    ("2^32", [4096, 1024, 1844], 3000.0),
    ("2^64", [4096, 1024, 1844], 4000.0),
    ("3^8", [4096, 1024, 1844], 15000.0),
    ("2^127-1", [4096, 1024, 1844], 25000.0),
    ("2^255-19", [1024, 256, 461], 5000.0),
];

struct Row {
    name: String,
    /// The command's flags for the code.
    arguments: String,
    code: Code,
    task: Task,
    /// The most time that the command should take, in Y.
    goal: f64,
}

pub(crate) fn cyclic(yardstick: Option<&Yardstick>, scratch: &Path) -> Result<Table> {
    let standard = |standard: Standard| {
        CodeBuilder::new(&Field::new(standard.field())?).standard(standard).build()
    };
    let long = CodeBuilder::new(&"2^16".parse()?).cyclic(Cyclic::new(0));
    let long = long.length(65535).dimension(65503).build()?;
    let flags = "--field 2^16 -n 65535 -k 65503 --first-root 0";
    let rows = [
        ("(65535,65503), GF(2^16), 16 errors", flags, long.clone(), Task::Decode(16), 25.0),
        ("(65535,65503), GF(2^16), encoding", flags, long, Task::Encode, 20.0),
        ("KP4, encoding", "--code kp4", standard(Standard::Kp4)?, Task::Encode, 0.12),
        ("CCSDS, 16 errors", "--code ccsds", standard(Standard::Ccsds)?, Task::Decode(16), 0.09),
    ];
    let rows = rows.map(|(name, flags, code, task, goal)| Row {
        name: name.into(),
        arguments: flags.into(),
        code,
        task,
        goal,
    });
    measure("Cyclic codes", &rows, yardstick, scratch)
}

pub(crate) fn fields(yardstick: Option<&Yardstick>, scratch: &Path) -> Result<Table> {
    let row = |(order, [n, k, errors], goal): (&str, [usize; 3], f64)| {
        Ok(Row {
            name: format!("({n},{k}), {order}, {errors} errors"),
            arguments: format!("--field {order} -n {n} -k {k}"),
            code: Code::new(&order.parse()?, n, k)?,
            task: Task::Decode(errors),
            goal,
        })
    };
    measure("Fields", &FIELDS.into_iter().map(row).collect::<Result<Vec<_>>>()?, yardstick, scratch)
}

fn measure(
    title: &'static str,
    rows: &[Row],
    yardstick: Option<&Yardstick>,
    scratch: &Path,
) -> Result<Table> {
    let note = "One thread. The library is `multitrial-dyn`, and the command reads and writes the raw format.";
    let columns =
        ["Work", "Library, µs", "libfec, Y", "Library, Y", "Command, Y", "Goal, Y", "Met"];
    let mut table = Table::new(title, note, columns);
    if yardstick.is_none() {
        table.add_note(NO_LIBFEC);
    }
    for Row { name, arguments, code, task, goal } in rows {
        let work = Work::new(code, *task, if code.length() < 1000 { 1024 } else { 4 })?;
        let arguments = match task {
            Task::Encode => format!("encode {arguments} --threads 1"),
            Task::Decode(errors) => format!("decode {arguments} --radius {errors} --threads 1"),
        };
        let each = contender(work.runner())();
        let copies = (COMMAND_SECONDS / each / work.items.len() as f64).ceil() as usize;
        let bytes = |side: fn(&(Symbols, Symbols)) -> &Symbols| {
            raw(code, work.items.iter().map(side)).repeat(copies)
        };
        let input = bytes(|item| &item.0);
        let expected = bytes(|item| &item.1);
        let mut job =
            Job::on_bytes(scratch, &arguments, input, expected, copies * work.items.len(), true)?;
        let mut failure = None;
        let command: Contender<'_> =
            Box::new(|| job.time().map_err(|error| failure = Some(error)).unwrap_or(f64::NAN));
        let theirs = yardstick.and_then(|libfec| libfec.beside(code, *task, 1 << 18));
        let ours = [contender(work.runner()), command].into_iter();
        let turns = rounds(ours.chain(yardstick.map(Yardstick::contender)).chain(theirs).collect());
        failure.map_or(Ok(()), Err)?;

        // The contenders are, in order: the library, the command, Y, and libfec on the same task.
        let in_y = |index: usize| Some(median_ratio(turns.get(index)?, turns.get(2)?));
        let met = in_y(1).map(|command| if command <= *goal { "yes" } else { "no" });
        // CCSDS is left out of the plot here, because the table of peers adds it.
        if let Some(theirs) = turns.get(3).filter(|_| !arguments.contains("ccsds")) {
            table.add_lead("libfec", name, median_ratio(theirs, &turns[0]));
        }
        let micros = median(turns[0].clone()) * 1e6;
        let cells = [json!(micros), json!(in_y(3)), json!(in_y(0)), json!(in_y(1))];
        table.push(name, cells.into_iter().chain([json!(goal.to_string()), json!(met)]));
    }
    Ok(table)
}

/// Writes symbols in the command's raw format.
fn raw<'a>(code: &Code, lists: impl Iterator<Item = &'a Symbols>) -> Vec<u8> {
    let width = code.field().bits().div_ceil(8);
    let mut bytes = Vec::new();
    for number in lists.flat_map(Symbols::iter).map(|number| number.to_integer()) {
        bytes.extend((0..width).rev().map(|at| number.words()[at / 8].to_le_bytes()[at % 8]));
    }
    bytes
}
