//! The flags for input and output.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use multitrial_dyn::{Field, Threads};

use super::search::parse_bytes;
use crate::input::{InputFormat, Source};
use crate::output::OutputFormat;

#[derive(Debug, Args)]
pub(crate) struct InputArgs {
    /// The input; without it, or with `-`, standard input
    file: Option<PathBuf>,
    /// The longest line, and the longest word or matrix over several lines
    #[arg(long, value_name = "SIZE", default_value = "32MiB", value_parser = parse_bytes, help_heading = "Limits")]
    max_line: u64,
}

#[derive(Debug, Args)]
pub(crate) struct StreamArgs {
    /// The input's format
    #[arg(long, value_enum, default_value_t)]
    pub(crate) from: InputFormat,
    /// The output's format
    #[arg(long, value_enum, default_value_t)]
    pub(crate) to: OutputFormat,
    /// How many words to work on at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    pub(crate) input: InputArgs,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum ReportFormat {
    /// For people
    #[default]
    Text,
    /// One object
    Json,
}

impl InputArgs {
    pub(crate) fn open(&self) -> Result<Source> {
        Source::open(self.file.as_deref())
    }

    pub(crate) fn max_line(&self) -> usize {
        usize::try_from(self.max_line).unwrap_or(usize::MAX)
    }
}

impl StreamArgs {
    pub(crate) fn threads(&self) -> Threads {
        self.threads.map_or_else(Threads::default, |count| Threads::new(count.into()))
    }

    pub(crate) fn check(&self, field: &Field) -> Result<()> {
        let (raw, order) =
            (self.from == InputFormat::Raw || self.to == OutputFormat::Raw, field.order());
        ensure!(
            !raw || order <= 256.into(),
            "the raw format is a byte a symbol, and the field has {order} elements; use hex or text"
        );
        Ok(())
    }
}
