//! The flags that other programs take from the command, so that they name a code as it does.

use anyhow::Result;
use clap::Args;
use multitrial_dyn::{Code, Options};

use super::code::CodeArgs;
use super::io::InputArgs;
use super::search::LimitArgs;

/// The command's flags for a code and for the limits. Flatten them into a `clap` parser.
#[derive(Debug, Args)]
pub struct CodeFlags {
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

impl CodeFlags {
    /// Builds the code that the flags name.
    ///
    /// # Errors
    /// If the flags name no code, or a list's file cannot be read.
    pub fn code(&self) -> Result<Code> {
        Ok(self.code.resolve(&self.limits, &InputArgs::default())?.build()?)
    }

    /// The default options of a decoder, within the limits that the flags set.
    pub fn options(&self) -> Options {
        self.limits.options()
    }
}
