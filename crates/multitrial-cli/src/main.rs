//! The `multitrial` command. It reads arguments and input, and writes results; the mathematics is
//! the library's.

mod args;
mod command;
mod input;
mod note;
mod output;
mod packing;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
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
