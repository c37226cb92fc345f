//! The `multitrial` command. It reads arguments and input, and writes results; the mathematics is
//! the library's.
//!
//! The command is a library so that Cargo can compile it at the same time as `multitrial-dyn`, and
//! so that the simulation can take its [`CodeFlags`]. To use the decoder from Rust, depend on
//! `multitrial-dyn` instead.

mod args;
mod command;
mod input;
mod note;
mod output;

use std::process::ExitCode;

use clap::Parser;

pub use crate::args::CodeFlags;

#[doc(hidden)]
pub fn main() -> ExitCode {
    let status = match command::run(args::Cli::parse().command) {
        Ok(status) => status,
        Err(error) if output::is_closed_pipe(&error) => output::Status::Success,
        Err(error) => {
            note::note(format_args!("error: {error:#}{}", output::suggest_search(&error)));
            output::Status::Failure
        }
    };
    ExitCode::from(status as u8)
}
