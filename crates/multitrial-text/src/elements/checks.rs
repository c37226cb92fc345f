//! What is a symbol, in every spelling.

use multitrial_dyn::{Field, Number, Slice};

use crate::error::{Result, fail};
use crate::fault::{Fault, quote};
use crate::format::InputFormat;

/// An element, or `None` for an erasure.
pub(crate) type Symbol = Option<Number>;

pub(crate) fn is_erasure(cell: &str) -> bool {
    matches!(cell, "?" | "None" | "null")
}

/// Whether the cell is what other programs write for a missing value. That may also stand for a mistake,
/// so it is no erasure.
pub(crate) fn is_missing(cell: &str) -> bool {
    cell.starts_with('#')
        || ["nan", "na", "n/a", "_", "-"].iter().any(|mark| cell.eq_ignore_ascii_case(mark))
}

pub(crate) fn check_holds_symbols(format: InputFormat) -> Result<()> {
    if format.is_array() {
        fail!("the format {} holds reliabilities or single bits, and no symbols", format.name());
    }
    Ok(())
}

fn outside_field(what: &str, field: &Field) -> Fault {
    let order = field.order();
    if field.is_subfield() {
        return format!("{what} is outside the subfield; use numbers below {order}");
    }
    format!("{what} is outside the field; use numbers below {order}, or change --field")
}

/// The number that was read from `cell`, if it is an element.
#[inline]
pub(super) fn checked(field: &Field, number: Number, cell: &str) -> Result<Number, Fault> {
    if field.contains(&number) { Ok(number) } else { Err(outside_field(&quote(cell), field)) }
}

/// Checks that symbols which came as bytes are elements.
pub(crate) fn check_raw(field: &Field, symbols: Slice<'_>) -> Result<(), Fault> {
    let (noun, largest) = match (symbols.as_bytes(), symbols.as_pairs()) {
        (Some(bytes), _) => {
            ("byte", u64::from(bytes.iter().fold(0, |most, &b| b.max(most))).into())
        }
        (_, Some(pairs)) => {
            let largest = pairs.iter().fold(0, |most, &pair| u16::from_ne_bytes(pair).max(most));
            ("symbol", u64::from(largest).into())
        }
        _ => ("symbol", symbols.iter().max().unwrap_or_default()),
    };
    if field.contains(&largest) {
        Ok(())
    } else {
        Err(outside_field(&format!("the {noun} {largest}"), field))
    }
}
