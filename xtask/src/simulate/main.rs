//! `cargo xtask simulate`: counts what the real decoder multiplies, on seeded random words.

mod bursts;
mod channel;
mod figure;
mod soft;
mod trials;
mod weights;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Parser;
use multitrial::gf::{FieldSpec, Integer};
use multitrial::{Dimensions, Options, Radius, Spread};

use crate::trials::Experiment;

/// Runs the paper's experiment: multi-trial decoding against Lee–O'Sullivan at each error weight
#[derive(Parser)]
#[command(bin_name = "cargo xtask simulate")]
#[command(
    after_help = "For the losses of any code against the signal-to-noise ratio, see `cargo xtask simulate curves --help`."
)]
struct Arguments {
    /// Words for each error weight or error rate
    #[arg(long, default_value_t = 1000, value_parser = clap::value_parser!(u32).range(1..))]
    trials: u32,
    /// A seed gives the same counts on any number of threads
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Where the CSV file and the figure go
    #[arg(long, value_name = "DIR", default_value = "target/simulation")]
    out: PathBuf,
    /// The field's order
    #[arg(long, default_value = "17")]
    field: Integer,
    /// The code's length
    #[arg(short = 'n', long, default_value_t = 16)]
    length: usize,
    /// The code's dimension
    #[arg(short = 'k', long, default_value_t = 4)]
    dimension: usize,
    /// The largest radius [default: the decoder's]
    #[arg(long)]
    radius: Option<usize>,
    /// Use a q-ary symmetric channel, and compare frame error rates with unique decoding
    #[arg(long)]
    symmetric: bool,
    /// The channel's symbol error rates [default: twelve, up to where most words fail]
    #[arg(long, value_delimiter = ',', requires = "symmetric")]
    rates: Vec<f64>,
    /// Send bursts at frames of so many words, and compare decoding them alone and together
    #[arg(long, value_name = "I", conflicts_with_all = ["symmetric", "radius", "shortcuts"], value_parser = clap::value_parser!(u16).range(1..))]
    interleave: Option<u16>,
    /// Only measure how often joint decoding fails near its reach, and on noise
    #[arg(long, requires = "interleave")]
    columns: bool,
    /// Use soft channels with four fixed codes, and compare hard, list and soft decoding
    #[arg(long, conflicts_with_all = ["symmetric", "field", "length", "dimension", "radius", "shortcuts", "interleave"])]
    soft: bool,
    /// Let multi-trial decoding take product steps, rational interpolation and guesses, as the decoder does by default
    #[arg(long)]
    shortcuts: bool,
    /// Threads [default: one for each core]
    #[arg(long)]
    threads: Option<usize>,
}

fn main() -> Result<()> {
    let Arguments {
        trials,
        seed,
        out,
        field,
        length,
        dimension,
        radius,
        symmetric,
        rates,
        interleave,
        columns,
        soft,
        shortcuts,
        threads,
    } = Arguments::parse();
    ensure!(
        rates.iter().all(|rate| (0.0..=1.0).contains(rate)),
        "error rates must be between 0 and 1"
    );
    rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build_global()?;
    let options = Options::new().shortcuts(shortcuts).spread(Spread::Never);
    let plan = options
        .clone()
        .radius(radius.map_or(Radius::Default, Radius::Errors))
        .plan(Dimensions::new(length, dimension)?)?;
    let steps: Vec<_> = plan.steps().iter().map(|step| step.step().to_string()).collect();
    println!("Multi-trial steps: {}", steps.join(" "));
    let experiment = Experiment { field: FieldSpec::new(field)?, options, plan, trials, seed };
    std::fs::create_dir_all(&out)?;
    if let Some(depth) = interleave {
        return bursts::run(&experiment, depth.into(), columns, &out);
    }
    if soft {
        return soft::run(trials, seed, &out);
    }
    if symmetric { channel::run(&experiment, rates, &out) } else { weights::run(&experiment, &out) }
}
