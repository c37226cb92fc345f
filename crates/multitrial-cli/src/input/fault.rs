//! How the reader complains.

/// What is wrong with one word, and the cure. The others can still be read.
pub(crate) type Fault = String;

/// The text in backquotes, shortened, and with control characters spelled out.
pub(super) fn quote(text: &str) -> String {
    const MOST: usize = 48;
    let shown = text.trim().chars().take(MOST).map(|c| match c {
        '\t' => " ".to_owned(),
        _ if c.is_control() => c.escape_default().to_string(),
        _ => c.to_string(),
    });
    let more = if text.trim().chars().nth(MOST).is_some() { "…" } else { "" };
    format!("`{}{more}`", shown.collect::<String>())
}

/// `1 cell`, `2 cells`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
