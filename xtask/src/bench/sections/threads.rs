//! A batch on one thread and on two.

use anyhow::Result;
use benches::{ROWS, Workload};
use multitrial::Options;
use multitrial::gf::Backend;
use serde_json::json;

use crate::table::Table;
use crate::timing::{Contender, median, median_ratio, rounds, seconds};

/// A batch lasts about this long on one thread.
const BATCH_SECONDS: f64 = 0.1;

pub(crate) fn run() -> Result<Table> {
    let note = "`decode_batch`, in words a second. Two threads should be at least 1.8 times as fast as one. \
        The last column is what the machine allows: the same ratio for two decoders that share nothing, and keep no results.";
    let columns = ["Work", "Back end", "One thread", "Two threads", "Ratio", "Unshared"];
    let mut table = Table::new("Threads", note, columns);
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pools = [pool(1)?, pool(2)?];
    for row in [0, 2, 5].map(|index| ROWS[index]) {
        for backend in Backend::available() {
            let mut works = [(); 4].map(|()| row.workload(backend, Options::new()));
            let [batch, alone, first, second] = &mut works;
            let batch = &**batch;
            let len = alone.len();
            let count = (BATCH_SECONDS * len as f64 / seconds(|| alone.run(len))).ceil() as usize;
            let batches = pools.iter().map(|pool| -> Contender<'_> {
                Box::new(move || pool.install(|| batch.run_batch(count)).as_secs_f64())
            });
            let unshared: [Contender<'_>; 2] = [
                Box::new(|| seconds(|| alone.run(count / 2))),
                Box::new(|| side_by_side([&mut **first, &mut **second], count / 2)),
            ];
            let times = rounds(batches.chain(unshared).collect());
            let gain = |one: usize| median_ratio(&times[one], &times[one + 1]);
            let [one, two] = [0, 1].map(|index| count as f64 / median(times[index].clone()));
            let cells = [one, two, gain(0), gain(2)].map(|figure| json!(figure));
            table.push(row.name, [json!(backend.name())].into_iter().chain(cells));
        }
    }
    Ok(table)
}

/// The seconds that `count` items take at the two threads' combined rate.
fn side_by_side(works: [&mut dyn Workload; 2], count: usize) -> f64 {
    std::thread::scope(|scope| {
        let threads = works.map(|work| scope.spawn(move || seconds(|| work.run(count))));
        let times = threads.map(|thread| thread.join().expect("a result was wrong"));
        1.0 / times.iter().map(|time| 1.0 / time).sum::<f64>()
    })
}
