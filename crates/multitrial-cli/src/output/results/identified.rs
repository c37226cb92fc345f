//! The result of `identify`.

use crate::output::{OutputFormat, json_chance, json_string};

/// The line that `identify` writes for the code that these `flags` name.
pub(crate) fn identified(flags: &str, log10_chance: f64, format: OutputFormat) -> String {
    if format != OutputFormat::Json {
        return format!("{flags}\n");
    }
    format!("{{\"flags\":{},\"log10_chance\":{}}}\n", json_string(flags), json_chance(log10_chance))
}
