//! The flags for soft decoding.

use clap::builder::TypedValueParser;
use clap::{ArgGroup, Args};

use super::io::one_of;
use crate::input::SoftForm;

#[derive(Debug, Args)]
#[command(next_help_heading = "Reliabilities")]
#[command(group = ArgGroup::new("weighed").args(["soft", "inner"]).multiple(true))]
pub(crate) struct SoftArgs {
    /// A word says how likely each symbol is. The result is a likely codeword, and no complete list
    #[arg(long, value_name = "FORM", value_parser = form_parser())]
    #[arg(conflicts_with_all = ["radius", "search", "explain", "no_reencode", "no_shortcuts", "shortcuts"])]
    pub(crate) soft: Option<SoftForm>,
    /// The most work for a word, from 0 to 9, each about four times the last. It also bounds --inner [default: 5]
    #[arg(long, value_name = "E", requires = "weighed", value_parser = clap::value_parser!(u8).range(..=9))]
    pub(crate) effort: Option<u8>,
}

fn form_parser() -> impl TypedValueParser<Value = SoftForm> {
    one_of(SoftForm::ALL, SoftForm::name, SoftForm::summary)
}
