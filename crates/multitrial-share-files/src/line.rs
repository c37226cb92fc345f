//! What surrounds a share on its line, and the lines that hold no share.

use crate::format::ShareFormat;

/// What lists, tables and word processors put around a share.
const WRAPPING: [char; 14] =
    ['"', '\'', '`', '“', '”', '‘', '’', ',', ';', '[', ']', '|', '\u{feff}', '\u{200b}'];
const BULLETS: [&str; 3] = ["- ", "* ", "• "];
/// A hyphen, and what word processors turn it into.
pub(crate) const DASHES: [char; 6] = ['-', '‐', '‑', '–', '—', '−'];

/// The line without its comment, label, bullet and quotes. The result is empty if nothing else is there.
pub(crate) fn content(line: &str, format: ShareFormat) -> &str {
    if line.trim_start().starts_with("```") {
        return "";
    }
    let text = unwrapped(without_comment(line));
    let text = match text.rsplit_once(':').filter(|(_, rest)| !rest.is_empty()) {
        // The label is what tells a token of Vault's from a key.
        Some((label, _))
            if format == ShareFormat::Vault && label.to_lowercase().contains("token") =>
        {
            text
        }
        Some((_, share)) => unwrapped(share),
        None => text,
    };
    unwrapped(BULLETS.iter().find_map(|bullet| text.strip_prefix(bullet)).unwrap_or(text))
}

fn unwrapped(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || WRAPPING.contains(&c))
}

/// A `#` starts a comment only at the start of a line or after a space, since a token may hold one.
fn without_comment(line: &str) -> &str {
    let mut prefixes = line.match_indices('#').map(|(at, _)| &line[..at]);
    prefixes
        .find(|before| before.ends_with(char::is_whitespace) || unwrapped(before).is_empty())
        .unwrap_or(line)
}

/// Whether the text is words and small numbers, and so no share, not even a damaged one.
pub(crate) fn is_prose(text: &str) -> bool {
    // Vault prints its root token among the keys.
    const ROOT_TOKEN: &str = "initial root token:";
    if text.get(..ROOT_TOKEN.len()).is_some_and(|start| start.eq_ignore_ascii_case(ROOT_TOKEN)) {
        return true;
    }
    let starts_as_share = text
        .split_once(DASHES)
        .is_some_and(|(x, _)| x.trim().parse::<u64>().is_ok_and(|x| x < 1000));
    let mut words = text.split(|c: char| !c.is_alphanumeric());
    let is_past_hex = || text.chars().any(|c| c.is_alphabetic() && !c.is_ascii_hexdigit());
    !starts_as_share
        && words.all(|word| is_word(word, text) || is_small_number(word))
        && (is_past_hex() || !text.contains(char::is_alphanumeric))
}

/// Base64 mixes the cases, which only a short word in a sentence may do.
fn is_word(word: &str, sentence: &str) -> bool {
    const LONGEST: usize = 24;
    const LONGEST_OF_MIXED_CASE: usize = 12;
    let len = word.chars().count();
    let tail = || word.chars().skip(1);
    len <= LONGEST
        && word.chars().all(char::is_alphabetic)
        && (tail().all(char::is_lowercase)
            || tail().all(char::is_uppercase)
            || (len <= LONGEST_OF_MIXED_CASE && sentence.contains(' ')))
}

fn is_small_number(word: &str) -> bool {
    word.chars().count() <= 4 && word.chars().all(char::is_numeric)
}
