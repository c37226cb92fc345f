//! The text of one share.

use std::borrow::Cow;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use crate::format::ShareFormat;
use crate::line::DASHES;

/// A share's x and the bytes of its y, or the reason why the text is no share.
pub(crate) type Reading = Result<(u64, Vec<u8>), &'static str>;

/// Below this length, base64 can consist of hexadecimal digits by chance.
pub(crate) const SHORT_TEXT: usize = 20;

pub(crate) fn read(text: &str, format: ShareFormat) -> Reading {
    if format == ShareFormat::Vault {
        return match hex_bytes(text) {
            Err(_) if !is_nearly_hex(text) => read_base64(text),
            bytes => bytes.and_then(split_last),
        };
    }
    let (head, y) = text.rsplit_once(DASHES).ok_or("it has no dash")?;
    let x = match head.rsplit_once(DASHES) {
        Some((_token, x)) if format == ShareFormat::Ssss => x,
        _ => head,
    };
    let x = x.trim().parse().map_err(|_| "x is not a decimal number")?;
    let y = hex_bytes(y)?;
    if y.is_empty() { Err("nothing follows the dash") } else { Ok((x, y)) }
}

/// A typing slip in hexadecimal can leave valid base64. True base64 is hardly ever nine tenths
/// hexadecimal digits.
fn is_nearly_hex(text: &str) -> bool {
    let start = &text.as_bytes()[..text.len().min(256)];
    let digits = start.iter().filter(|byte| byte.is_ascii_hexdigit() || **byte == b' ').count();
    start.len() >= SHORT_TEXT && 10 * digits >= 9 * start.len()
}

/// Reads a share of Vault's in base64.
pub(crate) fn read_base64(text: &str) -> Reading {
    let bytes = STANDARD_NO_PAD.decode(unspaced(text).trim_end_matches('='));
    split_last(bytes.map_err(|_| "it is neither hexadecimal nor base64")?)
}

/// Vault writes x as the last byte.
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
    // The loop has no early exit, so that it is vectorised.
    let plain = text.bytes().fold(true, |all, byte| all & byte.is_ascii_graphic());
    if plain { text.into() } else { text.split_whitespace().collect::<String>().into() }
}
