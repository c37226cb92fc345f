//! A message that is written as a polynomial.

use multitrial_dyn::{Field, Notation, NotationError, Number};

use crate::elements::unreadable;
use crate::fault::{Fault, quote};

/// Where a message has the coefficients of its polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coefficients {
    /// The message starts with the constant term.
    ConstantFirst,
    /// The message ends with the constant term.
    ConstantLast,
    /// The message is made of values, so a polynomial is refused with advice.
    Nowhere,
}

/// The `len` symbols of the message, or `None` if the cell has no variable.
pub(super) fn message(
    cell: &str,
    field: &Field,
    len: usize,
    order: Coefficients,
) -> Option<Result<Vec<Number>, Fault>> {
    let most = u32::try_from(len - 1).unwrap_or(u32::MAX);
    let terms = match Notation::new(field).max_degree(most).polynomial(cell) {
        Ok(terms) if terms.last().is_some_and(|term| term.0 > 0) => terms,
        Err(NotationError::Degree { .. }) => {
            return Some(Err(format!(
                "{} has a degree above k - 1 = {most}; raise -k",
                quote(cell)
            )));
        }
        Err(error) if cell.contains('x') && cell.contains(['^', '*', '+']) => {
            return Some(Err(unreadable(cell, &error)));
        }
        _ => return None,
    };
    if order == Coefficients::Nowhere {
        return Some(Err(format!(
            "{} is a polynomial, and this code's message is its first k symbols; list them, or drop --systematic",
            quote(cell)
        )));
    }
    let mut symbols = vec![Number::ZERO; len];
    terms.into_iter().for_each(|(power, coefficient)| symbols[power as usize] = coefficient);
    if order == Coefficients::ConstantLast {
        symbols.reverse();
    }
    Some(Ok(symbols))
}
