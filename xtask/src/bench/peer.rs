//! The small programs that time other decoders.

use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) fn peer(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(file)
}

/// The one number that a peer's program prints.
pub(crate) fn printed_seconds(command: &mut Command) -> Option<f64> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    String::from_utf8(output.stdout).ok()?.trim().parse().ok()
}
