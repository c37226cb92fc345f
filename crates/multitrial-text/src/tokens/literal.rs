//! Python's `b'…'`.

use crate::fault::{Fault, quote};

/// What stands between the quotes of the literal that `text` starts with.
pub(crate) fn inside(text: &str) -> Option<&str> {
    let [b'b', mark @ (b'\'' | b'"'), rest @ ..] = text.as_bytes() else { return None };
    let mut escaped = false;
    let len = rest.iter().position(|byte| {
        let ends = byte == mark && !escaped;
        escaped = *byte == b'\\' && !escaped;
        ends
    });
    Some(&text[2..][..len?])
}

/// The bytes of a literal, given what stands between its quotes. Only the escapes that Python defines are read.
pub(crate) fn unescape(inside: &str) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    let mut rest = inside;
    while !rest.is_empty() {
        let digits = |start: usize, most: usize, radix: u32| {
            let len = rest[start..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
            u8::from_str_radix(&rest[start..start + len], radix)
                .ok()
                .map(|byte| (byte, start + len))
        };
        let next = match *rest.as_bytes() {
            [b'\\', b'x', ..] => digits(2, 2, 16).filter(|&(_, len)| len == 4),
            [b'\\', b'0'..=b'7', ..] => digits(1, 3, 8),
            [b'\\', name, ..] => {
                let index = b"\\'\"abfnrtv".iter().position(|&known| known == name);
                index.map(|index| (b"\\'\"\x07\x08\x0c\n\r\t\x0b"[index], 2))
            }
            [byte, ..] => byte.is_ascii().then_some((byte, 1)),
            [] => None,
        };
        let (byte, len) = next.ok_or_else(|| {
            format!("the bytes at {} are not as Python prints them; paste their repr", quote(rest))
        })?;
        bytes.push(byte);
        rest = &rest[len..];
    }
    Ok(bytes)
}
