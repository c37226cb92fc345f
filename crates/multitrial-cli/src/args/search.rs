//! The flags that shape a decoder.

use anyhow::{Context, Result, ensure};
use clap::Args;
use clap::builder::PossibleValuesParser;
use multitrial_dyn::gf::Integer;
use multitrial_dyn::{Limits, Method, Mode, Options, Radius, SoftMethod};

#[derive(Debug, Args)]
pub(crate) struct SearchArgs {
    /// Errors to reach, or `max` for the most within the limits [default: what s ≤ 4 and ℓ ≤ 16 reach]
    #[arg(long, value_name = "T", value_parser = parse_radius)]
    radius: Option<Radius>,
    /// List every codeword within the radius, not only the closest
    #[arg(long)]
    pub(crate) all: bool,
    /// Let the radius pass the Johnson bound, within the limits. The list is still complete
    #[arg(long)]
    pub(crate) search: bool,
    /// Same answers, different work
    #[arg(long, value_parser = method_parser(&[]), default_value_t = Method::default().name().into())]
    method: String,
    /// Same answers, without the re-encoding transformation
    #[arg(long)]
    no_reencode: bool,
    /// Same answers, by the paper's micro-steps: no product steps, rational interpolation or guesses under the Johnson bound
    #[arg(long, overrides_with = "shortcuts")]
    no_shortcuts: bool,
    /// Keep the shortcuts under --explain
    #[arg(long)]
    shortcuts: bool,
    /// Take the paper's steps, and show each on standard error: (s, ℓ, τ), degrees, defect, row reductions and roots
    #[arg(long)]
    pub(crate) explain: bool,
    #[command(flatten)]
    pub(crate) limits: LimitArgs,
}

#[derive(Debug, Args)]
pub(crate) struct LimitArgs {
    /// The longest code
    #[arg(long, value_name = "N", default_value_t = 1 << 20, help_heading = "Limits")]
    pub(crate) max_length: usize,
    /// The most memory for one word, as estimated
    #[arg(long, value_name = "SIZE", default_value = "2GiB", value_parser = parse_bytes, help_heading = "Limits")]
    max_memory: u64,
    /// The most field multiplications for one word, as estimated
    #[arg(long, value_name = "COUNT", default_value = "1e12", value_parser = parse_count, help_heading = "Limits")]
    max_multiplications: u64,
}

/// The memory for each number of a soft word, which is held three times: as it arrives, as it is
/// parsed, and as it is stored.
const BYTES_PER_RELIABILITY: u64 = 24;

pub(super) fn parse_radius(text: &str) -> Result<Radius> {
    match text {
        "max" => Ok(Radius::Max),
        _ => text.parse().map(Radius::Errors).ok().context("expected a number of errors, or `max`"),
    }
}

pub(super) fn parse_bytes(text: &str) -> Result<u64> {
    parse_size::Config::new()
        .with_binary()
        .parse_size(text)
        .context("expected a size such as 512MiB")
}

fn parse_count(text: &str) -> Result<u64> {
    if let Ok(count) = text.parse::<Integer>() {
        return Ok(count.to_u64().unwrap_or(u64::MAX));
    }
    let count: f64 = text.parse().unwrap_or(f64::NAN);
    ensure!(count >= 0.0, "expected a count such as 1e13");
    Ok(count as u64)
}

/// A parser for the names of all the hard-decision methods and of these `soft` methods.
pub(super) fn method_parser(soft: &[SoftMethod]) -> PossibleValuesParser {
    let mut names = Vec::from_iter(Method::ALL.iter().map(|method| method.name()));
    names.extend(
        soft.iter().filter(|&&method| method != SoftMethod::default()).map(|method| method.name()),
    );
    PossibleValuesParser::new(names)
}

impl LimitArgs {
    /// The default options, within these limits.
    pub(crate) fn options(&self) -> Options {
        Options::new().limits(self.limits())
    }

    fn limits(&self) -> Limits {
        let limits = Limits::new().max_length(self.max_length).max_bytes(self.max_memory);
        limits.max_multiplications(self.max_multiplications)
    }

    /// Checks that a word with so many reliabilities fits the memory limit.
    pub(crate) fn check_soft_word(&self, numbers: usize) -> Result<()> {
        ensure!(
            (numbers as u64).saturating_mul(BYTES_PER_RELIABILITY) <= self.max_memory,
            "a word of {numbers} reliabilities passes the memory limit; use --soft listed, or raise --max-memory"
        );
        Ok(())
    }
}

impl SearchArgs {
    /// The options for words of reliabilities.
    pub(crate) fn soft_options(&self) -> Result<Options> {
        let method = SoftMethod::ALL.iter().copied().find(|method| method.name() == self.method);
        let method = method.context("--soft takes --method multi-trial or koetter-vardy")?;
        Ok(self.limits.options().soft_method(method).mode(self.mode()))
    }

    fn mode(&self) -> Mode {
        if self.all { Mode::All } else { Mode::Closest }
    }

    pub(crate) fn options(&self) -> Options {
        let method = Method::ALL.iter().copied().find(|method| method.name() == self.method);
        self.limits
            .options()
            .radius(self.radius.unwrap_or_default())
            .search(self.search)
            .method(method.unwrap_or_default())
            .shortcuts(self.shortcuts || !(self.no_shortcuts || self.explain))
            .mode(self.mode())
            .reencode(!self.no_reencode)
    }
}
