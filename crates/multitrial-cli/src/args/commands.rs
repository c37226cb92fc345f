//! The subcommands, and their help.

use anyhow::{Context, Result};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};

use multitrial_dyn::minimise::{Algorithm, Form};
use multitrial_dyn::{Radius, ShareFormat, SoftMethod};

use super::code::CodeArgs;
use super::field::FieldArgs;
use super::frames::{FrameArgs, RepairArgs};
use super::io::{InputArgs, ReportFormat, StreamArgs};
use super::search::{LimitArgs, SearchArgs, method_parser, parse_bytes, parse_radius};
use super::soft::SoftArgs;
use crate::input::read_offsets;

/// List decoding of Reed–Solomon codes, beyond half the minimum distance
#[derive(Debug, Parser)]
#[command(name = "multitrial", version, propagate_version = true)]
#[command(after_help = "Exit status: 0 if every word has a candidate, 1 if some word has none, \
    2 for bad arguments, bad input, a limit or an I/O error.")]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Turn messages into codewords
    #[command(after_help = "Example:\n  echo '6 10 2 0' | multitrial encode --field 17 -n 16 -k 4")]
    Encode(EncodeArgs),
    /// Find the codewords closest to each word
    #[command(after_help = "Example:\n  echo '1 15 12 13 4 7 4 10 1 0 1 10 2 11 11 10' | \
        multitrial decode --field 17 -n 16 -k 4")]
    Decode(DecodeArgs),
    /// Find the cyclic Reed–Solomon code or the binary BCH code that some words belong to
    #[command(
        after_help = "Example:\n  echo 40 44 c6 97 37 40 ec 11 ec d6 69 31 f2 30 07 24 b6 31 e3 8e 7d e6 7a 95 f0 00 | \
        multitrial identify --from hex"
    )]
    Identify(IdentifyArgs),
    /// Show the radii that a code can reach, and what each costs
    #[command(after_help = "Example:\n  multitrial params -n 255 -k 120")]
    Params(ParamsArgs),
    /// Find the polynomials through most of a set of (x, y) points, or the secret of some shares
    #[command(after_help = "Example:\n  echo '{1: 47, 2: 9, 3: 57, 4: 62, 5: 30, 6: 72, 7: 1}' | \
        multitrial fit --field 101 -k 2")]
    Fit(FitArgs),
    /// Bring a polynomial matrix to a normal form
    #[command(after_help = "Example:\n  echo '[[x^3, 0], [2*x^2 + x + 1, 1]]' | \
        multitrial reduce --field 7 --form popov")]
    Reduce(ReduceArgs),
    /// Write the completions for a shell
    #[command(after_help = "Example:\n  multitrial completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub(crate) struct EncodeArgs {
    #[command(flatten)]
    pub(crate) code: CodeArgs,
    #[command(flatten)]
    pub(crate) frames: FrameArgs,
    #[command(flatten)]
    pub(crate) stream: StreamArgs,
    #[command(flatten)]
    pub(crate) limits: LimitArgs,
}

#[derive(Debug, Args)]
#[command(mut_arg("method", |method| method.value_parser(method_parser(SoftMethod::ALL)).requires_if(SoftMethod::KoetterVardy.name(), "soft")))]
pub(crate) struct DecodeArgs {
    #[command(flatten)]
    pub(crate) code: CodeArgs,
    #[command(flatten)]
    pub(crate) frames: FrameArgs,
    #[command(flatten)]
    pub(crate) repair: RepairArgs,
    #[command(flatten, next_help_heading = "Decoding")]
    pub(crate) search: SearchArgs,
    #[command(flatten)]
    pub(crate) soft: SoftArgs,
    #[command(flatten)]
    pub(crate) stream: StreamArgs,
}

impl DecodeArgs {
    /// The offsets of `--erasures`, rising.
    pub(crate) fn erasures(&self) -> Result<Vec<u64>> {
        let Some(list) = &self.repair.erasures else { return Ok(Vec::new()) };
        let read = |source| read_offsets(source, self.search.limits.max_length);
        self.stream.input.list(list, read).context("--erasures")
    }
}

#[derive(Debug, Args)]
#[command(mut_arg("field", |field| field.help("The field's order [default: the least power of two that holds the words]")))]
#[command(mut_arg("modulus", |modulus| modulus.requires("field").help("The only modulus to try")))]
#[command(mut_arg("threads", |threads| threads.hide(true)))]
#[command(mut_arg("short_last", |short_last| short_last.hide(true)))]
pub(crate) struct IdentifyArgs {
    #[command(flatten)]
    pub(crate) field: FieldArgs,
    /// The symbols in a word, where the input does not show it. For a packed BCH word, its bits or its bytes [default: a line, or all of a binary input]
    #[arg(short = 'n', long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    pub(crate) length: Option<u16>,
    #[command(flatten)]
    pub(crate) frames: FrameArgs,
    #[command(flatten)]
    pub(crate) stream: StreamArgs,
}

