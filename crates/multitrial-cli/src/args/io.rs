//! The flags for input and output.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use clap::{Args, ValueEnum};
use multitrial_dyn::{Field, Threads};

use super::search::parse_bytes;
use crate::input::{InputFormat, SoftForm, Source, Spelling};
use crate::output::{OutputFormat, Style};

#[derive(Debug, Args)]
pub(crate) struct InputArgs {
    /// The input; without it, or with `-`, standard input
    #[arg(help_heading = None)]
    file: Option<PathBuf>,
    /// The longest line, and the longest word or matrix over several lines
    #[arg(long, value_name = "SIZE", default_value = "32MiB", value_parser = parse_bytes, help_heading = "Limits")]
    max_line: u64,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Input and output")]
pub(crate) struct StreamArgs {
    /// The input's format
    #[arg(long, value_enum, default_value_t)]
    from: InputFormat,
    /// Text has bytes from -128 to 127, as Java prints them
    #[arg(long)]
    signed: bool,
    /// Line ends mean nothing, and words follow one another
    #[arg(long)]
    wrap: bool,
    /// A raw symbol has its low byte first
    #[arg(long)]
    little_endian: bool,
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

    pub(crate) fn spelling(&self) -> Spelling {
        let &Self { from: format, signed, little_endian, wrap, .. } = self;
        Spelling { format, signed, little_endian, wrap }
    }

    pub(crate) fn style(&self, field: &Field) -> Style {
        Style::new(field, self.to, self.little_endian)
    }

    pub(crate) fn check(&self, field: &Field) -> Result<()> {
        ensure!(
            !matches!(self.from, InputFormat::F32 | InputFormat::Npy),
            "--from f32 and --from npy hold reliabilities; use them with `decode --soft`"
        );
        self.check_spelling(field)
    }

    pub(crate) fn check_soft(&self, field: &Field, form: SoftForm) -> Result<()> {
        let is_listed = form == SoftForm::Listed;
        match self.from {
            InputFormat::Text => {}
            InputFormat::F32 | InputFormat::Npy | InputFormat::Hex
                if is_listed == (self.from == InputFormat::Hex) => {}
            _ if is_listed => bail!("--soft listed is read from text or hex; change --from"),
            _ => bail!(
                "--soft bits and --soft symbols are read from text, f32 or npy; change --from"
            ),
        }
        ensure!(
            !self.signed || is_listed,
            "--signed is for symbols, and not for reliabilities; drop it"
        );
        self.check_spelling(field)
    }

    fn check_spelling(&self, field: &Field) -> Result<()> {
        ensure!(
            !self.little_endian || self.from.is_binary() || self.to == OutputFormat::Raw,
            "--little-endian orders the bytes of raw symbols; use it with --from raw, --from base64 or --to raw"
        );
        ensure!(
            !self.signed || self.from == InputFormat::Text,
            "--signed is for decimal text; drop it, or drop --from"
        );
        ensure!(
            !self.signed || field.bits() <= 8,
            "--signed is for bytes, and the field has {} elements; drop it",
            field.order()
        );
        Ok(())
    }
}
