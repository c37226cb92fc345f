//! Every codeword of a small code, which makes the answer and its probability exact.

use gf::FiniteField;
use grs::Code;
use polymat::Interrupt;

use crate::found::FoundCodewords;

pub(crate) fn try_every_codeword<F: FiniteField>(
    code: &Code<F>,
    found: &mut FoundCodewords<'_, F>,
) {
    if let Some(subfield) = code.subfield() {
        return try_subcode(code, subfield.order(), found);
    }
    let field = code.field();
    let points = code.points().as_slice();
    let ones = vec![field.one(); points.len()];
    found.expect_every_codeword();
    // The messages count up like the digits of a number. Row j holds the values of the terms from
    // X^j on, over X^j, so only the rows of the changed digits are computed again.
    let mut digits = vec![0; code.dimension()];
    let mut changed = digits.len();
    let mut rows = vec![vec![field.zero(); points.len()]; digits.len() + 1];
    let mut values = rows[0].clone();
    loop {
        for power in (0..changed).rev() {
            let [row, higher] = &mut rows[power..=power + 1] else { continue };
            row.copy_from_slice(higher);
            field.mul_slice(row, points);
            field.axpy(row, field.element_u64(digits[power]).unwrap_or(field.zero()), &ones);
        }
        values.copy_from_slice(&rows[0]);
        found.add_values(&mut values);
        let has_next = |&digit: &u64| field.element_u64(digit + 1).is_some();
        let Some(power) = digits.iter().position(has_next) else { return };
        digits[..power].fill(0);
        digits[power] += 1;
        changed = power + 1;
        Interrupt::checkpoint();
    }
}

/// Tries every codeword of a subcode over the prime field of this `order`.
fn try_subcode<F: FiniteField>(code: &Code<F>, order: u64, found: &mut FoundCodewords<'_, F>) {
    let field = code.field();
    let row = |position: usize| {
        let mut message = vec![field.zero(); code.dimension()];
        message[position] = field.one();
        code.encode(&message).expect("0 and 1 lie in the subfield")
    };
    let rows = Vec::from_iter((0..code.dimension()).map(row));
    found.expect_every_codeword();

    // The messages follow a Gray code. Each step adds one row, namely that of the digit which a counter raises.
    let mut digits = vec![0; rows.len()];
    let mut codeword = vec![field.zero(); code.length()];
    loop {
        found.add(&codeword);
        let Some(place) = digits.iter().position(|&digit| digit + 1 < order) else { return };
        digits[..place].fill(0);
        digits[place] += 1;
        field.add_slice(&mut codeword, &rows[place]);
        Interrupt::checkpoint();
    }
}
