//! The result of `identify`.

use multitrial_dyn::Identified;

use crate::output::{OutputFormat, json_chance, json_string};

/// The output of `identify`, which has a line for each code.
pub(crate) fn identified(codes: &[Identified], format: OutputFormat) -> String {
    let line = |code: &Identified| match format {
        OutputFormat::Json => {
            let flags = json_string(&code.flags());
            let chance = json_chance(code.log10_chance());
            format!("{{\"flags\":{flags},\"log10_chance\":{chance}}}\n")
        }
        _ => code.flags() + "\n",
    };
    codes.iter().map(line).collect()
}
