//! Each goal, in the library and through the command.

use std::path::Path;

use anyhow::Result;
use benches::{ROWS, Task};
use multitrial::Options;
use multitrial::gf::Backend;
use serde_json::json;

use crate::command::{COMMAND_SECONDS, Job};
use crate::libfec::{NO_LIBFEC, Yardstick};
use crate::table::Table;
use crate::timing::{Contender, contender, median, median_ratio, race, rounds};

pub(crate) fn run(yardstick: Option<&Yardstick>, scratch: &Path) -> Result<Table> {
    let note = "One thread, on the best back end. Y is libfec's time for one RS(255,223) word with 16 errors.";
    let mut table = Table::new(
        "Goals",
        note,
        ["Work", "Library, µs", "Y, µs", "Library, Y", "Command, Y", "Goal, Y", "Met"],
    );
    if yardstick.is_none() {
        table.add_note(NO_LIBFEC);
    }
    for row in ROWS {
        let mut work = row.workload(Backend::best(), Options::new());
        let seconds_a_pass = race(vec![contender(|count| work.run(count))])[0] * work.len() as f64;
        let copies = if row.task == Task::WeakPopov {
            1
        } else {
            (COMMAND_SECONDS / seconds_a_pass).ceil() as usize
        };
        let mut job = Job::new(scratch, &row.arguments(), &*work, row.is_raw(), copies)?;
        let mut failure = None;
        let command: Contender<'_> =
            Box::new(|| job.time().map_err(|error| failure = Some(error)).unwrap_or(f64::NAN));
        let turns = rounds(
            [contender(|count| work.run(count)), command]
                .into_iter()
                .chain(yardstick.map(Yardstick::contender))
                .collect(),
        );
        failure.map_or(Ok(()), Err)?;

        // The contenders are, in order: the library, the command, and Y.
        let in_y = |index: usize| turns.get(2).map(|y| median_ratio(&turns[index], y));
        let time = median(turns[0].clone());
        let y = turns.get(2).cloned().map(median);
        let met = in_y(0)
            .zip(in_y(1))
            .map(|(library, command)| if library.max(command) <= row.goal { "yes" } else { "no" });
        let goal = row.goal.to_string();
        table.push(
            row.name,
            [
                json!(time * 1e6),
                json!(y.map(|y| y * 1e6)),
                json!(in_y(0)),
                json!(in_y(1)),
                json!(goal),
                json!(met),
            ],
        );
    }
    Ok(table)
}
