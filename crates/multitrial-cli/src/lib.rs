//! The `multitrial` command. It reads arguments and input, and writes results; the mathematics is
//! the library's.
//!
//! It is a library only so that Cargo compiles it beside `multitrial-dyn`: a program has to wait
//! for its dependencies' machine code. Depend on that crate instead.

mod args;
mod command;
mod input;
mod note;
mod output;

use std::process::ExitCode;

use clap::Parser;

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
