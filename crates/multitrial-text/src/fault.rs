//! The wording of faults.

/// What is wrong with one word, and the cure. The other words can still be read.
pub(crate) type Fault = String;

/// The text in backquotes, shortened, and with control characters spelled out.
pub(crate) fn quote(text: &str) -> String {
    const MOST_CHARS: usize = 48;
    let shown = text.trim().chars().take(MOST_CHARS).map(|c| match c {
        '\t' => " ".to_owned(),
        _ if c.is_control() => c.escape_default().to_string(),
        _ => c.to_string(),
    });
    let more = if text.trim().chars().nth(MOST_CHARS).is_some() { "…" } else { "" };
    format!("`{}{more}`", shown.collect::<String>())
}

/// The count with its noun, as in `1 cell` and `2 cells`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
