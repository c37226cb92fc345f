//! Whole numbers, as programs and spreadsheets write them.

use multitrial_dyn::Number;
use multitrial_dyn::gf::{Integer, ParseIntegerError};

use crate::input::fault::{Fault, quote};

/// Past this, a floating-point number may have been rounded.
const EXACT_FLOATS: u64 = 1 << 53;

/// The sign of a cell, and the rest.
pub(crate) fn split_sign(cell: &str) -> (bool, &str) {
    match cell.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, cell.strip_prefix('+').unwrap_or(cell)),
    }
}

/// The value of an unsigned number; `None` if the text is not shaped like one.
pub(crate) fn parse_number(text: &str) -> Option<Result<Number, Fault>> {
    let all = |text: &str, radix| text.chars().all(|c| c.is_digit(radix));
    match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => (!digits.is_empty() && all(digits, 16)).then(|| parse_digits(text)),
        None if !text.starts_with(|c: char| c.is_ascii_digit()) => None,
        None if all(text, 10) => {
            Some(text.parse::<u64>().map(Number::from).or_else(|_| parse_digits(text)))
        }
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

pub(crate) fn parse_digits(text: &str) -> Result<Number, Fault> {
    match text.parse::<Integer>() {
        Ok(number) => Ok(number.into()),
        Err(ParseIntegerError::TooLarge) => {
            Err(format!("{} is larger than any field; check the separators", quote(text)))
        }
        Err(_) => Err(format!("{} is not a number", quote(text))),
    }
}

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
