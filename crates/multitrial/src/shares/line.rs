//! One line of a share file.

use std::borrow::Cow;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::ShareFormat;

/// What lists, tables and word processors put around a share.
const WRAPPING: [char; 14] =
    ['"', '\'', '`', '“', '”', '‘', '’', ',', ';', '[', ']', '|', '\u{feff}', '\u{200b}'];
/// A hyphen, and what word processors turn it into.
const DASHES: [char; 6] = ['-', '‐', '‑', '–', '—', '−'];

/// x, and the bytes of y; or why there are none.
pub(super) type Reading = Result<(u64, Vec<u8>), &'static str>;

/// The line without its comment, label, bullet and quotes. It is empty if nothing else is there.
pub(super) fn content(line: &str, format: ShareFormat) -> &str {
    fn unwrapped(text: &str) -> &str {
        text.trim_matches(|c: char| c.is_whitespace() || WRAPPING.contains(&c))
    }
    if line.trim_start().starts_with("```") {
        return "";
    }
    // A token may hold a #.
    let mut marks = line.match_indices('#').map(|(at, _)| &line[..at]);
    let comment =
        marks.find(|before| before.ends_with(char::is_whitespace) || unwrapped(before).is_empty());
    let text = unwrapped(comment.unwrap_or(line));
    let label = text.rsplit_once(':').filter(|(_, rest)| !rest.is_empty());
    let text = match label {
        Some((label, _))
            if format == ShareFormat::Vault && label.to_lowercase().contains("token") =>
        {
            text
        }
        Some((_, share)) => unwrapped(share),
        None => text,
    };
    unwrapped(
        ["- ", "* ", "• "].iter().find_map(|bullet| text.strip_prefix(bullet)).unwrap_or(text),
    )
}

/// Whether this is words and small numbers, and so no share, not even a damaged one.
pub(super) fn is_prose(text: &str) -> bool {
    let is_word = |word: &str| {
        let (len, mut tail) = (word.chars().count(), word.chars().skip(1));
        let cased = (len <= 12 && text.contains(' '))
            || tail.clone().all(char::is_lowercase)
            || tail.all(char::is_uppercase);
        (len <= 24 && cased && word.chars().all(char::is_alphabetic))
            || (len <= 4 && word.chars().all(char::is_numeric))
    };
    let mut words = text.split(|c: char| !c.is_alphanumeric());
    let numbered = text
        .split_once(DASHES)
        .is_some_and(|(x, _)| x.trim().parse::<u64>().is_ok_and(|x| x < 1000));
    let worded = || text.chars().any(|c| c.is_alphabetic() && !c.is_ascii_hexdigit());
    // Vault prints its root token among the keys.
    let root_token =
        text.get(..19).is_some_and(|start| start.eq_ignore_ascii_case("initial root token:"));
    root_token
        || (!numbered && words.all(is_word) && (worded() || !text.contains(char::is_alphanumeric)))
}

pub(super) fn read(text: &str, format: ShareFormat) -> Reading {
    if format == ShareFormat::Vault {
        let is_hex = |byte: &&u8| byte.is_ascii_hexdigit() || **byte == b' ';
        let start = &text.as_bytes()[..text.len().min(256)];
        // A slip in hexadecimal can leave valid base64, which is hardly ever so like hexadecimal.
        let slipped =
            start.len() >= 20 && 10 * start.iter().filter(is_hex).count() >= 9 * start.len();
        return match hex_bytes(text) {
            Err(_) if !slipped => read_base64(text),
            bytes => bytes.and_then(split_last),
        };
    }
    let (head, y) = text.rsplit_once(DASHES).ok_or("it has no dash")?;
    let token = head.rsplit_once(DASHES).filter(|_| format == ShareFormat::Ssss);
    let x =
        token.map_or(head, |(_, x)| x).trim().parse().map_err(|_| "x is not a decimal number")?;
    Some((x, hex_bytes(y)?)).filter(|(_, y)| !y.is_empty()).ok_or("nothing follows the dash")
}

/// A share of Vault's in base64.
pub(super) fn read_base64(text: &str) -> Reading {
    let bytes = STANDARD_NO_PAD.decode(unspaced(text).trim_end_matches('='));
    split_last(bytes.map_err(|_| "it is neither hexadecimal nor base64")?)
}

fn split_last(mut bytes: Vec<u8>) -> Reading {
    let x = bytes.pop().filter(|_| !bytes.is_empty()).ok_or("it has fewer than two bytes")?;
    Ok((x.into(), bytes))
}

fn hex_bytes(text: &str) -> Result<Vec<u8>, &'static str> {
    let digits = unspaced(text);
    let digits =
        ["0x", "0X"].iter().find_map(|prefix| digits.strip_prefix(prefix)).unwrap_or(&digits);
    let mut bytes = vec![0; digits.len() / 2];
    match hex::decode_to_slice(digits, &mut bytes) {
        Ok(()) => Ok(bytes),
        Err(_) if digits.bytes().all(|byte| byte.is_ascii_hexdigit()) => {
            Err("it has an odd number of hexadecimal digits")
        }
        Err(_) => Err("it has a character that is not hexadecimal"),
    }
}

fn unspaced(text: &str) -> Cow<'_, str> {
    // No early exit, so that the loop is vectorised.
    let plain = text.bytes().fold(true, |all, byte| all & byte.is_ascii_graphic());
    if plain { text.into() } else { text.split_whitespace().collect::<String>().into() }
}
