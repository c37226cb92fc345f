//! What each subcommand does.

mod decode;
mod encode;
mod fit;
mod identify;
mod in_json;
mod params;
mod pipeline;
mod reduce;
mod run;
mod shares;
mod wire;

use anyhow::Result;
use clap::CommandFactory;

use crate::args::{Cli, Command};
use crate::output::{Status, write_out};

pub(crate) fn run(command: Command) -> Result<Status> {
    match command {
        Command::Encode(args) => encode::run(&args),
        Command::Decode(args) => decode::run(&args),
        Command::Identify(args) => identify::run(&args),
        Command::Fit(args) => fit::run(&args),
        Command::Params(args) => params::run(&args).map(|()| Status::Success),
        Command::Reduce(args) => reduce::run(&args).map(|()| Status::Success),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "multitrial", &mut script);
            write_out(&script).map(|()| Status::Success)
        }
    }
}
