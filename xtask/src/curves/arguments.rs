//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use clap::{Parser, ValueEnum};
use multitrial_cli::CodeFlags;

use crate::plot::Panel;
use crate::point::Stop;
use crate::receiver::Receiver;

/// The largest size of a signal-to-noise ratio, in decibels.
const MAX_DECIBELS: f64 = 60.0;
/// The step of a range that names none, in decibels.
const DEFAULT_STEP: f64 = 0.5;
const MAX_POINTS: f64 = 1000.0;

/// Measures what a code's decoders lose on a channel, and plots that beside bounds on any decoder
#[derive(Parser)]
#[command(bin_name = "cargo xtask simulate curves")]
#[command(
    after_help = "Example: cargo xtask simulate curves --code ccsds --snr 4.5:0.25:6 --decoders hard,list,soft"
)]
pub(crate) struct Arguments {
    /// The modulation and the noise
    #[arg(long, value_enum, default_value_t)]
    pub(crate) channel: Channel,
    /// The words in a frame of the concatenated channel [default: 1]
    #[arg(long, value_name = "I", value_parser = clap::value_parser!(u16).range(1..))]
    pub(crate) interleave: Option<u16>,
    /// The concatenated channel has NRZ-M
    #[arg(long)]
    pub(crate) nrzm: bool,
    /// Eb/N0 in decibels: values and ranges, as in 4,4.5 or FROM:STEP:TO, or FROM..TO in steps of 0.5
    #[arg(long, value_name = "LIST", required = true, allow_hyphen_values = true)]
    #[arg(value_delimiter = ',', value_parser = parse_ratios)]
    snr: Vec<Box<[f64]>>,
    /// --snr and the plot give Es/N0, for one symbol of the modulation
    #[arg(long)]
    pub(crate) es_n0: bool,
    /// hard; list or list:RADIUS; soft or soft:EFFORT; koetter-vardy or koetter-vardy:EFFORT
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "hard,soft")]
    pub(crate) decoders: Vec<Receiver>,
    /// A decoder's point ends with so many losses
    #[arg(long, value_name = "N", default_value = "100", value_parser = parse_count)]
    losses: u32,
    /// The most trials for a point. A decoder that loses none skips the higher ratios
    #[arg(long, value_name = "N", default_value = "1e5", value_parser = parse_count)]
    trials: u32,
    /// The most time for a point. The counts then depend on the machine
    #[arg(long, value_name = "S", value_parser = parse_seconds)]
    seconds: Option<Duration>,
    /// A seed gives the same counts on any number of threads
    #[arg(long, default_value_t = 1)]
    pub(crate) seed: u64,
    /// Threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// The panels of the figure
    #[arg(
        long,
        value_name = "LIST",
        value_enum,
        value_delimiter = ',',
        default_value = "losses,bits"
    )]
    pub(crate) plot: Vec<Panel>,
    /// Where the CSV file and the figure go
    #[arg(long, value_name = "DIR", default_value = "target/simulation")]
    pub(crate) out: PathBuf,
    /// The files are NAME.csv and NAME.svg
    #[arg(long, default_value = "curves")]
    pub(crate) name: String,
    #[command(flatten)]
    pub(crate) code: CodeFlags,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum Channel {
    /// BPSK in white Gaussian noise
    #[default]
    #[value(alias = "awgn")]
    Bpsk,
    /// QPSK in white noise, which is BPSK at the same Eb/N0
    Qpsk,
    /// Four levels in white noise, in Gray's code
    Pam4,
    /// 16-QAM in white noise, in Gray's code
    #[value(name = "16qam")]
    Qam16,
    /// 64-QAM, likewise
    #[value(name = "64qam")]
    Qam64,
    /// 256-QAM, likewise
    #[value(name = "256qam")]
    Qam256,
    /// BPSK of which the receiver keeps only the signs: the binary symmetric channel
    Bsc,
    /// BPSK in Rayleigh fading. Each bit has its own fade, which the receiver knows
    Rayleigh,
    /// A tone for each element of the field, in white noise, received without its phase
    Fsk,
    /// FSK in Rayleigh fading. Each symbol has its own fade, which the receiver does not know
    FskRayleigh,
    /// Frames with the marker, the randomiser and the convolutional code of CCSDS, on BPSK in white noise
    Concatenated,
}

impl Arguments {
    /// The signal-to-noise ratios, in rising order and without repeats.
    pub(crate) fn ratios(&self) -> Vec<f64> {
        let mut ratios = self.snr.concat();
        ratios.sort_by(f64::total_cmp);
        ratios.dedup();
        ratios
    }

    pub(crate) fn stop(&self) -> Stop {
        Stop { losses: self.losses, trials: self.trials, time: self.seconds }
    }
}

/// Reads `4.5`, `4..6` or `4:0.25:6`. A range includes both its ends.
fn parse_ratios(text: &str) -> Result<Box<[f64]>> {
    let number = |text: &str| {
        let number = text.trim().parse::<f64>().ok().filter(|number| number.abs() <= MAX_DECIBELS);
        number
            .with_context(|| format!("`{text}` is not a number of decibels within ±{MAX_DECIBELS}"))
    };
    let (from, step, to) = match (text.split_once(".."), &Vec::from_iter(text.split(':'))[..]) {
        (Some((from, to)), [_]) => (number(from)?, DEFAULT_STEP, number(to)?),
        (None, &[only]) => (number(only)?, DEFAULT_STEP, number(only)?),
        (None, &[from, step, to]) => (number(from)?, number(step)?, number(to)?),
        _ => bail!("expected a value, FROM:STEP:TO or FROM..TO"),
    };
    ensure!(step > 0.0 && from <= to, "a range must rise; write it as FROM:STEP:TO");
    let steps = ((to - from) / step + 1e-9).floor();
    ensure!(steps < MAX_POINTS, "the range has over {MAX_POINTS} points; take a larger step");
    // A ratio seeds its trials, so it must be the same number however it was written.
    let rounded = |ratio: f64| (ratio * 1e6).round() / 1e6 + 0.0;
    Ok((0..=steps as u32).map(|index| rounded(from + step * f64::from(index))).collect())
}

fn parse_count(text: &str) -> Result<u32> {
    let is_count =
        |count: &f64| (1.0..=f64::from(u32::MAX)).contains(count) && count.fract() == 0.0;
    let count = text.parse().ok().filter(is_count);
    Ok(count.context("expected a count from 1 to 4e9, such as 500 or 1e6")? as u32)
}

fn parse_seconds(text: &str) -> Result<Duration> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.context("expected a number of seconds")
}

#[test]
fn ranges_include_both_ends() {
    assert_eq!(*parse_ratios("-0.3:0.1:0.1").unwrap(), [-0.3, -0.2, -0.1, 0.0, 0.1]);
    assert_eq!(*parse_ratios("-1..0.2").unwrap(), [-1.0, -0.5, 0.0]);
    assert_eq!(parse_ratios("-0").unwrap()[0].to_bits(), 0);
    for bad in ["", "4:5", "5..4", "4:0:5", "4:1e-9:5", "nan", "inf", "61", "1..2:3", "1:2:3:4"] {
        assert!(parse_ratios(bad).is_err(), "{bad}");
    }
}
