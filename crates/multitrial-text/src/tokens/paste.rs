//! What notebooks, chats and spreadsheets put around the data, or in its place.

/// The line without a Markdown fence, a notebook's prompt, or a spreadsheet's quotes.
pub(crate) fn content(line: &str) -> &str {
    let text = line.trim();
    if text.strip_prefix("```").is_some_and(|language| language.chars().all(char::is_alphabetic)) {
        return "";
    }
    let inner = after_prompt(text).or_else(|| inside_quotes(text));
    polynomial(inner.unwrap_or(text).trim()).or(inner).unwrap_or(line)
}

/// The polynomial in `Poly(x + 1, GF(17))`, which `galois` prints, or in `f(x) = x + 1`.
fn polynomial(text: &str) -> Option<&str> {
    let printed = || Some(text.strip_prefix("Poly(")?.strip_suffix("))")?.rsplit_once(", GF(")?.0);
    let named = || {
        text.strip_prefix(char::is_alphabetic)?.strip_prefix("(x)")?.trim_start().strip_prefix('=')
    };
    printed().or_else(named)
}

/// IPython writes `Out[3]:`, and Mathematica `Out[3]=`.
fn after_prompt(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("Out[")?.trim_start_matches(|c: char| c.is_ascii_digit());
    rest.strip_prefix(']')?.strip_prefix([':', '='])
}

/// A spreadsheet quotes a whole line that was pasted into one cell.
fn inside_quotes(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('"')?.trim_end_matches([',', ';']).strip_suffix('"')?;
    (!inside.contains('"')).then_some(inside)
}

/// The error value that `text` starts with, if it does. Such values are cells, and not comments.
pub(crate) fn spreadsheet_error(text: &str) -> Option<&str> {
    let known = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];
    known.into_iter().find(|error| text.starts_with(error)).or_else(|| {
        // Other error values are known by their shape: `#SPILL!`, `#NV`, `#¡REF!`, or a narrow column's `####`.
        let cell = &text[..text.find([' ', ',', ';', '\t'])?];
        let name = cell.strip_prefix('#')?;
        let is_shaped =
            name.len() > 1 && !name.contains(|c: char| c.is_lowercase() || c.is_ascii_digit());
        let next = text[cell.len()..].strip_prefix([',', ';', '\t'])?.trim_start();
        (is_shaped && next.starts_with(|c: char| c.is_ascii_digit() || c == '#')).then_some(cell)
    })
}
