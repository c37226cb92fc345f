//! What stands in the output for bad input.

use multitrial_dyn::Symbols;

use super::{OutputFormat, Page, Style, json_string};
use crate::input::Place;

/// Keeps the place of a word that has no result: a line, or `len` zeros.
pub(crate) fn refuse(page: &mut Page, style: Style, len: usize, place: Place, fault: &str) {
    page.tally.bad += 1;
    page.note(format_args!("error: {place}: {fault}"));
    match style.format {
        OutputFormat::Text => page.print(format_args!("# {place}: refused\n")),
        OutputFormat::Json => page.out.extend(json_error(&format!("{place}: {fault}")).as_bytes()),
        OutputFormat::Hex | OutputFormat::Raw => {
            let mut zeros = Symbols::new();
            zeros.resize(len);
            style.symbols(&mut page.out, &zeros);
        }
    }
}

pub(crate) fn json_error(message: &str) -> String {
    format!("{{\"error\":{}}}\n", json_string(message))
}
