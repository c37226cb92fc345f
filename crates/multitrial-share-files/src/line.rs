//! What surrounds a share on its line, and the lines that hold no share.

use crate::format::ShareFormat;

/// What lists, tables and word processors put around a share.
const WRAPPING: [char; 14] =
    ['"', '\'', '`', '“', '”', '‘', '’', ',', ';', '[', ']', '|', '\u{feff}', '\u{200b}'];
const BULLETS: [&str; 3] = ["- ", "* ", "• "];
/// Words in the labels of the counts that Vault prints, such as `Key Threshold: 3`.
const COUNT_LABELS: [&str; 4] = ["shares", "threshold", "progress", "required"];
/// A hyphen, and what word processors turn it into.
pub(crate) const DASHES: [char; 6] = ['-', '‐', '‑', '–', '—', '−'];

/// The line without its comment, label, bullet and quotes. The result is empty if nothing else is there.
pub(crate) fn content(line: &str, format: ShareFormat) -> &str {
    if line.trim_start().starts_with("```") {
        return "";
    }
    without_label(&line[..comment_starts(line).next().unwrap_or(line.len())], format)
}

/// The text without its label, bullet and quotes.
pub(crate) fn without_label(text: &str, format: ShareFormat) -> &str {
    let text = unwrapped(text);
    let text = match text.rsplit_once(':').filter(|(_, rest)| !rest.is_empty()) {
        Some((label, value))
            if format == ShareFormat::Vault && is_no_key(label, unwrapped(value)) =>
        {
            text
        }
        Some((_, share)) => unwrapped(share),
        None => text,
    };
    unwrapped(BULLETS.iter().find_map(|bullet| text.strip_prefix(bullet)).unwrap_or(text))
}

/// Whether a labelled value of Vault's is a token or a count. Only its label tells it from a key.
fn is_no_key(label: &str, value: &str) -> bool {
    let label = label.to_lowercase();
    let is_count = value.split('/').all(|part| part.len() <= 3 && part.parse::<u8>().is_ok());
    label.contains("token") || (is_count && COUNT_LABELS.iter().any(|word| label.contains(word)))
}

fn unwrapped(text: &str) -> &str {
    text.trim_matches(is_wrapping)
}

fn is_wrapping(c: char) -> bool {
    c.is_whitespace() || WRAPPING.contains(&c)
}

/// The offsets at which a comment could start: each `#` that starts the line or follows a space. Any
/// other `#` belongs to a token.
pub(crate) fn comment_starts(line: &str) -> impl Iterator<Item = usize> {
    let first = line.len() - line.trim_start_matches(is_wrapping).len();
    let marks = line.match_indices('#').map(|(at, _)| at);
    marks.filter(move |&at| at == first || line[..at].ends_with(char::is_whitespace))
}

/// Whether the text has a root token or the nonce of a rekeying, which Vault prints among the keys.
fn is_vault_credential(text: &str) -> bool {
    let is_uuid = |word: &str| {
        word.split('-').map(str::len).eq([8, 4, 4, 4, 12])
            && word.bytes().all(|byte| byte == b'-' || byte.is_ascii_hexdigit())
    };
    let label = text.split_once(':').map(|(label, _)| label.to_lowercase());
    label.is_some_and(|label| label.ends_with("root token"))
        || text.rsplit([' ', '\t', '=']).next().is_some_and(is_uuid)
}

/// Whether the text is words and small numbers, and so no share, not even a damaged one.
pub(crate) fn is_prose(text: &str) -> bool {
    if is_vault_credential(text) {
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
