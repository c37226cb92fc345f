//! Whole numbers, as programs and spreadsheets write them.

use multitrial_dyn::Number;
use multitrial_dyn::gf::Integer;

use crate::fault::{Fault, quote};

/// From this size on, a floating-point number may have been rounded.
const EXACT_FLOATS: u64 = 1 << 53;

/// Whether a cell is negative, and the cell without its sign.
pub(crate) fn split_sign(cell: &str) -> (bool, &str) {
    match cell.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, cell.strip_prefix('+').unwrap_or(cell)),
    }
}

/// The value of one to 16 bare digits, which is what most cells are. The radix is at most 16.
#[inline]
pub(crate) fn parse_short(digits: &str, radix: u32) -> Option<Number> {
    if !(1..=16).contains(&digits.len()) {
        return None;
    }
    let append = |high: u64, digit: u8| {
        Some(high * u64::from(radix) + u64::from(char::from(digit).to_digit(radix)?))
    };
    digits.bytes().try_fold(0, append).map(Number::from)
}

/// The value of an unsigned number, or `None` if the text is not shaped like a number.
pub(crate) fn parse_number(text: &str) -> Option<Result<Number, Fault>> {
    let all = |text: &str, radix| text.bytes().all(|byte| char::from(byte).is_digit(radix));
    let radix = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => Some(16),
        [b'0', b'o' | b'O', ..] => Some(8),
        [b'0', b'b' | b'B', ..] => Some(2),
        _ => None,
    };
    match radix {
        Some(radix) => parse_radix(&text[2..], radix, text),
        None if !text.starts_with(|c: char| c.is_ascii_digit()) => None,
        None if all(text, 10) => parse_radix(text, 10, text),
        None => {
            // Without a point or a signed exponent, `1e5` is more likely hexadecimal.
            let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "+0"));
            let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
            let is_float = (mantissa.contains('.') || exponent.starts_with(['+', '-']))
                && all(whole, 10)
                && all(fraction, 10);
            let exponent: i16 = exponent.parse().ok().filter(|_| is_float)?;
            Some(parse_float(text, whole, fraction, exponent.into()))
        }
    }
}

/// The value of bare digits from `cell`, or `None` if they are not digits of this radix.
pub(crate) fn parse_radix(digits: &str, radix: u32, cell: &str) -> Option<Result<Number, Fault>> {
    if digits.is_empty() || !digits.bytes().all(|byte| char::from(byte).is_digit(radix)) {
        return None;
    }
    if let Ok(small) = u64::from_str_radix(digits, radix) {
        return Some(Ok(small.into()));
    }
    let too_large = |_| format!("{} is larger than any field; check the separators", quote(cell));
    let text = match radix {
        10 => digits.to_owned(),
        16 => format!("0x{digits}"),
        _ => format!("0x{}", to_hexadecimal(digits, radix)),
    };
    Some(text.parse::<Integer>().map(Number::from).map_err(too_large))
}

/// Converts binary or octal digits, twelve at a time: that many make a whole number of hexadecimal digits.
fn to_hexadecimal(digits: &str, radix: u32) -> String {
    let append = |high, &digit: &u8| high * u64::from(radix) + u64::from(digit - b'0');
    let pieces = digits.as_bytes().rchunks(12).rev().map(|piece| piece.iter().fold(0, append));
    pieces.map(|piece| format!("{piece:0width$x}", width = 3 * radix.ilog2() as usize)).collect()
}

/// The value of a number with a point or an exponent, if it is a whole number beyond doubt.
fn parse_float(text: &str, whole: &str, fraction: &str, exponent: isize) -> Result<Number, Fault> {
    let digits = [whole, fraction].concat();
    let rounded = || {
        format!(
            "{} may have been rounded by a spreadsheet; format the cells as text, and enter every digit again",
            quote(text)
        )
    };
    let (value, rest) =
        digits.split_at_checked(whole.len().saturating_add_signed(exponent)).ok_or_else(rounded)?;
    if rest.contains(|digit| digit != '0') {
        return Err(format!(
            "{} is not a whole number; write integers, without thousands separators",
            quote(text)
        ));
    }
    if text.len() == whole.len() + 4
        && fraction == "000"
        && whole.len() <= 3
        && !whole.starts_with('0')
    {
        return Err(format!(
            "{} could be {whole} or {whole}000; write it without the point",
            quote(text)
        ));
    }
    let value = if value.is_empty() { Some(0) } else { value.parse().ok() };
    value.filter(|&value| value < EXACT_FLOATS).map(Number::from).ok_or_else(rounded)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_numbers_are_read_as_long_ones_are() {
        for (radix, highest) in [(2, "1"), (8, "7"), (10, "9"), (16, "F")] {
            for len in 0..=20 {
                let long = |digits: &str| parse_radix(digits, radix, digits).map(Result::unwrap);
                let digits = highest.repeat(len);
                assert_eq!(parse_short(&digits, radix), long(&digits).filter(|_| len <= 16));
                for odd in ["+", "-", " ", "?", "g", "٣"] {
                    assert_eq!(parse_short(&format!("{odd}{digits}"), radix), None);
                }
            }
        }
    }
}
