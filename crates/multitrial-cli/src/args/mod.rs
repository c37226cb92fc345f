//! The command line.

mod code;
mod commands;
mod field;
mod frames;
mod io;
mod search;
mod shared;
mod soft;

pub(crate) use commands::{
    Cli, Command, DecodeArgs, EncodeArgs, FitArgs, IdentifyArgs, ParamsArgs, ReduceArgs,
};
pub(crate) use frames::{Emit, FrameArgs};
pub(crate) use io::{InputArgs, ReportFormat, StreamArgs};
pub(crate) use search::SearchArgs;
pub use shared::CodeFlags;
