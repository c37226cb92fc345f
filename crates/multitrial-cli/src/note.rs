//! Remarks for the person who runs the command.

use std::fmt;
use std::io::{self, Write as _};

/// A line on standard error. If that is closed, there is nobody to tell.
pub(crate) fn note(text: fmt::Arguments<'_>) {
    _ = writeln!(io::stderr(), "{text}");
}
