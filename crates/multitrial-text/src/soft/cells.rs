//! From the cells of text to ratios and weights.

use crate::elements::{check_groups, is_erasure, is_missing, without_prefix};
use crate::fault::{Fault, quote};
use crate::tokens::Row;

/// The size of the ratio that a bit of the format `bits` gets. It is ln 999, which says that one such
/// bit in a thousand is wrong.
pub const HARD_BIT_RATIO: f32 = 6.906_755;

/// Spreadsheets may write a negative number in parentheses, and word processors change its sign to `−`.
pub(super) fn float(cell: &str) -> Result<f64, Fault> {
    let typeset = || {
        let inside = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let text = inside.map_or_else(|| cell.to_owned(), |size| format!("-{}", size.trim()));
        text.replace('−', "-").replace('∞', "inf").parse()
    };
    cell.parse().or_else(|_| typeset()).map_err(|_| format!("{} is not a number", quote(cell)))
}

/// Whether a cell is meant as a number. A mark for a missing value must keep its place, and so is no heading.
pub(super) fn is_number(cell: &str) -> bool {
    float(cell).is_ok() || is_missing(cell)
}

/// Whether a cell of the format `bits` is data.
pub(super) fn is_bits(cell: &str) -> bool {
    is_erasure(cell) || without_prefix(cell, 2).chars().all(|c| matches!(c, '0' | '1' | '?'))
}

/// Sets `ratios` to those of a row of the format `bits`. A lone `?` among groups of `symbol_bits` bits
/// stands for a whole group. Where no length checks the row, `is_wrapped` asks for equal groups.
pub(super) fn hard_bits(
    row: &Row,
    symbol_bits: usize,
    is_wrapped: bool,
    ratios: &mut Vec<f64>,
) -> Result<(), Fault> {
    ratios.clear();
    let is_by_symbol = check_groups(row, is_wrapped)? == Some(symbol_bits);
    for cell in row.cells() {
        if is_erasure(cell) {
            ratios.resize(ratios.len() + if is_by_symbol { symbol_bits } else { 1 }, 0.0);
            continue;
        }
        for digit in without_prefix(cell, 2).bytes() {
            ratios.push(match digit {
                b'0' => HARD_BIT_RATIO.into(),
                b'1' => (-HARD_BIT_RATIO).into(),
                b'?' => 0.0,
                _ => {
                    return Err(format!(
                        "{} is not bits; write 0, 1, or ? for a lost bit, or drop --from bits",
                        quote(cell)
                    ));
                }
            });
        }
    }
    Ok(())
}

/// Where no length checks a row, `-0,25` or `1,05` would pass as two numbers. No list of integers is
/// written like that.
pub(super) fn check_decimal_commas(row: &Row) -> Result<(), Fault> {
    let is_digits = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit());
    if !row.has_commas || (row.len() != 2 && !row.mixes_spaces) {
        return Ok(());
    }
    let mut cells = row.cells();
    while let (Some(whole), Some(fraction)) = (cells.next(), cells.next()) {
        let is_telling = whole == "-0" || (fraction.len() > 1 && fraction.starts_with('0'));
        if is_telling && is_digits(whole.trim_start_matches('-')) && is_digits(fraction) {
            return Err(format!("`{whole},{fraction}` has a decimal comma; write a point"));
        }
    }
    Ok(())
}

/// The row's own fault, or the fault that a colon is among plain numbers.
pub(super) fn check_row(row: &Row) -> Result<(), Fault> {
    match &row.fault {
        Some(fault) => Err(fault.clone()),
        None if row.colons > 0 => Err(format!("{} has a colon; use --soft listed", row.quoted())),
        None => Ok(()),
    }
}
