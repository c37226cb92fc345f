//! The flags for input and output.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use multitrial_dyn::{Field, Threads};
use multitrial_text::ReadError;

use super::search::parse_bytes;
use crate::input::{InputFormat, SoftForm, Source, Spelling};
use crate::note::note;
use crate::output::{OutputFormat, Style};

const DEFAULT_MAX_LINE: &str = "32MiB";

#[derive(Debug, Args)]
pub(crate) struct InputArgs {
    /// The input; without it, or with `-`, standard input
    #[arg(help_heading = None)]
    file: Option<PathBuf>,
    /// The longest line, and the longest word or matrix over several lines
    #[arg(long, value_name = "SIZE", default_value = DEFAULT_MAX_LINE, value_parser = parse_bytes, help_heading = "Limits")]
    max_line: u64,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Input and output")]
pub(crate) struct StreamArgs {
    /// The input's format
    #[arg(long, default_value = "text")]
    #[arg(value_parser = one_of(InputFormat::ALL, InputFormat::name, InputFormat::summary))]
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

/// A parser that accepts the `name` of any value in `all`, and shows each value's `summary` in the
/// help.
pub(super) fn one_of<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    name: fn(T) -> &'static str,
    summary: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let values = all.iter().map(move |&value| PossibleValue::new(name(value)).help(summary(value)));
    PossibleValuesParser::new(values).try_map(move |given| {
        all.iter().copied().find(|&value| name(value) == given).ok_or("no such value")
    })
}

impl Default for InputArgs {
    fn default() -> Self {
        Self { file: None, max_line: parse_bytes(DEFAULT_MAX_LINE).expect("the default is a size") }
    }
}

impl InputArgs {
    pub(crate) fn open(&self) -> Result<Source> {
        self.open_path(self.file.as_deref().unwrap_or(Path::new("-")))
    }

    fn open_path(&self, path: &Path) -> Result<Source> {
        let source = Source::open(path)?.max_line(self.max_line());
        Ok(source.on_note(|text| note(format_args!("note: {text}"))))
    }

    /// Reads the list that a flag takes, which is either the argument itself or the file of
    /// `@FILE`.
    pub(crate) fn list<T>(
        &self,
        argument: &str,
        read: impl FnOnce(Source) -> Result<T, ReadError>,
    ) -> Result<T> {
        match argument.strip_prefix('@') {
            Some(path) => read(self.open_path(Path::new(path))?).with_context(|| path.to_owned()),
            None => {
                let source = Source::from_bytes(argument.replace("..=", ".."));
                Ok(read(source.max_line(self.max_line()))?)
            }
        }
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
        let mut spelling = Spelling::from(self.from);
        spelling.signed = self.signed;
        spelling.little_endian = self.little_endian;
        spelling.wrap = self.wrap;
        spelling
    }

    /// Whether the input has a binary code's bits packed in bytes.
    pub(crate) fn is_packed(&self) -> bool {
        self.from.is_binary() || self.from == InputFormat::Hex
    }

    /// Checks that the input of a binary code's frames can hold their bytes.
    pub(crate) fn check_binary_frames(&self) -> Result<()> {
        ensure!(
            !matches!(self.from, InputFormat::Text | InputFormat::Octal),
            "the frames of a binary code are packed bytes; give --from raw or --from hex"
        );
        Ok(())
    }

    pub(crate) fn style(&self, field: &Field) -> Style {
        Style::new(field, self.to, self.little_endian)
    }

    /// Checks that the flags suit each other and the field, for an input of symbols.
    pub(crate) fn check(&self, field: &Field) -> Result<()> {
        ensure!(
            !self.from.is_soft(),
            "--from {} holds reliabilities; use it with `decode --soft`",
            self.from.name()
        );
        ensure!(
            self.from != InputFormat::Unpacked,
            "only `decode` reads --from unpacked; give --from bits or --from raw"
        );
        self.check_spelling(field)
    }

    /// Checks that the flags suit each other and the field, for an input of reliabilities.
    pub(crate) fn check_soft(&self, field: &Field, form: SoftForm) -> Result<()> {
        form.check_format(self.from)?;
        ensure!(
            !self.signed || form == SoftForm::Listed,
            "--signed is for symbols, and not for reliabilities; drop it"
        );
        self.check_spelling(field)
    }

    /// Checks the flags that vary a format.
    pub(crate) fn check_spelling(&self, field: &Field) -> Result<()> {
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
