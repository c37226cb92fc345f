//! The line of JSON that `fit` writes for bad input, as `decode` does for a bad word.

use anyhow::Result;

use crate::args::FitArgs;
use crate::output::{OutputFormat, json_error, write_out};

/// Passes `result` on. If it is an error and the output is JSON, the error is written there too.
pub(super) fn in_json<T>(args: &FitArgs, result: Result<T>) -> Result<T> {
    result.inspect_err(|error| {
        if args.stream.to == OutputFormat::Json {
            _ = write_out(json_error(&format!("{error:#}")).as_bytes());
        }
    })
}
