//! The command line.

mod code;
mod commands;
mod field;
mod io;
mod search;

pub(crate) use commands::{Cli, Command, DecodeArgs, EncodeArgs, FitArgs, ParamsArgs, ReduceArgs};
pub(crate) use io::{ReportFormat, StreamArgs};
pub(crate) use search::SearchArgs;