#[derive(Debug, Args)]
#[command(mut_arg("field", |field| field.required_unless_present("shares")))]
pub(crate) struct FitArgs {
    #[command(flatten)]
    pub(crate) field: FieldArgs,
    /// The polynomials have degree below K [default: the least that fits far better than chance]
    #[arg(short = 'k', long, value_name = "K")]
    pub(crate) dimension: Option<usize>,
    /// Also give each polynomial's value at X [default with --shares: 0]
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub(crate) at: Option<String>,
    /// An x may repeat, and any of its y may be right
    #[arg(long, requires = "dimension", conflicts_with = "shares")]
    pub(crate) alternatives: bool,
    /// A share a line: Vault's hex or base64; x-HEX with a polynomial for each byte; or as ssss-split writes
    #[arg(long, value_name = "FORMAT", value_parser = share_parser(), ignore_case = true)]
    #[arg(conflicts_with_all = ["from", "signed", "wrap", "little_endian", "explain"])]
    pub(crate) shares: Option<ShareFormat>,
    #[command(flatten, next_help_heading = "Decoding")]
    pub(crate) search: SearchArgs,
    #[command(flatten)]
    pub(crate) stream: StreamArgs,
}

fn share_parser() -> impl TypedValueParser<Value = ShareFormat> {
    PossibleValuesParser::new(ShareFormat::ALL.iter().map(|format| format.name()))
        .try_map(|name| name.parse())
}

#[derive(Debug, Args)]
#[command(mut_arg("length", |length| length.required_unless_present_any(["code", "points"]).help("The symbols in a word")))]
#[command(mut_arg("field", |field| field.help("The field's order, for costs and chance codewords [default: the least power of two that has N points]")))]
pub(crate) struct ParamsArgs {
    /// Also show what so many words reach with --joint. --radius then counts their columns
    #[arg(long, value_name = "I", value_parser = clap::value_parser!(u32).range(1..))]
    pub(crate) interleave: Option<u32>,
    /// Show only this radius: a number, or `max`
    #[arg(long, value_name = "T", value_parser = parse_radius)]
    pub(crate) radius: Option<Radius>,
    /// Go on past the Johnson bound, as far as a search does within the limits
    #[arg(long)]
    pub(crate) search: bool,
    /// The output's format
    #[arg(long, value_enum, default_value_t)]
    pub(crate) to: ReportFormat,
    #[command(flatten)]
    pub(crate) code: CodeArgs,
    #[command(flatten)]
    pub(crate) limits: LimitArgs,
}

#[derive(Debug, Args)]
#[command(mut_arg("field", |field| field.required(true)))]
pub(crate) struct ReduceArgs {
    #[command(flatten)]
    pub(crate) field: FieldArgs,
    /// An integer for each column, added to its degrees: 0,-3,5 or @FILE [default: zeros]
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub(crate) shift: Option<String>,
    /// The form to reach. Rows always come by rising pivot column
    #[arg(long, value_enum, default_value = "weak-popov")]
    pub(crate) form: FormName,
    /// Also write the unimodular U for which U times the input is the result, above zero rows
    #[arg(long)]
    pub(crate) transform: bool,
    /// The algorithm. Canonical forms are the same from each
    #[arg(long, value_enum, default_value = "auto")]
    pub(crate) algorithm: AlgorithmName,
    /// The output's format
    #[arg(long, value_enum, default_value_t)]
    pub(crate) to: ReportFormat,
    #[command(flatten)]
    pub(crate) input: InputArgs,
    /// The highest degree that an entry may have, at most 2^24
    #[arg(long, value_name = "D", default_value_t = 1 << 20, help_heading = "Limits")]
    #[arg(value_parser = clap::value_parser!(u32).range(..=1 << 24))]
    pub(crate) max_degree: u32,
    /// The most memory, as estimated
    #[arg(long, value_name = "SIZE", default_value = "2GiB", value_parser = parse_bytes, help_heading = "Limits")]
    pub(crate) max_memory: u64,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum FormName {
    #[value(alias = "ordered-weak-popov")]
    WeakPopov,
    Popov,
    Hermite,
}

impl From<FormName> for Form {
    fn from(name: FormName) -> Self {
        match name {
            FormName::WeakPopov => Self::OrderedWeakPopov,
            FormName::Popov => Self::Popov,
            FormName::Hermite => Self::Hermite,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum AlgorithmName {
    Auto,
    MuldersStorjohann,
    Alekhnovich,
    Approximant,
}

impl From<AlgorithmName> for Algorithm {
    fn from(name: AlgorithmName) -> Self {
        match name {
            AlgorithmName::Auto => Self::Auto,
            AlgorithmName::MuldersStorjohann => Self::MuldersStorjohann,
            AlgorithmName::Alekhnovich => Self::Alekhnovich,
            AlgorithmName::Approximant => Self::Approximant,
        }
    }
}
