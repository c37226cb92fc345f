//! `cargo xtask bench`: the speed goals, the peers, and where the time goes.

mod any_field;
mod command;
mod libfec;
mod peer;
mod plot;
mod sections;
mod table;
mod timing;

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};
use multitrial::gf::Backend;

use crate::libfec::Yardstick;
use crate::sections::{
    anatomy, codes, extensions, goals, interpolant, joint, peers, polymat, python, satellite,
    scaling, soft, subfield, sweep, threads,
};
use crate::table::Table;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Section {
    Goals,
    Joint,
    Cyclic,
    Fields,
    Extensions,
    Peers,
    Python,
    Soft,
    Satellite,
    Subfield,
    Backends,
    Stages,
    Baseline,
    Threads,
    Growth,
    Crossovers,
    Interpolant,
    Matrices,
    Polymat,
    Cliffs,
    Sweep,
}

/// Times the speed goals beside the peers. Let nothing else run meanwhile
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Arguments {
    /// Run only these sections. They are just printed, unless --out names where to add them
    #[arg(long, value_delimiter = ',')]
    only: Vec<Section>,
    /// End a series of a sweep after a word or a call that takes longer
    #[arg(long, value_name = "SECONDS", default_value_t = 0.1)]
    patience: f64,
    /// Where bench.json, the tables and the plot go [default: docs/measured]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Run the Criterion benchmarks instead, or those whose names match
    #[arg(long, value_name = "FILTER", num_args = 0..=1, default_missing_value = "", conflicts_with_all = ["only", "out"])]
    criterion: Option<String>,
}

fn machine() -> String {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let name = info
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(": "))
        .map_or(std::env::consts::ARCH, |pair| pair.1);
    let backends: Vec<_> = Backend::available().map(Backend::name).collect();
    let gfni = if Backend::Avx512Gfni.is_available() {
        ""
    } else {
        " The goals assume AVX-512 with GFNI, which it lacks."
    };
    format!(
        "{name}, {} cores, with the back ends {}.{gfni}",
        rayon::current_num_threads(),
        backends.join(", ")
    )
}

fn main() -> Result<()> {
    let Arguments { only, patience, out, criterion } = Arguments::parse();
    if let Some(filter) = criterion {
        let status = Command::new(env!("CARGO"))
            .args(["bench", "--package", "benches", "--", &filter])
            .status()?;
        ensure!(status.success(), "the benchmarks failed ({status})");
        return Ok(());
    }
    let scratch = tempfile::tempdir()?;
    let machine = machine();
    let yardstick = Yardstick::build(scratch.path());
    println!("{machine}");

    let mut tables = Vec::<Table>::new();
    for section in
        Section::value_variants().iter().filter(|section| only.is_empty() || only.contains(section))
    {
        let new = match section {
            Section::Goals => vec![goals::run(yardstick.as_ref(), scratch.path())?],
            Section::Joint => vec![joint::run(yardstick.as_ref(), scratch.path())?],
            Section::Cyclic => vec![codes::cyclic(yardstick.as_ref(), scratch.path())?],
            Section::Fields => vec![codes::fields(yardstick.as_ref(), scratch.path())?],
            Section::Extensions => vec![extensions::run()?],
            Section::Sweep => sweep::run(yardstick.as_ref(), patience)?,
            Section::Peers => vec![peers::run(yardstick.as_ref())],
            Section::Python => python::run(yardstick.as_ref())?,
            Section::Soft => vec![soft::run(yardstick.as_ref(), scratch.path())?],
            Section::Satellite => satellite::run(yardstick.as_ref(), scratch.path())?,
            Section::Subfield => vec![subfield::run(yardstick.as_ref(), scratch.path())?],
            Section::Backends => anatomy::backends(),
            Section::Stages => vec![anatomy::stages(scratch.path())?],
            Section::Baseline => vec![scaling::baseline()],
            Section::Threads => vec![threads::run()?],
            Section::Growth => vec![scaling::growth(scratch.path())?],
            Section::Crossovers => vec![scaling::crossovers()?],
            Section::Interpolant => vec![interpolant::run()?],
            Section::Matrices => scaling::matrices()?,
            Section::Polymat => vec![polymat::goals::run(yardstick.as_ref())?],
            Section::Cliffs => vec![polymat::cliffs::run(patience)?],
        };
        new.iter().for_each(|table| println!("\n{table}"));
        tables.extend(new);
    }
    if only.is_empty() || out.is_some() {
        let out =
            out.unwrap_or_else(|| Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/measured"));
        let tables = if only.is_empty() { tables } else { table::merged(&out, &machine, &tables)? };
        table::write(&out, &machine, &tables)?;
        let leads = Vec::from_iter(tables.iter().flat_map(|table| &table.leads));
        if !leads.is_empty() {
            plot::draw(&out.join("bench.svg"), &leads)?;
        }
        println!("Wrote the results in {}", out.display());
    }
    Ok(())
}
