//! What stands in the output where there is no result.

use std::fmt::Display;

use crate::output::{OutputFormat, Page, Style, json_string};

/// Reports bad input that should have held some `words`, and writes a placeholder so that later
/// results keep their places. The placeholder is one comment in text, a line for each word in JSON,
/// and `zeros` zero bytes in a bare format.
pub(crate) fn refuse(
    page: &mut Page,
    style: Style,
    words: usize,
    zeros: usize,
    place: impl Display,
    fault: &str,
) {
    page.tally.bad += words as u64;
    page.note(format_args!("error: {place}: {fault}"));
    match style.format {
        OutputFormat::Text => page.print(format_args!("# {place}: refused\n")),
        OutputFormat::Json => {
            page.out.extend(json_error(&format!("{place}: {fault}")).repeat(words).bytes())
        }
        OutputFormat::Hex | OutputFormat::Raw if zeros == 0 => {}
        OutputFormat::Hex | OutputFormat::Raw => style.bytes(&mut page.out, &vec![0; zeros]),
    }
}

pub(crate) fn json_error(message: &str) -> String {
    format!("{{\"error\":{}}}\n", json_string(message))
}

/// Writes the result of `fit` when it has looked for k and found none.
pub(crate) fn no_dimension(page: &mut Page, style: Style) {
    let reason = "no k fits far better than chance; give more points, or give -k";
    page.tally.none += 1;
    match style.format {
        OutputFormat::Text => page.print(format_args!("{reason}\n")),
        OutputFormat::Json => page.print(format_args!(
            "{{\"radius\":null,\"reason\":\"{reason}\",\"candidates\":[],\"evidence\":\"none\"}}\n"
        )),
        OutputFormat::Hex | OutputFormat::Raw => page.note(format_args!("{reason}")),
    }
}
