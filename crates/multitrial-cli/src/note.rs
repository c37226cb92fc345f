//! Remarks for the person who runs the command.

use std::fmt;
use std::io::{self, Write as _};

/// Writes a line to standard error. A failure is ignored, since there is nowhere left to report it.
pub(crate) fn note(text: fmt::Arguments<'_>) {
    _ = writeln!(io::stderr(), "{text}");
}
