//! What each back end reaches, and where a word's time and memory go.

use std::path::Path;

use anyhow::Result;
use benches::{ROWS, Task};
use multitrial::gf::Backend;
use multitrial::{Options, Stage};
use serde_json::json;

use crate::command::Job;
use crate::table::Table;
use crate::timing::{contender, race};

/// The kernel is called this many times for each item of its race.
const KERNEL_CALLS: usize = 256;

pub(crate) fn backends() -> Vec<Table> {
    let backends: Vec<Backend> = Backend::available().collect();
    let columns =
        |unit: &'static str| backends.iter().map(move |backend| format!("{backend}, {unit}"));
    let first = || ["Work".to_owned()].into_iter();
    let note = "The time of each row. The AVX2 back end should be within 2.5 times the best.";
    let mut times =
        Table::new("Back ends", note, first().chain(columns("µs")).chain(["avx2 / best".into()]));
    let note = "The peak is `axpy` on rows in the first-level cache, in 10^9 multiplications a second. The share is a whole \
        decode's counted multiplications over its time, against that peak. Rows that run on Fourier transforms have no count.";
    let mut kernels =
        Table::new("Kernels", note, first().chain(columns("peak")).chain(columns("share %")));
    for row in ROWS {
        let mut works: Vec<_> =
            backends.iter().map(|&backend| row.workload(backend, Options::new())).collect();
        let seconds =
            race(works.iter_mut().map(|work| contender(|count| work.run(count))).collect());
        let best = seconds.iter().copied().fold(f64::MAX, f64::min);
        let avx2 = backends
            .iter()
            .position(|&backend| backend == Backend::Avx2)
            .map(|index| seconds[index] / best);
        times.push(row.name, seconds.iter().map(|time| Some(time * 1e6)).chain([avx2]));
        if row.task != Task::WeakPopov {
            let calls = race(
                works
                    .iter()
                    .map(|work| contender(|calls| _ = work.run_kernel(KERNEL_CALLS * calls)))
                    .collect(),
            );
            let peaks: Vec<f64> = calls
                .iter()
                .map(|time| KERNEL_CALLS as f64 * works[0].run_kernel(0) as f64 / time)
                .collect();
            let count = row.multiplications();
            let shares = seconds
                .iter()
                .zip(&peaks)
                .map(|(time, peak)| count.map(|count| 100.0 * count / time / peak));
            kernels.push(row.name, peaks.iter().map(|peak| Some(peak / 1e9)).chain(shares));
        }
    }
    vec![times, kernels]
}

pub(crate) fn stages(scratch: &Path) -> Result<Table> {
    use Stage::*;
    let order = [Preparation, Construction, Minimisation, RootFinding, Verification];
    let note = "Stages are in percent of a word's time. Set-up builds the code and its decoder and decodes the first word. \
        Memory is the command's peak.";
    let columns = [
        "Work",
        "Back end",
        "Syndromes",
        "Construction",
        "Minimisation",
        "Roots",
        "Verification",
        "Set-up, ms",
        "Memory, MiB",
    ];
    let mut table = Table::new("Stages, set-up and memory", note, columns);
    for (row, backend) in
        ROWS.iter().flat_map(|row| Backend::available().map(move |backend| (row, backend)))
    {
        let mut work = row.workload(backend, Options::new());
        let mut seconds = [0.0; 5];
        work.run(1);
        work.stages(&mut |stage, time| {
            seconds[order.iter().position(|&known| known == stage).unwrap_or(0)] +=
                time.as_secs_f64()
        });
        let set_up =
            (0..3).filter_map(|_| work.set_up()).min().map(|time| time.as_secs_f64() * 1e3);
        let arguments = format!("{} --backend {backend}", row.arguments());
        let memory = Job::new(scratch, &arguments, &*work, row.is_raw(), work.len().div_ceil(256))?
            .peak_memory()?;
        let total: f64 = seconds.iter().sum();
        let shares =
            seconds.map(|time| json!((total > 0.0).then(|| (100.0 * time / total).round() as u32)));
        table.push(
            row.name,
            [json!(backend.name())].into_iter().chain(shares).chain([json!(set_up), json!(memory)]),
        );
    }
    Ok(table)
}
